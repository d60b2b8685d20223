package dev.legato.formats.samples;

import dev.legato.solver.problem.Field;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A tensor-product spline through samples, as a function of position counted in spacings. Immutable. */
final class Interpolant {
    private final Interpolation interpolation;
    private final int[] shape;
    private final double[] coefficients;
    private final boolean logarithmic;
    private final double floor;
    private final double ceiling;
    private final double error;
    private final List<int[]> outliers;

    private Interpolant(
            Interpolation interpolation,
            int[] shape,
            double[] ordinates,
            boolean logarithmic,
            double floor,
            double ceiling) {
        this.interpolation = interpolation;
        this.shape = shape;
        this.coefficients =
                interpolation == Interpolation.CUBIC ? CubicSpline.coefficients(ordinates, shape) : ordinates;
        this.logarithmic = logarithmic;
        this.floor = floor;
        this.ceiling = ceiling;
        double absolute = InterpolationError.absolute(interpolation, ordinates, shape);
        this.outliers = Outliers.of(ordinates, shape);
        // An absolute error in the logarithm is a relative one in the value.
        this.error = Math.min(1, logarithmic || absolute == 0 ? absolute : absolute / largestMagnitude(ordinates));
    }

    /** Returns the plain spline, which is linear in the samples. */
    static Interpolant of(SampleGrid grid, Interpolation interpolation) {
        return new Interpolant(
                interpolation, grid.shape, grid.values, false, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /**
     * Returns a cubic spline that is positive if all samples are, and not negative if none is.
     *
     * <p>Beside a steep rise a spline dips by a tenth of the rise, which may be far more than the value there. The
     * spline of the logarithm cannot go negative, and has the same order, but is the worse one for a straight line that
     * ends near 0. So the smoother of the two is taken. The bounds act only where the samples do not resolve the data.
     */
    static Interpolant keepingSign(SampleGrid grid) {
        double least = Double.POSITIVE_INFINITY;
        for (double value : grid.values) {
            least = Math.min(least, value);
        }
        if (least <= 0) {
            double floor = least == 0 ? 0 : Double.NEGATIVE_INFINITY;
            return new Interpolant(
                    Interpolation.CUBIC, grid.shape, grid.values, false, floor, Double.POSITIVE_INFINITY);
        }
        double[] ordinates = new double[grid.values.length];
        Arrays.setAll(ordinates, i -> Math.log(grid.values[i]));
        boolean logarithmic = 2 * InterpolationError.absolute(Interpolation.CUBIC, ordinates, grid.shape)
                < InterpolationError.pointwiseRelative(grid.values, grid.shape);
        return new Interpolant(
                Interpolation.CUBIC,
                grid.shape,
                logarithmic ? ordinates : grid.values,
                logarithmic,
                Math.max(least / 2, Double.MIN_VALUE),
                2 * largestMagnitude(grid.values));
    }

    private static double largestMagnitude(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    int samples(int axis) {
        return shape[axis];
    }

    /** Returns the indices of the {@link Outliers}. */
    List<int[]> outliers() {
        return outliers;
    }

    /** Returns about the largest error of interpolation along one axis, between two positions on a line. */
    double errorAlong(int axis, double[] point, double to) {
        int reach = 3 * InterpolationError.stencil(interpolation) / 2;
        int first = Math.max(0, (int) point[axis] - reach);
        int count = Math.min(shape[axis] - 1, (int) Math.ceil(to) + reach) - first + 1;
        double[][] positions = new double[shape.length][];
        Arrays.setAll(positions, each -> new double[] {point[each]});
        positions[axis] = new double[count];
        Arrays.setAll(positions[axis], i -> first + i);
        double[] line = new double[count];
        evaluate(positions, line);
        return InterpolationError.widespread(interpolation, line);
    }

    /** Returns the estimated largest error over the largest value. */
    double error() {
        return error;
    }

    /**
     * Evaluates on a tensor grid, one axis after another, so that a point costs 4 products rather than 64. Only the
     * coefficients under the grid are touched, and the scratch is one plane of them.
     */
    void evaluate(double[][] positions, double[] values) {
        // Missing axes come first, so that the innermost loops are always long.
        Stencils x = stencils(shape.length - 3, positions);
        Stencils y = stencils(shape.length - 2, positions);
        Stencils z = stencils(shape.length - 1, positions);
        int rowStride = coefficientCount(shape.length - 1);
        int planeStride = rowStride * coefficientCount(shape.length - 2);
        boolean solid = shape.length == 3;
        double[] plane = solid ? new double[y.span * z.span] : coefficients;
        double[] line = new double[z.span];
        int place = 0;
        for (int i = 0; i < x.points(); i++) {
            for (int row = 0; solid && row < y.span; row++) {
                int start = (y.from + row) * rowStride + z.from;
                x.combineRows(i, coefficients, start, planeStride, plane, row * z.span, z.span);
            }
            for (int j = 0; j < y.points(); j++) {
                y.combineRows(j, plane, solid ? -y.from * z.span : z.from, solid ? z.span : rowStride, line, 0, z.span);
                z.combineLine(line, values, place);
                place += z.points();
            }
        }
        if (floor > Double.NEGATIVE_INFINITY) {
            for (int i = 0; i < place; i++) {
                values[i] = Math.max(floor, Math.min(logarithmic ? Math.exp(values[i]) : values[i], ceiling));
            }
        }
    }

    private Stencils stencils(int axis, double[][] positions) {
        return axis < 0
                ? new Stencils(interpolation, 1, new double[1])
                : new Stencils(interpolation, shape[axis], positions[axis]);
    }

    private int coefficientCount(int axis) {
        return axis < 0 ? 1 : shape[axis] + (interpolation == Interpolation.CUBIC ? 2 : 0);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Interpolant that
                && interpolation == that.interpolation
                && logarithmic == that.logarithmic
                && Double.compare(floor, that.floor) == 0
                && Double.compare(ceiling, that.ceiling) == 0
                && Arrays.equals(shape, that.shape)
                && Arrays.equals(coefficients, that.coefficients);
    }

    /** Leaves out most of the coefficients, so as to take constant time. */
    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(shape) + Double.hashCode(coefficients[coefficients.length / 2]);
    }

    /** Returns about its least value and its greatest, from the coefficients of its spline. */
    Field.Range extremes() {
        DoubleSummaryStatistics all = Arrays.stream(coefficients)
                .map(value -> logarithmic ? Math.exp(value) : value)
                .summaryStatistics();
        return new Field.Range(Math.max(floor, all.getMin()), Math.min(ceiling, all.getMax()));
    }
}
