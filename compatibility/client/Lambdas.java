package client;

import static client.Client.check;
import static client.Client.near;

import dev.legato.core.*;
import dev.legato.formats.output.*;
import dev.legato.formats.problem.*;
import dev.legato.formats.progress.*;
import dev.legato.formats.sweep.*;
import dev.legato.solver.*;
import dev.legato.solver.problem.*;
import dev.legato.sparse.*;
import java.nio.file.*;
import java.util.*;
import java.util.concurrent.atomic.*;

/** A lambda without types for each exported method that takes one. */
final class Lambdas {
    private Lambdas() {}

    static void run(Path folder) throws Exception {
        coefficients();
        boundaries(folder);
        loops();
        sweep(folder);
    }

    /** Each problem is −2u″ + 3u = f, with u = x(1 − x) whatever y is. */
    private static void coefficients() {
        Problem strip = Problem.on(Box.of(0, 1, 0, 1)).boundary(Axis.Y, Boundary.neumann(0));
        Problem loaded = strip.alpha(x -> 3).source(x -> 4 + 3 * x * (1 - x));
        List<Problem> problems = List.of(
                loaded.beta(x -> 2),
                strip.beta((x, y) -> 2).alpha((x, y) -> 3).source((x, y) -> 4 + 3 * x * (1 - x)),
                strip.beta((x, y, z) -> 2).alpha((x, y, z) -> 3).source((x, y, z) -> 4 + 3 * x * (1 - x)),
                loaded.beta(Lambdas::two),
                loaded.beta(Field.of(x -> 2)).alpha(Field.of((x, y) -> 3)),
                loaded.betaPerAxis((x, y, z) -> 2, (x, y, z) -> 1 + y),
                loaded.betaTensor(new Field[][] {{(x, y, z) -> 2, (x, y, z) -> 0}, {(x, y, z) -> 0, (x, y, z) -> 5}}));
        for (Problem problem : problems) {
            near(0.25, Legato.solve(problem).at(0.5, 0.3), "u with lambdas for data");
        }
    }

    private static double two(double x) {
        return 2;
    }

    /** u = x + 2y. */
    private static void boundaries(Path folder) throws Exception {
        Problem problem = Problem.on(Box.of(0, 1, 0, 1))
                .boundary(Boundary.dirichlet((x, y, z) -> x + 2 * y))
                .boundary(Face.X_MAX, Boundary.neumann((x, y, z) -> 1))
                .boundary(Face.Y_MAX, Boundary.robin((x, y, z) -> 3, (x, y, z) -> 2 + 3 * (x + 2)));
        AtomicInteger heard = new AtomicInteger();
        Options options = Options.defaults().degree(6).listener((iteration, residual) -> heard.incrementAndGet() > 0);
        Solution u = Legato.solve(problem, options);
        near(3, u.at(1, 1), "u with lambdas on the faces");
        check(heard.get() > 0, "the solver's listener is called");
        near(0, Deviation.of(u, problem, (x, y, z) -> x + 2 * y).maximum(), "the deviation");

        AtomicLong written = new AtomicLong();
        GridFile.of(folder.resolve("u.npy"), u.box(), 3, 4).write(u, points -> written.set(points));
        check(written.get() == 12, "a grid file counts its points");
    }

    private static void loops() {
        AtomicInteger sum = new AtomicInteger();
        try (Workers workers = Workers.of(2)) {
            workers.forEach(10, (index, worker) -> sum.addAndGet(index));
        }
        check(sum.get() == 45, "each task runs once");

        CsrMatrix a = CsrMatrix.builder(3, 3).add(0, 0, 1).add(1, 1, 2).add(2, 2, 4).build();
        a.forEach((row, column, value) -> sum.addAndGet((int) value));
        check(sum.get() == 52, "each entry is visited");

        Krylov cancelling = Krylov.conjugateGradients().listener((iteration, residual) -> false);
        KrylovResult result = cancelling.solve(a, new double[] {1, 1, 1}, new double[3]);
        check(result.stop() == StopReason.CANCELLED, "a listener cancels");
    }

    private static void sweep(Path folder) throws Exception {
        Sweep sweep = Sweep.of(ProblemFile.parse(Calls.ROD, folder));
        Path cases = Files.writeString(folder.resolve("labelled.csv"), "name,k\na,1\nb,2\n");
        SweepEngine.Provider provider = master -> (job, tasks, notes) -> notes.accept(master);
        check(provider.engine("here") != null, "a provider is a lambda");
        List<String> heard = new ArrayList<>();
        SweepReport report = CsvSweep.of(sweep, cases, folder.resolve("labelled-results.csv"))
                .engine((job, tasks, notes) -> tasks.forEachRemaining(task -> task.finish(job.solve(task.parameters()))))
                .notes(note -> heard.add(note))
                .progress(total -> ProgressMeter.silent())
                .run();
        check(report.cases() == 2 && report.failed() == 0, "a sweep runs on a lambda");
        check(!heard.isEmpty(), "a label column is noted");
    }
}
