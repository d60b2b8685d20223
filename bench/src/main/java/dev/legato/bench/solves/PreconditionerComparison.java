package dev.legato.bench.solves;

import com.google.gson.JsonObject;
import dev.legato.bench.cases.RepeatedSolve;
import dev.legato.bench.harness.Measured;
import dev.legato.bench.harness.Race;
import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Table;
import dev.legato.formats.problem.ProblemFile;
import dev.legato.solver.Options;
import dev.legato.solver.Report;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Warm solves with each preconditioner, on one thread. The baseline only checks the answers. */
final class PreconditionerComparison {
    private static final List<String> NAMES = List.of("reciprocal", "separable", "constant", "ilu", "none");

    /** A weak preconditioner leaves more error at the same residual. */
    private static final double WEAK_AGREEMENT = 1e-8;

    private PreconditionerComparison() {}

    static void run(Session session) throws IOException {
        List<Job> jobs = new ArrayList<>(Job.of(session, "2a", List.of(120), List.of(12)));
        jobs.addAll(Job.of(session, "bump", List.of(96), List.of()));
        jobs.addAll(Job.of(session, "3a", List.of(20), List.of()));
        Table table = new Table(
                "Warm solves by preconditioner, on one thread",
                "case, degree",
                "preconditioner",
                "stop",
                "iterations",
                "total, ms",
                "least set-up, ms");
        for (Job job : jobs) {
            addRows(table, job);
        }
        table.note("The total is a mean, and the set-up is that of the fastest solve.");
        session.write("solves-preconditioners", table);
    }

    private static void addRows(Table table, Job job) throws IOException {
        ProblemFile file = job.problem().fileWithUnitSource();
        Options options = Options.defaults().degree(job.degree()).threads(1);
        JsonObject baseline = job.baseline(1, 1).run().json();
        for (String name : NAMES) {
            RepeatedSolve solve = new RepeatedSolve(file::problem, options.preconditionerNamed(name));
            Measured seconds = Race.run(job.session(), List.of(solve)).get(0);
            Report report = solve.solution().report();
            if (report.converged()) {
                job.compare(solve.solution().at(new double[file.dimension()]), baseline, WEAK_AGREEMENT);
            }
            table.row(
                    job.label(),
                    name,
                    report.stop(),
                    report.iterations(),
                    seconds.times(1e3),
                    1e3 * solve.setUpSeconds());
        }
    }
}
