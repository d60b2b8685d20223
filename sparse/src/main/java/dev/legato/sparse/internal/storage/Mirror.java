package dev.legato.sparse.internal.storage;

/** Tests of symmetry, each in O(entries). */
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
