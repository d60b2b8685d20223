package dev.legato.transforms.internal.dense;

import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The tile on vectors of doubles. The last vector of a row overlaps the one before it. No helper here takes or returns
 * a vector: deep in a caller C2 may stop inlining, and would then box every one.
 */
final class SimdDoubleTile extends SimdTile<double[]> {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final VectorShuffle<Double> REVERSED = VectorShuffle.iota(SPECIES, LANES - 1, -1, true);

    /** A vector of zeros, then one of ones. A product by a vector from their midst clears its first lanes. */
    private static final double[] ZEROS_AND_ONES = new double[2 * LANES];

    static {
        Arrays.fill(ZEROS_AND_ONES, LANES, 2 * LANES, 1);
    }

    private SimdDoubleTile(int vectors) {
        super(LANES, vectors * LANES);
    }

    /** Returns the tile that is 2 or 3 vectors wide. Its type keeps a caller from loading this class beforehand. */
    static Tile<double[]> of(int vectors) {
        return new SimdDoubleTile(vectors);
    }

    @Override
    void multiply(double[] a, double[] b, double[] c, Product product) {
        if (product.columns > 2 * LANES) {
            DoubleProducts.threeWide(a, b, c, product);
        } else {
            DoubleProducts.twoWide(a, b, c, product);
        }
    }

    @Override
    void multiplyFiveRows(double[] a, double[] b, double[] c, Product product) {
        DoubleProducts.fiveRows(a, b, c, product);
    }

    @Override
    void multiplyLines(double[] a, double[] b, double[] c, Product product) {
        DoubleProducts.ofLines(a, b, c, product);
    }

    @Override
    void split(double[] tensor, double[] panel, Strip strip) {
        int last = strip.width - LANES;
        for (int next = 0, j = -1; j < last; next = j + LANES) {
            j = Math.min(next, last);
            for (int i = 0; i < strip.count; i++) {
                int low = strip.lower + i * strip.lowerStep;
                int high = strip.upper + i * strip.upperStep;
                int row = i * strip.step;
                DoubleVector upper = strip.upperGap > 0
                        ? fromArray(SPECIES, tensor, high + j)
                        : fromArray(SPECIES, tensor, high - j - LANES + 1).rearrange(REVERSED);
                DoubleVector lower = fromArray(SPECIES, tensor, low + j);
                upper.add(lower).intoArray(panel, strip.even + row + j);
                upper.sub(lower).intoArray(panel, strip.odd + row + j);
            }
        }
    }

    @Override
    void join(double[] panel, double[] tensor, Strip strip) {
        int last = strip.width - LANES;
        for (int next = 0, j = -1; j < last; next = j + LANES) {
            j = Math.min(next, last);
            for (int i = 0; i < strip.count; i++) {
                int low = strip.lower + i * strip.lowerStep;
                int high = strip.upper + i * strip.upperStep;
                int row = i * strip.step;
                DoubleVector even = fromArray(SPECIES, panel, strip.even + row + j);
                DoubleVector odd = fromArray(SPECIES, panel, strip.odd + row + j);
                even.sub(odd).intoArray(tensor, low + j);
                if (strip.upperGap > 0) {
                    even.add(odd).intoArray(tensor, high + j);
                } else {
                    even.add(odd).rearrange(REVERSED).intoArray(tensor, high - j - LANES + 1);
                }
            }
        }
    }

    @Override
    void joinAdding(double[] panel, double[] tensor, Strip strip) {
        int last = strip.width - LANES;
        for (int next = 0, j = -1; j < last; next = j + LANES) {
            j = Math.min(next, last);
            for (int i = 0; i < strip.count; i++) {
                int low = strip.lower + i * strip.lowerStep;
                int high = strip.upper + i * strip.upperStep;
                int row = i * strip.step;
                DoubleVector fresh = fromArray(SPECIES, ZEROS_AND_ONES, LANES - next + j);
                DoubleVector even =
                        fromArray(SPECIES, panel, strip.even + row + j).mul(fresh);
                DoubleVector odd =
                        fromArray(SPECIES, panel, strip.odd + row + j).mul(fresh);
                fromArray(SPECIES, tensor, low + j).add(even.sub(odd)).intoArray(tensor, low + j);
                int to = strip.upperGap > 0 ? high + j : high - j - LANES + 1;
                DoubleVector upper =
                        strip.upperGap > 0 ? even.add(odd) : even.add(odd).rearrange(REVERSED);
                fromArray(SPECIES, tensor, to).add(upper).intoArray(tensor, to);
            }
        }
    }

    @Override
    void weigh(double[] panel, double[] weights, double[] weighed, Strip strip) {
        int last = strip.width - LANES;
        for (int next = 0, j = -1; j < last; next = j + LANES) {
            j = Math.min(next, last);
            for (int i = 0; i < strip.count; i++) {
                int low = strip.lower + i * strip.lowerStep;
                int high = strip.upper + i * strip.upperStep;
                int row = i * strip.step;
                DoubleVector even = fromArray(SPECIES, panel, strip.even + row + j);
                DoubleVector odd = fromArray(SPECIES, panel, strip.odd + row + j);
                DoubleVector weight = strip.upperGap > 0
                        ? fromArray(SPECIES, weights, high + j)
                        : fromArray(SPECIES, weights, high - j - LANES + 1).rearrange(REVERSED);
                DoubleVector upper = even.add(odd).mul(weight);
                DoubleVector lower = even.sub(odd).mul(fromArray(SPECIES, weights, low + j));
                upper.add(lower).intoArray(weighed, strip.even + row + j);
                upper.sub(lower).intoArray(weighed, strip.odd + row + j);
            }
        }
    }

    @Override
    void copy(double[] from, double[] to, Strip strip, double factor, boolean add) {
        int last = strip.width - LANES;
        for (int next = 0, j = -1; j < last; next = j + LANES) {
            j = Math.min(next, last);
            for (int i = 0; i < strip.count; i++) {
                int at = strip.lower + i * strip.lowerStep;
                int row = strip.even + i * strip.step;
                DoubleVector value = fromArray(SPECIES, from, at + j).mul(factor);
                if (add) {
                    DoubleVector fresh = fromArray(SPECIES, ZEROS_AND_ONES, LANES - next + j);
                    fromArray(SPECIES, to, row + j).add(value.mul(fresh)).intoArray(to, row + j);
                } else {
                    value.intoArray(to, row + j);
                }
            }
        }
    }

    @Override
    void scale(double[] panel, double[] weights, double[] weighed, Strip strip) {
        int last = strip.width - LANES;
        for (int next = 0, j = -1; j < last; next = j + LANES) {
            j = Math.min(next, last);
            for (int i = 0; i < strip.count; i++) {
                int at = strip.lower + i * strip.lowerStep;
                int row = strip.even + i * strip.step;
                fromArray(SPECIES, panel, row + j)
                        .mul(fromArray(SPECIES, weights, at + j))
                        .intoArray(weighed, row + j);
            }
        }
    }
}
