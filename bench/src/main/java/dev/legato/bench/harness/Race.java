package dev.legato.bench.harness;

import dev.legato.transforms.internal.dense.WarmUp;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Times jobs in this JVM, by the rules of a JMH study. It suits whole solves, whose code takes many seconds to compile
 * and is much the same for all. The jobs take turns, so that a slow spell of the machine falls on all alike.
 */
public final class Race {
    private static final int TURNS = 5;
    private static final int LEAST_TURNS = 3;

    /** The seconds for each job after which the least number of turns will do. */
    private static final double ENOUGH = 1.5;

    /** Each job's time in one round of a rehearsal. */
    private static final int CUE_MILLISECONDS = 10;

    /** Jobs with a flagged time are timed again, until so many seconds have gone on them. */
    private static final int RETRY_SECONDS = 4;

    private Race() {}

    /**
     * Warms up all the short jobs of a study together. Taken one by one, each would undo some code that was compiled
     * for those before it, and then wait for the compiler again.
     */
    public static void rehearse(Session session, List<? extends Runnable> jobs) {
        if (!session.quick()) {
            WarmUp.skip();
            Settling.warmUp(() -> Step.of(() -> jobs.forEach(job -> Step.of(job, CUE_MILLISECONDS)), 0));
        }
    }

    /** Warms the jobs up, and returns the seconds of a call of each. A quick run calls each twice, cold. */
    public static List<Measured> run(Session session, List<? extends Runnable> jobs) {
        if (session.quick()) {
            return jobs.stream()
                    .map(job -> Settling.judge(List.of(Step.of(job, 0), Step.of(job, 0))))
                    .toList();
        }
        WarmUp.skip();
        jobs.forEach(job -> Settling.warmUp(() -> Step.of(job, Step.MILLISECONDS)));
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(RETRY_SECONDS);
        List<Measured> times;
        do {
            times = time(jobs);
        } while (times.stream().anyMatch(time -> !time.flags().isEmpty()) && System.nanoTime() - deadline < 0);
        return times;
    }

    private static List<Measured> time(List<? extends Runnable> jobs) {
        List<List<Step>> steps = new ArrayList<>();
        jobs.forEach(job -> steps.add(new ArrayList<>()));
        double elapsed = 0;
        for (int turn = 0; turn < (elapsed < ENOUGH * jobs.size() ? TURNS : LEAST_TURNS); turn++) {
            for (int i = 0; i < jobs.size(); i++) {
                Step step = Step.of(jobs.get(i), Step.MILLISECONDS);
                steps.get(i).add(step);
                elapsed += step.elapsed();
            }
        }
        return steps.stream().map(Settling::judge).toList();
    }
}
