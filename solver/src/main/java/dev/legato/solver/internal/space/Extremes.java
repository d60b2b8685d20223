package dev.legato.solver.internal.space;

import dev.legato.core.Kernels;
import dev.legato.solver.internal.tensor.Tensors;
import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/** The greatest and the least value of a piecewise polynomial on its closed domain, to near rounding. */
public final class Extremes {
    /** A coefficient this much smaller than the largest is rounding. */
    private static final double NEGLIGIBLE = 5e-16;

    /** Degrees whose coefficients are this much smaller than those of the lowest only add a ripple. */
    private static final double RIPPLE = 1e-6;

    /** With fewer coefficients, a dense grid of samples costs little. */
    private static final int MANY = 1 << 15;

    private final Extremum max;
    private final Extremum min;

    /**
     * An extreme value.
     *
     * @param point a place where it is taken, with one coordinate for each axis of the space
     */
    public record Extremum(double value, double[] point) {}

    /** Takes two that are known. */
    public Extremes(Extremum max, Extremum min) {
        this.max = max;
        this.min = min;
    }

    /**
     * Finds the extremes of u, in memory for three more arrays of about its size if it is large.
     *
     * @param doubt an extra error at a point, at least 0, which is given one coordinate for each axis. The maximum is
     *     chosen by u − doubt and the minimum by u + doubt, among the samples and the local extremes of u, but their
     *     values are those of u.
     */
    public static Extremes of(Expansion u, ToDoubleFunction<double[]> doubt, Kernels kernels) {
        double[][] largest = Tensors.largestByIndex(u.coefficients(), u.space().shape());
        Expansion trimmed = trim(u, largest);
        Space space = trimmed.space();
        LobattoAxis[] axes = LobattoAxis.of(space, space.size() < MANY ? space : shaping(u.space(), largest));
        int[] shape = space.shape();
        double[] samples = trimmed.coefficients();
        for (int axis = 0; axis < shape.length; axis++) {
            samples = axes[axis].sample(samples, Tensors.outer(shape, axis), Tensors.inner(shape, axis), kernels);
            shape[axis] = axes[axis].size();
        }
        double bends = 0;
        for (int axis = 0; axis < shape.length; axis++) {
            bends += axes[axis].largestBend(samples, Tensors.outer(shape, axis), Tensors.inner(shape, axis));
        }
        return new Extremes(
                new PeakSearch(trimmed, axes, samples, 1, doubt).highest(bends),
                new PeakSearch(trimmed, axes, samples, -1, doubt).highest(bends));
    }

    /** Returns the extremes of a block that has no point of the domain. */
    public static Extremes none(int dimension) {
        double[] nowhere = new double[dimension];
        Arrays.fill(nowhere, Double.NaN);
        return new Extremes(new Extremum(Double.NaN, nowhere), new Extremum(Double.NaN, nowhere));
    }

    /** Returns the maximum. */
    public Extremum max() {
        return max;
    }

    /** Returns the minimum. */
    public Extremum min() {
        return min;
    }

    /** Drops the degrees that hold only rounding, so that the work follows the function and not its mesh. */
    private static Expansion trim(Expansion u, double[][] largest) {
        Space space = u.space();
        double floor = NEGLIGIBLE * Tensors.maxNorm(largest[0]);
        Space lower = above(space, largest, (axis, piece) -> floor);
        return lower.size() == space.size()
                ? u
                : new Expansion(lower, space.transfer(u.coefficients(), lower), u.offset());
    }

    /** Returns the space of the degrees that give each piece its shape. */
    private static Space shaping(Space space, double[][] largest) {
        return above(space, largest, (axis, piece) -> {
            int first = space.axis(axis).bubble(piece, 0);
            return RIPPLE
                    * Elements.largest(
                            0, largest[axis], first, first + space.axis(axis).degree(piece) - 1);
        });
    }

    /** Returns a space without the top degrees whose coefficients are all within a floor for their axis and piece. */
    private static Space above(Space space, double[][] largest, ToDoubleBiFunction<Integer, Integer> floors) {
        AxisSpace[] axes = new AxisSpace[space.dimension()];
        for (int axis = 0; axis < axes.length; axis++) {
            AxisSpace along = space.axis(axis);
            int[] degrees = new int[along.pieces()];
            for (int piece = 0; piece < degrees.length; piece++) {
                double floor = floors.applyAsDouble(axis, piece);
                int degree = along.degree(piece);
                while (degree > 1 && largest[axis][along.bubble(piece, degree - 2)] <= floor) {
                    degree--;
                }
                degrees[piece] = degree;
            }
            axes[axis] = along.withDegrees(degrees);
        }
        return new Space(space.domain(), axes);
    }
}
