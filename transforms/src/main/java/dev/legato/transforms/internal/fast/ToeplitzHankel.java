package dev.legato.transforms.internal.fast;

import static dev.legato.transforms.internal.fast.FastKernels.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The product y_k = Σ_{d ≥ 0} T(d) H(k + d) x_{k+2d} and its transpose in O(n) time, for functions T and H that are
 * smooth away from 0, by the multipole method of Alpert and Rokhlin (1991).
 *
 * <p>The parities of k do not mix. Each is cut into leaves of two tiles, and boxes are joined in pairs up a tree. A
 * leaf meets itself and the next one directly. Further off, the matrix is interpolated at Chebyshev points: on each
 * level, box I meets box I + 2, and I + 3 when I is even. Index k stands at k/2, so that both parities see the same
 * function and share its samples.
 */
final class ToeplitzHankel {
    private static final int LEAF = 2 * TILE;
    private static final int BLOCK = TILE * TILE;

    /** Where T(0) stands in the tables of the near field, which reach two leaves to either side. */
    private static final int DIAGONAL = 2 * LEAF;

    private final int size;
    private final FastKernels kernels;
    private final double[] nearToeplitz = new double[2 * DIAGONAL + 1];
    private final double[] nearToeplitzTransposed = new double[2 * DIAGONAL + 1];
    private final double[] nearHankel;

    /** The indices themselves, then the leaves, then ever larger boxes. */
    private final Level[] levels;

    ToeplitzHankel(int size, DoubleUnaryOperator toeplitz, DoubleUnaryOperator hankel, FastKernels kernels) {
        this.size = size;
        this.kernels = kernels;
        List<Level> tree = new ArrayList<>();
        Level level = new Level((size + LEAF - 1) / LEAF, 0);
        tree.add(level);
        for (int width = LEAF; level.parents() > 2; width *= 2) {
            level = new Level(level.parents(), level.end());
            level.sample(width, toeplitz, hankel);
            tree.add(level);
        }
        levels = tree.toArray(new Level[0]);
        for (int d = 0; d <= DIAGONAL; d++) {
            nearToeplitz[DIAGONAL - d] = toeplitz.applyAsDouble(d);
            nearToeplitzTransposed[DIAGONAL + d] = nearToeplitz[DIAGONAL - d];
        }
        nearHankel = new double[2 * levels[0].gap];
        for (int s = 0; s < nearHankel.length; s++) {
            nearHankel[s] = hankel.applyAsDouble(s);
        }
    }

    /** Returns scratch for {@link #apply}. Its padding must stay zero, so it can serve nothing else. */
    double[] newScratch() {
        return new double[levels[levels.length - 1].end()];
    }

    /**
     * Computes the product, or its transpose. The input and the output may overlap.
     *
     * @param normalizes whether to multiply output k by k + ½
     */
    void apply(
            boolean transposed,
            boolean normalizes,
            double[] in,
            int inOffset,
            double[] out,
            int outOffset,
            double[] scratch) {
        System.arraycopy(in, inOffset, scratch, 0, size);
        for (int l = 1; l < levels.length; l++) {
            ascend(l, scratch);
        }
        Level top = levels[levels.length - 1];
        Arrays.fill(scratch, top.y, top.end(), 0);
        for (int l = levels.length - 1; l > 0; l--) {
            addFarField(levels[l], transposed, scratch);
            descend(l, scratch);
        }
        addNearField(transposed, scratch);
        merge(scratch, normalizes, out, outOffset);
    }

    private void merge(double[] scratch, boolean normalizes, double[] out, int offset) {
        int even = levels[0].y;
        int odd = even + levels[0].gap;
        for (int i = 0; i < size / 2; i++) {
            out[offset + 2 * i] = normalizes ? (2 * i + 0.5) * scratch[even + i] : scratch[even + i];
            out[offset + 2 * i + 1] = normalizes ? (2 * i + 1.5) * scratch[odd + i] : scratch[odd + i];
        }
        if (size % 2 == 1) {
            out[offset + size - 1] = (normalizes ? size - 0.5 : 1) * scratch[even + size / 2];
        }
    }

    /** Takes boxes two at a time; a last one on its own is paired with itself. */
    private void ascend(int l, double[] scratch) {
        Level below = levels[l - 1];
        Level level = levels[l];
        // The input is read entry by entry, so its parities can stay interleaved.
        int step = l == 1 ? 2 : 1;
        for (int parity = 0; parity < 2; parity++) {
            double[] matrix = BoxInterpolation.of(l == 1, parity).up;
            for (int box = 0; box < level.tiles; box += 2) {
                int next = box + 1 < level.tiles ? 1 : 0;
                int from = below.x + (l == 1 ? parity : parity * below.gap) + box * LEAF * step;
                int to = level.x + parity * level.gap + box * TILE;
                kernels.transfer(matrix, LEAF, scratch, from, step, next * LEAF * step, to, next * TILE);
            }
        }
    }

