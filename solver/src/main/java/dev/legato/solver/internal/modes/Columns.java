package dev.legato.solver.internal.modes;

import dev.legato.core.Workers;
import dev.legato.core.internal.VectorKernels;
import dev.legato.core.internal.tasks.OwnTask;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.List;
import java.util.function.Function;

/** Products of tall matrices, given as lists of columns. They go in chunks of rows that stay in the cache. */
final class Columns {
    private static final int CHUNK = 512;

    /** Sums are taken over so many stretches of rows and added in order, whatever the number of threads. */
    private static final int STRETCHES = 8;

    /** On shorter vectors the work is over before the SIMD kernels are compiled. */
    private static final int SHORTEST_FOR_SIMD = 4096;

    private final int length;
    private final Workers workers;
    private final VectorKernels kernels;

    Columns(int length, Workspace workspace) {
        this.length = length;
        this.workers = length < SHORTEST_FOR_SIMD ? Workers.serial() : workspace.workers();
        this.kernels = VectorKernels.of(workspace.kernels().isSimd() && length >= SHORTEST_FOR_SIMD);
    }

    /** Work on a chunk of rows in one stretch. */
    private interface Chunk {
        void run(int stretch, int from, int to);
    }

    private void forEachChunk(int stretches, Chunk chunk) {
        int chunks = (length + CHUNK - 1) / CHUNK;
        workers.forEach(stretches, (OwnTask) (stretch, worker) -> {
            for (int i = chunks * stretch / stretches; i < chunks * (stretch + 1) / stretches; i++) {
                chunk.run(stretch, i * CHUNK, Math.min(length, (i + 1) * CHUNK));
            }
        });
    }

    private int stretches() {
        return length < SHORTEST_FOR_SIMD ? 1 : STRETCHES;
    }

    /** Returns x·y. */
    double dot(double[] x, double[] y) {
        return kernels.dot(x, y, 0, length);
    }

    /**
     * Returns the product of each right column with the left ones.
     *
     * @param lead how many left columns the first right one is multiplied with; each next one gets one more, if any is
     *     left
     */
    double[][] dots(double[][] left, double[][] right, int lead) {
        double[][][] sums = new double[stretches()][right.length][left.length];
        forEachChunk(sums.length, (stretch, from, to) -> {
            for (int j = 0; j < right.length; j++) {
                for (int i = 0; i < Math.min(left.length, lead + j); i++) {
                    sums[stretch][j][i] += kernels.dot(left[i], right[j], from, to);
                }
            }
        });
        for (int stretch = 1; stretch < sums.length; stretch++) {
            for (int j = 0; j < right.length; j++) {
                Tensors.addMultiple(1, sums[stretch][j], sums[0][j]);
            }
        }
        return sums[0];
    }

    /** Adds to each target a combination of some columns, whose factors start at a place in that target's row. */
    void addCombinations(double[][] columns, double[][] factors, int first, double[][] targets) {
        forEachChunk(stretches(), (stretch, from, to) -> {
            for (int j = 0; j < targets.length; j++) {
                int i = 0;
                for (; i + 4 <= columns.length; i += 4) {
                    addFour(columns, i, factors[j], first + i, targets[j], from, to);
                }
                for (; i < columns.length; i++) {
                    addOne(columns[i], factors[j][first + i], targets[j], from, to);
                }
            }
        });
    }

    private static void addFour(double[][] columns, int i, double[] factors, int at, double[] sum, int from, int to) {
        double[] p = columns[i];
        double[] q = columns[i + 1];
        double[] r = columns[i + 2];
        double[] s = columns[i + 3];
        double a = factors[at];
        double b = factors[at + 1];
        double c = factors[at + 2];
        double d = factors[at + 3];
        for (int k = from; k < to; k++) {
            sum[k] += a * p[k] + b * q[k] + (c * r[k] + d * s[k]);
        }
    }

    private static void addOne(double[] column, double factor, double[] sum, int from, int to) {
        for (int k = from; k < to; k++) {
            sum[k] += factor * column[k];
        }
    }

    /** Returns one of the three arrays of each column. */
    static double[][] of(List<Column> columns, Function<Column, double[]> part) {
        double[][] arrays = new double[columns.size()][];
        for (int i = 0; i < arrays.length; i++) {
            arrays[i] = part.apply(columns.get(i));
        }
        return arrays;
    }
}
