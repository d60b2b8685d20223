package dev.legato.transforms.internal.fast;

import java.util.Arrays;

/**
 * The complex transform z_j ← Σ_k z_k exp(2πi jk/n) for n a power of two, in place and on the calling thread. It
 * decimates in frequency by fours, depth first so that each quarter ends in the cache, and then reverses the bits of
 * the indices. Immutable.
 */
final class Fft {
    private static final double ROOT_HALF = Math.sqrt(0.5);

    /** The points in a line of the cache, which the reversal moves together. */
    private static final int LINE = 4;

    /** A block of so many doubles is finished level by level, and a quarter of so many is short. */
    private static final int CACHED = 2048;

    private static final int SHORT = 32;

    private final int points;

    /** For each depth, w^k, w^2k and w^3k for each k in the first quarter of a block. */
    private final double[][] twiddles;

    /** The reversal of half the bits of an index. */
    private final int[] reversal;

    /** Plans for so many complex points, at least 16. */
    Fft(int points) {
        this.points = points;
        int bits = Integer.numberOfTrailingZeros(points);
        this.twiddles = new double[(bits - 2) / 2][];
        twiddles[0] = twiddles(points);
        for (int depth = 1; depth < twiddles.length; depth++) {
            twiddles[depth] = new double[twiddles[depth - 1].length / 4];
            for (int at = 0; at < twiddles[depth].length; at += 6) {
                System.arraycopy(twiddles[depth - 1], 4 * at, twiddles[depth], at, 6);
            }
        }
        this.reversal = new int[1 << (bits / 2)];
        Arrays.setAll(reversal, i -> Integer.reverse(i) >>> (Integer.SIZE - bits / 2));
    }

    /** Only the first octant is computed, where the angles round least. The rest follow by symmetry. */
    private static double[] twiddles(int points) {
        int quarter = points / 4;
        double[] cosines = new double[quarter + 1];
        for (int k = 0; 2 * k <= quarter; k++) {
            cosines[k] = Math.cos(2 * Math.PI * k / points);
            cosines[quarter - k] = Math.sin(2 * Math.PI * k / points);
        }
        double[] table = new double[6 * quarter];
        for (int at = 0; at < table.length; at += 2) {
            int power = at / 6 * (at % 6 / 2 + 1);
            double cos = cosines[power % quarter];
            double sin = cosines[quarter - power % quarter];
            table[at] = power < quarter ? cos : power < 2 * quarter ? -sin : -cos;
            table[at + 1] = power < quarter ? sin : power < 2 * quarter ? cos : -sin;
        }
        return table;
    }

    /** Transforms interleaved real and imaginary parts. */
    void apply(double[] z) {
        block(z, 0, 2 * points, 0);
        reverse(z);
    }

    private void block(double[] z, int start, int length, int depth) {
        if (length > CACHED) {
            split(z, start, length / 4, twiddles[depth]);
            for (int at = start; at < start + length; at += length / 4) {
                block(z, at, length / 4, depth + 1);
            }
            return;
        }
        int size = length;
        for (int level = depth; size > 16; level++, size /= 4) {
            splitAll(z, start, start + length, size / 4, twiddles[level]);
        }
        for (int at = start; size == 16 && at < start + length; at += 16) {
            eight(z, at);
        }
        for (int at = start; size == 8 && at < start + length; at += 8) {
            four(z, at, z[at], z[at + 1], z[at + 2], z[at + 3], z[at + 4], z[at + 5], z[at + 6], z[at + 7]);
        }
    }

    private static void split(double[] z, int start, int quarter, double[] w) {
        for (int k = 0; k < quarter; k += 2) {
            butterfly(z, start + k, quarter, w, 3 * k);
        }
    }

    /** Splits many short blocks. The longer loop goes inside, since a short one costs as much to enter as to run. */
    private static void splitAll(double[] z, int start, int end, int quarter, double[] w) {
        if (quarter > SHORT) {
            for (int at = start; at < end; at += 4 * quarter) {
                split(z, at, quarter, w);
            }
            return;
        }
        for (int k = 0; k < quarter; k += 2) {
            for (int at = start + k; at < end; at += 4 * quarter) {
                butterfly(z, at, quarter, w, 3 * k);
            }
        }
    }

