package dev.legato.formats.samples;

import dev.legato.formats.internal.formula.Tabulated;
import dev.legato.solver.internal.field.Cellwise;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/** Samples as constants on cells that fill a box. Equal where the values and the box are, to share a set-up. */
final class CellField implements Cellwise, Tabulated {
    private final SampleGrid grid;
    private final Box box;
    private final CellAxis alongX;
    private final CellAxis alongY;
    private final CellAxis alongZ;

    CellField(String file, SampleGrid grid, Box box) {
        this.grid = grid;
        this.box = box;
        this.alongX = CellAxis.of(file, grid.shape, box, Axis.X);
        this.alongY = CellAxis.of(file, grid.shape, box, Axis.Y);
        this.alongZ = CellAxis.of(file, grid.shape, box, Axis.Z);
    }

    @Override
    public double at(double x, double y, double z) {
        return grid.values[alongX.offset(x) + alongY.offset(y) + alongZ.offset(z)];
    }

    @Override
    public void sample(double[] xs, double[] ys, double[] zs, double[] values) {
        double[] cells = grid.values;
        int[] inSheet = new int[ys.length * zs.length];
        int[] inRow = Arrays.stream(zs).mapToInt(alongZ::offset).toArray();
        for (int j = 0; j < ys.length; j++) {
            int row = alongY.offset(ys[j]);
            for (int k = 0; k < zs.length; k++) {
                inSheet[j * zs.length + k] = row + inRow[k];
            }
        }
        int place = 0;
        for (double x : xs) {
            int sheet = alongX.offset(x);
            for (int offset : inSheet) {
                values[place++] = cells[sheet + offset];
            }
        }
    }

    @Override
    public boolean dependsOn(Axis axis) {
        return along(axis).cells() > 1;
    }

    @Override
    public double[] edges(Axis axis) {
        return along(axis).edges();
    }

    @Override
    public Range extremes() {
        DoubleSummaryStatistics all = Arrays.stream(grid.values).summaryStatistics();
        return new Range(all.getMin(), all.getMax());
    }

    private CellAxis along(Axis axis) {
        return switch (axis) {
            case X -> alongX;
            case Y -> alongY;
            case Z -> alongZ;
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CellField field && box.equals(field.box) && grid.equals(field.grid);
    }

    @Override
    public int hashCode() {
        return 31 * grid.hashCode() + box.hashCode();
    }
}
