package dev.legato.sparse.internal.storage;

import java.util.Arrays;

/** Gustavson's product of two sparse matrices: one pass counts each row's entries, and a second sums them. */
final class MatrixProduct {
    private final Csr left;
    private final Csr right;

    /** For each column, the last row that had an entry there. */
    private final int[] lastRow;

    private MatrixProduct(Csr left, Csr right) {
        this.left = left;
        this.right = right;
        this.lastRow = new int[right.columns()];
    }

    static Csr of(Csr left, Csr right) {
        return new MatrixProduct(left, right).multiply();
    }

    private Csr multiply() {
        int rows = left.rows();
        int[] start = new int[rows + 1];
        Arrays.fill(lastRow, -1);
        for (int row = 0; row < rows; row++) {
            long end = (long) start[row] + count(row);
            if (end > Csr.MAX_SIZE) {
                throw new IllegalArgumentException("the product has more than " + Csr.MAX_SIZE + " entries");
            }
            start[row + 1] = (int) end;
        }
        int[] column = new int[start[rows]];
        double[] values = new double[start[rows]];
        double[] sums = new double[right.columns()];
        Arrays.fill(lastRow, -1);
        for (int row = 0; row < rows; row++) {
            accumulate(row, column, start[row], sums);
            Arrays.sort(column, start[row], start[row + 1]);
            for (int at = start[row]; at < start[row + 1]; at++) {
                values[at] = sums[column[at]];
                sums[column[at]] = 0;
            }
        }
        return new Csr(right.columns(), start, column, values);
    }

    private int count(int row) {
        int[] start = right.rowStart();
        int[] column = right.column();
        int count = 0;
        for (int at = left.rowStart()[row]; at < left.rowStart()[row + 1]; at++) {
            int k = left.column()[at];
            for (int next = start[k]; next < start[k + 1]; next++) {
                count += lastRow[column[next]] == row ? 0 : 1;
                lastRow[column[next]] = row;
            }
        }
        return count;
    }

    /** Adds a row of the product to {@code sums}, and lists its columns from {@code found[from]} on. */
    private void accumulate(int row, int[] found, int from, double[] sums) {
        int[] start = right.rowStart();
        int[] column = right.column();
        double[] values = right.values();
        int end = from;
        for (int at = left.rowStart()[row]; at < left.rowStart()[row + 1]; at++) {
            int k = left.column()[at];
            double multiple = left.values()[at];
            for (int next = start[k]; next < start[k + 1]; next++) {
                int col = column[next];
                if (lastRow[col] != row) {
                    lastRow[col] = row;
                    found[end++] = col;
                }
                sums[col] += multiple * values[next];
            }
        }
    }
}
