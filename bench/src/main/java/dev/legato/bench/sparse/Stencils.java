package dev.legato.bench.sparse;

import dev.legato.sparse.CsrMatrix;
import java.util.Random;

/** The 5- and 7-point operators on a square or cube of cells, with u = 0 in the cells around it. */
final class Stencils {
    private Stencils() {}

    /**
     * Returns diffusion with a coefficient that is log-uniform over some decades, as {@code amg_baseline.py} defines
     * it. With 0 decades it is the Laplacian.
     */
    static CsrMatrix diffusion(int dimension, int side, double decades) {
        return assemble(dimension, side, decades, 0);
    }

    /** Returns the Laplacian plus a wind along the diagonal, by central differences at this cell Péclet number. */
    static CsrMatrix convection(int dimension, int side, double peclet) {
        return assemble(dimension, side, 0, peclet / 2);
    }

    private static CsrMatrix assemble(int dimension, int side, double decades, double wind) {
        int rows = Math.toIntExact((long) Math.pow(side, dimension));
        int[] strides = {1, side, side * side};
        double[] beta = new Random(1)
                .doubles(rows, -0.5, 0.5)
                .map(share -> Math.pow(10, decades * share))
                .toArray();
        int[] rowStart = new int[rows + 1];
        int[] column = new int[Math.multiplyExact(rows, 2 * dimension + 1)];
        double[] values = new double[column.length];
        int count = 0;
        for (int row = 0; row < rows; row++) {
            int diagonal = 0;
            double sum = 0;
            for (int k = -dimension; k <= dimension; k++) { // the neighbours in the order of their columns
                if (k == 0) {
                    diagonal = count++;
                    continue;
                }
                int stride = strides[Math.abs(k) - 1];
                int step = Integer.signum(k);
                if (row / stride % side == (step < 0 ? 0 : side - 1)) {
                    sum += beta[row];
                } else {
                    int neighbour = row + step * stride;
                    double face = 2 * (beta[row] * beta[neighbour]) / (beta[row] + beta[neighbour]);
                    column[count] = neighbour;
                    values[count++] = step * wind - face;
                    sum += face;
                }
            }
            column[diagonal] = row;
            values[diagonal] = sum;
            rowStart[row + 1] = count;
        }
        return CsrMatrix.wrap(rows, rows, rowStart, column, values);
    }
}
