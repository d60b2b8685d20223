package dev.legato.sparse;

import dev.legato.core.Kernels;
import dev.legato.core.LinearOperator;
import dev.legato.core.Workers;
import dev.legato.sparse.internal.storage.Checks;
import dev.legato.sparse.internal.storage.Compressed;
import dev.legato.sparse.internal.storage.Csr;
import dev.legato.sparse.internal.storage.Mirror;
import dev.legato.sparse.internal.storage.Product;
import dev.legato.sparse.internal.storage.Storage;
import java.util.Arrays;

/**
 * A real matrix in compressed sparse row form. Indices count from 0. Explicit zeros are entries like any other, and
 * belong to the pattern that an incomplete factorization keeps.
 *
 * <p>Takes 12 bytes an entry and 4 a row. A matrix is immutable, and safe for any number of threads, as long as nobody
 * changes the arrays that it {@linkplain #wrap wraps}.
 */
public final class CsrMatrix implements LinearOperator {
    /** The most rows, columns or entries that a matrix can have, which is about the longest Java array. */
    public static final int MAX_SIZE = Csr.MAX_SIZE;

    final Csr csr;

    /** Receives the entries of a matrix. */
    @FunctionalInterface
    public interface EntryConsumer {
        /** Takes one entry. */
        void accept(int row, int column, double value);
    }

    CsrMatrix(Csr csr) {
        this.csr = csr;
    }

    /** Returns a builder for a matrix of this shape. */
    public static CsrBuilder builder(int rows, int columns) {
        Checks.shape(rows, columns);
        return new CsrBuilder(rows, columns);
    }

    /**
     * Returns a matrix on the caller's arrays, which are checked once, in one pass, and not copied.
     *
     * @param rowStart {@code rows} + 1 offsets from 0; row i has the entries {@code rowStart[i]} to {@code rowStart[i +
     *     1]} − 1
     * @param columnIndex each entry's column, strictly ascending within a row; may be longer than needed
     * @param values each entry's finite value; may be longer than needed
     * @throws IllegalArgumentException naming the first place where the arrays break these rules
     */
    public static CsrMatrix wrap(int rows, int columns, int[] rowStart, int[] columnIndex, double[] values) {
        Checks.shape(rows, columns);
        Checks.pattern(rows, columns, rowStart, columnIndex);
        Checks.values(rowStart, columnIndex, values);
        return new CsrMatrix(new Csr(columns, rowStart, columnIndex, values));
    }

    /**
     * Copies compressed rows whose entries may be in any order. Duplicates are summed.
     *
     * @param rowStart {@code rows} + 1 offsets into the other two arrays
     * @param base 0, or 1 where offsets and indices count from 1, as in Fortran, MATLAB and Julia
     * @throws IllegalArgumentException naming the first element that is out of range or not finite
     */
    public static CsrMatrix fromRows(
            int rows, int columns, int[] rowStart, int[] columnIndex, double[] values, int base) {
        return new CsrMatrix(new Compressed(rows, columns, base).byRows(rowStart, columnIndex, values));
    }

    /** As {@link #fromRows}, for compressed sparse columns (CSC), with {@code columns} + 1 offsets. */
    public static CsrMatrix fromColumns(
            int rows, int columns, int[] columnStart, int[] rowIndex, double[] values, int base) {
        return new CsrMatrix(new Compressed(rows, columns, base).byColumns(columnStart, rowIndex, values));
    }

    /** As {@link #fromRows}, for coordinates (COO) in three arrays of one length. */
    public static CsrMatrix fromTriplets(
            int rows, int columns, int[] rowIndex, int[] columnIndex, double[] values, int base) {
        return new CsrMatrix(new Compressed(rows, columns, base).byEntries(rowIndex, columnIndex, values));
    }

