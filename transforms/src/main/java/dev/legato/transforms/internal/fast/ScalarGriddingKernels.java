package dev.legato.transforms.internal.fast;

/** The scalar twins of {@link SimdGriddingKernels}. */
final class ScalarGriddingKernels implements GriddingKernels {
    @Override
    public void gather(Stencils stencils, Grid grid, double[] values, int offset) {
        double[] weights = stencils.weights;
        for (int s = 0; s < stencils.firstCells.length; s++) {
            int first = stencils.firstCells[s];
            double positive = 0;
            double negative = 0;
            for (int j = 0; j < Window.WIDTH; j++) {
                positive += weights[Stencils.QUAD + s * Window.WIDTH + j] * grid.positive[first + j];
                negative += weights[Stencils.QUAD + s * Window.WIDTH + j] * grid.negative[first + j];
            }
            values[offset + stencils.nodes - 1 - s] = positive;
            values[offset + s] = negative;
        }
    }

    @Override
    public void spread(Stencils stencils, boolean weighted, double[] values, int offset, Grid grid) {
        double[] weights = stencils.weights;
        grid.clear();
        for (int s = 0; s < stencils.firstCells.length; s++) {
            double factor = weighted ? stencils.gaussWeights[s] : 1;
            int first = stencils.firstCells[s];
            double positive = factor * values[offset + stencils.nodes - 1 - s];
            double negative = factor * values[offset + s];
            for (int j = 0; j < Window.WIDTH; j++) {
                double weight = weights[Stencils.QUAD + s * Window.WIDTH + j];
                grid.positive[first + j] += weight * positive;
                grid.negative[first + j] += weight * negative;
            }
        }
    }
}
