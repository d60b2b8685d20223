package dev.legato.sparse.internal.solve;

import dev.legato.core.StopReason;
import dev.legato.sparse.internal.solve.Outcome.Standing;
import dev.legato.sparse.internal.solve.Refinement.Goal;
import java.util.ArrayList;
import java.util.List;

/** One attempt on one right-hand side: it iterates, estimates the error, and gives the verdict. */
final class Trial {
    /** An estimated error above this share of x is worth more iterations, and failing that a warning. */
    private static final double DOUBTFUL_ERROR = 1e-3;

    /** A user who sets a loose tolerance expects an error of up to so many times that. */
    private static final double EXPECTED_AMPLIFICATION = 1e5;

    /** Once more iterations are called for, they aim this far below a doubtful error. */
    private static final double TIGHTENING = 0.1;

    /** An x with such an error may have blown up, and then its rounding errors excuse nothing. */
    private static final double BLOWN_UP = 0.1;

    /** A residual this small shows that a system has a solution, whatever the tolerance. */
    private static final double CONSISTENT = 1e-10;

    /** A scaled residual above so many times the tolerance, or times this least one, is far from it. */
    private static final double FAR = 1e3;

    private static final double LEAST_TOLERANCE = 1e-14;

    private final Profile profile;
    private final Sensitivity sensitivity;
    private final Attempt attempt;
    private final Preconditioner preconditioner;
    private final Refinement refinement;
    private final double tolerance;
    private final double allowedError;
    private final List<String> warnings;
    private Iterate iterate;

    Trial(Prepared prepared, Attempt attempt, Preconditioner preconditioner, Iterate start, int budget) {
        this.profile = prepared.system.profile;
        this.sensitivity = prepared.sensitivity;
        this.attempt = attempt;
        this.preconditioner = preconditioner;
        this.refinement = new Refinement(prepared.system, prepared.settings, attempt, preconditioner.inverse(), budget);
        this.tolerance = prepared.settings.tolerance;
        this.allowedError = Math.max(DOUBTFUL_ERROR, EXPECTED_AMPLIFICATION * tolerance);
        this.warnings = new ArrayList<>(preconditioner.warnings());
        this.iterate = start;
    }

    int iterations() {
        return refinement.iterations();
    }

    Outcome run() {
        if (!Double.isFinite(iterate.plain)) {
            return outcome(StopReason.NOT_FINITE, Standing.FINAL, Double.NaN);
        }
        iterate = refinement.run(iterate, new Goal(tolerance, tolerance));
        boolean even = iterate.settlesScaled(tolerance) || !isFar(iterate.scaled);
        boolean settled = iterate.settlesPlain(tolerance);
        double error = settled && even && !isInterrupted() ? reduceError() : Double.POSITIVE_INFINITY;
        if (isInterrupted()) {
            return outcome(StopReason.INTERRUPTED, Standing.FINAL, error);
        }
        if (!settled) {
            return outcome(refinement.stop(), Standing.FAILED, error);
        }
        return iterate.plain <= tolerance ? converged(StopReason.TOLERANCE, even, error) : atFloor(even, error);
    }

    private static boolean isInterrupted() {
        return Thread.currentThread().isInterrupted();
    }

    private boolean isFar(double scaled) {
        return !(scaled <= FAR * Math.max(tolerance, LEAST_TOLERANCE));
    }

    /** Returns the estimated error, after more iterations if it is too high and they can help. */
    private double reduceError() {
        if (iterate.largest == 0) {
            return 0;
        }
        if (profile.isSingular()) {
            return Double.POSITIVE_INFINITY;
        }
        double error = sensitivity.guess(iterate, preconditioner, iterations());
        if (!(error <= allowedError)) {
            error = sensitivity.bound(iterate, attempt, preconditioner, iterations());
        }
        if (error > allowedError && Double.isFinite(error)) {
            iterate = refinement.run(iterate, new Goal(tolerance, iterate.scaled * TIGHTENING * allowedError / error));
            error = sensitivity.bound(iterate, attempt, preconditioner, iterations());
            return error <= allowedError ? error : sensitivity.estimate(iterate, attempt, preconditioner, iterations());
        }
        return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }

    private Outcome atFloor(boolean even, double error) {
        // The right-hand side of a floating diffusion problem has been tested exactly.
        boolean consistent = iterate.plain <= CONSISTENT || (profile.isFloating() && profile.isDiffusion());
        if (error >= BLOWN_UP && !(consistent && iterate.plain <= Iterate.HIGHEST_FLOOR)) {
            warnings.add(Messages.blownUp());
            return outcome(StopReason.STAGNATION, Standing.FAILED, error);
        }
        if (iterate.plain > Iterate.HIGHEST_FLOOR) {
            warnings.add(Messages.highFloor(iterate.plain));
            return outcome(StopReason.STAGNATION, Standing.FINAL, error);
        }
        warnings.add(Messages.roundingFloor(iterate.plain));
        return converged(StopReason.ROUNDING_FLOOR, even, error);
    }

    private Outcome converged(StopReason stop, boolean even, double error) {
        if (isFar(iterate.scaled)) {
            warnings.add(Messages.scaledResidualLeft(iterate.scaled));
        }
        if (!even) {
            return outcome(stop, Standing.UNEVEN, error);
        }
        if (error <= allowedError) {
            return outcome(stop, Standing.FINAL, error);
        }
        warnings.add(profile.isFloating() ? Messages.floating() : Messages.illConditioned(error));
        boolean inherent = profile.isSingular() || (Double.isFinite(error) && iterate.settlesScaled(0));
        return outcome(stop, inherent ? Standing.FINAL : Standing.UNCONFIRMED, error);
    }

    private Outcome outcome(StopReason stop, Standing standing, double error) {
        return new Outcome(
                attempt, preconditioner.shift(), preconditioner.fill(), iterate, stop, standing, error, warnings);
    }
}
