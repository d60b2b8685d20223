package dev.legato.sparse.internal.solve;

import dev.legato.core.IterationListener;
import dev.legato.core.internal.Supervisor;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Watches one run of a Krylov method: it keeps the best iterate, and gives up on a run that is going nowhere. */
final class Watch implements IterationListener, Supervisor {
    /** Two cycles of GMRES with the default restart. */
    private static final int SHORTEST_WINDOW = 60;

    /** CG and MINRES rest on long plateaus, and lose nothing by waiting. */
    private static final int PLATEAUS = 2;

    /** A run is on course if it gains a digit in each window, or is this many windows from its end. */
    private static final int WINDOWS_TO_GO = 10;

    /** Multigrid shows its rate within so many iterations, and so does a cheap preconditioner that races it. */
    private static final int QUICK_WINDOW = 30;

    /** A whole solve with multigrid costs about so many iterations with a factorization that has no fill. */
    private static final int COST_OF_MULTIGRID = 150;

    /** An iterate that has grown by less than this has about the rounding error of the last one examined. */
    private static final double GROWTH = 100;

    private final ToDoubleFunction<double[]> roundingError;
    private final double tolerance;
    private final int budget;
    private final ToDoubleFunction<double[]> scaledNorm;
    private final double scaledTarget;
    private final int window;
    private final double allowance;
    private double least = 1;
    private double leastAtLastCheck = 1;
    private double keptResidual = 1;
    private double @Nullable [] kept;
    private double trustedSize;

    /**
     * Prepares for a run from x = 0.
     *
     * @param budget the iterations left for this and all later attempts
     * @param scaledTarget the scaled norm that the recurred residual must reach as well, or infinity
     * @param roundingError the relative residual that rounding alone leaves at an iterate
     */
    Watch(
            LinearSystem system,
            Attempt attempt,
            int restart,
            double tolerance,
            int budget,
            double scaledTarget,
            ToDoubleFunction<double[]> roundingError) {
        this.roundingError = roundingError;
        this.tolerance = Math.max(tolerance, Math.ulp(1.0));
        this.budget = budget;
        this.scaledNorm = system::scaledNorm;
        this.scaledTarget = scaledTarget;
        boolean hasty = attempt.patience() == Attempt.Patience.HASTY;
        double natural = hasty || attempt.preconditioner() == PreconditionerKind.AMG
                ? QUICK_WINDOW
                : naturalWindow(system.size(), attempt, restart);
        this.allowance = hasty ? COST_OF_MULTIGRID : WINDOWS_TO_GO * natural;
        this.window = attempt.patience() == Attempt.Patience.FULL
                ? Integer.MAX_VALUE
                : (int) Math.min(natural, Math.max(budget / 2, WINDOWS_TO_GO));
    }

    /** On a grid in 2-D, iterations grow as the root of the rows, and so does the cost of a stronger factorization. */
    private static double naturalWindow(int rows, Attempt attempt, int restart) {
        double window = Math.max(SHORTEST_WINDOW, Math.sqrt(rows));
        if (attempt.method().needsSymmetry()) {
            return PLATEAUS * window;
        }
        return attempt.method() == KrylovMethod.GMRES ? Math.max(window, Math.min(restart, rows)) : window;
    }

    @Override
    public boolean proceed(int iteration, double residual) {
        least = Math.min(least, residual);
        if (iteration % window != 0 || iteration == budget) {
            return true;
        }
        double digitsGained = Math.log10(leastAtLastCheck / least);
        double digitsToGo = Math.max(Math.log10(least / tolerance), 1);
        leastAtLastCheck = least;
        // Krylov methods speed up as they go, so a run keeps the iterations left unless it needs twice as many.
        return least == 0 || window * digitsToGo <= digitsGained * Math.min(allowance, 2.0 * (budget - iteration));
    }

    @Override
    public boolean accepts(double[] r, double unit) {
        return scaledTarget == Double.POSITIVE_INFINITY || scaledNorm.applyAsDouble(r) * unit <= scaledTarget;
    }

    @Override
    public void offer(double[] x, double residual) {
        if (residual < keptResidual && isCredible(x, residual)) {
            keptResidual = residual;
            if (kept == null) {
                kept = new double[x.length];
            }
            System.arraycopy(x, 0, kept, 0, x.length);
        }
    }

    /** On a singular system x blows up, and its recurred residual may then fall far below the true one. */
    private boolean isCredible(double[] x, double residual) {
        double size = Magnitudes.largest(x);
        if (size <= GROWTH * trustedSize) {
            return true;
        }
        boolean credible = kept == null || GROWTH * roundingError.applyAsDouble(x) < residual;
        trustedSize = credible ? size : trustedSize;
        return credible;
    }

    /** Returns an earlier iterate whose residual seemed less than this one, or null. */
    double @Nullable [] betterThan(double residual) {
        return residual <= keptResidual ? null : kept;
    }
}
