package dev.legato.solver.problem;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An interval, a rectangle or a cuboid, with its sides along the axes. Immutable. */
public final class Box {
    /** Beyond these, a volume or the square of a derivative can leave the range of a double. */
    private static final double SHORTEST = 1e-50;

    private static final double LONGEST = 1e50;
    private static final int ROUNDING_ULPS = 4;

    private static final List<List<Axis>> AXES = byDimension(Axis.values());
    private static final List<List<Face>> FACES = byDimension(Face.values());

    private final double[] ends;

    private Box(double[] ends) {
        this.ends = ends;
    }

    /** Returns the first third, the first two thirds and the whole of some constants. */
    private static <T> List<List<T>> byDimension(T[] all) {
        int third = all.length / 3;
        return List.of(List.of(Arrays.copyOf(all, third)), List.of(Arrays.copyOf(all, 2 * third)), List.of(all));
    }

    /** Returns the box (−1, 1)<sup>d</sup>, for a dimension d from 1 to 3. */
    public static Box reference(int dimension) {
        requireDimension(dimension);
        return new Box(Arrays.copyOf(new double[] {-1, 1, -1, 1, -1, 1}, 2 * dimension));
    }

    /**
     * Returns the box with these ends.
     *
     * @param ends xmin and xmax, then ymin and ymax if there is a y, then zmin and zmax
     * @throws InvalidProblemException if an interval is empty or not finite, or its length is not from 1e-50 to 1e50
     */
    public static Box of(double... ends) {
        if (ends.length % 2 != 0) {
            throw new InvalidProblemException("domain", "has " + ends.length + " ends; each axis needs two");
        }
        requireDimension(ends.length / 2);
        for (int i = 0; i < ends.length; i += 2) {
            String interval = "has the interval [" + ends[i] + ", " + ends[i + 1] + "] for " + Axis.of(i / 2);
            double length = ends[i + 1] - ends[i];
            if (!Double.isFinite(ends[i]) || !Double.isFinite(ends[i + 1])) {
                throw new InvalidProblemException("domain", interval + "; its ends must be finite");
            }
            if (length <= 0) {
                throw new InvalidProblemException("domain", interval + ", which is empty; the lower end comes first");
            }
            if (length < SHORTEST || length > LONGEST) {
                throw new InvalidProblemException("domain", interval + "; its length must be from 1e-50 to 1e50");
            }
        }
        return new Box(ends.clone());
    }

    private static void requireDimension(int dimension) {
        if (dimension < 1 || dimension > 3) {
            throw new InvalidProblemException("domain", "has " + dimension + " axes; it must have 1, 2 or 3");
        }
    }

    /** Returns the number of axes. */
    public int dimension() {
        return ends.length / 2;
    }

    /** Returns the axes, in order. */
    public List<Axis> axes() {
        return AXES.get(dimension() - 1);
    }

    /** Returns the faces, in order. */
    public List<Face> faces() {
        return FACES.get(dimension() - 1);
    }

    /** Returns the least value of a coordinate. */
    public double lower(Axis axis) {
        return position(Face.lower(axis));
    }

    /** Returns the greatest value of a coordinate. */
    public double upper(Axis axis) {
        return position(Face.upper(axis));
    }

    /** Returns the length of the side along an axis. */
    public double length(Axis axis) {
        return upper(axis) - lower(axis);
    }

    /** Returns the coordinate that is constant on a face. */
    public double position(Face face) {
        if (face.ordinal() >= ends.length) {
            throw new IllegalArgumentException("a box of dimension " + dimension() + " has no axis " + face.axis());
        }
        return ends[face.ordinal()];
    }

    /** Returns whether a coordinate lies between the ends of its axis, the ends included to within rounding. */
    public boolean contains(Axis axis, double coordinate) {
        double largest = Math.max(Math.abs(lower(axis)), Math.abs(upper(axis)));
        double slack = ROUNDING_ULPS * Math.ulp(largest) + 1e-14 * length(axis);
        return coordinate >= lower(axis) - slack && coordinate <= upper(axis) + slack;
    }

    /** Returns so many equally spaced coordinates along an axis, at least 2, both ends included. */
    public double[] uniformGrid(Axis axis, int points) {
        if (points < 2) {
            throw new IllegalArgumentException("points is " + points + "; a grid with both faces needs at least 2");
        }
        double[] grid = new double[points];
        double lower = lower(axis);
        double length = length(axis);
        for (int i = 0; i < points - 1; i++) {
            grid[i] = lower + length * i / (points - 1);
        }
        grid[points - 1] = upper(axis);
        return grid;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Box box && Arrays.equals(ends, box.ends);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(ends);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < ends.length; i += 2) {
            text.append(i == 0 ? "[" : " x [")
                    .append(ends[i])
                    .append(", ")
                    .append(ends[i + 1])
                    .append(']');
        }
        return text.toString();
    }
}
