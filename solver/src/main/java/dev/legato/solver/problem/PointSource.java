package dev.legato.solver.problem;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;

/**
 * A source at a point, such as a well, which adds its strength times δ(x − at) to f. On a face it counts in full. In
 * two or three dimensions u is infinite there. Immutable.
 */
public final class PointSource {
    private final Field strength;
    private final double[] at;

    private PointSource(Field strength, double[] at) {
        this.strength = strength;
        this.at = at;
    }

    /** Returns a source of strength 1 at a point, given as one coordinate for each axis. */
    public static PointSource at(double... point) {
        return new PointSource(Field.constant(1), point.clone());
    }

    /** Sets its strength, which is negative for a sink. */
    public PointSource strength(double strength) {
        return new PointSource(Field.constant(strength), at);
    }

    /** Returns its strength; if that varies, the one at t = 0. */
    public double strength() {
        double[] point = Arrays.copyOf(at, 3);
        return strength.at(point[0], point[1], point[2]);
    }

    /** Sets a strength that varies in time, which is the value of a field at the point. */
    public PointSource strengthInTime(TimeField strength) {
        return new PointSource(Objects.requireNonNull(strength, "strength"), at);
    }

    /** Returns that field, if it has one. */
    public Optional<TimeField> strengthInTime() {
        return strength instanceof TimeField varying ? Optional.of(varying) : Optional.empty();
    }

    /** Returns a copy of its coordinates. */
    public double[] position() {
        return at.clone();
    }

    /** Says why it does not fit a box, or returns "". */
    String fault(Box box) {
        if (at.length != box.dimension()) {
            return "has " + at.length + " coordinates, but the problem is " + box.dimension() + "-D";
        }
        for (Axis axis : box.axes()) {
            if (!box.contains(axis, at[axis.ordinal()])) {
                return "is at " + axis + " = " + at[axis.ordinal()] + ", which is outside the box " + box;
            }
        }
        return strength instanceof TimeField || Double.isFinite(strength())
                ? ""
                : "has the source " + strength() + "; it must be finite";
    }
}
