package dev.legato.sparse.internal.solve;

import dev.legato.core.LinearOperator;
import dev.legato.sparse.internal.solve.Refinement.Goal;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Estimates ‖x − x*‖∞ / ‖x‖∞ for a matrix. The error is A⁻¹r, and a small residual hides a large one where A nearly
 * annihilates some vector. A random right-hand side has a share of that vector, so a rough solve with one, a probe,
 * either finds it or fails. The estimates come in three grades, and each is needed only if the one before is too high.
 */
final class Sensitivity {
    /** A probe can fall short of the truth by chance, by this factor about one time in ten. */
    private static final double SAFETY = 10;

    /** A random vector's share of any other is about 1 / √n, and a probe must resolve this part of that. */
    private static final double SMALLEST_SHARE = 0.03;

    private static final int LEAST_ITERATIONS_OF_PROBE = 1000;

    /** The right-hand side that the user solved for may have been a kind one. */
    private static final int PROBE_OVER_SOLVE = 3;

    /** Multigrid follows couplings down to about this share of the strongest. */
    private static final double CONTRAST_THAT_MULTIGRID_SEES = 1e8;

    private static final double ITERATIONS_OF_GOOD_PRECONDITIONER = 10;
    private static final int SHARP_PROBES = 2;

    private final LinearSystem system;
    private final Settings settings;

    /** The last probe with even weights. Threads that race to it find equally good ones. */
    private volatile @Nullable Amplification known;

    /** The largest entry of x for a random scaled b with entries of about 1; infinite if the probe failed. */
    private record Amplification(double value, Attempt foundBy) {}

    Sensitivity(LinearSystem system, Settings settings) {
        this.system = system;
        this.settings = settings;
    }

    /**
     * Returns a high estimate for the price of one application of M⁻¹, or infinity. It serves diffusion only, which can
     * be nearly singular in no other way than by a weak coupling that its entries show.
     */
    double guess(Iterate iterate, Preconditioner preconditioner, int iterations) {
        Profile profile = system.profile;
        LinearOperator inverse = preconditioner.inverse();
        // Where rounding holds the scaled residual, x may have blown up along a vector that M does not see.
        if (!profile.isDiffusion() || inverse == null || iterate.scaled > settings.tolerance) {
            return Double.POSITIVE_INFINITY;
        }
        double[] load = new double[system.size()];
        double rounding = 2 * Math.ulp(1.0) * iterate.largest;
        for (int i = 0; i < load.length; i++) {
            load[i] = Math.abs(iterate.r[i]) + rounding * profile.rowScale[i]; // A⁻¹ has no negative entry
        }
        double[] response = new double[load.length];
        inverse.apply(load, response);
        // M⁻¹ falls short of A⁻¹ on the slow modes that took the iterations, and across the couplings that it ignores.
        double slowness = Math.pow(Math.max(1, iterations / ITERATIONS_OF_GOOD_PRECONDITIONER), 2);
        boolean multigrid = preconditioner.madeFor().preconditioner() == PreconditionerKind.AMG;
        double unseen = Math.max(1, profile.contrast() / (multigrid ? CONTRAST_THAT_MULTIGRID_SEES : 1));
        return SAFETY * slowness * unseen * Magnitudes.largest(response) / iterate.largest;
    }

    /** Returns a high estimate from one probe that serves every right-hand side, or infinity if that probe fails. */
    double bound(Iterate iterate, Attempt attempt, Preconditioner preconditioner, int iterations) {
        Amplification amplification = known;
        if (amplification == null
                || (Double.isInfinite(amplification.value) && !amplification.foundBy.equals(attempt))) {
            SplittableRandom random = new SplittableRandom(0);
            double[] load = new double[system.size()];
            Arrays.setAll(load, i -> system.profile.rowScale[i] * random.nextDouble(-2, 2));
            amplification = new Amplification(probe(load, attempt, preconditioner, iterations), attempt);
            if (!Thread.currentThread().isInterrupted()) {
                known = amplification;
            }
        }
        double residual = iterate.scaled * iterate.side.scaledNorm() + 2 * Math.ulp(1.0) * Magnitudes.norm(iterate.x);
        return SAFETY * amplification.value * (residual / iterate.largest);
    }

    /** Returns a fair estimate, from probes that load each row as its own residual and rounding error do. */
    double estimate(Iterate iterate, Attempt attempt, Preconditioner preconditioner, int iterations) {
        double[] errors = iterate.rounding().errors();
        double largest = 0;
        SplittableRandom random = new SplittableRandom(1);
        for (int probe = 0; probe < SHARP_PROBES; probe++) {
            double[] load = new double[errors.length];
            Arrays.setAll(load, i -> iterate.r[i] + (errors[i] + Math.abs(iterate.r[i])) * lopsided(random));
            largest = Math.max(largest, probe(load, attempt, preconditioner, iterations));
        }
        return largest / iterate.largest;
    }

    /** Errors of one sign are common, and are the worst for an M-matrix, so these weights have a mean of ½. */
    private static double lopsided(SplittableRandom random) {
        return 2 * random.nextDouble() - 0.5;
    }

    /** Returns ‖A⁻¹ load‖∞, or infinity. */
    private double probe(double[] load, Attempt attempt, Preconditioner preconditioner, int iterations) {
        int budget = (int)
                Math.min(Math.max(LEAST_ITERATIONS_OF_PROBE, (long) PROBE_OVER_SOLVE * iterations), Integer.MAX_VALUE);
        Goal goal = new Goal(Double.POSITIVE_INFINITY, SMALLEST_SHARE / Math.sqrt(load.length));
        Attempt patient =
                attempt.patience() == Attempt.Patience.HASTY ? attempt.with(Attempt.Patience.LIMITED) : attempt;
        Iterate response = new Refinement(system, settings, patient, preconditioner.inverse(), budget)
                .run(new Iterate(RightSide.of(system, load), new double[load.length]), goal);
        // A response so large that rounding keeps it from the goal has shown its size all the same.
        return response.scaled <= goal.scaled()
                        || response.scaled <= response.rounding().scaled()
                ? response.largest
                : Double.POSITIVE_INFINITY;
    }
}
