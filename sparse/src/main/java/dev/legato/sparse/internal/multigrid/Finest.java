package dev.legato.sparse.internal.multigrid;

import dev.legato.sparse.internal.factor.BadPivot;
import dev.legato.sparse.internal.storage.Csr;
import java.util.Arrays;

/** Checks the user's matrix, and makes the first level of it. */
final class Finest {
    private Finest() {}

    /** Throws {@link BadPivot} for the first row whose diagonal entry rules multigrid out. */
    static LevelMatrix of(Csr matrix) {
        double[] pivots = new double[matrix.size()];
        double[] magnitudes = new double[pivots.length];
        int firstFree = -1;
        for (int row = 0; row < pivots.length; row++) {
            if (readDiagonal(matrix, row, pivots)) {
                firstFree = firstFree < 0 ? row : firstFree;
                if (pivots[row] > 0 != pivots[firstFree] > 0) {
                    throw new BadPivot(
                            row,
                            "has " + pivots[row] + " on the diagonal, and an earlier row " + pivots[firstFree]
                                    + "; multigrid needs a definite matrix, whose diagonal has one sign");
                }
            }
            magnitudes[row] = Math.abs(pivots[row]);
        }
        double sign = firstFree < 0 ? 1 : Math.signum(pivots[firstFree]);
        Csr whole = hasSymmetricPattern(matrix) ? matrix : withMirrorZeros(matrix);
        return new LevelMatrix(whole.rowStart(), whole.column(), whole.values(), pivots, magnitudes, sign);
    }

    /** Stores a row's pivot, and returns whether the row is free: neither held nor empty. */
    private static boolean readDiagonal(Csr matrix, int row, double[] pivots) {
        int[] column = matrix.column();
        double[] values = matrix.values();
        double diagonal = 0;
        double others = 0;
        for (int at = matrix.rowStart()[row], end = matrix.rowStart()[row + 1]; at < end; at++) {
            if (column[at] == row) {
                diagonal = values[at];
            } else {
                others += Math.abs(values[at]);
            }
        }
        if (diagonal == 0 && others == 0) {
            pivots[row] = 1; // a point that touches nothing is a floating part like any other
            return false;
        }
        if (!Double.isFinite(Math.max(others, 1) / diagonal)) {
            throw new BadPivot(row, "has " + diagonal + " on the diagonal, which multigrid divides by");
        }
        pivots[row] = diagonal;
        return !Strength.isHeld(diagonal, others);
    }

    /** Row by row, each column must meet its rows in the order in which its own row lists them. */
    private static boolean hasSymmetricPattern(Csr matrix) {
        int[] start = matrix.rowStart();
        int[] column = matrix.column();
        int[] cursor = Arrays.copyOf(start, matrix.rows());
        for (int row = 0; row < cursor.length; row++) {
            for (int at = cursor[row], end = start[row + 1]; at < end; at++) {
                int other = column[at];
                int mirror = cursor[other]++;
                if (other < row || mirror == start[other + 1] || column[mirror] != row) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Rows of one colour must not read each other, and a symmetric pattern lets each row see who reads it. */
    private static Csr withMirrorZeros(Csr matrix) {
        Csr mirror = matrix.transposed();
        int[] start = new int[matrix.rows() + 1];
        int[] column = new int[Hierarchy.arrayLength(2L * matrix.nonzeros())];
        double[] values = new double[column.length];
        int count = 0;
        for (int row = 0; row < matrix.rows(); row++) {
            int at = matrix.rowStart()[row];
            int end = matrix.rowStart()[row + 1];
            int mirrorAt = mirror.rowStart()[row];
            int mirrorEnd = mirror.rowStart()[row + 1];
            for (; at < end || mirrorAt < mirrorEnd; count++) {
                int own = at < end ? matrix.column()[at] : Integer.MAX_VALUE;
                int mirrored = mirrorAt < mirrorEnd ? mirror.column()[mirrorAt] : Integer.MAX_VALUE;
                column[count] = Math.min(own, mirrored);
                values[count] = own <= mirrored ? matrix.values()[at++] : 0;
                mirrorAt += mirrored <= own ? 1 : 0;
            }
            start[row + 1] = count;
        }
        return new Csr(matrix.columns(), start, column, values);
    }
}
