package dev.legato.transforms.internal.fast;

import dev.legato.core.Kernels;

/**
 * The inner loops of the multipole method.
 *
 * <p>They work on tiles, of {@link #TILE} outputs each. Each takes two vectors of inputs x and of outputs y, a
 * gap apart in their arrays, which are most often the two parities. Matrices are stored by columns.
 */
interface MultipoleKernels {
    /** The rows of a tile, which is also the number of points in a box. */
    int TILE = 12;

    /** The indices of one parity in a leaf of the tree. */
    int LEAF = 2 * TILE;

    /** The entries of a square matrix between two tiles. */
    int BLOCK = TILE * TILE;

    /** The coefficients of a quartic. */
    int TERMS = 5;

    static MultipoleKernels of(Kernels kernels) {
        return kernels.isSimd() ? SimdMultipoleKernels.create() : new ScalarMultipoleKernels();
    }

    /**
     * Sets y to A x, or adds that to it, where A starts at {@code matrix[m]} and the entries of x are a step apart. It
     * takes any two vectors, since sharing A halves the loads.
     */
    void multiply(
            double[] matrix,
            int m,
            int columns,
            double[] in,
            int x,
            int xStep,
            int xGap,
            double[] out,
            int y,
            int yGap,
            boolean adds);

    /** Sets y to A x for any two vectors, where A has two tiles of rows and one of columns. */
    void multiplyTall(double[] matrix, double[] data, int x, int xGap, int y, int yGap);

    /** Adds c_0 (A_0 + c_1 A_1 + … + c_4 A_4) x to y, for square matrices A and for c from {@code quartics[q]} on. */
    void addFar(double[] powers, double[] quartics, int q, double[] data, int x, int y, int gap);

    /** Adds Σ_j factors[t + i − j] factors[h + i + j + σ] x_{2j+σ} to y_i, for each parity σ. Here x is not split. */
    void addNear(double[] factors, int t, int h, int columns, double[] in, int x, double[] out, int y, int gap);
}
