package dev.legato.bench.solves;

import dev.legato.bench.harness.Command.Outcome;
import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Table;
import dev.legato.bench.harness.Turns;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One solve in a new process, from start to exit, beside the baseline's. */
final class ProcessComparison {
    private ProcessComparison() {}

    static void run(Session session) throws IOException {
        String kernels = Job.baselineKernels(session);
        List<Job> jobs = new ArrayList<>(Job.of(session, "2a", List.of(40), List.of(12)));
        jobs.addAll(Job.of(session, "3a", List.of(64), List.of()));
        int turns = session.pick(7, 1);
        Table table = new Table(
                "Whole processes, on two threads", "case, degree", "Legato, s", "baseline, s", "Legato / baseline");
        for (Job job : jobs) {
            Turns ours = new Turns();
            Turns theirs = new Turns();
            for (int turn = 0; turn < turns; turn++) {
                Outcome legato = job.legato(2, 1).run();
                Outcome baseline = job.baseline(2, 1).run();
                job.compare(legato.json(), baseline.json());
                ours.add(legato.seconds());
                theirs.add(baseline.seconds());
            }
            table.row(job.label(), ours.best(), theirs.best(), ours.best().over(theirs.best()));
        }
        table.bars(Turns.BARS)
                .note("The two take turns, and each time is the best of " + turns + ", from start to exit.");
        table.note("The baseline runs on " + kernels + ".");
        session.write("solves-processes", table);
    }
}
