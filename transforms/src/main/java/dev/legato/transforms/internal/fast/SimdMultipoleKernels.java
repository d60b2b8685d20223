package dev.legato.transforms.internal.fast;

import static dev.legato.transforms.internal.fast.Lanes.EXACT;
import static dev.legato.transforms.internal.fast.Lanes.LANES;
import static dev.legato.transforms.internal.fast.Lanes.SPECIES;
import static dev.legato.transforms.internal.fast.Lanes.ZEROS;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/**
 * The inner loops on the Vector API. A strip of three vectors for each parity gives six independent sums, which hide
 * most of the latency of a fused multiply-add. Twelve sums hide all of it, but C2 keeps them in sixteen registers only
 * in the simplest loop.
 *
 * <p>Each loop counts with the index that C2 handles best. With another, it unrolls the loop, checks bounds in it or
 * spills its sums, and takes up to twice as long.
 */
final class SimdMultipoleKernels implements MultipoleKernels {
    private static final int STRIP = 3 * LANES;

    private SimdMultipoleKernels() {}

    /** Returns the interface type, so that verifying a caller does not load this class. */
    static MultipoleKernels create() {
        return new SimdMultipoleKernels();
    }

    @Override
    public void multiply(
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
            boolean adds) {
        for (int i = 0; i < TILE; i += STRIP) {
            DoubleVector even0 = fromArray(SPECIES, ZEROS, 0);
            DoubleVector even1 = fromArray(SPECIES, ZEROS, 1);
            DoubleVector even2 = fromArray(SPECIES, ZEROS, 2);
            DoubleVector odd0 = fromArray(SPECIES, ZEROS, 3);
            DoubleVector odd1 = fromArray(SPECIES, ZEROS, 4);
            DoubleVector odd2 = fromArray(SPECIES, ZEROS, 5);
            for (int a = m + i, j = x, end = a + columns * TILE; a < end; a += TILE, j += xStep) {
                DoubleVector xEven = broadcast(SPECIES, in[j]);
                DoubleVector xOdd = broadcast(SPECIES, in[j + xGap]);
                DoubleVector entry = fromArray(SPECIES, matrix, a);
                even0 = entry.fma(xEven, even0);
                odd0 = entry.fma(xOdd, odd0);
                entry = fromArray(SPECIES, matrix, a + LANES);
                even1 = entry.fma(xEven, even1);
                odd1 = entry.fma(xOdd, odd1);
                entry = fromArray(SPECIES, matrix, a + 2 * LANES);
                even2 = entry.fma(xEven, even2);
                odd2 = entry.fma(xOdd, odd2);
            }
            if (adds) {
                even0 = fromArray(SPECIES, out, y + i).add(even0);
                even1 = fromArray(SPECIES, out, y + i + LANES).add(even1);
                even2 = fromArray(SPECIES, out, y + i + 2 * LANES).add(even2);
                odd0 = fromArray(SPECIES, out, y + yGap + i).add(odd0);
                odd1 = fromArray(SPECIES, out, y + yGap + i + LANES).add(odd1);
                odd2 = fromArray(SPECIES, out, y + yGap + i + 2 * LANES).add(odd2);
            }
            EXACT.cast(even0).intoArray(out, y + i);
            EXACT.cast(even1).intoArray(out, y + i + LANES);
            EXACT.cast(even2).intoArray(out, y + i + 2 * LANES);
            EXACT.cast(odd0).intoArray(out, y + yGap + i);
            EXACT.cast(odd1).intoArray(out, y + yGap + i + LANES);
            EXACT.cast(odd2).intoArray(out, y + yGap + i + 2 * LANES);
        }
    }

