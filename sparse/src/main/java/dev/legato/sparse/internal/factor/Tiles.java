package dev.legato.sparse.internal.factor;

import static dev.legato.sparse.internal.factor.TilePattern.AREA;
import static dev.legato.sparse.internal.factor.TilePattern.SIDE;

import java.util.Arrays;

/**
 * The bulk of an {@link Elimination} with positive pivots, where rows are long and like their neighbours, as products
 * of dense matrices.
 *
 * <p>The Cholesky factor R = √D U is kept by blocks of columns, with zeros outside the pattern. All that tile (I, J)
 * loses to the blocks of rows before it is then Σ_K R(K, I)ᵀ R(K, J), over a few long runs of K, as in Crout's method.
 * A block of columns is kept only from its first row to its last.
 */
final class Tiles {
    /** So many blocks of rows share each trip of a block of columns from memory, and stay in the cache themselves. */
    private static final int GROUP = 4;

    private static final double[] NONE = {};

    private final TilePattern pattern;

    /** For each block of columns, its tiles above the diagonal, by rows. */
    private final double[][] columns;

    /** For each block of columns, where the tile of the latest block of rows ends. */
    private final int[] filled;

    /** For each block of rows in the group, what its tiles lose. */
    private final double[][] sums = new double[GROUP][0];

    Tiles(TilePattern pattern) {
        this.pattern = pattern;
        this.columns = new double[pattern.blocks()][];
        this.filled = new int[pattern.blocks()];
        Arrays.fill(columns, NONE);
    }

    /** Returns the first row that {@link #subtract} leaves to the caller. */
    static int firstOfBlock(int row) {
        return row / SIDE * SIDE;
    }

    /** Subtracts all earlier blocks of rows from a row's dense vector. Each row must be stored before the next. */
    void subtract(int row, double[] work) {
        int block = row / SIDE;
        if (row % SIDE == 0) {
            if (block % GROUP == 0) {
                openGroup(block);
            }
            openBlock(block);
        }
        subtractSums(pattern.right(block), sums[block % GROUP], row % SIDE * SIDE, work);
    }

    private static void subtractSums(int[] right, double[] sums, int offset, double[] work) {
        int last = right.length - 1;
        for (int tile = 0; tile < last; tile++) {
            int first = right[tile] * SIDE;
            for (int j = 0; j < SIDE; j++) {
                work[first + j] -= sums[tile * AREA + offset + j];
            }
        }
        int first = right[last] * SIDE;
        for (int j = 0; j < Math.min(SIDE, work.length - first); j++) {
            work[first + j] -= sums[last * AREA + offset + j];
        }
    }

    /** Stores a row of R from its dense vector, whose columns are {@code column[from]} to {@code column[to − 1]}. */
    void store(int row, double[] work, double pivot, int[] column, int from, int to) {
        double scale = 1 / Math.sqrt(pivot);
        int offset = row % SIDE * SIDE - AREA;
        int nextBlock = firstOfBlock(row) + SIDE;
        for (int at = to - 1; at >= from && column[at] >= nextBlock; at--) {
            int col = column[at];
            columns[col / SIDE][filled[col / SIDE] + offset + col % SIDE] = work[col] * scale;
        }
    }

    /** Sums what the blocks of a group lose to those before it, one block of columns after another. */
    private void openGroup(int first) {
        int members = Math.min(GROUP, pattern.blocks() - first);
        for (int member = 0; member < members; member++) {
            int length = pattern.right(first + member).length * AREA;
            if (sums[member].length < length) {
                sums[member] = new double[length];
            }
            Arrays.fill(sums[member], 0, length, 0);
        }
        int[] done = new int[members];
        for (int member = furthestBehind(first, done); member >= 0; member = furthestBehind(first, done)) {
            addProducts(first + member, done[member]++, 0, first);
        }
    }

    /** Returns the member of a group whose next tile is the leftmost, or −1 if all are done. */
    private int furthestBehind(int first, int[] done) {
        int found = -1;
        int leftmost = Integer.MAX_VALUE;
        for (int member = 0; member < done.length; member++) {
            int[] right = pattern.right(first + member);
            if (done[member] < right.length && right[done[member]] < leftmost) {
                leftmost = right[done[member]];
                found = member;
            }
        }
        return found;
    }

    /** Adds what a block loses to the earlier ones of its group, and makes room for its rows. */
    private void openBlock(int block) {
        int[] right = pattern.right(block);
        for (int tile = 0; tile < right.length; tile++) {
            addProducts(block, tile, block - block % GROUP, block);
        }
        columns[block] = NONE;
        for (int tile = 1; tile < right.length; tile++) {
            int column = right[tile];
            if (filled[column] == 0) {
                columns[column] = new double[Math.multiplyExact(pattern.tilesAbove(column), AREA)];
            }
            filled[column] += AREA;
        }
    }

    /** Adds to one tile of a block the terms of K = {@code from} to {@code to} − 1. */
    private void addProducts(int block, int tile, int from, int to) {
        int other = pattern.right(block)[tile];
        int[] runs = pattern.runsAbove(block);
        int[] otherRuns = pattern.runsAbove(other);
        int passed = 0;
        int otherPassed = 0;
        int run = 0;
        int otherRun = 0;
        while (run < runs.length && otherRun < otherRuns.length) {
            int start = Math.max(from, Math.max(runs[run], otherRuns[otherRun]));
            int end = Math.min(to, Math.min(runs[run + 1], otherRuns[otherRun + 1]));
            if (start < end) {
                TileProduct.add(
                        columns[block],
                        (passed + start - runs[run]) * AREA,
                        columns[other],
                        (otherPassed + start - otherRuns[otherRun]) * AREA,
                        (end - start) * SIDE,
                        sums[block % GROUP],
                        tile * AREA);
            }
            if (runs[run + 1] < otherRuns[otherRun + 1]) {
                passed += runs[run + 1] - runs[run];
                run += 2;
            } else {
                otherPassed += otherRuns[otherRun + 1] - otherRuns[otherRun];
                otherRun += 2;
            }
        }
    }
}
