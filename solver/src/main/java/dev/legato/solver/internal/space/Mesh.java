package dev.legato.solver.internal.space;

import dev.legato.solver.internal.support.Wording;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The tensor product of one {@link AxisMesh} for each axis. It fixes a {@link Grid}, and with the boundary conditions a
 * {@link Space}. Immutable, and equal by value, so that it can be the key of a set-up.
 */
public final class Mesh {
    private final AxisMesh[] axes;

    private Mesh(AxisMesh[] axes) {
        this.axes = axes;
    }

    /** Returns the product of these axes. */
    public static Mesh of(AxisMesh... axes) {
        return new Mesh(axes.clone());
    }

    /** Returns the number of axes. */
    public int dimension() {
        return axes.length;
    }

    /** Returns the factor along an axis. */
    public AxisMesh axis(int axis) {
        return axes[axis];
    }

    /** Returns this mesh with one axis replaced. */
    public Mesh with(int axis, AxisMesh along) {
        AxisMesh[] changed = axes.clone();
        changed[axis] = along;
        return new Mesh(changed);
    }

    /** Returns the same pieces, with a function of each one's degree as its new degree. */
    public Mesh withDegrees(IntUnaryOperator change) {
        AxisMesh[] changed = new AxisMesh[axes.length];
        for (int axis = 0; axis < axes.length; axis++) {
            changed[axis] = axes[axis].withDegrees(change);
        }
        return new Mesh(changed);
    }

    /** Returns this mesh with more breaks on each axis, as {@link AxisMesh#cutAt} makes them. */
    public Mesh cutAt(double[][] positions, IntUnaryOperator degree) {
        AxisMesh[] changed = new AxisMesh[axes.length];
        for (int axis = 0; axis < axes.length; axis++) {
            changed[axis] = axes[axis].cutAt(positions[axis], degree);
        }
        return new Mesh(changed);
    }

    /** Returns the number of pieces along each axis, which is the shape of its array of elements. */
    public int[] pieces() {
        int[] pieces = new int[axes.length];
        for (int axis = 0; axis < axes.length; axis++) {
            pieces[axis] = axes[axis].pieces();
        }
        return pieces;
    }

    /** Returns whether β is averaged along any axis. */
    public boolean isAveraged() {
        boolean averaged = false;
        for (AxisMesh along : axes) {
            averaged |= along.isAveraged();
        }
        return averaged;
    }

    /** Returns whether any axis has a break. */
    public boolean isCut() {
        boolean cut = false;
        for (AxisMesh along : axes) {
            cut |= along.pieces() > 1;
        }
        return cut;
    }

    /** Returns the highest degree along each axis. */
    public int[] highestDegrees() {
        int[] degrees = new int[axes.length];
        for (int axis = 0; axis < axes.length; axis++) {
            degrees[axis] = axes[axis].highestDegree();
        }
        return degrees;
    }

    /** Returns the number of nodes in its grid, which may be far too many to make. */
    public double nodes() {
        double nodes = 1;
        for (AxisMesh along : axes) {
            nodes *= (double) along.nodes();
        }
        return nodes;
    }

    /** Names the mesh for a message, by its degrees. */
    public String describe() {
        return Wording.degrees(highestDegrees());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Mesh mesh && Arrays.equals(axes, mesh.axes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(axes);
    }
}
