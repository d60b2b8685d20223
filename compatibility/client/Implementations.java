package client;

import static client.Client.check;
import static client.Client.near;

import dev.legato.core.*;
import dev.legato.formats.problem.*;
import dev.legato.formats.sweep.*;
import dev.legato.solver.*;
import dev.legato.solver.problem.*;
import dev.legato.sparse.*;
import java.nio.file.*;
import java.util.*;
import java.util.function.*;

/** A user's class for each exported interface. */
final class Implementations {
    private Implementations() {}

    static void run(Path folder) throws Exception {
        // Any new method, even a default one, could clash with one that a user's class has already.
        checkMethods(Field.class, "at", "bounds", "dependsOn", "isConstant", "sample", "sampleCount", "samplingError");
        checkMethods(LinearOperator.class, "apply", "roundingError", "size");
        checkMethods(IterationListener.class, "proceed");
        checkMethods(Workers.Task.class, "run");
        checkMethods(CsrMatrix.EntryConsumer.class, "accept");
        checkMethods(SweepEngine.class, "solve");
        checkMethods(SweepEngine.Provider.class, "engine");
        checkMethods(SweepEngine.Task.class, "finish", "parameters");

        near(0.0625, Legato.solve(Problem.on(Box.of(0, 1)).source(new Ramp())).at(0.5), "u for f = x");

        Counter counter = new Counter();
        double[] x = new double[2];
        Krylov.minres().listener(counter).solve(new Scaling(4), new Scaling(0.25), new double[] {4, 8}, x);
        near(2, x[1], "x for a user's operator");
        check(counter.calls > 0, "a user's listener is called");
        counter.calls = 0;
        Workers.serial().forEach(3, counter);
        CsrMatrix.builder(1, 1).add(0, 0, 1).build().forEach(counter);
        check(counter.calls == 4, "a user's task and consumer are called");

        Sweep sweep = Sweep.of(ProblemFile.parse(Calls.ROD, folder)).at(0.5);
        Path cases = Files.writeString(folder.resolve("cases.csv"), "k\n1\n2\n");
        SweepEngine engine = new InOrder().engine("here");
        check(CsvSweep.of(sweep, cases, folder.resolve("results.csv")).engine(engine).resume().cases() == 2, "cases");
        engine.solve(sweep, List.<SweepEngine.Task>of(new Stiff()).iterator(), note -> {});
    }

    private static void checkMethods(Class<?> type, String... released) {
        List<String> names = Arrays.stream(type.getMethods())
                .filter(method -> !java.lang.reflect.Modifier.isStatic(method.getModifiers()))
                .map(method -> method.getName())
                .sorted()
                .toList();
        check(names.equals(List.of(released)), type.getName() + " now has the methods " + names);
    }

    private static final class Ramp implements Field {
        @Override
        public double at(double x, double y, double z) {
            return x;
        }

        @Override
        public void sample(double[] xs, double[] ys, double[] zs, double[] values) {
            Field.super.sample(xs, ys, zs, values);
        }

        @Override
        public boolean dependsOn(Axis axis) {
            return axis == Axis.X;
        }

        @Override
        public boolean isConstant() {
            return false;
        }

        @Override
        public int sampleCount(Axis axis) {
            return 0;
        }

        @Override
        public double samplingError() {
            return 0;
        }

        @Override
        public Optional<Range> bounds(double[] lower, double[] upper) {
            return Optional.of(new Range(lower[0], upper[0]));
        }
    }

    private record Scaling(double factor) implements LinearOperator {
        @Override
        public int size() {
            return 2;
        }

        @Override
        public void apply(double[] x, double[] y) {
            Arrays.setAll(y, i -> factor * x[i]);
        }

        @Override
        public double roundingError(double[] x) {
            return 0;
        }
    }

    private static final class Counter implements IterationListener, Workers.Task, CsrMatrix.EntryConsumer {
        int calls;

        @Override
        public boolean proceed(int iteration, double residual) {
            return ++calls > 0;
        }

        @Override
        public void run(int index, int worker) {
            calls++;
        }

        @Override
        public void accept(int row, int column, double value) {
            calls++;
        }
    }

    private static final class InOrder implements SweepEngine, SweepEngine.Provider {
        @Override
        public SweepEngine engine(String master) {
            return this;
        }

        @Override
        public void solve(Sweep sweep, Iterator<Task> tasks, Consumer<String> notes) throws InterruptedException {
            while (tasks.hasNext()) {
                Task task = tasks.next();
                task.finish(sweep.solve(task.parameters()));
            }
        }
    }

    private static final class Stiff implements SweepEngine.Task {
        @Override
        public Map<String, Double> parameters() {
            return Map.of("k", 10.0);
        }

        @Override
        public void finish(CaseResult result) {
            near(0.025, result.values()[0], "u for a user's task");
        }
    }
}
