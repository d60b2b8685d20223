package dev.legato.transforms.internal.dense;

import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The moves of a {@link SimdDoubleTile}. Each takes a {@link Strip} in ribbons one vector wide, of which the last may
 * overlap the one before. The upper rows either are reversed and follow the lower ones, or mirror them. No method here
 * takes or returns a vector: deep in a caller C2 may stop inlining, and would then box every one.
 */
final class DoubleRibbons {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    static final VectorShuffle<Double> REVERSED = VectorShuffle.iota(SPECIES, LANES - 1, -1, true);

    /** A vector of zeros, then one of ones. A product by a vector from their midst clears its first lanes. */
    private static final double[] ZEROS_AND_ONES = new double[2 * LANES];

    static {
        Arrays.fill(ZEROS_AND_ONES, LANES, 2 * LANES, 1);
    }

    private DoubleRibbons() {}

    static void split(double[] tensor, double[] panel, Strip strip, int step, boolean reversed) {
        for (int next = 0; next < strip.width; next += LANES) {
            int column = Math.min(next, strip.width - LANES);
            int low = strip.lower + column;
            int high = reversed ? strip.upper - column - LANES + 1 : strip.upper + column;
            int across = strip.lowerStep;
            int toOdd = strip.odd - strip.even;
            for (int row = strip.even + column, end = row + strip.count * step; row < end; row += step) {
                DoubleVector upper = fromArray(SPECIES, tensor, high);
                DoubleVector lower = fromArray(SPECIES, tensor, low);
                upper = reversed ? upper.rearrange(REVERSED) : upper;
                upper.add(lower).intoArray(panel, row);
                upper.sub(lower).intoArray(panel, row + toOdd);
                low += across;
                high += reversed ? across : -across;
            }
        }
    }

    static void join(double[] panel, double[] tensor, Strip strip, int step, boolean reversed) {
        for (int next = 0; next < strip.width; next += LANES) {
            int column = Math.min(next, strip.width - LANES);
            int low = strip.lower + column;
            int high = reversed ? strip.upper - column - LANES + 1 : strip.upper + column;
            int across = strip.lowerStep;
            int toOdd = strip.odd - strip.even;
            for (int row = strip.even + column, end = row + strip.count * step; row < end; row += step) {
                DoubleVector even = fromArray(SPECIES, panel, row);
                DoubleVector odd = fromArray(SPECIES, panel, row + toOdd);
                DoubleVector upper = reversed ? even.add(odd).rearrange(REVERSED) : even.add(odd);
                upper.intoArray(tensor, high);
                even.sub(odd).intoArray(tensor, low);
                low += across;
                high += reversed ? across : -across;
            }
        }
    }

    static void joinAdding(double[] panel, double[] tensor, Strip strip, int step, boolean reversed) {
        for (int next = 0; next < strip.width; next += LANES) {
            int column = Math.min(next, strip.width - LANES);
            DoubleVector fresh = fromArray(SPECIES, ZEROS_AND_ONES, LANES - next + column);
            int low = strip.lower + column;
            int high = reversed ? strip.upper - column - LANES + 1 : strip.upper + column;
            int across = strip.lowerStep;
            int toOdd = strip.odd - strip.even;
            for (int row = strip.even + column, end = row + strip.count * step; row < end; row += step) {
                DoubleVector even = fromArray(SPECIES, panel, row).mul(fresh);
                DoubleVector odd = fromArray(SPECIES, panel, row + toOdd).mul(fresh);
                DoubleVector upper = reversed ? even.add(odd).rearrange(REVERSED) : even.add(odd);
                fromArray(SPECIES, tensor, high).add(upper).intoArray(tensor, high);
                fromArray(SPECIES, tensor, low).add(even.sub(odd)).intoArray(tensor, low);
                low += across;
                high += reversed ? across : -across;
            }
        }
    }

    static void weigh(double[] panel, double[] weights, double[] weighed, Strip strip, int step, boolean reversed) {
        for (int next = 0; next < strip.width; next += LANES) {
            int column = Math.min(next, strip.width - LANES);
            int low = strip.lower + column;
            int high = reversed ? strip.upper - column - LANES + 1 : strip.upper + column;
            int across = strip.lowerStep;
            int toOdd = strip.odd - strip.even;
            for (int row = strip.even + column, end = row + strip.count * step; row < end; row += step) {
                DoubleVector even = fromArray(SPECIES, panel, row);
                DoubleVector odd = fromArray(SPECIES, panel, row + toOdd);
                DoubleVector weight = fromArray(SPECIES, weights, high);
                weight = reversed ? weight.rearrange(REVERSED) : weight;
                DoubleVector upper = even.add(odd).mul(weight);
                DoubleVector lower = even.sub(odd).mul(fromArray(SPECIES, weights, low));
                upper.add(lower).intoArray(weighed, row);
                upper.sub(lower).intoArray(weighed, row + toOdd);
                low += across;
                high += reversed ? across : -across;
            }
        }
    }

    static void copy(double[] from, double[] to, Strip strip, double factor) {
        for (int next = 0; next < strip.width; next += LANES) {
            int column = Math.min(next, strip.width - LANES);
            for (int left = strip.count, at = strip.lower + column, row = strip.even + column;
                    left > 0;
                    left--, at += strip.lowerStep, row += strip.step) {
                fromArray(SPECIES, from, at).mul(factor).intoArray(to, row);
            }
        }
    }

    static void add(double[] from, double[] to, Strip strip, double factor) {
        for (int next = 0; next < strip.width; next += LANES) {
            int column = Math.min(next, strip.width - LANES);
            DoubleVector fresh =
                    fromArray(SPECIES, ZEROS_AND_ONES, LANES - next + column).mul(factor);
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

    static void scale(double[] panel, double[] weights, double[] weighed, Strip strip) {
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
