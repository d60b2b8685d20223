package dev.legato.sparse.internal.multigrid;

/**
 * A matrix in sliced ELLPACK form. A slice is {@link #HEIGHT} rows, padded to one length and stored by columns, so that
 * each row has a lane of its own. Coarse levels have neither long diagonals nor dense runs, and this needs neither.
 *
 * <p>A row is summed from left to right and no multiplication is fused, so the SIMD kernel gives the bits of the scalar
 * one. Padding is 0 times entry 0 of the vector, which is why the first slice of every vector stays zero.
 */
final class Slices {
    static final int HEIGHT = 8;

    /** The first slice that holds rows. */
    static final int FIRST = 1;

    /** The first slot of each slice, and the end of the last. */
    final int[] start;

    final int[] column;
    final double[] values;

    /** Makes room for rows of these lengths. Row k is at {@code position[k]}, in a vector of the given length. */
    Slices(int length, int[] position, int[] rowLengths) {
        start = new int[length / HEIGHT + 1];
        for (int row = 0; row < position.length; row++) {
            int after = position[row] / HEIGHT + 1;
            start[after] = Math.max(start[after], rowLengths[row]);
        }
        for (int slice = 1; slice < start.length; slice++) {
            start[slice] = Hierarchy.arrayLength(start[slice - 1] + (long) HEIGHT * start[slice]);
        }
        column = new int[start[start.length - 1]];
        values = new double[column.length];
    }

    /** Returns the first slot of the row at a position. Its others follow at steps of {@link #HEIGHT}. */
    int firstSlot(int position) {
        return start[position / HEIGHT] + position % HEIGHT;
    }

    int count() {
        return start.length - 1;
    }

    long bytes() {
        return (long) Integer.BYTES * start.length + (long) (Integer.BYTES + Double.BYTES) * column.length;
    }

    /**
     * Computes y = base + M x in the slices {@code from} to {@code to} − 1. The base may be y, and so may x if these
     * rows do not read each other.
     */
    void multiplyAdd(double[] x, double[] base, double[] y, int from, int to) {
        for (int slice = from; slice < to; slice++) {
            multiplyAddFour(x, base, y, slice * HEIGHT, start[slice], start[slice + 1]);
            multiplyAddFour(x, base, y, slice * HEIGHT + 4, start[slice] + 4, start[slice + 1]);
        }
    }

    private void multiplyAddFour(double[] x, double[] base, double[] y, int row, int first, int end) {
        double sum0 = base[row];
        double sum1 = base[row + 1];
        double sum2 = base[row + 2];
        double sum3 = base[row + 3];
        for (int at = first; at < end; at += HEIGHT) {
            sum0 += values[at] * x[column[at]];
            sum1 += values[at + 1] * x[column[at + 1]];
            sum2 += values[at + 2] * x[column[at + 2]];
            sum3 += values[at + 3] * x[column[at + 3]];
        }
        y[row] = sum0;
        y[row + 1] = sum1;
        y[row + 2] = sum2;
        y[row + 3] = sum3;
    }
}
