package dev.legato.sparse;

import dev.legato.core.Kernels;
import dev.legato.core.LinearOperator;
import dev.legato.sparse.internal.factor.Factors;
import dev.legato.sparse.internal.factor.Ilut;
import dev.legato.sparse.internal.factor.Triangles;
import dev.legato.sparse.internal.storage.Checks;
import org.jspecify.annotations.Nullable;

/**
 * A preconditioner M ≈ A in triangular factors: (L U)[i][j] = M[{@link #rowOrder() rowOrder}[i]][{@link #columnOrder()
 * columnOrder}[j]].
 *
 * <p>In ILU(0) and IC(0) the factors have the pattern of A, and M equals A on that pattern and on the diagonal. {@link
 * FactorPlan} has their rules for bad pivots, and refactors new values on one pattern. {@link #ilut ILUT} keeps entries
 * by their size, and serves matrices on which those two fail.
 *
 * <p>{@link #apply} computes y = M⁻¹x by a forward and a backward triangular solve, in O(entries). It allocates nothing
 * for ILU(0) and IC(0) in the matrix's own order, and one vector otherwise. Those two are stored for the speed of
 * {@code apply}, and the first call that needs L or U by itself makes a copy of both. Instances are immutable, and any
 * number of threads may use one at once.
 */
public final class IncompleteFactorization implements LinearOperator {
    private final Factors factors;

    /** Made on first use. Threads that race to it make equal ones. */
    private volatile @Nullable Triangles triangles;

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

    /** Returns {@link #ilut(CsrMatrix, double, double)} with a drop of 10⁻⁴, and a fill of 20 or 2 · 10⁷ entries. */
    public static IncompleteFactorization ilut(CsrMatrix matrix) {
        return ilut(matrix, Ilut.DEFAULT_DROP, Ilut.defaultFill(matrix.csr));
    }

    /**
     * Returns the threshold factorization of a square matrix. It brings large entries to the diagonal, scales rows and
     * columns, chooses an order that reduces fill, and eliminates with column exchanges. The scales are folded back
     * into L and U. A row of which nothing is left gets a pivot of the row's own size, so a singular matrix has factors
     * too.
     *
     * @param drop entries of the scaled factors up to this size are dropped; from 0, the complete LU, to below 1
     * @param fill the most entries of the factors, as a multiple of the matrix's, at least 1; the drop rises until they
     *     fit
     * @throws PivotException if the factors overflow
     * @throws java.util.concurrent.CancellationException if the thread is interrupted; its status stays set
     */
    public static IncompleteFactorization ilut(CsrMatrix matrix, double drop, double fill) {
        Ilut.checkDrop(drop);
        Ilut.checkFill(fill);
        return new IncompleteFactorization(PivotException.translating(
                () -> new Ilut(matrix.csr, false, true).factor(drop, fill).factors()));
    }

    /** Returns the number of entries in L and U together, with the diagonal counted once. */
    public long nonzeros() {
        return factors.entries();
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

    /** Computes y = L⁻¹ P x, where (P x)[i] = x[rowOrder[i]]. This is the first half of {@link #apply}. */
    public void solveLower(double[] x, double[] y) {
        Checks.product(size(), size(), x, y);
        triangles().forward(x, y);
    }

    /** Computes y with y[columnOrder[j]] = (U⁻¹ x)[j]. This is the second half of {@link #apply}. */
    public void solveUpper(double[] x, double[] y) {
        Checks.product(size(), size(), x, y);
        triangles().backward(x, y);
    }

    /**
     * Returns the factorization of Aᵀ, with the factors Uᵀ and Lᵀ and the two orders exchanged. Its {@link #apply}
     * computes y = M⁻ᵀx. Each call copies the factors, so keep the result.
     */
    public IncompleteFactorization transposed() {
        return new IncompleteFactorization(Factors.of(triangles().transposed(), shift()));
    }

    /** Returns L with its diagonal, which is 1 in ILU(0) and ILUT. In IC(0), L = Uᵀ. Zeros may be left out. */
    public CsrMatrix lower() {
        return new CsrMatrix(triangles().lower());
    }

    /** Returns U with its diagonal. Zeros may be left out. */
    public CsrMatrix upper() {
        return new CsrMatrix(triangles().upper());
    }

    /** Returns the row of A that each row of L stands for. */
    public int[] rowOrder() {
        return triangles().rowOrder().clone();
    }

    /** Returns the column of A that each column of U stands for. */
    public int[] columnOrder() {
        return triangles().columnOrder().clone();
    }

    private Triangles triangles() {
        Triangles made = triangles;
        if (made == null) {
            made = factors.triangles();
            triangles = made;
        }
        return made;
    }
}
