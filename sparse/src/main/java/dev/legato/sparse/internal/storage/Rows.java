package dev.legato.sparse.internal.storage;

/**
 * The pattern of a part of a square matrix, laid out for its kernels.
 *
 * <p>A row is a list of chunks. A chunk covers {@link #width} adjacent columns and has that many slots in an array of
 * values, with zeros where the matrix has no entry. At width 1 this is CSR; at the width of a vector, a dense run needs
 * neither a gather nor a tail. The values are kept apart, so that many factorizations share one pattern.
 */
public abstract class Rows {
    public final int width;

    /** The first chunk of each row, and the end of the last row. */
    public final int[] start;

    /** The first column of each chunk. */
    public final int[] column;

    /** Which entries of a row belong. The triangles are strict. */
    public enum Part {
        LOWER,
        UPPER,
        WHOLE;

        int from(Csr matrix, int row) {
            if (this != UPPER) {
                return matrix.rowStart()[row];
            }
            int at = matrix.diagonalStart(row);
            return at < matrix.rowStart()[row + 1] && matrix.column()[at] == row ? at + 1 : at;
        }

        int to(Csr matrix, int row) {
            return this == LOWER ? matrix.diagonalStart(row) : matrix.rowStart()[row + 1];
        }
    }

    Rows(int width, int[] start, int[] column) {
        this.width = width;
        this.start = start;
        this.column = column;
    }

    /** Lays out a part of a matrix at width 1 or {@link VectorRows#lanes()}, which must not exceed its size. */
    public static Rows of(Csr matrix, Part part, int width) {
        int size = matrix.size();
        int[] start = new int[size + 1];
        for (int row = 0; row < size; row++) {
            start[row + 1] = start[row] + chunks(matrix, part.from(matrix, row), part.to(matrix, row), width);
        }
        int[] column = new int[start[size]];
        for (int row = 0; row < size; row++) {
            cover(matrix, part.from(matrix, row), part.to(matrix, row), width, column, start[row]);
        }
        return width == 1 ? new EntryRows(start, column) : VectorRows.create(start, column);
    }

    /** Returns how many chunks cover the entries {@code from} to {@code to} − 1 of a row. */
    static int chunks(Csr matrix, int from, int to, int width) {
        if (width == 1) {
            return to - from;
        }
        int chunks = 0;
        int covered = 0;
        for (int at = from; at < to; at++) {
            if (matrix.column()[at] >= covered) {
                chunks++;
                covered = (matrix.column()[at] & -width) + width;
            }
        }
        return chunks;
    }

    /** Chunks start at multiples of the width, so that a load finds the store of an earlier row whole. */
    private static void cover(Csr matrix, int from, int to, int width, int[] column, int firstChunk) {
        int chunk = firstChunk;
        int covered = 0;
        for (int at = from; at < to; at++) {
            if (matrix.column()[at] >= covered) {
                int first = matrix.column()[at] & -width;
                column[chunk++] = Math.min(first, matrix.columns() - width);
                covered = first + width;
            }
        }
    }

    public final int size() {
        return start.length - 1;
    }

    public final double[] newValues() {
        return new double[start[size()] * width];
    }

    /** Returns the values of the part that these rows were laid out from. */
    public final double[] pack(Csr matrix, Part part) {
        double[] packed = newValues();
        for (int row = 0; row < size(); row++) {
            packRow(matrix, part.from(matrix, row), part.to(matrix, row), row, packed);
        }
        return packed;
    }

    private void packRow(Csr matrix, int from, int to, int row, double[] packed) {
        int chunk = start[row];
        for (int at = from; at < to; at++) {
            chunk = seek(chunk, start[row + 1], matrix.column()[at]);
            packed[slot(chunk, matrix.column()[at])] = matrix.values()[at];
        }
    }

    /** Returns the first chunk, from {@code chunk} on and before {@code end}, that reaches a column; or else end. */
    public final int seek(int chunk, int end, int col) {
        int found = chunk;
        while (found < end && column[found] + width <= col) {
            found++;
        }
        return found;
    }

    public final int slot(int chunk, int col) {
        return chunk * width + col - column[chunk];
    }

    /** Hands over every slot, padding included. */
    public final void forEach(double[] values, Csr.Visitor visitor) {
        for (int row = 0; row < size(); row++) {
            for (int slot = start[row] * width; slot < start[row + 1] * width; slot++) {
                visitor.accept(row, column[slot / width] + slot % width, values[slot]);
            }
        }
    }

    /** Returns the product of x with the chunks {@code from} to {@code to} − 1. */
    public abstract double dot(double[] values, int from, int to, double[] x);

    /**
     * As {@link #dot}, from right to left. The backward solve then reads memory in one direction, which the processor
     * can prefetch, and needs the unknown that it has just found last.
     */
    public abstract double dotBackward(double[] values, int from, int to, double[] x);

    /** Subtracts from y a multiple of the chunks {@code from} to {@code to} − 1. */
    public abstract void subtract(double multiple, double[] values, int from, int to, double[] y);

    /** Adds a multiple of a row to y, and returns the row's product with x. */
    public abstract double addAndDot(double multiple, double[] values, int row, double[] x, double[] y);

    /** Computes the rows {@code from} to {@code to} − 1 of y = A x. */
    public void multiply(double[] values, double[] x, double[] y, int from, int to) {
        for (int row = from; row < to; row++) {
            y[row] = dot(values, start[row], start[row + 1], x);
        }
    }

    /** Overwrites y with D⁻¹ (I + L)⁻¹ y, where these rows are L D. */
    public void solveLower(double[] values, double[] inversePivots, double[] y) {
        for (int row = 0; row < y.length; row++) {
            y[row] = (y[row] - dot(values, start[row], start[row + 1], y)) * inversePivots[row];
        }
    }

    /** Overwrites y with D⁻¹ (I + Uᵀ)⁻¹ y, where these rows are U. */
    public void solveTransposedUpper(double[] values, double[] inversePivots, double[] y) {
        for (int row = 0; row < y.length; row++) {
            double solved = y[row];
            subtract(solved, values, start[row], start[row + 1], y);
            y[row] = solved * inversePivots[row];
        }
    }

    /** Overwrites y with (I + U)⁻¹ y, where these rows are U. */
    public void solveUpper(double[] values, double[] y) {
        for (int row = y.length - 1; row >= 0; row--) {
            y[row] -= dotBackward(values, start[row], start[row + 1], y);
        }
    }
}
