package dev.legato.formats.samples;

import dev.legato.formats.internal.formula.Tabulated;
import dev.legato.solver.internal.field.Inspectable;
import dev.legato.solver.internal.field.Smoothness;
import dev.legato.solver.problem.Axis;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** An interpolant over the axes of a face or a contact, which is constant along the normal. */
record PlaneField(SampledField flat, int normal) implements Inspectable, Tabulated {
    /** Returns a point's other two coordinates, and a 0. */
    private double[] onPlane(double[] point) {
        return new double[] {point[normal == 0 ? 1 : 0], point[normal == 2 ? 1 : 2], 0};
    }

    @Override
    public double at(double x, double y, double z) {
        double[] point = onPlane(new double[] {x, y, z});
        return flat.at(point[0], point[1], 0);
    }

    @Override
    public void sample(double[] xs, double[] ys, double[] zs, double[] values) {
        double[] first = normal == 0 ? ys : xs;
        double[] second = normal == 2 ? ys : zs;
        double[] sheet = new double[first.length * second.length];
        flat.sample(first, second, new double[1], sheet);
        int place = 0;
        for (int i = 0; i < xs.length; i++) {
            for (int j = 0; j < ys.length; j++) {
                for (int k = 0; k < zs.length; k++) {
                    values[place++] = sheet[(normal == 0 ? j : i) * second.length + (normal == 2 ? j : k)];
                }
            }
        }
    }

    @Override
    public boolean dependsOn(Axis axis) {
        return sampleCount(axis) > 0;
    }

    @Override
    public int sampleCount(Axis axis) {
        int index = axis.ordinal();
        return index == normal ? 0 : flat.sampleCount(Axis.of(index < normal ? index : index - 1));
    }

    @Override
    public double samplingError() {
        return flat.samplingError();
    }

    @Override
    public Range extremes() {
        return flat.extremes();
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
        return flat.operations();
    }

    @Override
    public List<double[]> landmarks() {
        List<double[]> points = new ArrayList<>();
        for (double[] own : flat.landmarks()) {
            double[] point = new double[3];
            point[normal == 0 ? 1 : 0] = own[0];
            point[normal == 2 ? 1 : 2] = own[1];
            points.add(point);
        }
        return points;
    }

    @Override
    public double noise(double[] lower, double[] upper) {
        return flat.noise(onPlane(lower), onPlane(upper));
    }
}
