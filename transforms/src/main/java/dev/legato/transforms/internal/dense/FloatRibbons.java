package dev.legato.transforms.internal.dense;

import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** {@link DoubleRibbons} in single precision. */
final class FloatRibbons {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    static final VectorShuffle<Float> REVERSED = VectorShuffle.iota(SPECIES, LANES - 1, -1, true);

    /** A vector of zeros, then one of ones. A product by a vector from their midst clears its first lanes. */
    private static final float[] ZEROS_AND_ONES = new float[2 * LANES];

    static {
        Arrays.fill(ZEROS_AND_ONES, LANES, 2 * LANES, 1);
    }

    private FloatRibbons() {}

    static void split(float[] tensor, float[] panel, Strip strip, int step, boolean reversed) {
        for (int next = 0; next < strip.width; next += LANES) {
            int column = Math.min(next, strip.width - LANES);
            int low = strip.lower + column;
            int high = reversed ? strip.upper - column - LANES + 1 : strip.upper + column;
            int across = strip.lowerStep;
            int toOdd = strip.odd - strip.even;
            for (int row = strip.even + column, end = row + strip.count * step; row < end; row += step) {
                FloatVector upper = fromArray(SPECIES, tensor, high);
                FloatVector lower = fromArray(SPECIES, tensor, low);
                upper = reversed ? upper.rearrange(REVERSED) : upper;
                upper.add(lower).intoArray(panel, row);
                upper.sub(lower).intoArray(panel, row + toOdd);
                low += across;
                high += reversed ? across : -across;
            }
        }
    }

    static void join(float[] panel, float[] tensor, Strip strip, int step, boolean reversed) {
        for (int next = 0; next < strip.width; next += LANES) {
            int column = Math.min(next, strip.width - LANES);
            int low = strip.lower + column;
            int high = reversed ? strip.upper - column - LANES + 1 : strip.upper + column;
            int across = strip.lowerStep;
            int toOdd = strip.odd - strip.even;
            for (int row = strip.even + column, end = row + strip.count * step; row < end; row += step) {
                FloatVector even = fromArray(SPECIES, panel, row);
                FloatVector odd = fromArray(SPECIES, panel, row + toOdd);
                FloatVector upper = reversed ? even.add(odd).rearrange(REVERSED) : even.add(odd);
                upper.intoArray(tensor, high);
                even.sub(odd).intoArray(tensor, low);
                low += across;
                high += reversed ? across : -across;
            }
        }
    }

    static void joinAdding(float[] panel, float[] tensor, Strip strip, int step, boolean reversed) {
        for (int next = 0; next < strip.width; next += LANES) {
            int column = Math.min(next, strip.width - LANES);
            FloatVector fresh = fromArray(SPECIES, ZEROS_AND_ONES, LANES - next + column);
            int low = strip.lower + column;
            int high = reversed ? strip.upper - column - LANES + 1 : strip.upper + column;
            int across = strip.lowerStep;
            int toOdd = strip.odd - strip.even;
            for (int row = strip.even + column, end = row + strip.count * step; row < end; row += step) {
                FloatVector even = fromArray(SPECIES, panel, row).mul(fresh);
                FloatVector odd = fromArray(SPECIES, panel, row + toOdd).mul(fresh);
                FloatVector upper = reversed ? even.add(odd).rearrange(REVERSED) : even.add(odd);
                fromArray(SPECIES, tensor, high).add(upper).intoArray(tensor, high);
                fromArray(SPECIES, tensor, low).add(even.sub(odd)).intoArray(tensor, low);
                low += across;
                high += reversed ? across : -across;
            }
        }
    }

    static void weigh(float[] panel, float[] weights, float[] weighed, Strip strip, int step, boolean reversed) {
        for (int next = 0; next < strip.width; next += LANES) {
            int column = Math.min(next, strip.width - LANES);
            int low = strip.lower + column;
            int high = reversed ? strip.upper - column - LANES + 1 : strip.upper + column;
            int across = strip.lowerStep;
            int toOdd = strip.odd - strip.even;
            for (int row = strip.even + column, end = row + strip.count * step; row < end; row += step) {
                FloatVector even = fromArray(SPECIES, panel, row);
                FloatVector odd = fromArray(SPECIES, panel, row + toOdd);
                FloatVector weight = fromArray(SPECIES, weights, high);
                weight = reversed ? weight.rearrange(REVERSED) : weight;
                FloatVector upper = even.add(odd).mul(weight);
                FloatVector lower = even.sub(odd).mul(fromArray(SPECIES, weights, low));
                upper.add(lower).intoArray(weighed, row);
                upper.sub(lower).intoArray(weighed, row + toOdd);
                low += across;
                high += reversed ? across : -across;
            }
        }
    }

    static void copy(float[] from, float[] to, Strip strip, double factor) {
        for (int next = 0; next < strip.width; next += LANES) {
            int column = Math.min(next, strip.width - LANES);
            for (int left = strip.count, at = strip.lower + column, row = strip.even + column;
                    left > 0;
                    left--, at += strip.lowerStep, row += strip.step) {
                fromArray(SPECIES, from, at).mul((float) factor).intoArray(to, row);
            }
        }
    }

    static void add(float[] from, float[] to, Strip strip, double factor) {
        for (int next = 0; next < strip.width; next += LANES) {
            int column = Math.min(next, strip.width - LANES);
            FloatVector fresh =
                    fromArray(SPECIES, ZEROS_AND_ONES, LANES - next + column).mul((float) factor);
            for (int left = strip.count, at = strip.lower + column, row = strip.even + column;
                    left > 0;
                    left--, at += strip.lowerStep, row += strip.step) {
                fromArray(SPECIES, from, at)
                        .mul(fresh)
                        .add(fromArray(SPECIES, to, row))
                        .intoArray(to, row);
            }
        }
    }

    static void scale(float[] panel, float[] weights, float[] weighed, Strip strip) {
        for (int next = 0; next < strip.width; next += LANES) {
            int column = Math.min(next, strip.width - LANES);
            for (int left = strip.count, at = strip.lower + column, row = strip.even + column;
                    left > 0;
                    left--, at += strip.lowerStep, row += strip.step) {
                fromArray(SPECIES, panel, row)
                        .mul(fromArray(SPECIES, weights, at))
                        .intoArray(weighed, row);
            }
        }
    }
}