    private void descend(int l, double[] scratch) {
        Level below = levels[l - 1];
        Level level = levels[l];
        for (int parity = 0; parity < 2; parity++) {
            double[][] halves = BoxInterpolation.of(l == 1, parity).down;
            for (int box = 0; box < level.tiles; box += 2) {
                int next = box + 1 < level.tiles ? 1 : 0;
                int from = level.y + parity * level.gap + box * TILE;
                int to = below.y + parity * below.gap + box * LEAF;
                kernels.transfer(halves[0], TILE, scratch, from, 1, next * TILE, to, next * LEAF);
                kernels.transfer(halves[1], TILE, scratch, from, 1, next * TILE, to + TILE, next * LEAF);
            }
        }
    }

    private void addFarField(Level level, boolean transposed, double[] scratch) {
        double[][] toeplitz = transposed ? level.toeplitzTransposed : level.toeplitz;
        for (int pair = 0; pair < level.pairs(); pair++) {
            int row = Level.row(pair);
            int column = row + Level.distance(pair);
            int from = level.x + (transposed ? row : column) * TILE;
            int to = level.y + (transposed ? column : row) * TILE;
            kernels.addFar(toeplitz[column - row - 2], level.hankel, pair * BLOCK, scratch, from, to, level.gap);
        }
    }

    private void addNearField(boolean transposed, double[] scratch) {
        Level indices = levels[0];
        double[] toeplitz = transposed ? nearToeplitzTransposed : nearToeplitz;
        for (int tile = 0; tile < indices.tiles; tile++) {
            int row = tile * TILE;
            int leaf = tile / 2;
            int from = transposed ? Math.max(0, (leaf - 1) * LEAF) : row;
            int to = Math.min(transposed ? row + TILE : (leaf + 2) * LEAF, (size + 1) / 2);
            int t = DIAGONAL + row - from;
            kernels.addNear(
                    toeplitz, t, nearHankel, row + from, to - from, scratch, 2 * from, indices.y + row, indices.gap);
        }
    }

    /** One level of the tree: where its tiles lie in the scratch, and the samples of T and H between its boxes. */
    private static final class Level {
        final int tiles;
        final int gap;
        final int x;
        final int y;

        /** For boxes 2 and 3 apart. */
        final double[][] toeplitz = new double[2][BLOCK];

        final double[][] toeplitzTransposed = new double[2][BLOCK];

        /** A block for each pair of boxes. Blocks are symmetric, so they serve the transpose as well. */
        double[] hankel = new double[0];

        Level(int tiles, int start) {
            this.tiles = tiles;
            this.gap = parents() * LEAF;
            this.x = start;
            this.y = start + 2 * gap;
        }

        int parents() {
            return (tiles + 1) / 2;
        }

        int end() {
            return y + 2 * gap;
        }

        /** Pairs are numbered (0, 2), (0, 3), (1, 3), then the same two boxes further on, and so forth. */
        int pairs() {
            return (tiles - 2) + (tiles - 2) / 2;
        }

        static int row(int pair) {
            return pair / 3 * 2 + pair % 3 / 2;
        }

        static int distance(int pair) {
            return 2 + pair % 3 % 2;
        }

        void sample(double width, DoubleUnaryOperator t, DoubleUnaryOperator h) {
            for (int far = 0; far < 2; far++) {
                for (int a = 0; a < TILE; a++) {
                    for (int b = 0; b < TILE; b++) {
                        double apart = 2 + far + (BoxInterpolation.point(b) - BoxInterpolation.point(a)) / 2;
                        toeplitz[far][b * TILE + a] = t.applyAsDouble(width * apart);
                        toeplitzTransposed[far][a * TILE + b] = toeplitz[far][b * TILE + a];
                    }
                }
            }
            hankel = new double[pairs() * BLOCK];
            for (int pair = 0; pair < pairs(); pair++) {
                sampleHankel(pair * BLOCK, (2 * row(pair) + distance(pair) + 1) * width - 0.5, width / 2, h);
            }
        }

        private void sampleHankel(int start, double centre, double radius, DoubleUnaryOperator h) {
            for (int a = 0; a < TILE; a++) {
                for (int b = 0; b <= a; b++) {
                    double sum = centre + radius * (BoxInterpolation.point(a) + BoxInterpolation.point(b));
                    double value = h.applyAsDouble(sum);
                    hankel[start + a * TILE + b] = value;
                    hankel[start + b * TILE + a] = value;
                }
            }
        }
    }
}
