package dev.legato.sparse.internal.multigrid;

/** A sparse row that is being summed. */
final class Accumulator {
    private final double[] sums;
    private final boolean[] seen;
    private final int[] columns;
    private int count;

    Accumulator(int length) {
        sums = new double[length];
        seen = new boolean[length];
        columns = new int[length];
    }

    /** Adds a multiple of the entries {@code from} to {@code to} − 1. */
    void add(double multiple, int[] column, double[] values, int from, int to) {
        int used = count;
        for (int at = from; at < to; at++) {
            used = add(used, column[at], multiple * values[at]);
        }
        count = used;
    }

    /** Adds a multiple of up to four entries, from {@code from} on. So short a loop would cost more than they do. */
    void addFew(double multiple, int[] column, double[] values, int from, int length) {
        int used = count;
        if (length > 0) {
            used = add(used, column[from], multiple * values[from]);
        }
        if (length > 1) {
            used = add(used, column[from + 1], multiple * values[from + 1]);
            if (length > 2) {
                used = add(used, column[from + 2], multiple * values[from + 2]);
                if (length > 3) {
                    used = add(used, column[from + 3], multiple * values[from + 3]);
                }
            }
        }
        count = used;
    }

    private int add(int used, int column, double value) {
        sums[column] += value;
        if (seen[column]) {
            return used;
        }
        columns[used] = column;
        seen[column] = true;
        return used + 1;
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
        seen[column] = false;
        return sum;
    }
}
