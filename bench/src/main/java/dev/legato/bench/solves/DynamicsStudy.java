package dev.legato.bench.solves;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.legato.bench.harness.Measured;
import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Study;
import dev.legato.bench.harness.Table;
import dev.legato.bench.harness.Turns;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** {@code modes} and {@code evolve} beside SciPy, on the same Galerkin system and to the same error. */
public final class DynamicsStudy implements Study {
    private static final double ERROR = 1e-8;

    /** The peer's tolerance falls by this factor until it reaches that error, at most so many times. */
    private static final double RUNG = Math.sqrt(10);

    private static final int MOST_RUNGS = 16;

    /** The peer's script has these as its defaults. */
    private static final String TIMES = "0.001,0.01,0.1";

    private static final List<String> DIAGONAL = List.of("0", "0.5", "-0.8");

    /** One of SciPy's methods, and a tolerance that is too loose for it. */
    private record Method(String name, double loose) {}

    /** A method at the loosest tolerance that reaches the error. */
    private record Tuned(String name, double tolerance, double error, double seconds) {}

    @Override
    public String name() {
        return "dynamics";
    }

    @Override
    public String summary() {
        return "modes and evolve beside SciPy's eigensolvers and stiff integrators";
    }

    @Override
    public void run(Session session) throws IOException {
        session.requireAny("part", List.of("modes", "evolve"));
        List<Job> jobs = new ArrayList<>(Job.of(session, "2a", List.of(128), List.of(10)));
        jobs.addAll(Job.of(session, "bump", List.of(128), List.of()));
        jobs.addAll(Job.of(session, "waves3", List.of(32), List.of()));
        if (session.wants("part", "modes")) {
            compareModes(session, jobs);
        }
        if (session.wants("part", "evolve")) {
            compareEvolutions(session, jobs);
        }
    }

    private static void compareModes(Session session, List<Job> jobs) throws IOException {
        Table table = new Table(
                "The six smallest eigenvalues, warm, on one thread",
                "case, degree",
                "unknowns",
                "SciPy's method",
                "Legato's error",
                "SciPy's error",
                "Legato, s",
                "SciPy, s",
                "times SciPy's speed");
        for (Job job : jobs) {
            double[] truth = numbers(peer(job, "eigsh", 1e-13, 1).get("values"));
            Contender ours = Contender.legato(repeats -> legato(job, repeats, "modes", "--tolerance", ERROR));
            List<Tuned> methods = new ArrayList<>();
            List<Contender> all = new ArrayList<>(List.of(ours));
            for (Method method :
                    List.of(new Method("eigsh", 1e-6), new Method("lobpcg", 10), new Method("nested", 10))) {
                Tuned tuned = tune(job, method, truth);
                methods.add(tuned);
                all.add(Contender.peer(repeats -> peer(job, tuned.name, tuned.tolerance, repeats)));
            }
            Contender.race(session, all);
            double error = distance(numbers(ours.report().get("eigenvalues")), truth);
            if (!(error <= ERROR)) {
                throw new IllegalStateException(job.label() + ": Legato's eigenvalues are off by " + error);
            }
            for (int i = 0; i < methods.size(); i++) {
                Measured theirs = all.get(i + 1).seconds();
                table.row(
                        job.label(),
                        Table.count(job.problem().unknowns(job.degree())),
                        methods.get(i).name,
                        error,
                        methods.get(i).error,
                        ours.seconds(),
                        theirs,
                        theirs.over(ours.seconds()));
            }
        }
        table.bars(Turns.BARS).note(Contender.method());
        session.write(
                "dynamics-modes",
                table.note("Errors are over the largest eigenvalue, and against eigsh at its tightest."));
    }

    private static void compareEvolutions(Session session, List<Job> jobs) throws IOException {
        Table table = new Table(
                "From rest to t = " + TIMES.replace(",", ", ") + ", warm, on one thread",
                "case, degree",
                "unknowns",
                "SciPy's method",
                "difference",
                "Legato, s",
                "SciPy, s",
                "times SciPy's speed");
        for (Job job : jobs) {
            List<Object> arguments = new ArrayList<>(List.of("evolve", "--times", TIMES));
            DIAGONAL.forEach(x -> arguments.add(
                    "--at=" + String.join(",", Collections.nCopies(job.problem().dimension(), x))));
            Contender ours = Contender.legato(repeats -> legato(job, repeats, arguments.toArray()));
            Contender.race(session, List.of(ours));
            double[] values = numbers(ours.report().get("values"));
            for (Method method : List.of(new Method("BDF", 1e-8), new Method("Radau", 1e-6))) {
                Tuned tuned = tune(job, method, values);
                // The peer takes many seconds and has nothing to compile, so the run that tuned it is its first turn.
                Turns theirs = new Turns();
                theirs.add(tuned.seconds);
                if (!session.quick()) {
                    Contender.race(session, List.of(ours));
                    theirs.add(peer(job, tuned.name, tuned.tolerance, 1)
                            .get("total")
                            .getAsDouble());
                }
                table.row(
                        job.label(),
                        Table.count(job.problem().unknowns(job.degree())),
                        tuned.name,
                        tuned.error,
                        ours.seconds(),
                        theirs.best(),
                        theirs.best().over(ours.seconds()));
            }
        }
        table.bars(Turns.BARS).note("The programs take turns, and each time is the fastest run.");
        session.write(
                "dynamics-evolve",
                table.note("The difference is the largest at three points and those times, over the largest value."));
    }

    private static Tuned tune(Job job, Method method, double[] truth) throws IOException {
        double tolerance = method.loose;
        for (int rung = 0; rung < MOST_RUNGS; rung++, tolerance /= job.session().pick(RUNG, 100.0)) {
            JsonObject report = peer(job, method.name, tolerance, 1);
            double error = distance(numbers(report.get("values")), truth);
            if (error <= ERROR) {
                return new Tuned(
                        method.name, tolerance, error, report.get("total").getAsDouble());
            }
        }
        throw new IllegalStateException(job.label() + ": " + method.name + " does not agree at any tolerance");
    }

    private static JsonObject legato(Job job, int repeats, Object... command) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of(command));
        arguments.addAll(List.of(job.file(), "--json", "--degree", job.degree(), "--threads", 1, "--repeat", repeats));
        return job.session().legato(arguments.toArray()).run().json();
    }

    private static JsonObject peer(Job job, String method, double tolerance, int repeats) throws IOException {
        return job.session()
                .peer(
                        "scipy_dynamics.py",
                        List.of("numpy", "scipy"),
                        method,
                        job.problem().name(),
                        job.degree(),
                        tolerance,
                        "--repeat",
                        repeats)
                .run()
                .json();
    }

    /** Returns the numbers in nested lists, in order. */
    private static double[] numbers(JsonElement json) {
        return json.isJsonArray()
                ? json.getAsJsonArray().asList().stream()
                        .flatMapToDouble(item -> Arrays.stream(numbers(item)))
                        .toArray()
                : new double[] {json.getAsDouble()};
    }

    private static double distance(double[] found, double[] truth) {
        double largest = Arrays.stream(truth).map(Math::abs).max().orElseThrow();
        return IntStream.range(0, truth.length)
                .mapToDouble(i -> Math.abs(found[i] - truth[i]) / largest)
                .max()
                .orElseThrow();
    }
}