    @Override
    public void multiplyTall(double[] matrix, double[] data, int x, int xGap, int y, int yGap) {
        for (int i = 0; i < 2 * TILE; i += 2 * STRIP) {
            DoubleVector even0 = fromArray(SPECIES, ZEROS, 0);
            DoubleVector even1 = fromArray(SPECIES, ZEROS, 1);
            DoubleVector even2 = fromArray(SPECIES, ZEROS, 2);
            DoubleVector odd0 = fromArray(SPECIES, ZEROS, 3);
            DoubleVector odd1 = fromArray(SPECIES, ZEROS, 4);
            DoubleVector odd2 = fromArray(SPECIES, ZEROS, 5);
            DoubleVector even3 = fromArray(SPECIES, ZEROS, 6);
            DoubleVector even4 = fromArray(SPECIES, ZEROS, 7);
            DoubleVector even5 = fromArray(SPECIES, ZEROS, 8);
            DoubleVector odd3 = fromArray(SPECIES, ZEROS, 9);
            DoubleVector odd4 = fromArray(SPECIES, ZEROS, 10);
            DoubleVector odd5 = fromArray(SPECIES, ZEROS, 11);
            for (int a = i, j = x; a < 2 * BLOCK; a += 2 * TILE, j++) {
                DoubleVector xEven = broadcast(SPECIES, data[j]);
                DoubleVector xOdd = broadcast(SPECIES, data[j + xGap]);
                DoubleVector entry = fromArray(SPECIES, matrix, a);
                even0 = entry.fma(xEven, even0);
                odd0 = entry.fma(xOdd, odd0);
                entry = fromArray(SPECIES, matrix, a + LANES);
                even1 = entry.fma(xEven, even1);
                odd1 = entry.fma(xOdd, odd1);
                entry = fromArray(SPECIES, matrix, a + 2 * LANES);
                even2 = entry.fma(xEven, even2);
                odd2 = entry.fma(xOdd, odd2);
                entry = fromArray(SPECIES, matrix, a + STRIP);
                even3 = entry.fma(xEven, even3);
                odd3 = entry.fma(xOdd, odd3);
                entry = fromArray(SPECIES, matrix, a + STRIP + LANES);
                even4 = entry.fma(xEven, even4);
                odd4 = entry.fma(xOdd, odd4);
                entry = fromArray(SPECIES, matrix, a + STRIP + 2 * LANES);
                even5 = entry.fma(xEven, even5);
                odd5 = entry.fma(xOdd, odd5);
            }
            EXACT.cast(even0).intoArray(data, y + i);
            EXACT.cast(even1).intoArray(data, y + i + LANES);
            EXACT.cast(even2).intoArray(data, y + i + 2 * LANES);
            EXACT.cast(odd0).intoArray(data, y + yGap + i);
            EXACT.cast(odd1).intoArray(data, y + yGap + i + LANES);
            EXACT.cast(odd2).intoArray(data, y + yGap + i + 2 * LANES);
            EXACT.cast(even3).intoArray(data, y + i + STRIP);
            EXACT.cast(even4).intoArray(data, y + i + STRIP + LANES);
            EXACT.cast(even5).intoArray(data, y + i + STRIP + 2 * LANES);
            EXACT.cast(odd3).intoArray(data, y + yGap + i + STRIP);
            EXACT.cast(odd4).intoArray(data, y + yGap + i + STRIP + LANES);
            EXACT.cast(odd5).intoArray(data, y + yGap + i + STRIP + 2 * LANES);
        }
    }

    @Override
    public void addFar(double[] powers, double[] quartics, int q, double[] data, int x, int y, int gap) {
        DoubleVector c1 = broadcast(SPECIES, quartics[q + 1]);
        DoubleVector c2 = broadcast(SPECIES, quartics[q + 2]);
        DoubleVector c3 = broadcast(SPECIES, quartics[q + 3]);
        DoubleVector c4 = broadcast(SPECIES, quartics[q + 4]);
        for (int i = 0; i < TILE; i += STRIP) {
            DoubleVector even0 = fromArray(SPECIES, ZEROS, 0);
            DoubleVector even1 = fromArray(SPECIES, ZEROS, 1);
            DoubleVector even2 = fromArray(SPECIES, ZEROS, 2);
            DoubleVector odd0 = fromArray(SPECIES, ZEROS, 3);
            DoubleVector odd1 = fromArray(SPECIES, ZEROS, 4);
            DoubleVector odd2 = fromArray(SPECIES, ZEROS, 5);
            for (int a = i, j = x; a < BLOCK; a += TILE, j++) {
                DoubleVector xEven = broadcast(SPECIES, data[j]);
                DoubleVector xOdd = broadcast(SPECIES, data[j + gap]);
                DoubleVector entry = fromArray(SPECIES, powers, a);
                entry = c1.fma(fromArray(SPECIES, powers, a + BLOCK), entry);
                entry = c2.fma(fromArray(SPECIES, powers, a + 2 * BLOCK), entry);
                entry = c3.fma(fromArray(SPECIES, powers, a + 3 * BLOCK), entry);
                entry = c4.fma(fromArray(SPECIES, powers, a + 4 * BLOCK), entry);
                even0 = entry.fma(xEven, even0);
                odd0 = entry.fma(xOdd, odd0);
                entry = fromArray(SPECIES, powers, a + LANES);
                entry = c1.fma(fromArray(SPECIES, powers, a + BLOCK + LANES), entry);
                entry = c2.fma(fromArray(SPECIES, powers, a + 2 * BLOCK + LANES), entry);
                entry = c3.fma(fromArray(SPECIES, powers, a + 3 * BLOCK + LANES), entry);
                entry = c4.fma(fromArray(SPECIES, powers, a + 4 * BLOCK + LANES), entry);
                even1 = entry.fma(xEven, even1);
                odd1 = entry.fma(xOdd, odd1);
                entry = fromArray(SPECIES, powers, a + 2 * LANES);
                entry = c1.fma(fromArray(SPECIES, powers, a + BLOCK + 2 * LANES), entry);
                entry = c2.fma(fromArray(SPECIES, powers, a + 2 * BLOCK + 2 * LANES), entry);
                entry = c3.fma(fromArray(SPECIES, powers, a + 3 * BLOCK + 2 * LANES), entry);
                entry = c4.fma(fromArray(SPECIES, powers, a + 4 * BLOCK + 2 * LANES), entry);
                even2 = entry.fma(xEven, even2);
                odd2 = entry.fma(xOdd, odd2);
            }
            DoubleVector c0 = broadcast(SPECIES, quartics[q]);
            c0.fma(even0, fromArray(SPECIES, data, y + i)).intoArray(data, y + i);
            c0.fma(even1, fromArray(SPECIES, data, y + i + LANES)).intoArray(data, y + i + LANES);
            c0.fma(even2, fromArray(SPECIES, data, y + i + 2 * LANES)).intoArray(data, y + i + 2 * LANES);
            c0.fma(odd0, fromArray(SPECIES, data, y + gap + i)).intoArray(data, y + gap + i);
            c0.fma(odd1, fromArray(SPECIES, data, y + gap + i + LANES)).intoArray(data, y + gap + i + LANES);
            c0.fma(odd2, fromArray(SPECIES, data, y + gap + i + 2 * LANES)).intoArray(data, y + gap + i + 2 * LANES);
        }
    }

