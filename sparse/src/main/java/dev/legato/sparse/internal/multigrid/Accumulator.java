package dev.legato.sparse.internal.multigrid;

import java.util.Arrays;

/** A sparse row that is being summed. Its steps have no branch, as no processor could predict which columns are new. */
final class Accumulator {
    /** So many columns past the last take what is added to them, and never join the row. */
    private static final int PADDING = 4;

    private final double[] sums;
    private final byte[] seen;
    private final int[] columns;
    private int count;

    Accumulator(int length) {
        sums = new double[length + PADDING];
        seen = new byte[length + PADDING];
        Arrays.fill(seen, length, seen.length, (byte) 1);
        columns = new int[length + 1];
    }

    /** Adds a multiple of the entries {@code from} to {@code to} − 1. */
    void add(double multiple, int[] column, double[] values, int from, int to) {
        int used = count;
        for (int at = from; at < to; at++) {
            used = add(used, column[at], multiple * values[at]);
        }
        count = used;
    }

    /** Adds a multiple of the four entries that begin at {@code from}. A short loop would cost more than they do. */
    void addFour(double multiple, int[] column, double[] values, int from) {
        int used = add(count, column[from], multiple * values[from]);
        used = add(used, column[from + 1], multiple * values[from + 1]);
        used = add(used, column[from + 2], multiple * values[from + 2]);
        count = add(used, column[from + 3], multiple * values[from + 3]);
    }

    private int add(int used, int column, double value) {
        sums[column] += value;
        columns[used] = column;
        int known = seen[column];
        seen[column] = 1;
        return used + 1 - known;
    }

    double get(int column) {
        return sums[column];
    }

    /**
     * Begins to empty the row: returns how many columns it has, each of which must then be {@linkplain #take taken}.
     */
    int drain() {
        int drained = count;
        count = 0;
        return drained;
    }

    /** Returns the column that came k-th. */
    int column(int k) {
        return columns[k];
    }

    /** Returns the sum in a column, and forgets it. */
    double take(int column) {
        double sum = sums[column];
        sums[column] = 0;
        seen[column] = 0;
        return sum;
    }
}
