package dev.legato.solver.problem;

import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * A plane across the whole box, over which u falls by a resistance times the flux through it. On the plane itself u is
 * the mean of the two sides. Immutable.
 */
public final class Contact {
    private final Axis axis;
    private final double position;
    private final Field resistance;

    private Contact(Axis axis, double position, Field resistance) {
        this.axis = Objects.requireNonNull(axis, "axis");
        this.position = position;
        this.resistance = Objects.requireNonNull(resistance, "resistance");
    }

    /** Returns the contact on the plane where one coordinate has a value, with a positive resistance. */
    public static Contact at(Axis axis, double position, Field resistance) {
        return new Contact(axis, position, resistance);
    }

    /** Returns the same with a constant resistance. */
    public static Contact at(Axis axis, double position, double resistance) {
        return at(axis, position, Field.constant(resistance));
    }

    /** Returns the same for a function of x. {@link Boundary} explains the last parameter, which is left out. */
    public static Contact at(Axis axis, double position, DoubleUnaryOperator resistance, Void... none) {
        return at(axis, position, Field.of(resistance));
    }

    /** Returns the same for a function of x and y. */
    public static Contact at(Axis axis, double position, DoubleBinaryOperator resistance, Void... none) {
        return at(axis, position, Field.of(resistance));
    }

    /** Returns the axis that it is normal to. */
    public Axis axis() {
        return axis;
    }

    /** Returns its coordinate along that axis. */
    public double position() {
        return position;
    }

    /** Returns its resistance. */
    public Field resistance() {
        return resistance;
    }

    /** Says why it does not fit a box, or returns "". */
    String fault(Box box) {
        if (axis.ordinal() >= box.dimension()) {
            return "is normal to " + axis + ", which a " + box.dimension() + "-D problem lacks";
        }
        return position > box.lower(axis) && position < box.upper(axis)
                ? ""
                : "is at " + axis + " = " + position + ", which is not inside the box, between " + box.lower(axis)
                        + " and " + box.upper(axis);
    }

    boolean hasSameOperator(Contact other) {
        return axis == other.axis && position == other.position && resistance.equals(other.resistance);
    }
}
