package dev.legato.transforms;

import dev.legato.core.Kernels;
import dev.legato.transforms.internal.fast.ChebyshevToLegendre;
import dev.legato.transforms.internal.fast.Conversion;
import dev.legato.transforms.internal.fast.LegendreToChebyshev;

/**
 * The change between the Legendre coefficients c and the Chebyshev coefficients b of one polynomial,
 * Σ c_k L_k = Σ b_k T_k with k below n, by the multipole method of Alpert and Rokhlin.
 *
 * <p>Planning and converting each take O(n) time. A plan keeps up to 150 n bytes, and less than 20 n from a million
 * coefficients on. A workspace keeps 16 n. Plans are immutable and may be shared between threads.
 */
public final class BasisConversion {
    private final int size;
    private final Conversion conversion;

    private BasisConversion(int size, Conversion conversion) {
        this.size = size;
        this.conversion = conversion;
    }

    /**
     * Plans the change from c to b.
     *
     * @throws IllegalArgumentException unless {@code size} is from 1 to {@link GaussLegendre#MAX_POINTS}
     */
    public static BasisConversion legendreToChebyshev(int size) {
        return new BasisConversion(size, new LegendreToChebyshev(checked(size), Kernels.best()));
    }

    /**
     * Plans the change from b to c.
     *
     * @throws IllegalArgumentException unless {@code size} is from 1 to {@link GaussLegendre#MAX_POINTS}
     */
    public static BasisConversion chebyshevToLegendre(int size) {
        return new BasisConversion(size, new ChebyshevToLegendre(checked(size), Kernels.best()));
    }

    private static int checked(int size) {
        return Checks.inRange("size", size, 1, GaussLegendre.MAX_POINTS);
    }

    /** Returns the number of coefficients, n. */
    public int size() {
        return size;
    }

    /** Returns a new workspace for this plan. */
    public Workspace newWorkspace() {
        return new Workspace(this);
    }

    /**
     * Returns the converted coefficients in a new array, by way of a workspace of its own.
     *
     * @param input n coefficients; not modified
     * @throws IllegalArgumentException if the length is not n
     */
    public double[] apply(double[] input) {
        double[] output = new double[size];
        apply(input, output, newWorkspace());
        return output;
    }

    /**
     * Converts, and allocates nothing.
     *
     * @param input n coefficients
     * @param output overwritten with the n converted ones; may be the same array as {@code input}
     * @throws IllegalArgumentException if a length is not n, or another plan made the workspace
     * @throws IllegalStateException if another thread is using the workspace
     */
    public void apply(double[] input, double[] output, Workspace workspace) {
        Checks.length("input", input, size);
        Checks.length("output", output, size);
        workspace.lease.take(this);
        try {
            conversion.apply(input, 0, output, workspace.scratch);
        } finally {
            workspace.lease.release();
        }
    }

    /** The scratch space of one plan, for one call at a time. */
    public static final class Workspace {
        private final Lease lease;
        private final double[] scratch;

        private Workspace(BasisConversion plan) {
            lease = new Lease(plan);
            scratch = new double[plan.conversion.scratchLength()];
        }
    }
}
