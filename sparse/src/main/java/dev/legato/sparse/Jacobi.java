package dev.legato.sparse;

import dev.legato.core.LinearOperator;
import dev.legato.sparse.internal.factor.InverseDiagonal;
import dev.legato.sparse.internal.storage.Checks;

/**
 * The diagonal preconditioner, yᵢ = xᵢ / aᵢᵢ. Applying it takes O(rows) and allocates nothing. Instances are immutable,
 * and any number of threads may apply one at once.
 */
public final class Jacobi implements LinearOperator {
    private final InverseDiagonal inverse;

    private Jacobi(InverseDiagonal inverse) {
        this.inverse = inverse;
    }

    /**
     * Returns the preconditioner of a square matrix.
     *
     * @throws PivotException if a diagonal entry is zero or missing
     */
    public static Jacobi of(CsrMatrix matrix) {
        return new Jacobi(PivotException.translating(() -> InverseDiagonal.of(matrix.csr)));
    }

    /**
     * Returns a positive definite variant, as MINRES needs for an indefinite matrix: it divides by |aᵢᵢ|, or by the
     * row's largest magnitude where that is 0.
     *
     * @throws PivotException if a row has no nonzero entry
     */
    public static Jacobi absolute(CsrMatrix matrix) {
        return new Jacobi(PivotException.translating(() -> InverseDiagonal.absolute(matrix.csr)));
    }

    @Override
    public int size() {
        return inverse.size();
    }

    @Override
    public void apply(double[] x, double[] y) {
        Checks.product(size(), size(), x, y);
        inverse.apply(x, y);
    }
}
