package dev.legato.bench.solves;

import dev.legato.bench.harness.Measured;
import dev.legato.bench.harness.Plot;
import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Table;
import dev.legato.bench.harness.Turns;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The headline: warm solves by the command beside the baseline's. Each program times itself. */
final class WarmComparison {
    private final Session session;
    private final Table table = new Table(
            "Warm solves, set-up included",
            "case, degree",
            "threads",
            "iterations",
            "baseline's",
            "Legato, s",
            "baseline, s",
            "times the baseline's speed",
            "difference");
    private final Plot plot = new Plot("Warm solves", "case, degree", "times the baseline's speed");

    private WarmComparison(Session session) {
        this.session = session;
    }

    static void run(Session session) throws IOException {
        new WarmComparison(session).run();
    }

    private void run() throws IOException {
        String kernels = Job.baselineKernels(session);
        List<Job> headline = new ArrayList<>(Job.of(session, "3a", List.of(64, 128), List.of()));
        headline.addAll(Job.of(session, "2a", List.of(512), List.of()));
        headline.addAll(Job.of(session, "bump", List.of(256), List.of(32)));
        headline.addAll(Job.of(session, "waves3", List.of(48), List.of(12)));
        for (int threads : session.threads()) {
            List<Measured> speeds = new ArrayList<>();
            for (Job job : headline) {
                speeds.add(compare(job, threads));
            }
            table.row("geometric mean", threads, "", "", "", "", Measured.geometricMean(speeds), "");
        }
        List<Job> nearby = new ArrayList<>(Job.of(session, "3a", List.of(97), List.of()));
        nearby.addAll(Job.of(session, "2a", List.of(383), List.of()));
        nearby.removeAll(headline);
        for (Job job : nearby) {
            compare(job, 1);
        }
        table.bars(Turns.BARS).note(Contender.method());
        table.note("The baseline runs on " + kernels + ".");
        table.note("The difference is that of the values at the centre, relative to the baseline's.");
        session.write("solves-warm", table);
        session.write("solves-warm", plot);
    }

    /** Adds a row, and returns Legato's speed over the baseline's. */
    private Measured compare(Job job, int threads) throws IOException {
        Contender ours = Contender.legato(job, threads);
        Contender theirs = Contender.baseline(job, threads);
        Contender.race(session, List.of(ours, theirs));
        Measured speed = theirs.seconds().over(ours.seconds());
        table.row(
                job.label(),
                threads,
                ours.iterations(),
                theirs.iterations(),
                ours.seconds(),
                theirs.seconds(),
                speed,
                job.compare(ours.report(), theirs.report()));
        plot.bar(threads == 1 ? "1 thread" : threads + " threads", job.label(), speed);
        return speed;
    }
}
