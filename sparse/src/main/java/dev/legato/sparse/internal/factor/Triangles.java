package dev.legato.sparse.internal.factor;

import dev.legato.sparse.internal.order.Permutations;
import dev.legato.sparse.internal.storage.Csr;
import dev.legato.sparse.internal.storage.Triplets;

/**
 * Factors as two plain matrices with their orders: (L U)[i][j] = M[rowOrder[i]][columnOrder[j]]. A solve that ends
 * with U allocates one vector.
 *
 * @param lower L, with its whole diagonal stored
 * @param upper U, with its whole diagonal stored
 */
public record Triangles(Csr lower, Csr upper, int[] rowOrder, int[] columnOrder) implements Substitution {
    /** Returns the factors of Mᵀ. */
    public Triangles transposed() {
        return new Triangles(upper.transposed(), lower.transposed(), columnOrder, rowOrder);
    }

    /** Returns the Cholesky factors Uᵀ |D|⁻¹ U, where D is the diagonal of U. They are definite whatever its signs. */
    Triangles symmetrized() {
        int[] start = upper.rowStart();
        double[] values = new double[upper.nonzeros()];
        for (int row = 0; row < upper.rows(); row++) {
            double pivot = upper.values()[start[row]];
            double root = Math.copySign(Math.sqrt(Math.abs(pivot)), pivot);
            for (int at = start[row]; at < start[row + 1]; at++) {
                values[at] = upper.values()[at] / root;
            }
        }
        Csr root = upper.withValues(values);
        return new Triangles(root.transposed(), root, rowOrder, columnOrder);
    }

    @Override
    public void solve(double[] x, double[] y) {
        double[] work = new double[x.length];
        forward(x, work);
        backwardInPlace(work, y);
    }

    /** Computes y = L⁻¹ P x, where P puts the rows in their order. */
    public void forward(double[] x, double[] y) {
        int[] start = lower.rowStart();
        int[] column = lower.column();
        double[] values = lower.values();
        for (int row = 0; row < y.length; row++) {
            int diagonal = start[row + 1] - 1;
            double sum = x[rowOrder[row]];
            for (int at = start[row]; at < diagonal; at++) {
                sum -= values[at] * y[column[at]];
            }
            y[row] = sum / values[diagonal];
        }
    }

    /** Computes y = Q U⁻¹ x, where Q gives the unknowns their own numbers again. */
    public void backward(double[] x, double[] y) {
        backwardInPlace(x.clone(), y);
    }

    private void backwardInPlace(double[] work, double[] y) {
        int[] start = upper.rowStart();
        int[] column = upper.column();
        double[] values = upper.values();
        for (int row = y.length - 1; row >= 0; row--) {
            int diagonal = start[row];
            double sum = work[row];
            for (int at = start[row + 1] - 1; at > diagonal; at--) {
                sum -= values[at] * work[column[at]];
            }
            work[row] = sum / values[diagonal];
        }
        Permutations.scatter(work, columnOrder, y);
    }

    @Override
    public Triangles triangles() {
        return this;
    }

    /** Collects M = (I + L) D (I + U) from a layout, whose zeros may be padding and are left out. */
    static final class Collector {
        private final double[] inversePivots;
        private final Triplets lower;
        private final Triplets upper;

        Collector(double[] inversePivots) {
            int size = inversePivots.length;
            this.inversePivots = inversePivots;
            lower = new Triplets(size, size);
            upper = new Triplets(size, size);
            for (int row = 0; row < size; row++) {
                upper.add(row, row, 1 / inversePivots[row]);
            }
        }

        /** Takes an entry of the strict triangle L or U. */
        void add(int row, int column, double value) {
            if (value != 0 && column < row) {
                lower.add(row, column, value);
            } else if (value != 0) {
                upper.add(row, column, value / inversePivots[row]);
            }
        }

        Triangles build() {
            for (int row = 0; row < inversePivots.length; row++) {
                lower.add(row, row, 1);
            }
            int[] order = Permutations.identity(inversePivots.length);
            return new Triangles(lower.build(), upper.build(), order, order);
        }
    }
}
