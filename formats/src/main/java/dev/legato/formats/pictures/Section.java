package dev.legato.formats.pictures;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import java.awt.Rectangle;
import java.util.function.ToDoubleFunction;

/**
 * The part of a box that a panel shows, and where things lie on it. Pixels count from the panel's top left corner, and
 * the first and last of a line are on the faces.
 *
 * @param up the axis that runs upward; in 1-D the box lacks it, and everything fills the panel's height
 * @param position in 3-D, the coordinate along the third axis
 */
record Section(Box box, Axis across, Axis up, double position, int width, int height) {
    /** A plane that misses a block by this share of the box has missed it by rounding. */
    static final double SLACK = 1e-9;

    /** Returns the axis that is not shown, which only a 3-D box has. */
    Axis normal() {
        return Axis.of(3 - across.ordinal() - up.ordinal());
    }

    /** Returns the coordinates of the pixels, in which those along the upward axis ascend. */
    double[][] grid() {
        return box.axes().stream()
                .map(axis -> axis == normal()
                        ? new double[] {position}
                        : box.uniformGrid(axis, axis == across ? width : height))
                .toArray(double[][]::new);
    }

    /** Returns the pixels of a block, at least one each way however thin it is, or none if the plane misses it. */
    Rectangle pixels(ToDoubleFunction<Axis> lower, ToDoubleFunction<Axis> upper) {
        if (box.dimension() == 3) {
            double slack = SLACK * box.length(normal());
            if (position < lower.applyAsDouble(normal()) - slack || position > upper.applyAsDouble(normal()) + slack) {
                return new Rectangle();
            }
        }
        int[] columns = span(column(lower.applyAsDouble(across)), column(upper.applyAsDouble(across)));
        int[] rows = box.dimension() == 1
                ? new int[] {0, height}
                : span(row(upper.applyAsDouble(up)), row(lower.applyAsDouble(up)));
        return new Rectangle(columns[0], rows[0], columns[1], rows[1]);
    }

    /** Returns the first pixel in a range, and their number. */
    private static int[] span(double from, double to) {
        int first = (int) Math.ceil(from - 1e-6);
        int last = (int) Math.floor(to + 1e-6);
        return first <= last ? new int[] {first, last - first + 1} : new int[] {(int) Math.round((from + to) / 2), 1};
    }

    double column(double coordinate) {
        return fraction(across, coordinate) * (width - 1);
    }

    double row(double coordinate) {
        return (1 - fraction(up, coordinate)) * (height - 1);
    }

    private double fraction(Axis axis, double coordinate) {
        return Math.max(0, Math.min((coordinate - box.lower(axis)) / box.length(axis), 1));
    }

    boolean contains(int column, int row) {
        return column >= 0 && column < width && row >= 0 && row < height;
    }
}
