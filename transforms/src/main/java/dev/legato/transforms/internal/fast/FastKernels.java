package dev.legato.transforms.internal.fast;

import dev.legato.core.Kernels;

/**
 * The inner loops of the fast transform.
 *
 * <p>The first three work on a tile: {@link #TILE} outputs of each parity. Inputs x and outputs y lie in one array,
 * with the odd parity {@code gap} entries after the even one. Matrices are stored by columns of {@link #TILE} entries.
 */
interface FastKernels {
    /** The rows of a tile, which is also the number of Chebyshev points in a box. */
    int TILE = 16;

    static FastKernels of(Kernels kernels) {
        return kernels.isSimd() ? SimdFastKernels.create() : new ScalarFastKernels();
    }

    /** Sets y = A x for any two vectors, where the entries of x are a step apart. Sharing A halves the loads. */
    void transfer(double[] matrix, int columns, double[] data, int x, int xStep, int xGap, int y, int yGap);

    /** Adds (T ∘ H) x to y, for square matrices T and H, of which H starts at {@code hankel[h]}. */
    void addFar(double[] toeplitz, double[] hankel, int h, double[] data, int x, int y, int gap);

    /** Adds Σ_j toeplitz[t + i − j] hankel[h + i + j + σ] x_{2j+σ} to y_i, for each parity σ. Here x is not split. */
    void addNear(double[] toeplitz, int t, double[] hankel, int h, int columns, double[] data, int x, int y, int gap);

    /** Sets the value at each node, and at its mirror image, to its stencil's weighted sum of the grid. */
    void gather(Stencils stencils, Grid grid, double[] values, int offset);

    /** Adds the transpose of {@link #gather} to the grid for some stencils, with their Gauss weights if asked. */
    void spread(Stencils stencils, int from, int to, boolean weighted, double[] values, int offset, Grid grid);
}
