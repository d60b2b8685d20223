package dev.legato.solver.internal.tensor;

import java.util.Arrays;

/** A matrix of one row, such as the value on a face or the integral along an axis; or its transpose. */
public final class RowMap implements AxisMap {
    private final int length;
    private final int first;
    private final double[] entries;
    private final boolean transposed;

    private RowMap(int length, int first, double[] entries, boolean transposed) {
        this.length = length;
        this.first = first;
        this.entries = entries;
        this.transposed = transposed;
    }

    /** Returns the map with these entries, which it keeps. */
    public static RowMap of(double[] entries) {
        return new RowMap(entries.length, 0, entries, false);
    }

    /** Returns the map that is zero but for some consecutive entries. */
    public static RowMap of(int length, int first, double... entries) {
        return new RowMap(length, first, entries, false);
    }

    @Override
    public int rows() {
        return transposed ? length : 1;
    }

    @Override
    public int columns() {
        return transposed ? 1 : length;
    }

    @Override
    public RowMap transposed() {
        return new RowMap(length, first, entries, !transposed);
    }

    @Override
    public void apply(Workspace workspace, int outer, int inner, double[] source, double[] target, boolean add) {
        if (!add) {
            Arrays.fill(target, 0, outer * rows() * inner, 0);
        }
        for (int i = 0; i < outer; i++) {
            int line = (i * length + first) * inner;
            if (inner == 1 && !transposed) {
                target[i] += dot(source, line);
                continue;
            }
            for (int k = 0; k < entries.length; k++) {
                int from = transposed ? i * inner : line + k * inner;
                int to = transposed ? line + k * inner : i * inner;
                // The weights of a profile's mean are mostly zeros.
                for (int j = 0, count = entries[k] == 0 ? 0 : inner; j < count; j++) {
                    target[to + j] += entries[k] * source[from + j];
                }
            }
        }
    }

    private double dot(double[] source, int at) {
        double sum = 0;
        for (int k = 0; k < entries.length; k++) {
            sum += entries[k] * source[at + k];
        }
        return sum;
    }
}
