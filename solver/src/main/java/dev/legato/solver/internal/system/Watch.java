package dev.legato.solver.internal.system;

import dev.legato.core.IterationListener;
import dev.legato.core.internal.Supervisor;
import org.jspecify.annotations.Nullable;

/**
 * Watches one run of a Krylov method for what its residual cannot tell.
 *
 * <p>On graded pieces, or with a high contrast, the rows differ by many decades. The stiffest rows then hold the
 * residual far above the tolerance once u has all its digits, or make the load so large that the tolerance is met too
 * soon. The size of the steps tells in both cases.
 */
final class Watch implements IterationListener, Supervisor {
    /** Steps under this share of u change only its last digits. */
    private static final double ROUNDING = 1e-14;

    /** The pace is judged after this many iterations, and again after each as many more. */
    private static final int TRIAL = 12;

    /** Multigrid's set-up and iterations take about as long as this many iterations of the reciprocal. */
    private static final int WORTH_CHANGING = 45;

    private final IterationListener listener;
    private final double[] x;
    private final double @Nullable [] before;
    private final double tolerance;
    private final double lastStep;
    private final double slowest;
    private final boolean guessing;
    private double pace = 1;
    private double step = Double.POSITIVE_INFINITY;
    private double best = Double.POSITIVE_INFINITY;
    private double bestAtTrial = Double.NaN;
    private int smallSteps;
    private boolean slow;

    /**
     * Prepares to watch.
     *
     * @param x the unknowns, which the method changes
     * @param tolerance the relative residual that it runs to
     * @param lastStep the share of x that its steps must be under before it ends, or NaN if they are not to be watched
     * @param slowest the factor by which a trial must lower the residual, or the run ends for another preconditioner to
     *     finish; 0 to judge that by what is left to do, or infinity to go on regardless
     * @param guessing whether the result is only the start of another solve
     */
    Watch(IterationListener listener, double[] x, double tolerance, double lastStep, double slowest, boolean guessing) {
        this.listener = listener;
        this.x = x;
        this.before = Double.isNaN(lastStep) ? null : x.clone();
        this.tolerance = tolerance;
        this.lastStep = lastStep;
        this.slowest = slowest;
        this.guessing = guessing;
    }

    @Override
    public boolean proceed(int iteration, double residual) {
        if (!listener.proceed(iteration, residual)) {
            return false;
        }
        // x lags one iteration behind.
        if (before != null && iteration > 1) {
            step = measureStep(before);
            smallSteps = step <= ROUNDING ? smallSteps + 1 : 0;
        }
        best = Math.min(best, residual);
        if (iteration == 1) {
            bestAtTrial = best;
        } else if (iteration % TRIAL == 0) {
            pace = best / bestAtTrial;
            // A change of preconditioner raises the residual at first, so the second has one trial free.
            slow = slowest == 0
                    ? best * Math.pow(pace, (double) WORTH_CHANGING / TRIAL) > tolerance
                    : iteration > TRIAL && pace > slowest;
            bestAtTrial = best;
        }
        return !isSettled() && !slow;
    }

    private double measureStep(double[] last) {
        double largest = 0;
        double size = 0;
        for (int i = 0; i < x.length; i++) {
            double change = Math.abs(x[i] - last[i]);
            largest = change > largest ? change : largest;
            size = Math.abs(x[i]) > size ? Math.abs(x[i]) : size;
            last[i] = x[i];
        }
        return largest / size;
    }

    @Override
    public boolean accepts(double[] r, double unit) {
        return !(Math.min(step, 1) > lastStep);
    }

    @Override
    public void offer(double[] iterate, double residual) {
        // The last iterate is the one that is wanted.
    }

    @Override
    public boolean trustsRecurrence() {
        return guessing;
    }

    /** Returns the factor by which the last trial lowered the residual. */
    double pace() {
        return pace;
    }

    /** Returns whether it ended the run because the steps had sunk into rounding. */
    boolean isSettled() {
        return smallSteps >= 2;
    }

    /** Returns whether it ended the run because the preconditioner is too slow. */
    boolean isSlow() {
        return slow && !isSettled();
    }
}
