package dev.legato.sparse.internal.storage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A square matrix stored by diagonals, as suits a stencil on a grid. Its rows are too short for SIMD, but its diagonals
 * are long, and need no indices.
 */
public final class Diagonals {
    /** So many rows of y stay in the first-level cache while every diagonal passes over them. */
    public static final int BLOCK = 512;

    /** A 27-point stencil fits. With more diagonals, rows have runs that serve as well. */
    private static final int MOST_DIAGONALS = 32;

    /** Column − row of each diagonal, ascending. */
    public final int[] offsets;

    /** Each diagonal from its top left end, so that a transpose can share it. */
    public final double[][] values;

    private final int size;

    private Diagonals(int size, int[] offsets, double[][] values) {
        this.size = size;
        this.offsets = offsets;
        this.values = values;
    }

    /** Copies rows of single entries, or returns null if they do not fill a few diagonals well. */
    public static @Nullable Diagonals of(Rows rows, double[] entries) {
        int size = rows.size();
        int[] offsets = offsetsOf(rows);
        if (offsets == null || (long) offsets.length * size > Storage.MOST_SLOTS_PER_ENTRY * rows.start[size]) {
            return null;
        }
        double[][] values = new double[offsets.length][];
        Arrays.setAll(values, d -> new double[size - Math.abs(offsets[d])]);
        for (int row = 0; row < size; row++) {
            scatter(rows, entries, row, offsets, values);
        }
        for (int d = 0, mirror = offsets.length - 1; d < mirror; d++, mirror--) {
            if (offsets[d] == -offsets[mirror] && Arrays.equals(values[d], values[mirror])) {
                values[mirror] = values[d]; // a symmetric matrix then has half as much to load
            }
        }
        return new Diagonals(size, offsets, values);
    }

    private static void scatter(Rows rows, double[] entries, int row, int[] offsets, double[][] values) {
        int d = 0;
        for (int at = rows.start[row]; at < rows.start[row + 1]; at++) {
            int column = rows.column[at];
            while (offsets[d] != column - row) {
                d++;
            }
            values[d++][Math.min(row, column)] = entries[at];
        }
    }

    private static int @Nullable [] offsetsOf(Rows rows) {
        boolean[] seenBelow = new boolean[rows.size()];
        boolean[] seenAbove = new boolean[rows.size()];
        IntArrayList offsets = new IntArrayList();
        for (int row = 0; row < rows.size(); row++) {
            for (int at = rows.start[row]; at < rows.start[row + 1]; at++) {
                int offset = rows.column[at] - row;
                boolean[] seen = offset < 0 ? seenBelow : seenAbove;
                if (!seen[Math.abs(offset)]) {
                    seen[Math.abs(offset)] = true;
                    offsets.add(offset);
                }
            }
            if (offsets.size() > MOST_DIAGONALS) {
                return null;
            }
        }
        int[] sorted = offsets.toIntArray();
        Arrays.sort(sorted);
        return sorted;
    }

    public Diagonals transposed() {
        int last = offsets.length - 1;
        Diagonals transposed = new Diagonals(size, new int[last + 1], new double[last + 1][]);
        for (int d = 0; d <= last; d++) {
            transposed.offsets[d] = -offsets[last - d];
            transposed.values[d] = values[last - d];
        }
        return transposed;
    }

    /** Hands over every slot, padding included. */
    public void forEach(Csr.Visitor visitor) {
        for (int d = 0; d < offsets.length; d++) {
            for (int k = 0; k < values[d].length; k++) {
                visitor.accept(k - Math.min(offsets[d], 0), k + Math.max(offsets[d], 0), values[d][k]);
            }
        }
    }

    /** Computes the rows {@code from} to {@code to} − 1 of y = A x. */
    public void multiply(double[] x, double[] y, int from, int to) {
        for (int first = from; first < to; first += BLOCK) {
            int end = Math.min(first + BLOCK, to);
            Arrays.fill(y, first, end, 0);
            for (int d = 0; d < offsets.length; d++) {
                addProduct(d, x, y, first, end);
            }
        }
    }

    /** Adds one diagonal's part of A x to the rows {@code from} to {@code to} − 1 of y. */
    public void addProduct(int d, double[] x, double[] y, int from, int to) {
        int offset = offsets[d];
        int first = Math.max(from, -offset);
        int count = Math.min(to, size - Math.max(offset, 0)) - first;
        if (count > 0) {
            VectorDiagonals.addProducts(values[d], first + Math.min(offset, 0), x, first + offset, y, first, count);
        }
    }
}
