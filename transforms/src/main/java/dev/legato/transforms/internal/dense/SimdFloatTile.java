package dev.legato.transforms.internal.dense;

import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** {@link SimdDoubleTile} in single precision. The two can share no code without boxing their vectors. */
final class SimdFloatTile extends SimdTile<float[]> {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final VectorShuffle<Float> REVERSED = VectorShuffle.iota(SPECIES, LANES - 1, -1, true);

    /** A vector of zeros, then one of ones. A product by a vector from their midst clears its first lanes. */
    private static final float[] ZEROS_AND_ONES = new float[2 * LANES];

    static {
        Arrays.fill(ZEROS_AND_ONES, LANES, 2 * LANES, 1);
    }

    private SimdFloatTile(int vectors) {
        super(LANES, vectors * LANES);
    }

    /** Returns the tile that is 2 or 3 vectors wide. Its type keeps a caller from loading this class beforehand. */
    static Tile<float[]> of(int vectors) {
        return new SimdFloatTile(vectors);
    }

    @Override
    void multiply(float[] a, float[] b, float[] c, Product product) {
        if (product.columns > 2 * LANES) {
            FloatProducts.threeWide(a, b, c, product);
        } else {
            FloatProducts.twoWide(a, b, c, product);
        }
    }

    @Override
    void multiplyFiveRows(float[] a, float[] b, float[] c, Product product) {
        FloatProducts.fiveRows(a, b, c, product);
    }

    @Override
    void multiplyLines(float[] a, float[] b, float[] c, Product product) {
        FloatProducts.ofLines(a, b, c, product);
    }

    @Override
    void split(float[] tensor, float[] panel, Strip strip) {
        int last = strip.width - LANES;
        for (int next = 0, j = -1; j < last; next = j + LANES) {
            j = Math.min(next, last);
            for (int i = 0; i < strip.count; i++) {
                int low = strip.lower + i * strip.lowerStep;
                int high = strip.upper + i * strip.upperStep;
                int row = i * strip.step;
                FloatVector upper = strip.upperGap > 0
                        ? fromArray(SPECIES, tensor, high + j)
                        : fromArray(SPECIES, tensor, high - j - LANES + 1).rearrange(REVERSED);
                FloatVector lower = fromArray(SPECIES, tensor, low + j);
                upper.add(lower).intoArray(panel, strip.even + row + j);
                upper.sub(lower).intoArray(panel, strip.odd + row + j);
            }
        }
    }

    @Override
    void join(float[] panel, float[] tensor, Strip strip) {
        int last = strip.width - LANES;
        for (int next = 0, j = -1; j < last; next = j + LANES) {
            j = Math.min(next, last);
            for (int i = 0; i < strip.count; i++) {
                int low = strip.lower + i * strip.lowerStep;
                int high = strip.upper + i * strip.upperStep;
                int row = i * strip.step;
                FloatVector even = fromArray(SPECIES, panel, strip.even + row + j);
                FloatVector odd = fromArray(SPECIES, panel, strip.odd + row + j);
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
    void joinAdding(float[] panel, float[] tensor, Strip strip) {
        int last = strip.width - LANES;
        for (int next = 0, j = -1; j < last; next = j + LANES) {
            j = Math.min(next, last);
            for (int i = 0; i < strip.count; i++) {
                int low = strip.lower + i * strip.lowerStep;
                int high = strip.upper + i * strip.upperStep;
                int row = i * strip.step;
                FloatVector fresh = fromArray(SPECIES, ZEROS_AND_ONES, LANES - next + j);
                FloatVector even =
                        fromArray(SPECIES, panel, strip.even + row + j).mul(fresh);
                FloatVector odd = fromArray(SPECIES, panel, strip.odd + row + j).mul(fresh);
                fromArray(SPECIES, tensor, low + j).add(even.sub(odd)).intoArray(tensor, low + j);
                int to = strip.upperGap > 0 ? high + j : high - j - LANES + 1;
                FloatVector upper =
                        strip.upperGap > 0 ? even.add(odd) : even.add(odd).rearrange(REVERSED);
                fromArray(SPECIES, tensor, to).add(upper).intoArray(tensor, to);
            }
        }
    }

    @Override
    void weigh(float[] panel, float[] weights, float[] weighed, Strip strip) {
        int last = strip.width - LANES;
        for (int next = 0, j = -1; j < last; next = j + LANES) {
            j = Math.min(next, last);
            for (int i = 0; i < strip.count; i++) {
                int low = strip.lower + i * strip.lowerStep;
                int high = strip.upper + i * strip.upperStep;
                int row = i * strip.step;
                FloatVector even = fromArray(SPECIES, panel, strip.even + row + j);
                FloatVector odd = fromArray(SPECIES, panel, strip.odd + row + j);
                FloatVector weight = strip.upperGap > 0
                        ? fromArray(SPECIES, weights, high + j)
                        : fromArray(SPECIES, weights, high - j - LANES + 1).rearrange(REVERSED);
                FloatVector upper = even.add(odd).mul(weight);
                FloatVector lower = even.sub(odd).mul(fromArray(SPECIES, weights, low + j));
                upper.add(lower).intoArray(weighed, strip.even + row + j);
                upper.sub(lower).intoArray(weighed, strip.odd + row + j);
            }
        }
    }

    @Override
    void copy(float[] from, float[] to, Strip strip, double factor, boolean add) {
        int last = strip.width - LANES;
        for (int next = 0, j = -1; j < last; next = j + LANES) {
            j = Math.min(next, last);
            for (int i = 0; i < strip.count; i++) {
                int at = strip.lower + i * strip.lowerStep;
                int row = strip.even + i * strip.step;
                FloatVector value = fromArray(SPECIES, from, at + j).mul((float) factor);
                if (add) {
                    FloatVector fresh = fromArray(SPECIES, ZEROS_AND_ONES, LANES - next + j);
                    fromArray(SPECIES, to, row + j).add(value.mul(fresh)).intoArray(to, row + j);
                } else {
                    value.intoArray(to, row + j);
                }
            }
        }
    }

    @Override
    void scale(float[] panel, float[] weights, float[] weighed, Strip strip) {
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
