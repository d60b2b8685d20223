package dev.legato.transforms.internal.fast;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inner loops on the Vector API. A strip of four vectors for each parity gives eight independent sums, enough to
 * hide the latency of a fused multiply-add and few enough for sixteen registers.
 */
final class SimdFastKernels implements FastKernels {
    /** At most four lanes, so that a tile holds a whole strip. */
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() >= 4 ? DoubleVector.SPECIES_256 : DoubleVector.SPECIES_128;

    private static final int LANES = SPECIES.length();
    private static final int STRIP = 4 * LANES;

    private SimdFastKernels() {}

    /** Returns the interface type, so that verifying a caller does not load this class. */
    static FastKernels create() {
        return new SimdFastKernels();
    }

    @Override
    public void transfer(double[] matrix, int columns, double[] data, int x, int xStep, int xGap, int y, int yGap) {
        for (int i = 0; i < TILE; i += STRIP) {
            DoubleVector even0 = DoubleVector.zero(SPECIES);
            DoubleVector even1 = even0;
            DoubleVector even2 = even0;
            DoubleVector even3 = even0;
            DoubleVector odd0 = even0;
            DoubleVector odd1 = even0;
            DoubleVector odd2 = even0;
            DoubleVector odd3 = even0;
            // C2 would unroll a loop over j, and spend longer on its two ends than on the rest.
            for (int a = i, j = x, end = i + columns * TILE; a < end; a += TILE, j += xStep) {
                DoubleVector xEven = DoubleVector.broadcast(SPECIES, data[j]);
                DoubleVector xOdd = DoubleVector.broadcast(SPECIES, data[j + xGap]);
                DoubleVector entry = load(matrix, a);
                even0 = entry.fma(xEven, even0);
                odd0 = entry.fma(xOdd, odd0);
                entry = load(matrix, a + LANES);
                even1 = entry.fma(xEven, even1);
                odd1 = entry.fma(xOdd, odd1);
                entry = load(matrix, a + 2 * LANES);
                even2 = entry.fma(xEven, even2);
                odd2 = entry.fma(xOdd, odd2);
                entry = load(matrix, a + 3 * LANES);
                even3 = entry.fma(xEven, even3);
                odd3 = entry.fma(xOdd, odd3);
            }
            even0.intoArray(data, y + i);
            even1.intoArray(data, y + i + LANES);
            even2.intoArray(data, y + i + 2 * LANES);
            even3.intoArray(data, y + i + 3 * LANES);
            odd0.intoArray(data, y + yGap + i);
            odd1.intoArray(data, y + yGap + i + LANES);
            odd2.intoArray(data, y + yGap + i + 2 * LANES);
            odd3.intoArray(data, y + yGap + i + 3 * LANES);
        }
    }

    @Override
    public void addFar(double[] toeplitz, double[] hankel, int h, double[] data, int x, int y, int gap) {
        for (int i = 0; i < TILE; i += STRIP) {
            DoubleVector even0 = load(data, y + i);
            DoubleVector even1 = load(data, y + i + LANES);
            DoubleVector even2 = load(data, y + i + 2 * LANES);
            DoubleVector even3 = load(data, y + i + 3 * LANES);
            DoubleVector odd0 = load(data, y + gap + i);
            DoubleVector odd1 = load(data, y + gap + i + LANES);
            DoubleVector odd2 = load(data, y + gap + i + 2 * LANES);
            DoubleVector odd3 = load(data, y + gap + i + 3 * LANES);
            for (int j = 0; j < TILE; j++) {
                DoubleVector xEven = DoubleVector.broadcast(SPECIES, data[x + j]);
                DoubleVector xOdd = DoubleVector.broadcast(SPECIES, data[x + gap + j]);
                int a = j * TILE + i;
                DoubleVector entry = load(toeplitz, a).mul(load(hankel, h + a));
                even0 = entry.fma(xEven, even0);
                odd0 = entry.fma(xOdd, odd0);
                entry = load(toeplitz, a + LANES).mul(load(hankel, h + a + LANES));
                even1 = entry.fma(xEven, even1);
                odd1 = entry.fma(xOdd, odd1);
                entry = load(toeplitz, a + 2 * LANES).mul(load(hankel, h + a + 2 * LANES));
                even2 = entry.fma(xEven, even2);
                odd2 = entry.fma(xOdd, odd2);
                entry = load(toeplitz, a + 3 * LANES).mul(load(hankel, h + a + 3 * LANES));
                even3 = entry.fma(xEven, even3);
                odd3 = entry.fma(xOdd, odd3);
            }
            even0.intoArray(data, y + i);
            even1.intoArray(data, y + i + LANES);
            even2.intoArray(data, y + i + 2 * LANES);
            even3.intoArray(data, y + i + 3 * LANES);
            odd0.intoArray(data, y + gap + i);
            odd1.intoArray(data, y + gap + i + LANES);
            odd2.intoArray(data, y + gap + i + 2 * LANES);
            odd3.intoArray(data, y + gap + i + 3 * LANES);
        }
    }

