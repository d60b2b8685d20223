package dev.legato.sparse;

import dev.legato.core.Kernels;
import dev.legato.sparse.internal.factor.ZeroFill;
import dev.legato.sparse.internal.storage.Csr;
import dev.legato.sparse.internal.storage.Storage;

/**
 * The symbolic step of an {@link IncompleteFactorization}: the layout of the factors for one pattern, and the rules for
 * their pivots. {@link #factor} is the numeric step, for any values on that pattern.
 *
 * <p>A pivot is bad if it is zero to within rounding, or negative where {@linkplain #positivePivots() positive} ones
 * are needed, or if its row overflows. A missing diagonal entry counts as 0. After a bad pivot the factorization starts
 * again on A + s S, with s = 0.001, 0.002, 0.004 and so on. The diagonal matrix S holds aᵢᵢ where that is positive and
 * positive pivots are needed; otherwise it holds the row's largest magnitude, with the sign that the pivot should have.
 *
 * <p>Planning takes O(entries). Plans are immutable: each setting returns a copy that shares the layout.
 */
public final class FactorPlan {
    private final Csr pattern;
    private final ZeroFill plan;

    private FactorPlan(Csr pattern, ZeroFill plan) {
        this.pattern = pattern;
        this.plan = plan;
    }

    /** Plans ILU(0) for the pattern of a square matrix. Pivots may have either sign. */
    public static FactorPlan ilu0(CsrMatrix matrix, Kernels kernels) {
        return of(matrix, false, Storage.of(matrix.csr, kernels));
    }

    /**
     * Plans IC(0), with positive pivots, for the pattern of a symmetric matrix that has both triangles stored. It is
     * ILU(0) for half the work and memory. Symmetry is not checked: the factors take the values of the upper triangle.
     */
    public static FactorPlan ic0(CsrMatrix matrix, Kernels kernels) {
        return of(matrix, true, Storage.of(matrix.csr, kernels)).positivePivots();
    }

    static FactorPlan of(CsrMatrix matrix, boolean symmetric, Storage storage) {
        return new FactorPlan(matrix.csr.withValues(new double[0]), ZeroFill.of(matrix.csr, symmetric, storage));
    }

    /** Returns a copy that needs positive pivots, as conjugate gradients and MINRES do. */
    public FactorPlan positivePivots() {
        return new FactorPlan(pattern, plan.positivePivots());
    }

    /** Returns a copy that fails at the first bad pivot. */
    public FactorPlan withoutShift() {
        return new FactorPlan(pattern, plan.withoutShift());
    }

    /**
     * Returns a copy for the modified factorization, which adds a share of each row's dropped fill to its pivot.
     *
     * @param share from 0, the default, to 1, where the factors have the row sums of the matrix; a little under 1 suits
     *     discrete diffusion operators
     */
    public FactorPlan relaxation(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("the relaxation is " + share + "; it must be from 0 to 1");
        }
        return new FactorPlan(pattern, plan.relaxed(share));
    }

    /**
     * Factors a matrix, in O(entries × entries per row) for each shift tried. The result does not refer to the matrix.
     *
     * @throws IllegalArgumentException if its pattern is not the planned one
     * @throws PivotException if no allowed shift cures a bad pivot
     * @throws java.util.concurrent.CancellationException if the thread is interrupted; its status stays set
     */
    public IncompleteFactorization factor(CsrMatrix matrix) {
        if (!matrix.csr.hasPatternOf(pattern)) {
            throw new IllegalArgumentException("the pattern of this " + matrix + " is not that of the plan");
        }
        return new IncompleteFactorization(PivotException.translating(() -> plan.factor(matrix.csr)));
    }
}
