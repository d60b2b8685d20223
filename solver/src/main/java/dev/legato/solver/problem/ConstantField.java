package dev.legato.solver.problem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The same value everywhere. */
record ConstantField(double value) implements Field {
    @Override
    public double at(double x, double y, double z) {
        return value;
    }

    @Override
    public void sample(double[] xs, double[] ys, double[] zs, double[] values) {
        Arrays.fill(values, 0, xs.length * ys.length * zs.length, value);
    }

    @Override
    public boolean dependsOn(Axis axis) {
        return false;
    }

    /** Every solve calls this, and a new JVM takes a hundredth of a second to link the one that records are given. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ConstantField constant && Double.compare(value, constant.value) == 0;
    }

    @Override
    public int hashCode() {
        return Double.hashCode(value);
    }
}
