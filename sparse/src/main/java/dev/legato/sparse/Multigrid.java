package dev.legato.sparse;

import dev.legato.core.Kernels;
import dev.legato.core.LinearOperator;
import dev.legato.core.Workers;
import dev.legato.sparse.internal.multigrid.Unsuited;
import dev.legato.sparse.internal.multigrid.VCycle;
import dev.legato.sparse.internal.storage.Checks;

/**
 * The preconditioner that is one V-cycle of classical algebraic multigrid. It suits matrices of diffusion: definite or
 * semidefinite, with entries off the diagonal that mostly oppose it, and rows that add up to about 0 or more. On those,
 * the iterations hardly grow with the size, the anisotropy or the jumps of the coefficient.
 *
 * <p>For a symmetric matrix the cycle is symmetric, and definite with the matrix's sign, so conjugate gradients can use
 * it. A mildly unsymmetric matrix needs GMRES or BiCGStab. The matrix may be singular with a constant on each floating
 * part as its null space, and rows may be held by a penalty or be rows of the identity.
 *
 * <p>Set-up and {@link #apply} take O(entries) in time and memory. The result has the same bits for any kernels and any
 * number of threads. Any number of threads may apply one instance at once; each further one allocates its own vectors.
 * A cycle always runs to its end, and a Krylov method looks for an interrupt after each.
 */
public final class Multigrid implements LinearOperator {
    private final VCycle cycle;

    private Multigrid(VCycle cycle) {
        this.cycle = cycle;
    }

    /** As {@link #of(CsrMatrix, Kernels, Workers)}, with the best kernels, on the calling thread. */
    public static Multigrid of(CsrMatrix matrix) {
        return of(matrix, Kernels.best(), Workers.serial());
    }

    /**
     * Returns the preconditioner of a square matrix, to which it keeps no reference.
     *
     * @param workers shares the set-up and each cycle, if the matrix is large; the caller closes it
     * @throws PivotException if a row has entries but none on the diagonal, or the diagonal has both signs
     * @throws UnsuitableMatrixException if the coarse levels show that the matrix is not definite, or if they fill in:
     *     one of them to three times its entries, or all to eight times
     * @throws java.util.concurrent.CancellationException if this thread is interrupted, whose flag stays set
     */
    public static Multigrid of(CsrMatrix matrix, Kernels kernels, Workers workers) {
        try {
            return new Multigrid(PivotException.translating(() -> new VCycle(matrix.csr, kernels, workers)));
        } catch (Unsuited failure) {
            throw new UnsuitableMatrixException(String.valueOf(failure.getMessage()));
        }
    }

    /** Returns the number of levels, the matrix itself included. With 1, the cycle is symmetric Gauss–Seidel. */
    public int levels() {
        return cycle.levels();
    }

    /** Returns the operator complexity: the entries of all levels over those of the matrix. */
    public double complexity() {
        return cycle.complexity();
    }

    /** Returns the bytes that this holds, with the vectors of one caller. */
    public long bytes() {
        return cycle.bytes();
    }

    @Override
    public int size() {
        return cycle.size();
    }

    @Override
    public void apply(double[] x, double[] y) {
        Checks.product(size(), size(), x, y);
        cycle.apply(x, y);
    }
}
