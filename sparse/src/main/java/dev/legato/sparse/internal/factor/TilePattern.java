package dev.legato.sparse.internal.factor;

import dev.legato.sparse.internal.storage.Rows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The square tiles that cover the strict upper triangle of a matrix, and its diagonal. A block is {@link #SIDE}
 * adjacent rows, or the columns with the same numbers.
 */
final class TilePattern {
    static final int SIDE = 8;
    static final int AREA = SIDE * SIDE;

    /** On shorter rows, filling the tiles costs more than they save. */
    private static final int FEWEST_SLOTS_A_ROW = 150;

    /** A product of tiles does so many operations in the time of one on a row. */
    private static final int SPEED_OF_TILES = 4;

    /** For each block of rows: the blocks of columns in which it has a tile, ascending from its own. */
    private final int[][] right;

    /** For each block of columns: the first and the end of each run of blocks with a tile above the diagonal. */
    private final int[][] runsAbove;

    /** Covers the chunks of a strict upper triangle. */
    TilePattern(Rows upper) {
        int blocks = (upper.size() + SIDE - 1) / SIDE;
        right = new int[blocks][];
        int[] found = new int[blocks];
        int[] lastSeenBy = new int[blocks];
        for (int block = 0; block < blocks; block++) {
            right[block] = reachedBy(block, upper, lastSeenBy, found);
        }
        runsAbove = new int[blocks][0];
        int[] lengths = new int[blocks];
        for (int block = 0; block < blocks; block++) {
            extendRuns(block, lengths);
        }
        for (int block = 0; block < blocks; block++) {
            runsAbove[block] = Arrays.copyOf(runsAbove[block], lengths[block]);
        }
    }

    /** Returns the tiles of a triangle, or null if it is eliminated sooner row by row. */
    static @Nullable TilePattern ifFaster(Rows upper) {
        if ((long) upper.start[upper.size()] * upper.width < (long) FEWEST_SLOTS_A_ROW * upper.size()) {
            return null;
        }
        double byRows = 0;
        for (int row = 0; row < upper.size(); row++) {
            double slots = (double) (upper.start[row + 1] - upper.start[row]) * upper.width;
            byRows += slots * slots;
        }
        TilePattern pattern = new TilePattern(upper);
        double byTiles = 0;
        for (int[] tiles : pattern.right) {
            byTiles += (double) tiles.length * tiles.length * SIDE * AREA;
        }
        return byTiles < SPEED_OF_TILES * byRows ? pattern : null;
    }

    private static int[] reachedBy(int block, Rows upper, int[] lastSeenBy, int[] found) {
        int count = 0;
        found[count++] = block;
        int end = upper.start[Math.min(upper.size(), (block + 1) * SIDE)];
        for (int chunk = upper.start[block * SIDE]; chunk < end; chunk++) {
            // The last chunk of a row may start early, but its entries lie in the block where it ends.
            int reached = (upper.column[chunk] + upper.width - 1) / SIDE;
            if (reached > block && lastSeenBy[reached] <= block) {
                lastSeenBy[reached] = block + 1;
                found[count++] = reached;
            }
        }
        int[] sorted = Arrays.copyOf(found, count);
        Arrays.sort(sorted);
        return sorted;
    }

    private void extendRuns(int block, int[] lengths) {
        for (int tile = 1; tile < right[block].length; tile++) {
            int column = right[block][tile];
            int length = lengths[column];
            if (length == 0 || runsAbove[column][length - 1] != block) {
                if (length == runsAbove[column].length) {
                    runsAbove[column] = Arrays.copyOf(runsAbove[column], 2 * length + 2);
                }
                runsAbove[column][length] = block;
                lengths[column] += 2;
            }
            runsAbove[column][lengths[column] - 1] = block + 1;
        }
    }

    int blocks() {
        return right.length;
    }

    int[] right(int block) {
        return right[block];
    }

    int[] runsAbove(int block) {
        return runsAbove[block];
    }

    int tilesAbove(int block) {
        int tiles = 0;
        for (int run = 0; run < runsAbove[block].length; run += 2) {
            tiles += runsAbove[block][run + 1] - runsAbove[block][run];
        }
        return tiles;
    }
}
