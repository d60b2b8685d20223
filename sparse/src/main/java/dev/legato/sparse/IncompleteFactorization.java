package dev.legato.sparse;

import dev.legato.core.Kernels;
import dev.legato.core.LinearOperator;
import dev.legato.sparse.internal.factor.Factors;
import dev.legato.sparse.internal.storage.Checks;

/**
 * The preconditioner M = (I + L) D (I + U), where the strict triangles L and U have the pattern of A, and M equals A on
 * that pattern and on the diagonal. For IC(0), L = Uᵀ is not stored. {@link FactorPlan} has the rules for bad pivots,
 * and refactors new values on one pattern.
 *
 * <p>{@link #apply} computes y = M⁻¹x by a forward and a backward triangular solve, in O(entries), and allocates
 * nothing. Instances are immutable, and any number of threads may apply one at once.
 */
public final class IncompleteFactorization implements LinearOperator {
    private final Factors factors;

    IncompleteFactorization(Factors factors) {
        this.factors = factors;
    }

    /** Returns ILU(0) of a square matrix: {@link FactorPlan#ilu0} and {@link FactorPlan#factor} in one step. */
    public static IncompleteFactorization ilu0(CsrMatrix matrix) {
        return FactorPlan.ilu0(matrix, Kernels.best()).factor(matrix);
    }

    /** Returns IC(0) of a symmetric matrix: {@link FactorPlan#ic0} and {@link FactorPlan#factor} in one step. */
    public static IncompleteFactorization ic0(CsrMatrix matrix) {
        return FactorPlan.ic0(matrix, Kernels.best()).factor(matrix);
    }

    /** Returns the relative diagonal shift that bad pivots called for, or 0 if there were none. */
    public double shift() {
        return factors.shift();
    }

    @Override
    public int size() {
        return factors.size();
    }

    @Override
    public void apply(double[] x, double[] y) {
        Checks.product(size(), size(), x, y);
        factors.apply(x, y);
    }
}
