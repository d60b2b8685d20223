package dev.legato.sparse.internal.factor;

import dev.legato.sparse.internal.storage.Diagonals;
import dev.legato.sparse.internal.storage.VectorDiagonals;
import org.jspecify.annotations.Nullable;

/**
 * Factors stored by diagonals, as −L and −U.
 *
 * <p>Take blocks of rows no longer than the distance to the second diagonal. Within one, an unknown waits only for its
 * neighbour; all other diagonals reach into finished blocks, and run on SIMD. What remains is a first-order recurrence,
 * carried in a register.
 */
final class DiagonalSubstitution implements Substitution {
    /** In shorter blocks, starting the loops costs more than the vectors gain. */
    private static final int SHORTEST_BLOCK = 12;

    private final Diagonals lower;
    private final Diagonals upper;
    private final double[] inversePivots;
    private final int block;

    private DiagonalSubstitution(Diagonals lower, Diagonals upper, double[] inversePivots, int block) {
        this.lower = lower;
        this.upper = upper;
        this.inversePivots = inversePivots;
        this.block = block;
    }

    /** Copies factors of single entries, or returns null if diagonals do not suit them. */
    static @Nullable Substitution of(RowSubstitution factors) {
        Diagonals upper = Diagonals.of(factors.upper, factors.upperValues);
        if (upper == null) {
            return null;
        }
        Diagonals lower = factors.lower == null ? upper.transposed() : Diagonals.of(factors.lower, factors.lowerValues);
        int block = lower == null ? 0 : Math.min(blockFor(upper), blockFor(lower.transposed()));
        if (lower == null || block < SHORTEST_BLOCK) {
            return null;
        }
        negate(upper, null);
        if (factors.lower != null) {
            negate(lower, factors.inversePivots);
        }
        return new DiagonalSubstitution(lower, upper, factors.inversePivots, block);
    }

    /** Returns 0 unless the first diagonal of this upper triangle lies beside the main one. */
    private static int blockFor(Diagonals triangle) {
        int[] offsets = triangle.offsets;
        if (offsets.length == 0 || offsets[0] != 1) {
            return 0;
        }
        return offsets.length == 1 ? Diagonals.BLOCK : Math.min(offsets[1], Diagonals.BLOCK);
    }

    private static void negate(Diagonals triangle, double @Nullable [] columnScales) {
        for (double[] diagonal : triangle.values) {
            for (int k = 0; k < diagonal.length; k++) {
                diagonal[k] *= columnScales == null ? -1 : -columnScales[k];
            }
        }
    }

    @Override
    public void solve(double[] x, double[] y) {
        for (int from = 0; from < y.length; from += block) {
            forward(x, y, from, Math.min(from + block, y.length));
        }
        for (int to = y.length; to > 0; to -= block) {
            backward(y, Math.max(to - block, 0), to);
        }
    }

    private void forward(double[] x, double[] y, int from, int to) {
        int nearest = lower.offsets.length - 1;
        System.arraycopy(x, from, y, from, to - from);
        for (int d = 0; d < nearest; d++) {
            lower.addProduct(d, y, y, from, to);
        }
        double[] link = lower.values[nearest];
        int row = Math.max(from, 1);
        double solved = y[row - 1];
        // Two rows a step, each straight from the last solved one, halve the chain of dependent operations.
        for (; row < to - 1; row += 2) {
            double first = y[row];
            y[row] = first + link[row - 1] * solved;
            solved = (y[row + 1] + link[row] * first) + (link[row] * link[row - 1]) * solved;
            y[row + 1] = solved;
        }
        if (row < to) {
            y[row] += link[row - 1] * solved;
        }
    }

    private void backward(double[] y, int from, int to) {
        for (int row = to - 1; row >= from; row--) {
            y[row] *= inversePivots[row];
        }
        for (int d = 1; d < upper.offsets.length; d++) {
            int offset = upper.offsets[d];
            int count = Math.min(to, y.length - offset) - from;
            VectorDiagonals.addProductsBackward(upper.values[d], from, y, from + offset, y, from, count);
        }
        double[] link = upper.values[0];
        int row = Math.min(to, y.length - 1) - 1;
        double solved = y[row + 1];
        for (; row > from; row -= 2) {
            double first = y[row];
            y[row] = first + link[row] * solved;
            solved = (y[row - 1] + link[row - 1] * first) + (link[row - 1] * link[row]) * solved;
            y[row - 1] = solved;
        }
        if (row == from) {
            y[row] += link[row] * solved;
        }
    }

    @Override
    public Triangles triangles() {
        Triangles.Collector collector = new Triangles.Collector(inversePivots);
        lower.forEach((i, j, value) -> collector.add(i, j, -value));
        upper.forEach((i, j, value) -> collector.add(i, j, -value));
        return collector.build();
    }
}