    @Override
    public void addNear(double[] factors, int t, int h, int columns, double[] in, int x, double[] out, int y, int gap) {
        for (int i = 0; i < TILE; i += STRIP) {
            DoubleVector even0 = fromArray(SPECIES, ZEROS, 0);
            DoubleVector even1 = fromArray(SPECIES, ZEROS, 1);
            DoubleVector even2 = fromArray(SPECIES, ZEROS, 2);
            DoubleVector odd0 = fromArray(SPECIES, ZEROS, 3);
            DoubleVector odd1 = fromArray(SPECIES, ZEROS, 4);
            DoubleVector odd2 = fromArray(SPECIES, ZEROS, 5);
            for (int a = t + i, b = h + i, j = x, end = x + 2 * columns; j < end; a--, b++, j += 2) {
                DoubleVector xEven = broadcast(SPECIES, in[j]);
                DoubleVector xOdd = broadcast(SPECIES, in[j + 1]);
                DoubleVector toeplitz = fromArray(SPECIES, factors, a);
                even0 = toeplitz.mul(fromArray(SPECIES, factors, b)).fma(xEven, even0);
                odd0 = toeplitz.mul(fromArray(SPECIES, factors, b + 1)).fma(xOdd, odd0);
                toeplitz = fromArray(SPECIES, factors, a + LANES);
                even1 = toeplitz.mul(fromArray(SPECIES, factors, b + LANES)).fma(xEven, even1);
                odd1 = toeplitz.mul(fromArray(SPECIES, factors, b + 1 + LANES)).fma(xOdd, odd1);
                toeplitz = fromArray(SPECIES, factors, a + 2 * LANES);
                even2 = toeplitz.mul(fromArray(SPECIES, factors, b + 2 * LANES)).fma(xEven, even2);
                odd2 = toeplitz.mul(fromArray(SPECIES, factors, b + 1 + 2 * LANES))
                        .fma(xOdd, odd2);
            }
            fromArray(SPECIES, out, y + i).add(even0).intoArray(out, y + i);
            fromArray(SPECIES, out, y + i + LANES).add(even1).intoArray(out, y + i + LANES);
            fromArray(SPECIES, out, y + i + 2 * LANES).add(even2).intoArray(out, y + i + 2 * LANES);
            fromArray(SPECIES, out, y + gap + i).add(odd0).intoArray(out, y + gap + i);
            fromArray(SPECIES, out, y + gap + i + LANES).add(odd1).intoArray(out, y + gap + i + LANES);
            fromArray(SPECIES, out, y + gap + i + 2 * LANES).add(odd2).intoArray(out, y + gap + i + 2 * LANES);
        }
    }
}
