package dev.legato.formats.samples;

import static dev.legato.formats.samples.SampleGrid.show;

import dev.legato.formats.FormatException;
import java.util.Arrays;

/** The evenly spaced points that one column of a table's coordinates takes. */
final class SampledAxis {
    /** How far from its place a coordinate may lie, in spacings: files hold rounded numbers, such as 0.3333. */
    private static final double SLACK = 0.01;

    private final String name;
    private final double min;
    private final double max;
    private final int size;
    private final long lineOfMin;
    private final long lineOfMax;

    private SampledAxis(String name, double[] points, double[] coordinates, long[] lines) {
        this.name = name;
        this.size = points.length;
        this.min = points[0];
        this.max = points[size - 1];
        this.lineOfMin = lines[rowOf(min, coordinates)];
        this.lineOfMax = lines[rowOf(max, coordinates)];
    }

    /** Finds the points from the coordinate of each row, or names the line at which they prove uneven. */
    static SampledAxis of(String file, String name, double[] coordinates, long[] lines) {
        double[] points = distinct(coordinates);
        if (points.length < 2) {
            throw new FormatException(
                    file, lines[0], "every row has " + name + " = " + show(points[0]) + "; an axis needs two points");
        }
        double[] steps = new double[points.length - 1];
        Arrays.setAll(steps, i -> points[i + 1] - points[i]);
        Arrays.sort(steps);
        double usual = steps[steps.length / 2];
        // A stray point shifts the ideal place of every other, so look first for the step that is out of line.
        for (int i = 1; i < points.length; i++) {
            if (Math.abs(points[i] - points[i - 1] - usual) > 4 * SLACK * usual) {
                throw new FormatException(
                        file,
                        lines[rowOf(points[i], coordinates)],
                        "the grid is uneven: " + name + " = " + show(points[i]) + " follows " + show(points[i - 1])
                                + ", but the usual step is " + show(usual));
            }
        }
        SampledAxis axis = new SampledAxis(name, points, coordinates, lines);
        for (int row = 0; row < coordinates.length; row++) {
            double place = axis.point(axis.indexOf(coordinates[row]));
            if (!axis.isNear(coordinates[row], place)) {
                throw new FormatException(
                        file,
                        lines[row],
                        "the grid is uneven: " + name + " is " + show(coordinates[row]) + " where " + axis.size
                                + " evenly spaced points have " + show(place));
            }
        }
        return axis;
    }

    /** Returns the sorted coordinates, taking those that differ only by rounding as one. */
    private static double[] distinct(double[] coordinates) {
        double[] sorted = coordinates.clone();
        Arrays.sort(sorted);
        double widest = 0;
        for (int i = 1; i < sorted.length; i++) {
            widest = Math.max(widest, sorted[i] - sorted[i - 1]);
        }
        int count = 1;
        for (int i = 1; i < sorted.length; i++) {
            if (sorted[i] - sorted[count - 1] > SLACK * widest) {
                sorted[count++] = sorted[i];
            }
        }
        return Arrays.copyOf(sorted, count);
    }

    private static int rowOf(double point, double[] coordinates) {
        int row = 0;
        while (coordinates[row] != point) {
            row++;
        }
        return row;
    }

    int size() {
        return size;
    }

    int indexOf(double coordinate) {
        return (int) Math.min(size - 1, Math.round((coordinate - min) / spacing()));
    }

    /** Returns a point with its axis, such as "x = 0.5". */
    String describe(int index) {
        double point = point(index);
        return name + " = " + show(isNear(point / SLACK, 0) ? 0 : point);
    }

    /** Checks that the first and last points lie on the box's faces. */
    void requireEnds(String file, double lower, double upper) {
        if (!isNear(min, lower) || !isNear(max, upper)) {
            throw new FormatException(
                    file,
                    isNear(min, lower) ? lineOfMax : lineOfMin,
                    name + " runs from " + show(min) + " to " + show(max) + ", but the domain's from " + show(lower)
                            + " to " + show(upper) + "; the samples must end on the faces"
                            + (areCentres(lower, upper)
                                    ? ", or be the centres of cells, with interpolation = \"cells\""
                                    : ""));
        }
    }

    /** Checks that the points are the centres of cells that fill the box. */
    void requireCentres(String file, double lower, double upper) {
        if (!areCentres(lower, upper)) {
            double half = (upper - lower) / size / 2;
            boolean onFaces = isNear(min, lower) && isNear(max, upper);
            throw new FormatException(
                    file,
                    isNear(min, lower + half) ? lineOfMax : lineOfMin,
                    name + " runs from " + show(min) + " to " + show(max) + ", but the centres of " + size
                            + " cells that fill the domain run from " + show(lower + half) + " to " + show(upper - half)
                            + (onFaces ? "; these samples end on the faces, as \"linear\" and \"cubic\" need" : ""));
        }
    }

    private boolean areCentres(double lower, double upper) {
        double half = (upper - lower) / size / 2;
        return isNear(min, lower + half) && isNear(max, upper - half);
    }

    private double point(int index) {
        return min + index * spacing();
    }

    private double spacing() {
        return (max - min) / (size - 1);
    }

    private boolean isNear(double coordinate, double place) {
        return Math.abs(coordinate - place) <= SLACK * spacing();
    }
}
