package dev.legato.sparse.internal.storage;

import java.util.Arrays;

/** The checks at the public entries. Each throws an {@link IllegalArgumentException} that names the place. */
public final class Checks {
    private Checks() {}

    public static void shape(int rows, int columns) {
        if (Math.min(rows, columns) < 0 || Math.max(rows, columns) > Csr.MAX_SIZE) {
            throw new IllegalArgumentException(
                    "the shape is " + rows + " x " + columns + "; each must be from 0 to " + Csr.MAX_SIZE);
        }
    }

    public static void position(int row, int column, int rows, int columns) {
        if (row < 0 || row >= rows || column < 0 || column >= columns) {
            throw new IllegalArgumentException(
                    entry(row, column) + " is outside a " + rows + " x " + columns + " matrix");
        }
    }

    public static void finite(int row, int column, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(entry(row, column) + " is " + value + "; it must be finite");
        }
    }

    public static void pattern(int rows, int columns, int[] rowStart, int[] column) {
        length("rowStart", rowStart.length, rows + 1);
        if (rowStart[0] != 0) {
            throw new IllegalArgumentException("rowStart[0] is " + rowStart[0] + "; it must be 0");
        }
        for (int row = 0; row < rows; row++) {
            int end = rowStart[row + 1];
            if (end < rowStart[row] || end > column.length) {
                throw new IllegalArgumentException("rowStart[" + (row + 1) + "] is " + end + "; it must be from "
                        + rowStart[row] + " to " + column.length + ", the length of columnIndex");
            }
            int at = firstMisplaced(column, rowStart[row], end, columns);
            if (at < end) {
                position(row, column[at], rows, columns);
                throw new IllegalArgumentException(entry(row, column[at]) + " follows column " + column[at - 1]
                        + "; columns must ascend within a row (CsrMatrix.fromRows takes any order)");
            }
        }
    }

    /** A loop of its own is compiled within the first rows, where one inside the loop over rows waits for long. */
    private static int firstMisplaced(int[] column, int from, int to, int columns) {
        int previous = -1;
        int at = from;
        while (at < to && column[at] > previous && column[at] < columns) {
            previous = column[at++];
        }
        return at;
    }

    public static void values(int[] rowStart, int[] column, double[] values) {
        int entries = rowStart[rowStart.length - 1];
        if (values.length < entries) {
            throw new IllegalArgumentException(
                    "values has length " + values.length + "; the pattern has " + entries + " entries");
        }
        for (int row = 0; row + 1 < rowStart.length; row++) {
            for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
                finite(row, column[at], values[at]);
            }
        }
    }

    public static void product(int rows, int columns, double[] x, double[] y) {
        length("x", x.length, columns);
        length("y", y.length, rows);
        if (x == y) {
            throw new IllegalArgumentException("x and y are the same array; they must be two");
        }
    }

    public static void system(int size, double[] b, double[] x) {
        length("b", b.length, size);
        length("x", x.length, size);
        if (b == x) {
            throw new IllegalArgumentException("b and x are the same array; they must be two");
        }
    }

    public static void length(String name, int length, int expected) {
        if (length != expected) {
            throw new IllegalArgumentException(name + " has length " + length + "; it must have " + expected);
        }
    }

    /** Returns the inverse of a permutation, which is how one finds out that it is one. */
    public static int[] inverse(int[] order, int size) {
        length("order", order.length, size);
        int[] position = new int[size];
        Arrays.fill(position, -1);
        for (int i = 0; i < size; i++) {
            if (order[i] < 0 || order[i] >= size || position[order[i]] >= 0) {
                throw new IllegalArgumentException(
                        "order[" + i + "] is " + order[i] + "; order must hold each of 0 to " + (size - 1) + " once");
            }
            position[order[i]] = i;
        }
        return position;
    }

    private static String entry(int row, int column) {
        return "the entry (" + row + ", " + column + "), counting from 0,";
    }
}