    /**
     * Returns a matrix with this pattern and other values, which are checked and not copied.
     *
     * @param newValues in the order of {@link #forEach}
     */
    public CsrMatrix withValues(double[] newValues) {
        Checks.values(csr.rowStart(), csr.column(), newValues);
        return new CsrMatrix(csr.withValues(newValues));
    }

    /** Returns the number of rows. */
    public int rows() {
        return csr.rows();
    }

    /** Returns the number of columns. */
    public int columns() {
        return csr.columns();
    }

    /** Returns the number of stored entries, explicit zeros included. */
    public int nonzeros() {
        return csr.nonzeros();
    }

    /**
     * Returns the number of rows of a square matrix.
     *
     * @throws IllegalArgumentException if the matrix is not square, and so no operator to solve with
     */
    @Override
    public int size() {
        return csr.size();
    }

    /** Returns an entry, or 0 where none is stored, by a binary search of its row. */
    public double get(int row, int col) {
        Checks.position(row, col, rows(), columns());
        return csr.get(row, col);
    }

    /** Hands over every stored entry, row by row and from left to right. */
    public void forEach(EntryConsumer consumer) {
        csr.forEach(consumer::accept);
    }

    /** Returns a copy of the rows' offsets, as {@link #wrap} takes them. */
    public int[] rowStarts() {
        return csr.rowStart().clone();
    }

    /** Returns a copy of the entries' columns, as {@link #wrap} takes them. */
    public int[] columnIndices() {
        return Arrays.copyOf(csr.column(), nonzeros());
    }

    /** Returns a copy of the entries' values, as {@link #wrap} and {@link #withValues} take them. */
    public double[] values() {
        return Arrays.copyOf(csr.values(), nonzeros());
    }

    /** Returns Aᵀ, in O(entries + columns). Its arrays are those of A in compressed sparse column form. */
    public CsrMatrix transposed() {
        return new CsrMatrix(csr.transposed());
    }

    /**
     * Returns the product A B, in a time proportional to its multiplications. An entry that cancels to 0 is kept.
     *
     * @throws IllegalArgumentException if B does not have a row for each column of A, or the product overflows
     */
    public CsrMatrix times(CsrMatrix right) {
        if (right.rows() != columns()) {
            throw new IllegalArgumentException(
                    "a " + this + " cannot multiply a " + right + ", which must have " + columns() + " rows");
        }
        Csr product = csr.times(right.csr);
        Checks.values(product.rowStart(), product.column(), product.values());
        return new CsrMatrix(product);
    }

    /** Computes y = A x in O(entries), on the calling thread. The matrix need not be square. */
    @Override
    public void apply(double[] x, double[] y) {
        Checks.product(rows(), columns(), x, y);
        csr.apply(x, y);
    }

    /**
     * Returns this square matrix laid out for many products, at the cost of a few and of up to its own size in memory.
     * Any number of threads may apply the result, and it gives the same bits for any team.
     *
     * @param workers shares each product, if the matrix is large; the caller closes it
     */
    public LinearOperator optimized(Kernels kernels, Workers workers) {
        size(); // refuses a matrix that is not square
        return new Product(csr, Storage.of(csr, kernels), workers);
    }

    /** Returns ε ‖ |A| |x| ‖₂, in O(entries). */
    @Override
    public double roundingError(double[] x) {
        return csr.roundingError(x);
    }

    /**
     * Returns whether A = Aᵀ to within rounding: each |aᵢⱼ − aⱼᵢ| is at most 10⁻¹³ of the larger of |aᵢⱼ| and √|aᵢᵢ
     * aⱼⱼ|. Takes O(entries).
     */
    public boolean isSymmetric() {
        return Mirror.isSymmetric(csr);
    }

    /**
     * Returns the square matrix B with B[i][j] = A[order[i]][order[j]].
     *
     * @param order each row once, as {@link Ordering#order} gives them
     */
    public CsrMatrix permuted(int[] order) {
        return new CsrMatrix(csr.permuted(order));
    }

    @Override
    public String toString() {
        return csr.toString();
    }
}
