package dev.legato.solver.internal.model;

import dev.legato.solver.internal.space.Elements;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Labels;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.problem.Boundary;

/**
 * All of the boundary that is on one plane, faces one way and has one kind of condition: parts of a face, of patches
 * and of the sides of holes. A contact is a wall too, with a Robin condition on the jump of u.
 *
 * @param plane where it is
 * @param condition what holds there. Its g and h are 0 on the rest of the plane.
 * @param cover the {@link Outlet} that each cell of the plane belongs to, or none; for a contact, 0 or none
 * @param name what a message calls it
 * @param subject its key in a problem file
 */
public record Wall(Plane plane, Boundary condition, Labels cover, String name, String subject) {
    /** Returns the index of the axis that it is normal to. */
    public int axis() {
        return plane.axis();
    }

    /** Returns whether it fixes u. */
    public boolean isDirichlet() {
        return condition.kind() == Boundary.Kind.DIRICHLET;
    }

    /** Returns whether it is joined to the opposite wall. */
    public boolean isPeriodic() {
        return condition.kind() == Boundary.Kind.PERIODIC;
    }

    /** Returns whether its condition is on the flux, and so holds only weakly: a Neumann or a Robin one. */
    public boolean isNatural() {
        return !isDirichlet() && !isPeriodic();
    }

    /** Returns whether the domain is on both sides of it. */
    public boolean isContact() {
        return plane.end() == Plane.End.JUMP;
    }

    /** Returns the outlet of each element along its plane, in the order of that strip. */
    public int[] outlets(Mesh mesh) {
        return cover.ofElements(mesh, plane);
    }

    /** Returns the element at a place in that strip. */
    public int element(Mesh mesh, int place) {
        return Elements.inStrip(mesh.pieces(), axis(), plane.piece(mesh), place);
    }

    /** Sets to 0 the values at those nodes of its plane that it does not cover, and returns the array. */
    public double[] restrict(Grid grid, double[] values) {
        int[] outlets = cover.isWhole() ? new int[0] : cover.atNodes(grid.on(plane));
        for (int i = 0; i < outlets.length; i++) {
            values[i] = outlets[i] == Labels.NONE ? 0 : values[i];
        }
        return values;
    }
}
