package dev.legato.sparse.internal.order;

import dev.legato.sparse.internal.storage.Csr;
import dev.legato.sparse.internal.storage.Interrupts;
import java.util.Arrays;

/**
 * One entry of a square matrix in each row and column, to serve as its diagonal, and scales that bring those entries
 * near 1. The scales are powers of two, so that they round nothing.
 *
 * @param columnOf the column that each row is matched to
 * @param rowExponent row i is multiplied by 2 to this power
 * @param columnExponent column j is multiplied by 2 to this power
 */
public record Transversal(int[] columnOf, int[] rowExponent, int[] columnExponent) {
    /** So many sweeps cost about as much as a factorization. */
    private static final int MOST_SWEEPS = 100;

    /** The sweeps end once no scale changes by more than this share. */
    private static final double SETTLED = 0.02;

    /**
     * Returns the entries with the largest product, or the diagonal if it is sound or they take too long to find. Once
     * scaled, no entry of the matrix is much above 1.
     */
    public static Transversal largest(Csr matrix) {
        return new Matching(matrix).find();
    }

    /** Returns the diagonal as it is, with scales that keep a matrix symmetric. */
    public static Transversal diagonal(Csr matrix) {
        int[] exponent = new int[matrix.size()];
        for (int row = 0; row < exponent.length; row++) {
            double diagonal = matrix.get(row, row);
            double size = diagonal == 0 ? matrix.largestInRow(row) : diagonal;
            exponent[row] = size == 0 ? 0 : -Math.getExponent(size) / 2;
        }
        return new Transversal(Permutations.identity(exponent.length), exponent, exponent);
    }

    /** Returns the scaled matrix, with its rows and columns where they were. */
    public Csr scale(Csr matrix) {
        double[] values = new double[matrix.nonzeros()];
        for (int row = 0; row < matrix.rows(); row++) {
            for (int at = matrix.rowStart()[row]; at < matrix.rowStart()[row + 1]; at++) {
                values[at] = Math.scalb(matrix.values()[at], rowExponent[row] + columnExponent[matrix.column()[at]]);
            }
        }
        return matrix.withValues(values);
    }

    /**
     * Returns these entries with scales that even out the sums of rows and columns, by sweeps of Sinkhorn and Knopp.
     * The scales of a matching leave many other entries as large as the matched ones, which hides the dominance of a
     * diagonal and makes pivoting fill the factors.
     */
    Transversal balanced(Csr matrix) {
        Csr scaled = scale(matrix);
        double[] ofColumn = new double[columnOf.length];
        Arrays.fill(ofColumn, 1);
        Csr transposed = scaled.transposed();
        double change = 1;
        for (int sweep = 0; sweep < MOST_SWEEPS && change > SETTLED; sweep++) {
            Interrupts.check();
            double[] next = inverses(transposed.magnitudesOfProduct(inverses(scaled.magnitudesOfProduct(ofColumn))));
            change = 0;
            for (int col = 0; col < next.length; col++) {
                change = Math.max(change, Math.abs(next[col] / ofColumn[col] - 1));
            }
            ofColumn = next;
        }
        int[] columns = columnExponent.clone();
        for (int col = 0; col < columns.length; col++) {
            columns[col] += Math.getExponent(Math.sqrt(2) * ofColumn[col]);
        }
        Csr byColumns = new Transversal(columnOf, rowExponent, columns).scale(matrix);
        int[] rows = new int[columns.length];
        Arrays.setAll(rows, row -> rowExponent[row] - Math.getExponent(Math.sqrt(2) * byColumns.largestInRow(row)));
        return new Transversal(columnOf, rows, columns);
    }

    private static double[] inverses(double[] values) {
        Arrays.setAll(values, i -> 1 / values[i]);
        return values;
    }
}
