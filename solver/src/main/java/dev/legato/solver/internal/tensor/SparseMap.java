package dev.legato.solver.internal.tensor;

import dev.legato.core.internal.tasks.OwnTask;
import java.util.Arrays;

/** A matrix with a few entries in each row, for an axis whose pieces are too small to fill a register tile. */
public final class SparseMap implements AxisMap {
    /** A task has about so many entries of the result. */
    private static final int TASK = 1 << 15;

    private static final int LINES = 4;

    private final int columns;
    private final int[] start;
    private final int[] column;
    private final double[] values;
    private final SparseMap transpose;

    /** Makes the map whose row i has the entries from {@code start[i]} up to {@code start[i + 1]}; keeps the arrays. */
    public SparseMap(int columns, int[] start, int[] column, double[] values) {
        this.columns = columns;
        this.start = start;
        this.column = column;
        this.values = values;
        this.transpose = new SparseMap(this);
    }

    private SparseMap(SparseMap original) {
        int entries = original.start[original.rows()];
        this.columns = original.rows();
        this.start = new int[original.columns + 1];
        this.column = new int[entries];
        this.values = new double[entries];
        this.transpose = original;
        for (int at = 0; at < entries; at++) {
            start[original.column[at] + 1]++;
        }
        for (int row = 0; row < original.columns; row++) {
            start[row + 1] += start[row];
        }
        int[] next = start.clone();
        for (int row = 0; row < columns; row++) {
            for (int at = original.start[row]; at < original.start[row + 1]; at++) {
                int to = next[original.column[at]]++;
                column[to] = row;
                values[to] = original.values[at];
            }
        }
    }

    @Override
    public int rows() {
        return start.length - 1;
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public SparseMap transposed() {
        return transpose;
    }

    @Override
    public void apply(Workspace workspace, int outer, int inner, double[] source, double[] target, boolean add) {
        int rows = rows();
        if (inner == 1) {
            int each = LINES * Math.max(1, TASK / LINES / Math.max(1, rows));
            workspace.workers().forEach((outer + each - 1) / each, (OwnTask) (task, worker) -> {
                for (int line = task * each; line < Math.min(outer, (task + 1L) * each); line += LINES) {
                    gather(line, Math.min(LINES, outer - line), source, target, add);
                }
            });
            return;
        }
        int all = outer * rows;
        int each = Math.max(1, TASK / Math.max(1, inner));
        workspace.workers().forEach((all + each - 1) / each, (OwnTask) (task, worker) -> {
            for (int at = task * each; at < Math.min(all, (task + 1L) * each); at++) {
                combine(at % rows, source, at / rows * columns * inner, target, at * inner, inner, add);
            }
        });
    }

    /**
     * Maps up to four lines at once, since a row's loop costs more than its terms do. The last stands in for the rest.
     */
    private void gather(int first, int count, double[] source, double[] target, boolean add) {
        int rows = rows();
        int line1 = first + Math.min(1, count - 1);
        int line2 = first + Math.min(2, count - 1);
        int line3 = first + count - 1;
        for (int row = 0; row < rows; row++) {
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            int at = start[row];
            int stop = start[row + 1];
            while (at < stop) {
                int index = column[at];
                double value = values[at];
                sum0 += value * source[first * columns + index];
                sum1 += value * source[line1 * columns + index];
                sum2 += value * source[line2 * columns + index];
                sum3 += value * source[line3 * columns + index];
                at++;
            }
            if (add) {
                sum0 += target[first * rows + row];
                sum1 += target[line1 * rows + row];
                sum2 += target[line2 * rows + row];
                sum3 += target[line3 * rows + row];
            }
            target[first * rows + row] = sum0;
            target[line1 * rows + row] = sum1;
            target[line2 * rows + row] = sum2;
            target[line3 * rows + row] = sum3;
        }
    }

    private void combine(int row, double[] source, int from, double[] target, int to, int inner, boolean add) {
        int stop = start[row + 1];
        if (!add && start[row] == stop) {
            Arrays.fill(target, to, to + inner, 0);
        }
        for (int at = start[row]; at < stop; at += 2) {
            int second = Math.min(at + 1, stop - 1);
            double a = values[at];
            double b = second > at ? values[second] : 0;
            int x = from + column[at] * inner;
            int y = from + column[second] * inner;
            if (add || at > start[row]) {
                for (int j = 0; j < inner; j++) {
                    target[to + j] += a * source[x + j] + b * source[y + j];
                }
            } else {
                for (int j = 0; j < inner; j++) {
                    target[to + j] = a * source[x + j] + b * source[y + j];
                }
            }
        }
    }
}
