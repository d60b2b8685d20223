package dev.legato.transforms.internal.fast;

import static dev.legato.transforms.internal.fast.MultipoleKernels.BLOCK;
import static dev.legato.transforms.internal.fast.MultipoleKernels.TERMS;
import static dev.legato.transforms.internal.fast.MultipoleKernels.TILE;

import java.util.Arrays;

/**
 * The matrix between the boxes of one level, at their points. Box I of the rows meets box I + 2 of the columns, and
 * I + 3 when I is even. These pairs are numbered (0, 2), (0, 3), (1, 3), then the same two boxes further on, and so
 * forth.
 *
 * <p>The first pairs keep their blocks. Further on, H is a quartic across a pair, and building the block from its
 * coefficients takes less time than waiting for memory.
 */
final class FarField {
    /** From row 256 on, the quartic has s^−½ to 5e-16. */
    private static final int MOST_KEPT = 3 * 256 / 2;

    /** With 0 and their negatives, these are the five Chebyshev points. */
    private static final double INNER = Math.sin(Math.PI / 5);

    private static final double OUTER = Math.sin(2 * Math.PI / 5);

    private final Factors factors;
    private final double width;
    private final int pairs;
    private final int kept;
    private final double[] blocks;
    private final double[] blocksTransposed;

    /** For boxes 2 and 3 apart, T times each power of the quartic's variable. */
    private final double[][] powers = new double[2][0];

    private final double[][] powersTransposed = new double[2][0];
    private final double[] quartics;

    /** Samples the matrix between so many boxes, at least 3, each of which spans so many positions. */
    FarField(Factors factors, int boxes, int width) {
        this.factors = factors;
        this.width = width;
        pairs = pairs(boxes);
        kept = Math.min(pairs, MOST_KEPT);
        double[][] typical = {toeplitz(BoxPoints.FIRST_ROWS, 2), toeplitz(BoxPoints.FIRST_ROWS, 3)};
        blocks = new double[kept * BLOCK];
        for (int pair = 0; pair < kept; pair++) {
            int row = row(pair);
            int distance = distance(pair);
            sampleBlock(pair, factors.rows.isTypical(row) ? typical[distance - 2] : toeplitz(row, distance));
        }
        blocksTransposed = transposeEach(blocks);
        quartics = new double[(pairs - kept) * TERMS];
        for (int pair = kept; pair < pairs; pair++) {
            fitQuartic(pair);
        }
        for (int far = 0; far < 2 && kept < pairs; far++) {
            powers[far] = timesPowers(typical[far]);
            powersTransposed[far] = transposeEach(powers[far]);
        }
    }

    /** Returns about how many bytes the far field of so many boxes keeps. */
    static long bytes(int boxes) {
        return Double.BYTES * (2L * BLOCK * Math.min(pairs(boxes), MOST_KEPT) + (long) TERMS * pairs(boxes));
    }

    /** Adds the product with the tiles from x on to the tiles from y on, and the same a gap further. */
    void add(MultipoleKernels kernels, boolean transposed, double[] data, int x, int y, int gap) {
        double[] matrix = transposed ? blocksTransposed : blocks;
        for (int pair = 0, count; pair < pairs; pair += count) {
            int row = row(pair);
            int column = row + distance(pair);
            int from = x + (transposed ? row : column) * TILE;
            int to = y + (transposed ? column : row) * TILE;
            // Two kept blocks that add to the same box lie side by side, and so do their inputs.
            count = pair % 3 == (transposed ? 1 : 0) && pair + 1 < kept ? 2 : 1;
            if (pair < kept) {
                kernels.multiply(matrix, pair * BLOCK, count * TILE, data, from, 1, gap, data, to, gap, true);
            } else {
                double[] terms = (transposed ? powersTransposed : powers)[column - row - 2];
                kernels.addFar(terms, quartics, (pair - kept) * TERMS, data, from, to, gap);
            }
        }
    }

    private static int pairs(int boxes) {
        return (boxes - 2) + (boxes - 2) / 2;
    }

    private static int row(int pair) {
        return pair / 3 * 2 + pair % 3 / 2;
    }

    private static int distance(int pair) {
        return 2 + pair % 3 % 2;
    }

    private double[] toeplitz(int row, int distance) {
        BoxPoints rows = factors.rows.points(row);
        BoxPoints columns = factors.columns.points(row + distance);
        double[] block = new double[BLOCK];
        for (int b = 0; b < TILE; b++) {
            for (int a = 0; a < TILE; a++) {
                double apart = distance + (columns.point(b) - rows.point(a));
                block[b * TILE + a] = factors.toeplitz.applyAsDouble(width * apart);
            }
        }
        return block;
    }

    /** Returns H between two points of a pair, where q is the sum of the points, less 1. */
    private double hankel(int pair, double q) {
        return factors.hankel.applyAsDouble((2 * row(pair) + distance(pair) + 1 + q) * width - factors.shift);
    }

    private void sampleBlock(int pair, double[] toeplitz) {
        BoxPoints rows = factors.rows.points(row(pair));
        BoxPoints columns = factors.columns.points(row(pair) + distance(pair));
        for (int b = 0; b < TILE; b++) {
            for (int a = 0; a < TILE; a++) {
                double q = rows.point(a) + columns.point(b) - 1;
                blocks[pair * BLOCK + b * TILE + a] = toeplitz[b * TILE + a] * hankel(pair, q);
            }
        }
    }

    /** Interpolates the odd and the even part of H / H(0) − 1, each of which has two terms. */
    private void fitQuartic(int pair) {
        int at = (pair - kept) * TERMS;
        double centre = hankel(pair, 0);
        quartics[at] = centre;
        for (int power = 1; power <= 2; power++) {
            double inner = part(pair, power, INNER, centre);
            double outer = part(pair, power, OUTER, centre);
            quartics[at + power + 2] = (outer - inner) / (OUTER * OUTER - INNER * INNER);
            quartics[at + power] = inner - quartics[at + power + 2] * INNER * INNER;
        }
    }

    /** Returns the part that has the parity of q^power, divided by that power. */
    private double part(int pair, int power, double q, double centre) {
        double ahead = hankel(pair, q) - centre;
        double behind = hankel(pair, -q) - centre;
        return (power == 1 ? ahead - behind : (ahead + behind) / q) / (2 * q * centre);
    }

    private double[] timesPowers(double[] toeplitz) {
        BoxPoints rows = factors.rows.points(row(kept));
        BoxPoints columns = factors.columns.points(row(kept) + distance(kept));
        double[] terms = Arrays.copyOf(toeplitz, TERMS * BLOCK);
        for (int i = BLOCK; i < terms.length; i++) {
            terms[i] = terms[i - BLOCK] * (rows.point(i % TILE) + columns.point(i % BLOCK / TILE) - 1);
        }
        return terms;
    }

    private static double[] transposeEach(double[] blocks) {
        double[] transposed = new double[blocks.length];
        for (int start = 0; start < blocks.length; start += BLOCK) {
            for (int b = 0; b < TILE; b++) {
                for (int a = 0; a < TILE; a++) {
                    transposed[start + a * TILE + b] = blocks[start + b * TILE + a];
                }
            }
        }
        return transposed;
    }
}
