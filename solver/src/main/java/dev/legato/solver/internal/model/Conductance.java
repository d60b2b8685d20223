package dev.legato.solver.internal.model;

import dev.legato.solver.internal.field.Conditional;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Field;
import java.util.Optional;

/** The reciprocal of a contact's resistance, which is the h of its Robin condition. */
record Conductance(Field resistance) implements Conditional {
    static Field of(Field resistance) {
        return resistance.isConstant() ? Field.constant(1 / resistance.at(0, 0, 0)) : new Conductance(resistance);
    }

    @Override
    public double at(double x, double y, double z) {
        return 1 / resistance.at(x, y, z);
    }

    @Override
    public void sample(double[] xs, double[] ys, double[] zs, double[] values) {
        resistance.sample(xs, ys, zs, values);
        for (int i = 0; i < xs.length * ys.length * zs.length; i++) {
            values[i] = 1 / values[i];
        }
    }

    @Override
    public boolean dependsOn(Axis axis) {
        return resistance.dependsOn(axis);
    }

    @Override
    public int sampleCount(Axis axis) {
        return resistance.sampleCount(axis);
    }

    @Override
    public double samplingError() {
        return resistance.samplingError();
    }

    @Override
    public Optional<Range> bounds(double[] lower, double[] upper) {
        return resistance
                .bounds(lower, upper)
                .map(range -> new Range(
                        1 / range.greatest(), range.least() > 0 ? 1 / range.least() : Double.POSITIVE_INFINITY));
    }

    @Override
    public Switches switches(double[] lower, double[] upper) {
        return Conditional.switchesOf(resistance, lower, upper);
    }
}
