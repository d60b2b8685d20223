package dev.legato.sparse.internal.storage;

import dev.legato.core.LinearOperator;

/**
 * The product by D + U + Uᵀ, from the diagonal and upper triangle of a matrix with dense runs. Memory bounds a product,
 * and this loads half of it. It runs on one thread, because each row adds to later ones.
 */
public final class SymmetricProduct implements LinearOperator {
    private final Csr matrix;
    private final double[] diagonal;
    private final Rows upper;
    private final double[] values;

    public SymmetricProduct(Csr matrix, Storage storage) {
        this.matrix = matrix;
        this.diagonal = matrix.diagonal();
        this.upper = Rows.of(matrix, Rows.Part.UPPER, storage.width());
        this.values = upper.pack(matrix, Rows.Part.UPPER);
    }

    @Override
    public int size() {
        return diagonal.length;
    }

    @Override
    public void apply(double[] x, double[] y) {
        for (int row = 0; row < y.length; row++) {
            y[row] = diagonal[row] * x[row];
        }
        for (int row = 0; row < y.length; row++) {
            double right = upper.addAndDot(x[row], values, row, x, y);
            y[row] += right;
        }
    }

    @Override
    public double roundingError(double[] x) {
        return matrix.roundingError(x);
    }
}
