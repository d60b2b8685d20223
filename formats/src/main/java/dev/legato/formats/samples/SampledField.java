package dev.legato.formats.samples;

import dev.legato.formats.internal.formula.Tabulated;
import dev.legato.solver.internal.field.Inspectable;
import dev.legato.solver.internal.field.Smoothness;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** An interpolant stretched over a box. Equal where both are, so that problems can share a set-up. */
record SampledField(Interpolant interpolant, Box box) implements Inspectable, Tabulated {
    @Override
    public Range extremes() {
        return interpolant.extremes();
    }

    @Override
    public double at(double x, double y, double z) {
        double[] value = new double[1];
        sample(new double[] {x}, new double[] {y}, new double[] {z}, value);
        return value[0];
    }

    @Override
    public void sample(double[] xs, double[] ys, double[] zs, double[] values) {
        double[][] coordinates = {xs, ys, zs};
        double[][] positions = new double[box.dimension()][];
        int points = 1;
        for (Axis axis : box.axes()) {
            positions[axis.ordinal()] = positions(axis, coordinates[axis.ordinal()]);
            points *= coordinates[axis.ordinal()].length;
        }
        interpolant.evaluate(positions, values);
        // The field is constant along the axes that the box lacks.
        int copies = xs.length * ys.length * zs.length / points;
        for (int i = points * copies - 1; copies > 1 && i > 0; i--) {
            values[i] = values[i / copies];
        }
    }

    private double[] positions(Axis axis, double[] coordinates) {
        double lower = box.lower(axis);
        double length = box.length(axis);
        int cells = sampleCount(axis) - 1;
        double[] positions = new double[coordinates.length];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = (coordinates[i] - lower) / length * cells;
        }
        return positions;
    }

    @Override
    public boolean dependsOn(Axis axis) {
        return axis.ordinal() < box.dimension();
    }

    @Override
    public int sampleCount(Axis axis) {
        return dependsOn(axis) ? interpolant.samples(axis.ordinal()) : 0;
    }

    @Override
    public double samplingError() {
        return interpolant.error();
    }

    @Override
    public OptionalDouble roughness(double[] lower, double[] upper, double[] gaps) {
        return OptionalDouble.empty();
    }

    @Override
    public Smoothness smoothness(double[] lower, double[] upper) {
        return Smoothness.UNKNOWN;
    }

    @Override
    public int operations() {
        return 1 << (2 * box.dimension());
    }

    @Override
    public List<double[]> landmarks() {
        List<double[]> points = new ArrayList<>();
        for (int[] indices : interpolant.outliers()) {
            double[] point = new double[3];
            for (Axis axis : box.axes()) {
                point[axis.ordinal()] =
                        box.lower(axis) + box.length(axis) * indices[axis.ordinal()] / (sampleCount(axis) - 1);
            }
            points.add(point);
        }
        return points;
    }

    /** The kinks at the samples are an error of interpolation, and are not in the data. */
    @Override
    public double noise(double[] lower, double[] upper) {
        double[] from = new double[box.dimension()];
        for (Axis axis : box.axes()) {
            from[axis.ordinal()] = positions(axis, new double[] {lower[axis.ordinal()]})[0];
        }
        double noise = 0;
        for (Axis axis : box.axes()) {
            if (upper[axis.ordinal()] > lower[axis.ordinal()]) {
                noise += interpolant.errorAlong(
                        axis.ordinal(), from, positions(axis, new double[] {upper[axis.ordinal()]})[0]);
            }
        }
        return noise;
    }
}
