package dev.legato.bench.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Decides when a job is warm, and whether the times taken afterwards can be trusted.
 *
 * <p>A flat time proves nothing alone: vector code runs at an even crawl until C2 has compiled it. So the compiler must
 * be idle too.
 */
final class Settling {
    /** The seconds for which the time must not fall, and the compiler must rest. */
    private static final double QUIET = 0.4;

    /** The seconds for which the time must not fall, if the compiler does not rest but has no backlog. */
    private static final double STEADY = 2;

    /** A first step of so many seconds is a warm-up in itself, if the compiler had little to do in it. */
    private static final double LONG = 1;

    /** The seconds after which a warm-up gives up. The times that follow are then judged like any others. */
    private static final double PATIENCE = 10;

    /** The share of the time in which a resting compiler may still work, on methods that seldom run. */
    private static final double IDLE = 0.1;

    /**
     * Below this share the compiler has no backlog. It works on the rarer methods of a whole solve for many seconds
     * after the time has stopped falling.
     */
    private static final double BUSY = 0.5;

    /** A time so many times the best so far is a passing state, however flat it is. */
    private static final double RELAPSE = 2;

    /** A warm-up goes on while a step beats the best so far by this share. */
    private static final double GAIN = 0.05;

    /** The widest error bar of a settled time, and the most that it may fall while it is measured, as shares of it. */
    static final double SCATTER = 0.15;

    private Settling() {}

    /** Takes steps until the time has settled or patience runs out, and returns them. */
    static List<Step> warmUp(Supplier<Step> job) {
        List<Step> steps = new ArrayList<>();
        do {
            steps.add(job.get());
        } while (!hasSettled(steps) && elapsed(steps) < PATIENCE);
        return steps;
    }

    private static boolean hasSettled(List<Step> steps) {
        if (steps.size() == 1) {
            return elapsed(steps) >= LONG && compilesAtMost(IDLE, steps);
        }
        return isFlat(steps, QUIET, IDLE) || isFlat(steps, STEADY, BUSY);
    }

    /** Returns whether the time has held for the last so many seconds, with the compiler within a share of them. */
    private static boolean isFlat(List<Step> steps, double seconds, double share) {
        for (int from = steps.size() - 1; from > 0; from--) {
            List<Step> latest = steps.subList(from, steps.size());
            if (elapsed(latest) >= seconds) {
                double change = fastest(latest) / fastest(steps.subList(0, from));
                return compilesAtMost(share, latest) && change >= 1 - GAIN && change <= RELAPSE;
            }
        }
        return false;
    }

    /** Returns the mean time of a call in these steps, flagged unless they show it to be settled. */
    static Measured judge(List<Step> steps) {
        Measured mean = Measured.mean(steps.stream().mapToDouble(Step::seconds).toArray());
        int half = steps.size() / 2;
        boolean settled = mean.relativeError() <= SCATTER
                && compilesAtMost(BUSY, steps)
                && fastest(steps.subList(half, steps.size())) >= (1 - SCATTER) * fastest(steps.subList(0, half));
        return settled ? mean : mean.flagged(Set.of(Flag.UNSETTLED));
    }

    private static boolean compilesAtMost(double share, List<Step> steps) {
        return steps.stream().mapToDouble(Step::compiling).sum() <= share * elapsed(steps);
    }

    private static double elapsed(List<Step> steps) {
        return steps.stream().mapToDouble(Step::elapsed).sum();
    }

    private static double fastest(List<Step> steps) {
        return steps.stream().mapToDouble(Step::seconds).min().orElseThrow();
    }
}
