package dev.legato.sparse.internal.multigrid;

/**
 * The matrix of one level while the hierarchy is made. Its pattern is symmetric, and a row's columns are in no order.
 *
 * @param column may be longer than needed, as may {@code values}
 * @param pivots the diagonal, which the rows may hold too; none is 0 or mere rounding
 * @param magnitudes how large the terms were that cancelled to leave each pivot
 * @param sign 1 for a positive definite matrix, and −1 for a negative definite one
 */
record LevelMatrix(int[] start, int[] column, double[] values, double[] pivots, double[] magnitudes, double sign) {
    int size() {
        return pivots.length;
    }

    int entries() {
        return start[size()];
    }
}
