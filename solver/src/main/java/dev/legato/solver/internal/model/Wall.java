package dev.legato.solver.internal.model;

import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;

/**
 * A part of the boundary, with its condition.
 *
 * @param face where it is
 * @param condition what holds there
 */
public record Wall(Face face, Boundary condition) {
    /** Returns the index of the axis that it is normal to. */
    public int axis() {
        return face.axis().ordinal();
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

    /** Returns whether its condition gives the flow through it, whatever u is. */
    public boolean hasGivenFlow() {
        return isNatural() && condition.h().equals(Field.constant(0));
    }

    /** Returns its key in a problem file. */
    public String subject() {
        return "boundary." + face;
    }
}
