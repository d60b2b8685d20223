package dev.legato.sparse.internal.multigrid;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.core.internal.tasks.OwnTask;
import java.util.Arrays;
import java.util.List;

/**
 * The V-cycle from a zero guess, with its vectors. It sweeps forward through the colours on the way down and backward
 * on the way up, so it is symmetric if the matrix is. It reads each triangle of each level twice. An instance serves
 * one caller at a time.
 */
final class Sweeps {
    /** Narrower vectors gather more slowly than scalar code loads, or have no instruction for it. */
    private static final int NARROWEST_BITS = 512;

    /** A solve with fewer rows would not repay loading the Vector API. */
    private static final int FEWEST_ROWS_FOR_SIMD = 1 << 15;

    private static final int SLOTS_PER_TASK = 1 << 14;

    private final Hierarchy hierarchy;
    private final Workers workers;
    private final boolean simd;

    /** The right-hand side of each level, divided by its pivots. */
    private final double[][] loads;

    private final double[][] solutions;

    /** Serves each level in turn. */
    private final double[] residual;

    private final double[] zeros;

    Sweeps(Hierarchy hierarchy, Kernels kernels, Workers workers) {
        this.hierarchy = hierarchy;
        this.workers = workers;
        simd = kernels.vectorBits() >= NARROWEST_BITS && hierarchy.size() >= FEWEST_ROWS_FOR_SIMD;
        loads = new double[hierarchy.levels.size()][];
        solutions = new double[hierarchy.levels.size()][];
        Arrays.setAll(loads, depth -> new double[hierarchy.levels.get(depth).length()]);
        Arrays.setAll(solutions, depth -> new double[loads[depth].length]);
        residual = new double[longest(hierarchy.levels)];
        zeros = new double[residual.length];
    }

    private static int longest(List<Level> levels) {
        return levels.stream().mapToInt(Level::length).max().orElseThrow();
    }

    static long bytes(List<Level> levels) {
        return 2 * Double.BYTES * (levels.stream().mapToLong(Level::length).sum() + longest(levels));
    }

    /** Overwrites x with the cycle's approximation to A⁻¹b. */
    void apply(double[] b, double[] x) {
        int[] position = hierarchy.position;
        double[] inversePivots = hierarchy.inversePivots;
        double[] load = loads[0];
        double[] solution = solutions[0];
        share(0, b.length, b.length, (from, to) -> {
            for (int row = from; row < to; row++) {
                load[position[row]] = b[row] * inversePivots[row];
            }
        });
        visit(0);
        share(0, x.length, x.length, (from, to) -> {
            for (int row = from; row < to; row++) {
                x[row] = solution[position[row]];
            }
        });
    }

    private void visit(int depth) {
        Level level = hierarchy.levels.get(depth);
        int[] firstSlice = level.firstSlice();
        double[] b = loads[depth];
        double[] x = solutions[depth];
        for (int colour = 0; colour < level.colours(); colour++) {
            multiplyAdd(level.lower(), x, b, x, firstSlice[colour], firstSlice[colour + 1]);
        }
        if (depth < hierarchy.transfers.size()) {
            Transfer transfer = hierarchy.transfers.get(depth);
            multiplyAdd(level.upper(), x, zeros, residual); // the sweep has made (D + L) x = b
            multiplyAdd(transfer.restriction(), residual, zeros, loads[depth + 1]);
            visit(depth + 1);
            multiplyAdd(transfer.prolongation(), solutions[depth + 1], x, x);
        }
        // A backward sweep reads the earlier points before it changes them.
        multiplyAdd(level.lower(), x, b, b);
        for (int colour = level.colours() - 1; colour >= 0; colour--) {
            multiplyAdd(level.upper(), x, b, x, firstSlice[colour], firstSlice[colour + 1]);
        }
    }

    private void multiplyAdd(Slices matrix, double[] x, double[] base, double[] y) {
        multiplyAdd(matrix, x, base, y, Slices.FIRST, matrix.count());
    }

    private void multiplyAdd(Slices matrix, double[] x, double[] base, double[] y, int first, int end) {
        long slots = (long) Slices.HEIGHT * (end - first) + matrix.start[end] - matrix.start[first];
        share(first, end, slots, (from, to) -> {
            if (matrix.start[from] == matrix.start[to]) {
                if (base != y) {
                    System.arraycopy(base, from * Slices.HEIGHT, y, from * Slices.HEIGHT, (to - from) * Slices.HEIGHT);
                }
            } else if (simd && WarmUp.admitsTask()) {
                VectorSlices.multiplyAdd(matrix, x, base, y, from, to);
            } else {
                matrix.multiplyAdd(x, base, y, from, to);
            }
        });
    }

    private interface Range {
        void run(int from, int to);
    }

    private void share(int first, int end, long slots, Range body) {
        int tasks = (int) (1 + slots / SLOTS_PER_TASK);
        long count = (long) end - first;
        workers.forEach(tasks, (OwnTask) (task, worker) ->
                body.run(first + (int) (count * task / tasks), first + (int) (count * (task + 1) / tasks)));
    }
}
