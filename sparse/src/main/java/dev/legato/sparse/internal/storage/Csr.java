package dev.legato.sparse.internal.storage;

import dev.legato.core.LinearOperator;
import dev.legato.core.internal.Norms;
import java.util.Arrays;

/**
 * A matrix in compressed sparse row form. Nothing is checked or copied, and nobody changes the arrays.
 *
 * @param rowStart one offset for each row, and the end of the last
 * @param column each entry's column, strictly ascending within a row; may be longer than needed
 * @param values each entry's value; may be longer than needed
 */
public record Csr(int columns, int[] rowStart, int[] column, double[] values) implements LinearOperator {
    /** The most rows, columns or entries, which is about the longest Java array. */
    public static final int MAX_SIZE = 2_000_000_000;

    /** In a row of at most so many entries, a scan is quicker than a binary search. */
    private static final int SHORT_ROW = 16;

    /** Receives the entries of a matrix. */
    @FunctionalInterface
    public interface Visitor {
        /** Takes one entry. */
        void accept(int row, int column, double value);
    }

    /** Returns the number of rows. */
    public int rows() {
        return rowStart.length - 1;
    }

    /** Returns the number of stored entries. */
    public int nonzeros() {
        return rowStart[rows()];
    }

    /** Returns the number of rows, and refuses a matrix that is not square. */
    @Override
    public int size() {
        if (rows() != columns) {
            throw new IllegalArgumentException(
                    "the matrix has " + rows() + " rows and " + columns + " columns; it must be square");
        }
        return columns;
    }

    /** Returns an entry, or 0 where none is stored. */
    public double get(int row, int col) {
        int at = Arrays.binarySearch(column, rowStart[row], rowStart[row + 1], col);
        return at < 0 ? 0 : values[at];
    }

    /** Hands over every stored entry, row by row and from left to right. */
    public void forEach(Visitor visitor) {
        for (int row = 0; row < rows(); row++) {
            for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
                visitor.accept(row, column[at], values[at]);
            }
        }
    }

    /** Returns a matrix with this pattern and other values. */
    public Csr withValues(double[] newValues) {
        return new Csr(columns, rowStart, column, newValues);
    }

    /** Computes y = A x on the calling thread. The matrix need not be square. */
    @Override
    public void apply(double[] x, double[] y) {
        new EntryRows(rowStart, column).multiply(values, x, y, 0, rows());
    }

    /** Returns |A| |x|. */
    public double[] magnitudesOfProduct(double[] x) {
        double[] sums = new double[rows()];
        for (int row = 0; row < sums.length; row++) {
            double sum = 0;
            for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
                sum += Math.abs(values[at] * x[column[at]]);
            }
            sums[row] = sum;
        }
        return sums;
    }

    /** Returns ε ‖ |A| |x| ‖₂, in O(entries). */
    @Override
    public double roundingError(double[] x) {
        double[] bound = magnitudesOfProduct(x);
        return Math.ulp(1.0) * Norms.rootOfDot(bound, bound);
    }

    /** Returns the square matrix B with B[i][j] = A[order[i]][order[j]], and refuses an order that is none. */
    public Csr permuted(int[] order) {
        return permuted(order, order);
    }

    /** Returns the square matrix B with B[i][j] = A[rowOrder[i]][columnOrder[j]]. */
    public Csr permuted(int[] rowOrder, int[] columnOrder) {
        int[] position = Checks.inverse(columnOrder, size());
        int[] start = new int[columns + 1];
        int[] moved = new int[nonzeros()];
        double[] movedValues = new double[nonzeros()];
        for (int row = 0, to = 0; row < columns; row++) {
            for (int at = rowStart[rowOrder[row]]; at < rowStart[rowOrder[row] + 1]; at++) {
                moved[to] = position[column[at]];
                movedValues[to++] = values[at];
            }
            start[row + 1] = to;
            Triplets.sortRow(moved, movedValues, start[row], to);
        }
        return new Csr(columns, start, moved, movedValues);
    }

    /** Returns Aᵀ, by a counting sort in O(entries + columns). */
    public Csr transposed() {
        int entries = nonzeros();
        int[] start = new int[columns + 1];
        for (int at = 0; at < entries; at++) {
            start[column[at]]++;
        }
        for (int col = 0; col < columns; col++) {
            start[col + 1] += start[col];
        }
        int[] rowOf = new int[entries];
        double[] moved = new double[entries];
        for (int row = rows() - 1; row >= 0; row--) {
            for (int at = rowStart[row + 1] - 1; at >= rowStart[row]; at--) {
                int to = --start[column[at]];
                rowOf[to] = row;
                moved[to] = values[at];
            }
        }
        return new Csr(rows(), start, rowOf, moved);
    }

    /** Returns A B, where B has a row for each column of A. An entry that cancels to 0 stays in the pattern. */
    public Csr times(Csr right) {
        return MatrixProduct.of(this, right);
    }

    /** Returns the first entry of a row that is not left of the diagonal, or the row's end. */
    public int diagonalStart(int row) {
        int at = rowStart[row];
        int end = rowStart[row + 1];
        if (end - at > SHORT_ROW) {
            int found = Arrays.binarySearch(column, at, end, row);
            return found >= 0 ? found : -found - 1;
        }
        while (at < end && column[at] < row) {
            at++;
        }
        return at;
    }

    /** Returns the diagonal of a square matrix, with 0 where none is stored. */
    public double[] diagonal() {
        double[] diagonal = new double[size()];
        for (int row = 0; row < diagonal.length; row++) {
            int at = diagonalStart(row);
            diagonal[row] = at < rowStart[row + 1] && column[at] == row ? values[at] : 0;
        }
        return diagonal;
    }

    /** Returns the largest magnitude in a row. */
    public double largestInRow(int row) {
        double largest = 0;
        for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
            largest = Math.max(largest, Math.abs(values[at]));
        }
        return largest;
    }

    /** Returns whether the two store entries in the same places. */
    public boolean hasPatternOf(Csr other) {
        return columns == other.columns
                && Arrays.equals(rowStart, other.rowStart)
                && (column == other.column || Arrays.equals(column, 0, nonzeros(), other.column, 0, nonzeros()));
    }

    @Override
    public String toString() {
        return rows() + " x " + columns + " matrix with " + nonzeros() + " entries";
    }
}
