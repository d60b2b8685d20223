package dev.legato.sparse.internal.storage;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Entries in any order, on their way to a {@link Csr}. Duplicates are summed in the order given. */
public final class Triplets {
    private final int rows;
    private final int columns;
    private final IntArrayList rowOf = new IntArrayList();
    private final IntArrayList columnOf = new IntArrayList();
    private final DoubleArrayList valueOf = new DoubleArrayList();

    public Triplets(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** Adds a finite value to an entry inside the matrix, and refuses any other. */
    public void add(int row, int column, double value) {
        Checks.position(row, column, rows, columns);
        Checks.finite(row, column, value);
        if (rowOf.size() == Csr.MAX_SIZE) {
            throw new IllegalArgumentException("a matrix takes at most " + Csr.MAX_SIZE + " triplets");
        }
        rowOf.add(row);
        columnOf.add(column);
        valueOf.add(value);
    }

    /** Returns the matrix of the triplets so far, and refuses duplicates that sum to an infinity. */
    public Csr build() {
        int[] rowStart = new int[rows + 1];
        int[] column = new int[rowOf.size()];
        double[] values = new double[rowOf.size()];
        groupByRow(rowStart, column, values);
        int kept = 0;
        for (int row = 0; row < rows; row++) {
            int from = rowStart[row];
            int to = rowStart[row + 1];
            sortRow(column, values, from, to);
            rowStart[row] = kept;
            for (int at = from; at < to; at++) {
                if (at > from && column[at] == column[kept - 1]) {
                    values[kept - 1] += values[at];
                    Checks.finite(row, column[at], values[kept - 1]);
                } else {
                    column[kept] = column[at];
                    values[kept++] = values[at];
                }
            }
        }
        rowStart[rows] = kept;
        return kept == column.length
                ? new Csr(columns, rowStart, column, values)
                : new Csr(columns, rowStart, Arrays.copyOf(column, kept), Arrays.copyOf(values, kept));
    }

    /** A stable counting sort. */
    private void groupByRow(int[] rowStart, int[] column, double[] values) {
        for (int k = 0; k < column.length; k++) {
            rowStart[rowOf.getInt(k)]++;
        }
        for (int row = 0; row < rows; row++) {
            rowStart[row + 1] += rowStart[row];
        }
        for (int k = column.length - 1; k >= 0; k--) {
            int at = --rowStart[rowOf.getInt(k)];
            column[at] = columnOf.getInt(k);
            values[at] = valueOf.getDouble(k);
        }
    }

    /** Sorts entries by column. It is stable too, because each key ends in the entry's place. */
    public static void sortRow(int[] column, double[] values, int from, int to) {
        int sorted = from + 1;
        while (sorted < to && column[sorted - 1] <= column[sorted]) {
            sorted++;
        }
        if (sorted >= to) {
            return;
        }
        long[] keys = new long[to - from];
        for (int k = 0; k < keys.length; k++) {
            keys[k] = ((long) column[from + k] << Integer.SIZE) | k;
        }
        Arrays.sort(keys);
        double[] unsorted = Arrays.copyOfRange(values, from, to);
        for (int k = 0; k < keys.length; k++) {
            column[from + k] = (int) (keys[k] >>> Integer.SIZE);
            values[from + k] = unsorted[(int) keys[k]];
        }
    }
}
