package dev.legato.sparse.internal.multigrid;

import java.util.Arrays;

/**
 * The order in which a level is smoothed and stored: colour by colour, the coarse points first. Points of one colour do
 * not touch, so Gauss–Seidel may take them in any order, in any lanes and on any threads, and give the same bits.
 *
 * <p>Each colour fills whole slices. Within a colour, nearby rows of like length are put together, so that a slice
 * needs little padding.
 */
final class Colouring {
    /** Rows are sorted among so many neighbours, whose values stay in the cache together. */
    private static final int WINDOW = 4096;

    /** A stage has about so many rows. Fewer would leave too little for each thread between two barriers. */
    private static final int STAGE = 1 << 17;

    /** The lengths of each triangle's rows are sorted into so many classes. */
    private static final int CLASSES = 32;

    /** The place of each point in the level's vectors. */
    final int[] position;

    /** The first slice of each colour, and the end of the last. */
    final int[] firstSlice;

    /** How many neighbours of each point come before it. */
    final int[] earlier;

    /** How many come after it. */
    final int[] later;

    private final LevelMatrix matrix;

    private final int[] colour;

    Colouring(LevelMatrix matrix, Splitting splitting, Team team) {
        this.matrix = matrix;
        int size = matrix.size();
        colour = new int[size];
        position = new int[size];
        earlier = new int[size];
        later = new int[size];
        int colours = stagger(paint(splitting, team));
        team.share(size, matrix.entries(), (part, from, to) -> {
            for (int row = from; row < to; row++) {
                countNeighbours(row);
            }
        });
        int[] next = new int[colours];
        for (int each : colour) {
            next[each]++;
        }
        firstSlice = new int[colours + 1];
        firstSlice[0] = Slices.FIRST;
        for (int each = 0; each < colours; each++) {
            firstSlice[each + 1] = firstSlice[each] + (next[each] + Slices.HEIGHT - 1) / Slices.HEIGHT;
            next[each] = firstSlice[each] * Slices.HEIGHT;
        }
        place(next);
    }

    /** Returns the length of the level's vectors. */
    int length() {
        return firstSlice[firstSlice.length - 1] * Slices.HEIGHT;
    }

    /** Gives each point the first colour of its kind that no neighbour has, and returns the number of colours. */
    private int paint(Splitting splitting, Team team) {
        int longest = 0;
        for (int row = 0; row < colour.length; row++) {
            longest = Math.max(longest, matrix.start()[row + 1] - matrix.start()[row]);
        }
        // For now 0 is no colour, odd colours are those of coarse points, and even ones those of fine points.
        int[] takenAt = new int[2 * longest + 3];
        Arrays.fill(takenAt, -1);
        int[] rank = new int[takenAt.length];
        for (int row = 0; row < colour.length; row++) {
            team.poll(row);
            colour[row] = firstFree(row, 1 + (splitting.coarseIndex[row] >>> 31), takenAt);
            rank[colour[row]] = 1;
        }
        int colours = 0;
        for (int first = 1; first <= 2; first++) {
            for (int each = first; each < rank.length && rank[each] == 1; each += 2) {
                rank[each] = colours++;
            }
        }
        for (int row = 0; row < colour.length; row++) {
            colour[row] = rank[colour[row]];
        }
        return colours;
    }

    /**
     * Cuts each colour of a large level into stages, and returns the new number of colours. A sweep then takes all
     * colours of a stage while its values are in the cache. Each colour lags a neighbour's distance behind the one
     * before it, so neighbours keep their order, but for a few whose order does no harm.
     */
    private int stagger(int colours) {
        long lag = 2 * matrix.reach();
        if (colour.length < 2 * STAGE || colours * lag > colour.length) {
            return colours;
        }
        for (int row = 0; row < colour.length; row++) {
            colour[row] += colours * (int) ((row + colour[row] * lag) / STAGE);
        }
        return colours * (int) (1 + (colour.length + colours * lag) / STAGE);
    }

    private int firstFree(int row, int first, int[] takenAt) {
        int[] column = matrix.column();
        for (int at = matrix.start()[row], end = matrix.start()[row + 1]; at < end; at++) {
            takenAt[colour[column[at]]] = row;
        }
        int free = first;
        while (takenAt[free] == row) {
            free += 2;
        }
        return free;
    }

    private void countNeighbours(int row) {
        int[] column = matrix.column();
        int own = colour[row];
        int before = 0;
        int after = 0;
        for (int at = matrix.start()[row], end = matrix.start()[row + 1]; at < end; at++) {
            int other = colour[column[at]];
            before += (other - own) >>> 31;
            after += (own - other) >>> 31;
        }
        earlier[row] = before;
        later[row] = after;
    }

    /** Sorts each window by counting, and deals its points out to the next places of their colours. */
    private void place(int[] next) {
        int coarseness = 1 + matrix.entries() / Math.max(colour.length, 1) / CLASSES;
        int shift = Integer.SIZE - Integer.numberOfLeadingZeros(coarseness - 1);
        int[] offsets = new int[CLASSES * CLASSES + 1];
        int[] sorted = new int[WINDOW];
        for (int from = 0; from < colour.length; from += WINDOW) {
            int to = Math.min(from + WINDOW, colour.length);
            Arrays.fill(offsets, 0);
            for (int row = from; row < to; row++) {
                offsets[key(row, shift) + 1]++;
            }
            for (int key = 1; key < offsets.length; key++) {
                offsets[key] += offsets[key - 1];
            }
            for (int row = from; row < to; row++) {
                sorted[offsets[key(row, shift)]++] = row;
            }
            for (int k = 0; k < to - from; k++) {
                position[sorted[k]] = next[colour[sorted[k]]]++;
            }
        }
    }

    private int key(int row, int shift) {
        return Math.min(earlier[row] >> shift, CLASSES - 1) * CLASSES + Math.min(later[row] >> shift, CLASSES - 1);
    }
}
