package dev.legato.transforms.internal.fast;

import static dev.legato.transforms.internal.fast.Lanes.EXACT;
import static dev.legato.transforms.internal.fast.Lanes.LANES;
import static dev.legato.transforms.internal.fast.Lanes.SPECIES;
import static dev.legato.transforms.internal.fast.Lanes.ZEROS;
import static dev.legato.transforms.internal.fast.Stencils.QUAD;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** Gathering and spreading on the Vector API. */
final class SimdGriddingKernels implements GriddingKernels {
    /** A quad of ones between zeros, which cuts a stencil's weights from those of its neighbours. */
    private static final double[] ONES = {0, 0, 0, 0, 1, 1, 1, 1, 0, 0, 0, 0};

    private static final GriddingKernels SCALAR = new ScalarGriddingKernels();

    private SimdGriddingKernels() {}

    /** Returns the interface type, so that verifying a caller does not load this class. */
    static GriddingKernels create() {
        return new SimdGriddingKernels();
    }

    @Override
    public void gather(Stencils stencils, Grid grid, double[] values, int offset) {
        double[] weights = stencils.weights;
        int[] firstCells = stencils.firstCells;
        int last = offset + stencils.nodes - 1;
        for (int s = 0; s < firstCells.length; s++) {
            int w = QUAD + s * Window.WIDTH;
            int first = firstCells[s];
            DoubleVector weight = fromArray(SPECIES, weights, w);
            DoubleVector positive = weight.mul(fromArray(SPECIES, grid.positive, first));
            DoubleVector negative = weight.mul(fromArray(SPECIES, grid.negative, first));
            for (int j = LANES; j < Window.WIDTH; j += LANES) {
                weight = fromArray(SPECIES, weights, w + j);
                positive = weight.fma(fromArray(SPECIES, grid.positive, first + j), positive);
                negative = weight.fma(fromArray(SPECIES, grid.negative, first + j), negative);
            }
            values[last - s] = sum(positive);
            values[offset + s] = sum(negative);
        }
    }

    /**
     * Neighbouring stencils overlap, and a vector load that overlaps a recent store stalls. So the five quads of cells
     * under a stencil stay in registers, and each is stored once, when the stencils have left it behind.
     */
    @Override
    public void spread(Stencils stencils, boolean weighted, double[] values, int offset, Grid grid) {
        if (stencils.skipsQuads) {
            SCALAR.spread(stencils, weighted, values, offset, grid);
            return;
        }
        double[] weights = stencils.weights;
        double[] gaussWeights = stencils.gaussWeights;
        int[] firstCells = stencils.firstCells;
        int last = offset + stencils.nodes - 1;
        for (int i = 0; i < QUAD; i += LANES) {
            DoubleVector positive0 = fromArray(SPECIES, ZEROS, 0);
            DoubleVector positive1 = fromArray(SPECIES, ZEROS, 1);
            DoubleVector positive2 = fromArray(SPECIES, ZEROS, 2);
            DoubleVector positive3 = fromArray(SPECIES, ZEROS, 3);
            DoubleVector positive4 = fromArray(SPECIES, ZEROS, 4);
            DoubleVector negative0 = fromArray(SPECIES, ZEROS, 5);
            DoubleVector negative1 = fromArray(SPECIES, ZEROS, 6);
            DoubleVector negative2 = fromArray(SPECIES, ZEROS, 7);
            DoubleVector negative3 = fromArray(SPECIES, ZEROS, 8);
            DoubleVector negative4 = fromArray(SPECIES, ZEROS, 9);
            int cell = 0;
            for (int s = 0; s < firstCells.length; s++) {
                int first = firstCells[s];
                if (cell + QUAD <= first) {
                    EXACT.cast(positive0).intoArray(grid.positive, cell + i);
                    EXACT.cast(negative0).intoArray(grid.negative, cell + i);
                    positive0 = positive1;
                    positive1 = positive2;
                    positive2 = positive3;
                    positive3 = positive4;
                    negative0 = negative1;
                    negative1 = negative2;
                    negative2 = negative3;
                    negative3 = negative4;
                    positive4 = fromArray(SPECIES, ZEROS, 4);
                    negative4 = fromArray(SPECIES, ZEROS, 9);
                    cell += QUAD;
                }
                double factor = weighted ? gaussWeights[s] : 1;
                DoubleVector positive = broadcast(SPECIES, factor * values[last - s]);
                DoubleVector negative = broadcast(SPECIES, factor * values[offset + s]);
                int shift = i - (first & (QUAD - 1));
                int w = QUAD + s * Window.WIDTH + shift;
                DoubleVector weight = fromArray(SPECIES, weights, w).mul(fromArray(SPECIES, ONES, QUAD + shift));
                positive0 = weight.fma(positive, positive0);
                negative0 = weight.fma(negative, negative0);
                weight = fromArray(SPECIES, weights, w + QUAD);
                positive1 = weight.fma(positive, positive1);
                negative1 = weight.fma(negative, negative1);
                weight = fromArray(SPECIES, weights, w + 2 * QUAD);
                positive2 = weight.fma(positive, positive2);
                negative2 = weight.fma(negative, negative2);
                weight = fromArray(SPECIES, weights, w + 3 * QUAD);
                positive3 = weight.fma(positive, positive3);
                negative3 = weight.fma(negative, negative3);
                weight = fromArray(SPECIES, weights, w + 4 * QUAD).mul(fromArray(SPECIES, ONES, 2 * QUAD + shift));
                positive4 = weight.fma(positive, positive4);
                negative4 = weight.fma(negative, negative4);
            }
            // The last stencil starts in the middle of the interval or in the quad before, so these reach the end.
            EXACT.cast(positive0).intoArray(grid.positive, cell + i);
            EXACT.cast(positive1).intoArray(grid.positive, cell + i + QUAD);
            EXACT.cast(positive2).intoArray(grid.positive, cell + i + 2 * QUAD);
            EXACT.cast(positive3).intoArray(grid.positive, cell + i + 3 * QUAD);
            EXACT.cast(negative0).intoArray(grid.negative, cell + i);
            EXACT.cast(negative1).intoArray(grid.negative, cell + i + QUAD);
            EXACT.cast(negative2).intoArray(grid.negative, cell + i + 2 * QUAD);
            EXACT.cast(negative3).intoArray(grid.negative, cell + i + 3 * QUAD);
            if (cell + 4 * QUAD < grid.positive.length) {
                EXACT.cast(positive4).intoArray(grid.positive, cell + i + 4 * QUAD);
                EXACT.cast(negative4).intoArray(grid.negative, cell + i + 4 * QUAD);
            }
        }
    }

    /** Not {@code reduceLanes}, whose order of addition may change when the JIT compiles it. */
    private static double sum(DoubleVector vector) {
        double pair = vector.lane(0) + vector.lane(1);
        return LANES == 2 ? pair : pair + (vector.lane(2) + vector.lane(3));
    }
}
