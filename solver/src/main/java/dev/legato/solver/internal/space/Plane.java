package dev.legato.solver.internal.space;

import org.jspecify.annotations.Nullable;

/**
 * A plane normal to an axis, as an end of the pieces on one side of it or on both. Immutable, and equal by value. It is
 * no record, since a record's own equals takes a cold JVM tens of milliseconds to link.
 */
public final class Plane {
    /** Which end of the domain a plane is. */
    public enum End {
        /** The domain is above it. */
        LOWER,
        /** The domain is below it. */
        UPPER,
        /** The domain is on both sides, and the trace of u there is its fall from below to above. */
        JUMP
    }

    private final int axis;
    private final double position;
    private final End end;
    private final double inside;

    /**
     * Makes a plane.
     *
     * @param top the box's upper end along the axis
     */
    public Plane(int axis, double position, End end, double top) {
        this.axis = axis;
        this.position = position;
        this.end = end;
        this.inside = end == End.LOWER || position == top ? position : Math.nextDown(position);
    }

    /** Returns the plane at one end of a piece. */
    public static Plane of(Mesh mesh, int axis, int piece, End end) {
        AxisMesh along = mesh.axis(axis);
        return new Plane(axis, along.vertex(end == End.LOWER ? piece : piece + 1), end, along.vertex(along.pieces()));
    }

    /** Returns the index of the axis that it is normal to. */
    public int axis() {
        return axis;
    }

    /** Returns its coordinate. */
    public double position() {
        return position;
    }

    /** Returns which end it is. */
    public End end() {
        return end;
    }

    /** Returns whether it is the upper end of its {@link #piece}. */
    public boolean isUpper() {
        return end != End.LOWER;
    }

    /** Returns where its data are sampled: on it, or one double below where a break would belong to the piece above. */
    public double inside() {
        return inside;
    }

    /** Returns the piece of a mesh that it ends; for a jump, that below it. */
    public int piece(Mesh mesh) {
        return mesh.axis(axis).pieceOf(inside);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Plane plane && axis == plane.axis && position == plane.position && end == plane.end;
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(position + 0.0) + 3 * axis + end.ordinal();
    }
}
