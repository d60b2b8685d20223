package dev.legato.bench.solves;

import com.google.gson.JsonObject;
import dev.legato.bench.cases.Case;
import dev.legato.bench.harness.Command.Outcome;
import dev.legato.bench.harness.Plot;
import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Study;
import dev.legato.bench.harness.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Whole solves beside the baseline: warm, by preconditioner, and as whole processes. Each program times itself. */
public final class SolvesStudy implements Study {
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final List<Integer> THREADS =
            IntStream.of(1, CORES).distinct().boxed().toList();
    private static final double AGREEMENT = 1e-10;

    /** A weak preconditioner leaves more error at the same residual. */
    private static final double WEAK_AGREEMENT = 1e-8;

    @Override
    public String name() {
        return "solves";
    }

    @Override
    public String summary() {
        return "whole solves beside the same method on NumPy and OpenBLAS";
    }

    @Override
    public void run(Session session) throws IOException {
        session.legato("--version").run(); // Builds it, if need be.
        warm(session);
        preconditioners(session);
        processes(session);
    }

    private static void warm(Session session) throws IOException {
        List<Job> jobs = new ArrayList<>(Job.of(session, "2a", List.of(256, 383, 512), List.of()));
        jobs.addAll(Job.of(session, "bump", List.of(256), List.of(32)));
        jobs.addAll(Job.of(session, "3a", List.of(48, 64, 97, 128), List.of()));
        jobs.addAll(Job.of(session, "waves3", List.of(48), List.of(12)));
        int turns = session.pick(3, 1);
        Table table = new Table(
                "Warm solves, set-up included",
                "case, degree",
                "threads",
                "iterations",
                "baseline's",
                "Legato, s",
                "baseline, s",
                "ratio",
                "difference");
        Plot plot = new Plot("Warm solves: how many times faster than the baseline", "case, degree", "speed-up");
        for (Job job : jobs) {
            for (int threads : THREADS) {
                Contender ours = Contender.legato(job, threads);
                Contender theirs = Contender.baseline(job, threads);
                Contender.race(turns, List.of(ours, theirs));
                table.row(
                        job.label(),
                        threads,
                        ours.iterations(),
                        theirs.iterations(),
                        ours.seconds(),
                        theirs.seconds(),
                        ours.seconds() / theirs.seconds(),
                        job.compare(ours.report(), theirs.report(), AGREEMENT));
                String team = threads == 1 ? "1 thread" : threads + " threads";
                plot.bar(team, job.label(), theirs.seconds() / ours.seconds());
            }
        }
        table.note(Contender.method(turns));
        table.note("The baseline runs on " + new Job(session, Case.named("2a"), 4).baselineKernels() + ".");
        table.note("The difference is that of the values at the centre, relative to the baseline's.");
        session.write("solves-warm", table);
        session.write("solves-warm", plot);
    }

    private static void preconditioners(Session session) throws IOException {
        List<Job> jobs = new ArrayList<>(Job.of(session, "2a", List.of(120), List.of(12)));
        jobs.addAll(Job.of(session, "bump", List.of(96), List.of()));
        jobs.addAll(Job.of(session, "3a", List.of(20), List.of()));
        List<Integer> teams = session.pick(THREADS, List.of(1));
        List<String> columns = new ArrayList<>(List.of("case, degree", "preconditioner", "stop", "iterations"));
        teams.forEach(threads -> columns.add(threads == 1 ? "1 thread, s" : threads + " threads, s"));
        Table table = new Table("Warm solves by preconditioner", columns.toArray(String[]::new));
        int turns = session.pick(2, 1);
        for (Job job : jobs) {
            Map<String, List<Contender>> rows = new LinkedHashMap<>();
            rows.put(
                    "baseline",
                    teams.stream()
                            .map(threads -> Contender.baseline(job, threads))
                            .toList());
            for (String name : List.of("reciprocal", "separable", "constant", "ilu", "none")) {
                rows.put(
                        name,
                        teams.stream()
                                .map(threads -> Contender.legato(job, threads, "--preconditioner", name))
                                .toList());
            }
            Contender.race(turns, rows.values().stream().flatMap(List::stream).toList());
            JsonObject baseline = rows.values().iterator().next().get(0).report();
            rows.forEach((name, row) -> table.row(preconditionerRow(job, name, row, baseline)));
        }
        session.write("solves-preconditioners", table.note(Contender.method(turns)));
    }

    private static Object[] preconditionerRow(Job job, String name, List<Contender> row, JsonObject baseline) {
        JsonObject first = row.get(0).report();
        String stop = first.has("stop") ? first.get("stop").getAsString() : "";
        List<Object> cells =
                new ArrayList<>(List.of(job.label(), name, stop, row.get(0).iterations()));
        for (Contender contender : row) {
            JsonObject report = contender.report();
            if (report.has("converged") && report.get("converged").getAsBoolean()) {
                job.compare(report, baseline, WEAK_AGREEMENT);
            }
            cells.add(contender.seconds());
        }
        return cells.toArray();
    }

    private static void processes(Session session) throws IOException {
        List<Job> jobs = new ArrayList<>(Job.of(session, "2a", List.of(40), List.of(12)));
        jobs.addAll(Job.of(session, "3a", List.of(64), List.of()));
        int turns = session.pick(5, 1);
        Table table = new Table("Whole processes, on two threads", "case, degree", "Legato, s", "baseline, s", "ratio");
        for (Job job : jobs) {
            double ours = Double.POSITIVE_INFINITY;
            double theirs = Double.POSITIVE_INFINITY;
            for (int turn = 0; turn < turns; turn++) {
                Outcome legato = job.legato(2, 1).run();
                Outcome baseline = job.baseline(2, 1).run();
                job.compare(legato.json(), baseline.json(), AGREEMENT);
                ours = Math.min(ours, legato.seconds());
                theirs = Math.min(theirs, baseline.seconds());
            }
            table.row(job.label(), ours, theirs, ours / theirs);
        }
        table.note("The two take turns, and each time is the best of " + turns + ", from start to exit.");
        session.write("solves-processes", table);
    }
}
