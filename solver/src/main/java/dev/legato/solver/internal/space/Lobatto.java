package dev.legato.solver.internal.space;

import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.DenseMap;
import dev.legato.solver.internal.tensor.SparseMap;
import dev.legato.transforms.Legendre;
import dev.legato.transforms.internal.dense.Block;
import dev.legato.transforms.internal.dense.Fold;
import dev.legato.transforms.internal.dense.LineMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The Gauss–Lobatto points of an axis: N + 1 on a piece of degree N, its ends among them. Neighbouring pieces share a
 * point, so there is one for each function of a space, and the values there determine the function.
 */
public final class Lobatto {
    /** The highest degree whose tables, which grow with its square, are made. */
    public static final int HIGHEST_DEGREE = 6000;

    private static final int NEWTON_STEPS = 8;

    private final AxisSpace space;
    private final Map<Integer, double[]> references = new HashMap<>();

    /** Finds the points of each degree that a space has. */
    public Lobatto(AxisSpace space) {
        this.space = space;
        for (int piece = 0; piece < space.pieces(); piece++) {
            references.computeIfAbsent(space.degree(piece), Lobatto::reference);
        }
    }

    /** Returns the zeros of (1 − ξ²) L′_N, by Newton's method from Chebyshev's points. */
    private static double[] reference(int degree) {
        double[] points = new double[degree + 1];
        double[] legendre = new double[degree + 1];
        for (int i = 0; 2 * i < degree; i++) {
            double x = Math.cos(Math.PI * i / degree);
            for (int step = 0; i > 0 && step < NEWTON_STEPS; step++) {
                Legendre.values(x, legendre);
                x -= (x * legendre[degree] - legendre[degree - 1]) / ((degree + 1) * legendre[degree]);
            }
            points[i] = -x;
            points[degree - i] = x;
        }
        return points;
    }

    private double[] on(int piece) {
        return Objects.requireNonNull(references.get(space.degree(piece)));
    }

    /** Returns the distance from each point to the next, from one end of the axis to the other. */
    public double[] gaps() {
        double[] gaps = new double[space.bubbles() + space.pieces()];
        int count = 0;
        for (int piece = 0; piece < space.pieces(); piece++) {
            double[] points = on(piece);
            for (int i = 1; i < points.length; i++) {
                gaps[count++] = space.halfWidth(piece) * (points[i] - points[i - 1]);
            }
        }
        return gaps;
    }

    /**
     * Returns the map from the values at the points that are not fixed, in ascending order, to the coefficients. It is
     * null where it would be the identity, as the hats are all there is.
     */
    public @Nullable AxisMap toCoefficients() {
        if (space.bubbles() == 0) {
            return null;
        }
        return SparseBasis.suits(space.mesh()) ? sparse() : dense();
    }

    /** Returns a point of its own for each function: a hat's vertex, and for a bubble one inside its piece. */
    public int[] pointsOfFunctions() {
        int[] points = new int[space.size()];
        for (int piece = 0; piece < space.pieces(); piece++) {
            int degree = space.degree(piece);
            for (int j = 0; j <= degree; j++) {
                int function = j == 0 || j == degree ? space.hat(piece, j > 0) : space.bubble(piece, j - 1);
                if (function != AxisSpace.ABSENT) {
                    points[function] = (space.firstPoint(piece) + j) % points.length;
                }
            }
        }
        return points;
    }

    private AxisMap sparse() {
        int size = space.size();
        int[] start = new int[size + 1];
        int[] column = new int[Math.toIntExact((long) space.mesh().tableEntries() + size)];
        double[] entries = new double[column.length];
        Map<Integer, double[][]> tables = new HashMap<>();

        int count = 0;
        for (int piece = 0; piece < space.pieces(); piece++) {
            int degree = space.degree(piece);
            double[] reference = on(piece);
            double[][] table = tables.computeIfAbsent(degree, key -> cardinals(reference));

            int first = space.hat(piece, false) == AxisSpace.ABSENT ? 1 : 0;
            int last = space.hat(piece, true) == AxisSpace.ABSENT ? degree - 1 : degree;
            for (int k = 0; k < degree - 1; k++) {
                for (int j = first; j <= last; j++) {
                    column[count] = (space.firstPoint(piece) + j) % size;
                    entries[count++] = table[j][k + 1];
                }
                start[space.bubble(piece, k) + 1] = count;
            }
        }
        int[] points = pointsOfFunctions();
        for (int hat = space.bubbles(); hat < size; hat++) {
            column[count] = points[hat];
            entries[count++] = 1;
            start[hat + 1] = count;
        }
        return new SparseMap(size, start, column, entries);
    }

    private AxisMap dense() {
        int size = space.size();
        int last = space.pieces() - 1;
        int fixed = (space.isFixed(false) ? 1 : 0) + (space.isFixed(true) ? 1 : 0);
        Fold.Builder values = new Fold.Builder(size, (int) space.mesh().nodes() - fixed);
        Fold.Builder coefficients = new Fold.Builder(size, size);
        Map<Integer, double[][]> tables = new HashMap<>();
        List<Block> blocks = new ArrayList<>();

        int row = 0;
        int column = 0;
        for (int piece = 0; piece <= last; piece++) {
            int degree = space.degree(piece);
            int point = space.firstPoint(piece);
            boolean lower = space.hat(piece, false) != AxisSpace.ABSENT;
            boolean upper = space.hat(piece, true) != AxisSpace.ABSENT;
            // A fixed end has neither a value nor a hat.
            int first = lower ? 0 : 1;
            int columns = degree - first + (upper ? 1 : 0);
            values.run(point + 1, 1, degree - 1, column + 1 - first);
            if (lower) {
                values.term(point, 1, column);
            }
            if (upper) {
                values.term((point + degree) % size, 1, column + columns - 1);
            }
            // Each piece gives the hat at its lower end, and that at its upper end unless the next piece has it.
            int end = space.isSplit(piece + 1) || (piece == last && upper && !space.isPeriodic()) ? degree + 1 : degree;
            coefficients.run(space.hat(piece, false), 1, 1 - first, row);
            coefficients.run(space.bubble(piece, 0), 1, degree - 1, row + 1 - first);
            coefficients.run(space.hat(piece, true), 1, end - degree, row + degree - first);
            double[] points = on(piece);
            double[][] table = tables.computeIfAbsent(degree, key -> cardinals(points));
            blocks.add(new Block(row, column, end - first, columns, (i, j) -> table[first + j][first + i]));

            row += end - first;
            column += columns;
        }
        return new DenseMap(LineMap.of(values.build(), blocks, coefficients.build()));
    }

    /** Returns, for the function that is 1 at each point alone, its lower hat, its bubbles and its upper hat. */
    private static double[][] cardinals(double[] points) {
        int degree = points.length - 1;
        double[][] table = new double[degree + 1][degree + 1];
        double[] series = new double[degree + 1];
        for (int j = 0; j <= degree; j++) {
            Legendre.values(points[j], series);
            double weight = 2 / (degree * (degree + 1.0) * series[degree] * series[degree]);
            for (int k = 0; k <= degree; k++) {
                series[k] *= weight * (k < degree ? k + 0.5 : degree / 2.0);
            }
            Cardinal.bubblesOf(series, degree, table[j], 1);
        }
        table[0][0] = 1;
        table[degree][degree] = 1;
        return table;
    }
}
