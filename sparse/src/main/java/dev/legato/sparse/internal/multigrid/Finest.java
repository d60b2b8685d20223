package dev.legato.sparse.internal.multigrid;

import dev.legato.sparse.internal.factor.BadPivot;
import dev.legato.sparse.internal.storage.Csr;
import java.util.Arrays;

/**
 * The first level, which is a checked copy of the user's matrix.
 *
 * @param sign what the copy was multiplied by: −1 for a negative definite matrix, and else 1
 */
record Finest(LevelMatrix matrix, double sign) {
    /** A row that was assembled to add up to 0 misses it by less than this share of its diagonal. */
    private static final double ROUNDING = 16 * Math.ulp(1.0);

    /** Throws {@link BadPivot} for the first row whose diagonal entry rules multigrid out. */
    static Finest of(Csr matrix) {
        double[] pivots = new double[matrix.size()];
        double[] leaks = new double[pivots.length];
        int firstFree = -1;
        for (int row = 0; row < pivots.length; row++) {
            if (readDiagonal(matrix, row, pivots, leaks)) {
                firstFree = firstFree < 0 ? row : firstFree;
                if (pivots[row] > 0 != pivots[firstFree] > 0) {
                    throw new BadPivot(
                            row,
                            "has " + pivots[row] + " on the diagonal, and an earlier row " + pivots[firstFree]
                                    + "; multigrid needs a definite matrix, whose diagonal has one sign");
                }
            }
        }
        double sign = firstFree < 0 ? 1 : Math.signum(pivots[firstFree]);
        Csr whole = hasSymmetricPattern(matrix) ? matrix : withMirrorZeros(matrix);
        int[] column = Arrays.copyOf(whole.column(), whole.nonzeros());
        double[] values = Arrays.copyOf(whole.values(), whole.nonzeros());
        if (sign < 0) {
            Arrays.setAll(values, at -> -values[at]);
            Arrays.setAll(pivots, row -> -pivots[row]);
        }
        // Nothing has cancelled yet. Only a held row can have a negative pivot, and no coarse point stems from it.
        return new Finest(new LevelMatrix(whole.rowStart(), column, values, pivots, pivots, leaks), sign);
    }

    /** Stores a row's pivot and leak, and returns whether the row is free: neither held nor empty. */
    private static boolean readDiagonal(Csr matrix, int row, double[] pivots, double[] leaks) {
        int[] column = matrix.column();
        double[] values = matrix.values();
        double diagonal = 0;
        double others = 0;
        double sum = 0;
        for (int at = matrix.rowStart()[row], end = matrix.rowStart()[row + 1]; at < end; at++) {
            sum += values[at];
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
        leaks[row] = sum / diagonal > ROUNDING ? Math.abs(sum) : 0;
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
