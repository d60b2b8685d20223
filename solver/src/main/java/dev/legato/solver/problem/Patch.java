package dev.legato.solver.problem;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A part of a face with a condition of its own, such as an electrode or a heater.
 *
 * <p>It is whole along an axis that is given no range, and is clipped to its face. Immutable: each method that sets a
 * part returns a new patch, which {@link Problem#patch} checks.
 */
public final class Patch {
    private final Face face;
    private final Boundary condition;
    private final @Nullable String name;
    private final Extent extent;

    private Patch(Face face, Boundary condition, @Nullable String name, Extent extent) {
        this.face = Objects.requireNonNull(face, "face");
        this.condition = Objects.requireNonNull(condition, "condition");
        this.name = name;
        this.extent = extent;
    }

    /** Returns a patch that covers a face, with any condition but the periodic one. */
    public static Patch on(Face face, Boundary condition) {
        return new Patch(face, condition, null, Extent.WHOLE);
    }

    /** Sets the name by which a solution reports its flow. */
    public Patch named(String name) {
        return new Patch(face, condition, Objects.requireNonNull(name, "name"), extent);
    }

    /** Sets its range along an axis of its face. */
    public Patch between(Axis axis, double lower, double upper) {
        return new Patch(face, condition, name, extent.with(axis, lower, upper));
    }

    /** Returns the face that it is on. */
    public Face face() {
        return face;
    }

    /** Returns its condition. */
    public Boundary condition() {
        return condition;
    }

    /** Returns its name, if it has one. */
    public Optional<String> name() {
        return Optional.ofNullable(name);
    }

    /** Returns its least coordinate as it was given, which is −∞ along an axis where it is whole. */
    public double lower(Axis axis) {
        return extent.lower(axis);
    }

    /** Returns its greatest coordinate as it was given, which is ∞ along an axis where it is whole. */
    public double upper(Axis axis) {
        return extent.upper(axis);
    }

    /** Says why it does not fit a box, or returns "". */
    String fault(Box box) {
        if (face.axis().ordinal() >= box.dimension()) {
            return "is on " + face + ", which a " + box.dimension() + "-D problem lacks";
        }
        return condition.kind() == Boundary.Kind.PERIODIC ? "cannot be periodic" : extent.fault(box, face);
    }

    boolean hasSameOperator(Patch other) {
        return face == other.face && extent.isSame(other.extent) && condition.hasSameOperator(other.condition);
    }
}
