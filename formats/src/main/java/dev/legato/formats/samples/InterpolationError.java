package dev.legato.formats.samples;

import java.util.Arrays;

/**
 * Estimates the largest error of interpolation from the samples' differences, summed over the axes: |δ²y|/8 for
 * straight lines, and |δ⁴y|/32 for the not-a-knot spline, whose error in its end cells is 0.028 h⁴ |y⁗|. An axis too
 * short for the difference adds nothing: its few samples are taken to define a polynomial.
 */
final class InterpolationError {
    /** In noise, a difference is seldom more than this many times those beside it. */
    private static final double SCATTER = 4;

    private InterpolationError() {}

    static double absolute(Interpolation interpolation, double[] values, int[] shape) {
        return estimate(interpolation == Interpolation.CUBIC, values, shape, false);
    }

    /** Does the same along a line, but leaves out a lone spike or step, which is a feature of the data. */
    static double widespread(Interpolation interpolation, double[] line) {
        int width = stencil(interpolation);
        double[] errors = new double[Math.max(0, line.length - width + 1)];
        double largest = 0;
        double shared = 0;
        for (int i = 0; i < errors.length; i++) {
            errors[i] = absolute(interpolation, Arrays.copyOfRange(line, i, i + width), new int[] {width});
            largest = Math.max(largest, errors[i]);
            shared = i < width ? 0 : Math.max(shared, Math.min(errors[i], errors[i - width]));
        }
        return errors.length > width ? Math.min(largest, SCATTER * shared) : largest;
    }

    /** Returns the number of samples in one difference. */
    static int stencil(Interpolation interpolation) {
        return interpolation == Interpolation.CUBIC ? 5 : 3;
    }

    /** Does the same for the spline through positive samples, with each difference divided by the sample amid it. */
    static double pointwiseRelative(double[] values, int[] shape) {
        return estimate(true, values, shape, true);
    }

    private static double estimate(boolean cubic, double[] y, int[] shape, boolean relative) {
        int reach = cubic ? 2 : 1;
        double sum = 0;
        for (int axis = 0; axis < shape.length; axis++) {
            int s = SampleGrid.stride(shape, axis);
            int block = s * shape[axis];
            double largest = 0;
            for (int start = 0; start < y.length; start += block) {
                for (int i = start + reach * s; i < start + block - reach * s; i++) {
                    double near = (y[i - s] - y[i]) + (y[i + s] - y[i]);
                    double difference = cubic ? (y[i - 2 * s] - y[i]) + (y[i + 2 * s] - y[i]) - 4 * near : near;
                    double size = Math.abs(relative ? difference / y[i] : difference);
                    if (size > largest) {
                        largest = size;
                    }
                }
            }
            sum += largest / (cubic ? 32 : 8);
        }
        return sum;
    }
}
