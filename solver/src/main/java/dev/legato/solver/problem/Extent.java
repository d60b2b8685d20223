package dev.legato.solver.problem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A range along each axis, which is whole until it is set. Immutable. */
final class Extent {
    static final Extent WHOLE = new Extent(new double[] {
        Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY
    });

    private final double[] ends;

    private Extent(double[] ends) {
        this.ends = ends;
    }

    Extent with(Axis axis, double lower, double upper) {
        double[] changed = ends.clone();
        changed[2 * axis.ordinal()] = lower;
        changed[2 * axis.ordinal() + 1] = upper;
        return new Extent(changed);
    }

    double lower(Axis axis) {
        return ends[2 * axis.ordinal()];
    }

    double upper(Axis axis) {
        return ends[2 * axis.ordinal() + 1];
    }

    boolean isSame(Extent other) {
        return Arrays.equals(ends, other.ends);
    }

    /**
     * Says why it has no part in a box, or returns "".
     *
     * @param face the face that it should lie on, or null if it is solid
     */
    String fault(Box box, @Nullable Face face) {
        for (Axis axis : Axis.values()) {
            String fault = faultAlong(axis, box, face);
            if (!fault.isEmpty()) {
                return "has " + axis + " = [" + lower(axis) + ", " + upper(axis) + "], " + fault;
            }
        }
        return "";
    }

    private String faultAlong(Axis axis, Box box, @Nullable Face face) {
        double lower = lower(axis);
        double upper = upper(axis);
        if (axis.ordinal() >= box.dimension()) {
            boolean whole = lower == Double.NEGATIVE_INFINITY && upper == Double.POSITIVE_INFINITY;
            return whole ? "" : "but the problem is " + box.dimension() + "-D";
        }
        if (face != null && face.axis() == axis) {
            double position = box.position(face);
            return lower <= position && position <= upper
                    ? ""
                    : "which is off its face " + face + ", where " + axis + " = " + position;
        }
        if (!(lower < upper)) {
            return "which is empty; the lower end comes first";
        }
        return lower < box.upper(axis) && upper > box.lower(axis)
                ? ""
                : "which " + (face == null ? "misses the box" : "is off its face " + face) + ": there " + axis
                        + " runs from " + box.lower(axis) + " to " + box.upper(axis);
    }
}
