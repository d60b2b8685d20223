package dev.legato.solver.internal.time;

import dev.legato.core.IterationListener;
import dev.legato.core.StopReason;
import dev.legato.solver.internal.adapt.Outcome;
import dev.legato.solver.internal.support.Stopwatch;
import dev.legato.solver.internal.system.Resolvent;

/** Runs and counts the linear solves of one run through time. After one has failed, the rest do nothing. */
final class Solves {
    private final IterationListener listener;
    private final Stopwatch stopwatch;
    private long count;
    private long iterations;
    private StopReason stop = StopReason.TOLERANCE;

    /** The history of the solve that took the most iterations, or of the one that failed. */
    private double[] history = {0};

    Solves(IterationListener listener, Stopwatch stopwatch) {
        this.listener = listener;
        this.stopwatch = stopwatch;
    }

    /** Returns the solution for a load that changes no heat, to an error at any node. */
    double[] solve(Resolvent resolvent, Heat heat, double[] load, double error) {
        if (haveFailed()) {
            return new double[load.length];
        }
        long start = System.nanoTime();
        // The first balance may leave only rounding, which is out of balance in its turn.
        double[] solution = resolvent.solve(heat.balance(heat.balance(load)), error, heat::drain, listener);
        stopwatch.addIterating(System.nanoTime() - start);
        count++;
        iterations += resolvent.history().length;
        stop = resolvent.stop();
        history = haveFailed() || resolvent.history().length >= history.length ? resolvent.history() : history;
        return solution;
    }

    /** Notes an interrupt, which a window with no solve would not see. */
    boolean haveFailed() {
        stop = Thread.currentThread().isInterrupted() ? StopReason.INTERRUPTED : stop;
        return !stop.converged();
    }

    long count() {
        return count;
    }

    /** Returns how many solves like the longest would take as long as all of them. */
    double likeTheLongest() {
        return (double) iterations / history.length;
    }

    /** Returns how the longest went. */
    Outcome.Iteration longest(Resolvent resolvent) {
        return Outcome.Iteration.of(resolvent, stop, history);
    }
}
