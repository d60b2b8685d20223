package dev.legato.sparse.internal.storage;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Tests of symmetry, and the symmetric matrix that a triangle stands for. Each takes O(entries). */
public final class Mirror {
    /** Assembly in floating point leaves a symmetric matrix this far from symmetric. */
    private static final double SYMMETRY_TOLERANCE = 1e-13;

    private Mirror() {}

    /** Returns whether A = Aᵀ to within rounding. */
    public static boolean isSymmetric(Csr matrix) {
        return matrix.rows() == matrix.columns() && mirrors(matrix, false);
    }

    /** As {@link #isSymmetric}, and each explicit zero has its mirror image too. */
    public static boolean isSymmetricWithPattern(Csr matrix) {
        return matrix.rows() == matrix.columns() && mirrors(matrix, true);
    }

    /** Returns whether each stored entry of a square matrix has its mirror image stored too. */
    public static boolean hasSymmetricPattern(Csr matrix) {
        int[] start = matrix.rowStart();
        int[] column = matrix.column();
        int[] cursor = new int[matrix.size()];
        for (int i = 0; i < cursor.length; i++) {
            int at = start[i];
            for (; at < start[i + 1] && column[at] < i; at++) {
                int mirror = cursor[column[at]]++;
                if (mirror == start[column[at] + 1] || column[mirror] != i) {
                    return false;
                }
            }
            cursor[i] = at < start[i + 1] && column[at] == i ? at + 1 : at;
        }
        return Arrays.equals(cursor, 0, cursor.length, start, 1, start.length);
    }

    /** Returns whether a square matrix has only zeros above its diagonal. */
    public static boolean isLowerTriangular(Csr matrix) {
        for (int row = 0; row < matrix.rows(); row++) {
            for (int at = Rows.Part.UPPER.from(matrix, row); at < matrix.rowStart()[row + 1]; at++) {
                if (matrix.values()[at] != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * Returns a symmetric matrix on the pattern of A + Aᵀ. Where both triangles store an entry, the upper one's counts,
     * unless that triangle is all zeros.
     */
    public static Csr completed(Csr matrix) {
        Csr mirror = matrix.transposed();
        boolean fromLower = isLowerTriangular(matrix);
        int[] start = new int[matrix.size() + 1];
        IntArrayList column = new IntArrayList(matrix.nonzeros());
        DoubleArrayList values = new DoubleArrayList(matrix.nonzeros());
        for (int row = 0, own = 0, other = 0; row < matrix.rows(); row++) {
            while (own < matrix.rowStart()[row + 1] || other < mirror.rowStart()[row + 1]) {
                int ownColumn = columnOrEnd(matrix, row, own);
                int otherColumn = columnOrEnd(mirror, row, other);
                int col = Math.min(ownColumn, otherColumn);
                boolean takeOwn = ownColumn == otherColumn ? (col < row) == fromLower : ownColumn == col;
                column.add(col);
                values.add(takeOwn ? matrix.values()[own] : mirror.values()[other]);
                own += ownColumn == col ? 1 : 0;
                other += otherColumn == col ? 1 : 0;
            }
            start[row + 1] = column.size();
        }
        return new Csr(matrix.size(), start, column.elements(), values.elements());
    }

    private static int columnOrEnd(Csr matrix, int row, int at) {
        return at < matrix.rowStart()[row + 1] ? matrix.column()[at] : Integer.MAX_VALUE;
    }

    /** Walks the lower triangle by rows, and with it the upper one by columns, through a cursor in each row. */
    private static boolean mirrors(Csr matrix, boolean inPattern) {
        int columns = matrix.columns();
        int[] rowStart = matrix.rowStart();
        int[] column = matrix.column();
        double[] values = matrix.values();
        int[] cursor = new int[columns];
        for (int i = 0; i < columns; i++) {
            int at = rowStart[i];
            int end = rowStart[i + 1];
            for (; at < end && column[at] < i; at++) {
                int j = column[at];
                int mirror = cursor[j];
                int last = rowStart[j + 1];
                for (; mirror < last && column[mirror] < i; mirror++) {
                    if (inPattern || !isNear(matrix, values[mirror], 0, j, column[mirror])) {
                        return false;
                    }
                }
                boolean stored = mirror < last && column[mirror] == i;
                if ((inPattern && !stored) || !isNear(matrix, values[at], stored ? values[mirror++] : 0, i, j)) {
                    return false;
                }
                cursor[j] = mirror;
            }
            cursor[i] = at < end && column[at] == i ? at + 1 : at;
        }
        for (int i = 0; i < columns; i++) {
            for (int at = cursor[i]; at < rowStart[i + 1]; at++) {
                if (inPattern || !isNear(matrix, values[at], 0, i, column[at])) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean isNear(Csr matrix, double value, double mirror, int i, int j) {
        double gap = Math.abs(value - mirror);
        return gap <= SYMMETRY_TOLERANCE * Math.abs(value)
                || gap
                        <= SYMMETRY_TOLERANCE
                                * Math.sqrt(Math.abs(matrix.get(i, i)))
                                * Math.sqrt(Math.abs(matrix.get(j, j)));
    }
}
