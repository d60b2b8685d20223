package dev.legato.sparse.internal.multigrid;

/**
 * The matrix of one level while the hierarchy is made, with the sign that makes it positive. Its pattern is symmetric.
 * A row's entries are in no order, and each step of the set-up rearranges them as it needs.
 *
 * @param column may be longer than needed, as may {@code values}
 * @param pivots the diagonal, which the rows hold too; none is 0 or mere rounding
 * @param magnitudes how large the terms were that cancelled to leave each pivot
 * @param leaks what each point loses to the walls: the sum of its row, free of rounding, and never negative
 */
record LevelMatrix(int[] start, int[] column, double[] values, double[] pivots, double[] magnitudes, double[] leaks) {
    /** A sample is one row in so many. A prime keeps it from following a line of a grid. */
    static final int SAMPLING = 67;

    int size() {
        return pivots.length;
    }

    int entries() {
        return start[size()];
    }

    /** Returns how far apart the numbers of neighbours are, as the mean of the farthest in a sample of rows. */
    long reach() {
        long sum = 0;
        for (int row = 0; row < size(); row += SAMPLING) {
            int farthest = 0;
            for (int at = start[row]; at < start[row + 1]; at++) {
                farthest = Math.max(farthest, Math.abs(column[at] - row));
            }
            sum += farthest;
        }
        return sum / (1 + size() / SAMPLING);
    }

    void swap(int one, int other) {
        int col = column[one];
        double value = values[one];
        column[one] = column[other];
        values[one] = values[other];
        column[other] = col;
        values[other] = value;
    }
}
