package dev.legato.sparse.internal.multigrid;

/** A sparse row that is being summed. Its steps have no branch, as no processor could predict which columns are new. */
final class Accumulator {
    private final double[] sums;
    private final byte[] seen;
    private final int[] columns;
    private int count;

    Accumulator(int length) {
        sums = new double[length];
        seen = new byte[length];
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
