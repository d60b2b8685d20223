package dev.legato.transforms.internal.fast;

import dev.legato.core.Kernels;

/** The inner loops between a {@link Grid} and the Gauss nodes. */
interface GriddingKernels {
    static GriddingKernels of(Kernels kernels) {
        return kernels.isSimd() ? SimdGriddingKernels.create() : new ScalarGriddingKernels();
    }

    /** Sets the value at each node, and at its mirror image, to its stencil's weighted sum of the grid. */
    void gather(Stencils stencils, Grid grid, double[] values, int offset);

    /** Sets the grid by the transpose of {@link #gather}, after multiplying by the Gauss weights if asked. */
    void spread(Stencils stencils, boolean weighted, double[] values, int offset, Grid grid);
}
