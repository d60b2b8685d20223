package dev.legato.formats.pictures;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.function.IntToDoubleFunction;

/** A rectangle of a canvas with two labelled axes. */
record Panel(Canvas canvas, Rectangle area, Scale across, Scale up) {
    /** The room that the labels need beside a panel. */
    static final int SIDE_MARGIN = 140;

    static final int BOTTOM_MARGIN = 84;
    static final int TICK = 7;

    private static final Color GRID = new Color(0xE3E6EA);

    void gridLines() {
        for (Scale.Tick tick : across.ticks()) {
            canvas.line(x(tick.value()), area.y, x(tick.value()), area.getMaxY(), GRID);
        }
        for (Scale.Tick tick : up.ticks()) {
            canvas.line(area.x, y(tick.value()), area.getMaxX(), y(tick.value()), GRID);
        }
    }

    void axes(String caption) {
        double bottom = area.getMaxY();
        for (Scale.Tick tick : across.ticks()) {
            canvas.line(x(tick.value()), bottom, x(tick.value()), bottom + TICK, Canvas.INK);
            canvas.text(tick.label(), x(tick.value()), bottom + 24, Canvas.CENTRE);
        }
        canvas.text(across.label(), area.getCenterX(), bottom + 56, Canvas.CENTRE);
        side(canvas, area, up, -1);
        canvas.text(caption, area.getCenterX(), area.y - 22, Canvas.CENTRE);
    }

    /** Frames a rectangle, and marks a scale on its left (direction −1) or its right (+1). */
    static void side(Canvas canvas, Rectangle area, Scale scale, int direction) {
        double edge = direction < 0 ? area.x : area.getMaxX();
        double widest = 0;
        for (Scale.Tick tick : scale.ticks()) {
            double y = area.getMaxY() - scale.fraction(tick.value()) * area.height;
            canvas.line(edge, y, edge + direction * TICK, y, Canvas.INK);
            canvas.text(tick.label(), edge + direction * 2 * TICK, y, direction < 0 ? Canvas.RIGHT : Canvas.LEFT);
            widest = Math.max(widest, canvas.width(tick.label()));
        }
        canvas.sideText(scale.label(), edge + direction * (widest + 38), area.getCenterY());
        canvas.stroke(area, Canvas.INK, 1.4);
    }

    /**
     * Joins values at evenly spaced abscissae, leaving out those that are infinite, and breaking off at NaN. Where
     * several fall in one column of pixels, the line spans them all.
     */
    void curve(IntToDoubleFunction abscissa, double[] values, Color colour) {
        Path2D.Double path = new Path2D.Double();
        int start = 0;
        for (int end = 0; end <= values.length; end++) {
            if (end == values.length || Double.isNaN(values[end])) {
                if (start < end) {
                    path.append(stretch(abscissa, values, start, end), false);
                }
                start = end + 1;
            }
        }
        canvas.stroke(path, colour, 3);
    }

    private Path2D.Double stretch(IntToDoubleFunction abscissa, double[] values, int start, int end) {
        Path2D.Double path = new Path2D.Double();
        int group = Math.max(1, values.length / (2 * area.width));
        for (int from = start; from < end; from += group) {
            int least = from;
            int greatest = from;
            for (int i = from + 1; i < Math.min(from + group, end); i++) {
                least = values[i] < values[least] ? i : least;
                greatest = values[i] > values[greatest] ? i : greatest;
            }
            for (int i : new int[] {Math.min(least, greatest), Math.max(least, greatest)}) {
                extend(path, x(abscissa.applyAsDouble(i)), values[i]);
            }
        }
        return path;
    }

    private void extend(Path2D.Double path, double x, double value) {
        if (!(value >= up.lower() && value <= up.upper())) {
            return;
        }
        if (path.getCurrentPoint() == null) {
            path.moveTo(x, y(value));
        }
        path.lineTo(x, y(value));
    }

    /** Marks value i at abscissa i. Where they crowd, it marks the greatest in each column of pixels. */
    void dots(double[] values, Color colour, double diameter) {
        int group = Math.max(1, values.length / area.width);
        for (int from = 0; from < values.length; from += group) {
            double greatest = Double.NEGATIVE_INFINITY;
            for (int i = from; i < Math.min(from + group, values.length); i++) {
                greatest = Math.max(greatest, values[i]);
            }
            if (greatest >= up.lower() && greatest <= up.upper()) {
                dot(x(from), y(greatest), colour, diameter);
            }
        }
    }

    /** Explains a kind of dot, in a row counted from the top right corner. */
    void legend(int row, String label, Color colour, double diameter) {
        double y = area.y + 28 * (row + 1.0);
        dot(area.getMaxX() - 56, y, colour, diameter);
        canvas.text(label, area.getMaxX() - 38, y, Canvas.LEFT);
    }

    /** Explains a curve, in a row to the right of the panel. */
    void legendBeside(int row, String label, Color colour) {
        double y = area.y + 32 * (row + 0.5);
        canvas.stroke(new Line2D.Double(area.getMaxX() + 24, y, area.getMaxX() + 56, y), colour, 3);
        canvas.text(label, area.getMaxX() + 68, y, Canvas.LEFT);
    }

    private void dot(double x, double y, Color colour, double diameter) {
        canvas.stroke(new Line2D.Double(x, y, x, y), colour, diameter);
    }

    private double x(double value) {
        return area.x + across.fraction(value) * area.width;
    }

    private double y(double value) {
        return area.getMaxY() - up.fraction(value) * area.height;
    }
}
