package dev.legato.formats.problem;

import dev.legato.solver.Solution;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Contact;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import java.util.Arrays;
import java.util.List;

/**
 * How far a solution u is from a known one, on a grid that is not the quadrature's. Each piece has its two ends and
 * twice its degree in evenly spaced points, as far as a grid of about two million allows. Holes are left
 * out, and so are the planes of contacts, where u has two values. Immutable.
 */
public final class Deviation {
    private static final int[] MOST_POINTS_BY_DIMENSION = {1 << 21, 1448, 128};
    private static final int[] FEWEST_POINTS_BY_DIMENSION = {1000, 100, 32};
    private static final int SLAB_POINTS = 1 << 19;

    /** The golden section: points that far into their steps stay off the zeros of a wave that fits the box. */
    private static final double OFFSET = 0.381966011250105;

    /** The mesh may have moved a contact by rounding, onto the side of a block. */
    private static final double ON_PLANE = 1e-13;

    private double least = Double.POSITIVE_INFINITY;
    private double greatest = Double.NEGATIVE_INFINITY;
    private double size;
    private long undefinedPoints;

    private Deviation() {}

    /** Compares a problem's solution with the exact one. It costs one evaluation of each on the grid. */
    public static Deviation of(Solution solution, Problem problem, Field exact) {
        List<Axis> axes = problem.box().axes();
        double[][] grid = {{0}, {0}, {0}};
        for (int i = 0; i < axes.size(); i++) {
            Axis axis = axes.get(i);
            grid[i] = offContacts(points(solution.vertices(axis), solution.degrees(axis), axes.size()), problem, axis);
        }
        double[] xs = grid[0];
        // In 1-D one call takes all points, since a fast evaluation costs the same for any part of them.
        int planes = axes.size() == 1 ? xs.length : Math.max(1, SLAB_POINTS / (grid[1].length * grid[2].length));
        Deviation deviation = new Deviation();
        for (int from = 0; from < xs.length; from += planes) {
            grid[0] = Arrays.copyOfRange(xs, from, Math.min(xs.length, from + planes));
            double[] computed = solution.onGrid(Arrays.copyOf(grid, axes.size()));
            double[] known = new double[computed.length];
            exact.sample(grid[0], grid[1], grid[2], known);
            for (int i = 0; i < known.length; i++) {
                // A NaN in the domain is a solve gone wrong, and must show.
                if (!Double.isNaN(computed[i]) || solution.contains(pointAt(grid, i, axes.size()))) {
                    deviation.include(computed[i], known[i]);
                }
            }
        }
        return deviation;
    }

    /** Returns the maximum of |u − exact|, which is not finite if u is not, or if exact is undefined everywhere. */
    public double maximum() {
        return Math.max(Math.abs(least), Math.abs(greatest));
    }

    /** Returns the maximum of |exact|. */
    public double size() {
        return size;
    }

    /** Returns the greatest value of u − exact less the least, which is small if they differ by a constant. */
    public double spread() {
        return greatest - least;
    }

    /** Returns how many points were left out because exact is not finite there, as x log x is not at 0. */
    public long undefinedPoints() {
        return undefinedPoints;
    }

    private void include(double computed, double known) {
        if (Double.isFinite(known)) {
            least = Math.min(least, computed - known);
            greatest = Math.max(greatest, computed - known);
            size = Math.max(size, Math.abs(known));
        } else {
            undefinedPoints++;
        }
    }

    private static double[] pointAt(double[][] grid, int index, int dimension) {
        double[] point = new double[dimension];
        int rest = index;
        for (int axis = dimension - 1; axis >= 0; axis--) {
            point[axis] = grid[axis][rest % grid[axis].length];
            rest /= grid[axis].length;
        }
        return point;
    }

    private static double[] offContacts(double[] points, Problem problem, Axis axis) {
        double[] kept = points;
        for (Contact contact : problem.contacts()) {
            if (contact.axis() == axis) {
                double plane = contact.position();
                double margin = ON_PLANE * Math.max(problem.box().length(axis), Math.abs(plane));
                kept = Arrays.stream(kept)
                        .filter(point -> Math.abs(point - plane) > margin)
                        .toArray();
            }
        }
        return kept;
    }

    private static double[] points(double[] vertices, int[] degrees, int dimension) {
        int pieces = degrees.length;
        int[] counts = new int[pieces];
        double wanted = 0;
        for (int piece = 0; piece < pieces; piece++) {
            counts[piece] = Math.max(2 * degrees[piece], FEWEST_POINTS_BY_DIMENSION[dimension - 1] / pieces);
            wanted += counts[piece];
        }
        double share = Math.min(1, (MOST_POINTS_BY_DIMENSION[dimension - 1] - pieces) / wanted);
        Arrays.setAll(counts, piece -> Math.max(1, (int) Math.round(share * counts[piece])));
        double[] points = new double[Arrays.stream(counts).sum() + pieces + 1];
        int count = 0;
        for (int piece = 0; piece < pieces; piece++) {
            int inside = counts[piece];
            points[count++] = vertices[piece];
            for (int i = 0; i < inside; i++) {
                points[count++] = vertices[piece] + (vertices[piece + 1] - vertices[piece]) * (i + OFFSET) / inside;
            }
        }
        points[count] = vertices[pieces];
        return points;
    }
}
