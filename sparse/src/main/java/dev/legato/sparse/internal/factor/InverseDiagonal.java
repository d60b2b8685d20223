package dev.legato.sparse.internal.factor;

import dev.legato.core.LinearOperator;
import dev.legato.sparse.internal.storage.Csr;

/** Jacobi's preconditioner, yᵢ = xᵢ / dᵢ. Making one throws a {@link BadPivot} where a dᵢ is 0. */
public final class InverseDiagonal implements LinearOperator {
    private final double[] inverseDiagonal;

    private InverseDiagonal(double[] diagonal) {
        for (int row = 0; row < diagonal.length; row++) {
            if (!Double.isFinite(1 / diagonal[row])) {
                throw new BadPivot(row, "has " + diagonal[row] + " on the diagonal, which Jacobi divides by");
            }
            diagonal[row] = 1 / diagonal[row];
        }
        this.inverseDiagonal = diagonal;
    }

    /** Divides by the diagonal. */
    public static InverseDiagonal of(Csr matrix) {
        return new InverseDiagonal(matrix.diagonal());
    }

    /** Divides by |aᵢᵢ|, or by the row's largest magnitude where that is 0. */
    public static InverseDiagonal absolute(Csr matrix) {
        double[] diagonal = matrix.diagonal();
        for (int row = 0; row < diagonal.length; row++) {
            diagonal[row] = diagonal[row] == 0 ? matrix.largestInRow(row) : Math.abs(diagonal[row]);
            if (diagonal[row] == 0) {
                throw BadPivot.emptyRow(row);
            }
        }
        return new InverseDiagonal(diagonal);
    }

    @Override
    public int size() {
        return inverseDiagonal.length;
    }

    @Override
    public void apply(double[] x, double[] y) {
        for (int row = 0; row < y.length; row++) {
            y[row] = x[row] * inverseDiagonal[row];
        }
    }
}