    /** Leaves in the four quarters of a block what transforms to the indices that are 0, 2, 1 and 3 modulo 4. */
    private static void butterfly(double[] z, int a, int quarter, double[] w, int at) {
        int b = a + quarter;
        int c = b + quarter;
        int d = c + quarter;
        double evenRe = z[a] + z[c];
        double evenIm = z[a + 1] + z[c + 1];
        double gapRe = z[a] - z[c];
        double gapIm = z[a + 1] - z[c + 1];
        double oddRe = z[b] + z[d];
        double oddIm = z[b + 1] + z[d + 1];
        double turnRe = z[d + 1] - z[b + 1];
        double turnIm = z[b] - z[d];
        z[a] = evenRe + oddRe;
        z[a + 1] = evenIm + oddIm;
        turn(evenRe - oddRe, evenIm - oddIm, w[at + 2], w[at + 3], z, b);
        turn(gapRe + turnRe, gapIm + turnIm, w[at], w[at + 1], z, c);
        turn(gapRe - turnRe, gapIm - turnIm, w[at + 4], w[at + 5], z, d);
    }

    private static void turn(double re, double im, double cos, double sin, double[] z, int at) {
        z[at] = re * cos - im * sin;
        z[at + 1] = re * sin + im * cos;
    }

    private static void eight(double[] z, int at) {
        double re0 = z[at] - z[at + 8];
        double im0 = z[at + 1] - z[at + 9];
        double re1 = z[at + 2] - z[at + 10];
        double im1 = z[at + 3] - z[at + 11];
        double re2 = z[at + 4] - z[at + 12];
        double im2 = z[at + 5] - z[at + 13];
        double re3 = z[at + 6] - z[at + 14];
        double im3 = z[at + 7] - z[at + 15];
        four(
                z,
                at,
                z[at] + z[at + 8],
                z[at + 1] + z[at + 9],
                z[at + 2] + z[at + 10],
                z[at + 3] + z[at + 11],
                z[at + 4] + z[at + 12],
                z[at + 5] + z[at + 13],
                z[at + 6] + z[at + 14],
                z[at + 7] + z[at + 15]);
        four(
                z,
                at + 8,
                re0,
                im0,
                ROOT_HALF * (re1 - im1),
                ROOT_HALF * (re1 + im1),
                -im2,
                re2,
                -ROOT_HALF * (re3 + im3),
                ROOT_HALF * (re3 - im3));
    }

    /** Stores the transform of four points, in the order of reversed bits. */
    private static void four(
            double[] z,
            int at,
            double re0,
            double im0,
            double re1,
            double im1,
            double re2,
            double im2,
            double re3,
            double im3) {
        z[at] = re0 + re2 + (re1 + re3);
        z[at + 1] = im0 + im2 + (im1 + im3);
        z[at + 2] = re0 + re2 - (re1 + re3);
        z[at + 3] = im0 + im2 - (im1 + im3);
        z[at + 4] = re0 - re2 - (im1 - im3);
        z[at + 5] = im0 - im2 + (re1 - re3);
        z[at + 6] = re0 - re2 + (im1 - im3);
        z[at + 7] = im0 - im2 - (re1 - re3);
    }

    /**
     * An index has high bits, low bits, and perhaps one between. Reversing it swaps the first two and reverses each.
     */
    private void reverse(double[] z) {
        int side = reversal.length;
        int stride = points / side;
        for (int middle = 0; middle < stride; middle += side) {
            for (int first = 0; first < side; first += LINE) {
                for (int j = 0; j < first + LINE; j++) {
                    for (int i = Math.max(first, j + 1); i < first + LINE; i++) {
                        swap(z, 2 * (reversal[i] * stride + middle + j), 2 * (reversal[j] * stride + middle + i));
                    }
                }
            }
        }
    }

    private static void swap(double[] z, int one, int other) {
        double re = z[one];
        double im = z[one + 1];
        z[one] = z[other];
        z[one + 1] = z[other + 1];
        z[other] = re;
        z[other + 1] = im;
    }
}