    @Override
    public void addNear(
            double[] toeplitz, int t, double[] hankel, int h, int columns, double[] data, int x, int y, int gap) {
        for (int i = 0; i < TILE; i += STRIP) {
            DoubleVector even0 = load(data, y + i);
            DoubleVector even1 = load(data, y + i + LANES);
            DoubleVector even2 = load(data, y + i + 2 * LANES);
            DoubleVector even3 = load(data, y + i + 3 * LANES);
            DoubleVector odd0 = load(data, y + gap + i);
            DoubleVector odd1 = load(data, y + gap + i + LANES);
            DoubleVector odd2 = load(data, y + gap + i + 2 * LANES);
            DoubleVector odd3 = load(data, y + gap + i + 3 * LANES);
            for (int j = 0; j < columns; j++) {
                DoubleVector xEven = DoubleVector.broadcast(SPECIES, data[x + 2 * j]);
                DoubleVector xOdd = DoubleVector.broadcast(SPECIES, data[x + 2 * j + 1]);
                DoubleVector factor = load(toeplitz, t + i - j);
                even0 = factor.mul(load(hankel, h + i + j)).fma(xEven, even0);
                odd0 = factor.mul(load(hankel, h + i + j + 1)).fma(xOdd, odd0);
                factor = load(toeplitz, t + i - j + LANES);
                even1 = factor.mul(load(hankel, h + i + j + LANES)).fma(xEven, even1);
                odd1 = factor.mul(load(hankel, h + i + j + 1 + LANES)).fma(xOdd, odd1);
                factor = load(toeplitz, t + i - j + 2 * LANES);
                even2 = factor.mul(load(hankel, h + i + j + 2 * LANES)).fma(xEven, even2);
                odd2 = factor.mul(load(hankel, h + i + j + 1 + 2 * LANES)).fma(xOdd, odd2);
                factor = load(toeplitz, t + i - j + 3 * LANES);
                even3 = factor.mul(load(hankel, h + i + j + 3 * LANES)).fma(xEven, even3);
                odd3 = factor.mul(load(hankel, h + i + j + 1 + 3 * LANES)).fma(xOdd, odd3);
            }
            even0.intoArray(data, y + i);
            even1.intoArray(data, y + i + LANES);
            even2.intoArray(data, y + i + 2 * LANES);
            even3.intoArray(data, y + i + 3 * LANES);
            odd0.intoArray(data, y + gap + i);
            odd1.intoArray(data, y + gap + i + LANES);
            odd2.intoArray(data, y + gap + i + 2 * LANES);
            odd3.intoArray(data, y + gap + i + 3 * LANES);
        }
    }

    @Override
    public void gather(Stencils stencils, Grid grid, double[] values, int offset) {
        double[] weights = stencils.weights;
        int[] roots = stencils.roots;
        int last = offset + stencils.nodes - 1;
        for (int s = 0; s < roots.length; s++) {
            int w = s * Window.WIDTH;
            int first = stencils.firstCells[s];
            DoubleVector positive = DoubleVector.zero(SPECIES);
            DoubleVector negative = positive;
            for (int j = 0; j < Window.WIDTH; j += LANES) {
                DoubleVector weight = load(weights, w + j);
                positive = weight.fma(load(grid.positive, first + j), positive);
                negative = weight.fma(load(grid.negative, first + j), negative);
            }
            values[last - roots[s]] = sum(positive);
            values[offset + roots[s]] = sum(negative);
        }
    }

    @Override
    public void spread(Stencils stencils, int from, int to, boolean weighted, double[] values, int offset, Grid grid) {
        double[] weights = stencils.weights;
        int[] roots = stencils.roots;
        int last = offset + stencils.nodes - 1;
        for (int s = from; s < to; s++) {
            int w = s * Window.WIDTH;
            int first = stencils.firstCells[s];
            double factor = weighted ? stencils.gaussWeights[s] : 1;
            DoubleVector positive = DoubleVector.broadcast(SPECIES, factor * values[last - roots[s]]);
            DoubleVector negative = DoubleVector.broadcast(SPECIES, factor * values[offset + roots[s]]);
            for (int j = 0; j < Window.WIDTH; j += LANES) {
                DoubleVector weight = load(weights, w + j);
                weight.fma(positive, load(grid.positive, first + j)).intoArray(grid.positive, first + j);
                weight.fma(negative, load(grid.negative, first + j)).intoArray(grid.negative, first + j);
            }
        }
    }

    /** Not {@code reduceLanes}, whose order of addition may change when the JIT compiles it. */
    private static double sum(DoubleVector vector) {
        double pair = vector.lane(0) + vector.lane(1);
        return LANES == 2 ? pair : pair + (vector.lane(2) + vector.lane(3));
    }

    private static DoubleVector load(double[] array, int index) {
        return DoubleVector.fromArray(SPECIES, array, index);
    }
}
