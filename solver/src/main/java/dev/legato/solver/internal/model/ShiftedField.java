package dev.legato.solver.internal.model;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Field;

/** The field α + σρ. */
record ShiftedField(Field alpha, double sigma, Field rho) implements Field {
    static Field of(Field alpha, double sigma, Field rho) {
        Field sum = new ShiftedField(alpha, sigma, rho);
        return sum.isConstant() ? Field.constant(sum.at(0, 0, 0)) : sum;
    }

    @Override
    public double at(double x, double y, double z) {
        return alpha.at(x, y, z) + sigma * rho.at(x, y, z);
    }

    @Override
    public void sample(double[] xs, double[] ys, double[] zs, double[] values) {
        double[] weights = new double[xs.length * ys.length * zs.length];
        rho.sample(xs, ys, zs, weights);
        alpha.sample(xs, ys, zs, values);
        for (int i = 0; i < weights.length; i++) {
            values[i] += sigma * weights[i];
        }
    }

    @Override
    public boolean dependsOn(Axis axis) {
        return alpha.dependsOn(axis) || rho.dependsOn(axis);
    }
}
