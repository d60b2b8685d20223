package dev.legato.solver.problem;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * A function of position and time. It may stand for f, for the g of any condition, or for the strength of a point
 * source, in a problem that is to evolve.
 *
 * <pre>{@code
 * problem.source(TimeField.of((x, y, z, t) -> x * Math.sin(t)))
 *         .boundary(Face.X_MIN, Boundary.neumann(TimeField.uniform(t -> t < 5 ? 10 : 0).switchingAt(5)));
 * }</pre>
 *
 * <p>The solver finds where a lambda jumps by sampling it at 4096 times. Name the ends of any pulse that is shorter
 * than their spacing with {@link #switchingAt}, or it may be missed.
 */
@FunctionalInterface
public interface TimeField extends Field {
    /** Returns the value at a point and a time. */
    double at(double x, double y, double z, double t);

    /** Returns the value at t = 0. */
    @Override
    default double at(double x, double y, double z) {
        return at(x, y, z, 0);
    }

    /** Returns the field at one time, which is no {@code TimeField}. */
    default Field atTime(double t) {
        if (!dependsOn(Axis.X) && !dependsOn(Axis.Y) && !dependsOn(Axis.Z)) {
            return Field.constant(at(0, 0, 0, t));
        }
        return (x, y, z) -> at(x, y, z, t);
    }

    /** Returns false, since it may vary in time even if it is uniform. */
    @Override
    default boolean isConstant() {
        return false;
    }

    /** Returns a new array of the times at which it is said to jump or kink, in any order. */
    default double[] switchTimes() {
        return new double[0];
    }

    /** Returns the same function, with more times at which it jumps or kinks. No step in time passes over one. */
    default TimeField switchingAt(double... times) {
        double[] all = DoubleStream.concat(Arrays.stream(switchTimes()), Arrays.stream(times))
                .toArray();
        return new SwitchingField(this, all);
    }

    /** Gives a lambda this type. */
    static TimeField of(TimeField function) {
        return Objects.requireNonNull(function, "function");
    }

    /** Returns the field of a function of t alone. */
    static TimeField uniform(DoubleUnaryOperator function) {
        return new TimeField() {
            @Override
            public double at(double x, double y, double z, double t) {
                return function.applyAsDouble(t);
            }

            @Override
            public boolean dependsOn(Axis axis) {
                return false;
            }
        };
    }
}
