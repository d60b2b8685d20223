package dev.legato.solver.internal.model;

import dev.legato.solver.internal.field.Cellwise;
import dev.legato.solver.internal.field.Conditional;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Field;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One of a problem's fields that is not constant.
 *
 * @param role its place in the equations
 * @param field its values
 * @param wall the wall that it lives on, or null for the whole domain
 */
public record Datum(Role role, Field field, @Nullable Wall wall) {
    /** What a datum is to the equations. */
    public enum Role {
        /** f. */
        SOURCE("f"),
        /** α. */
        REACTION("alpha"),
        /** ρ. */
        DENSITY("rho"),
        /** u at t = 0. */
        INITIAL("initial"),
        /** An entry on the diagonal of β. */
        CONDUCTIVITY("beta"),
        /** An entry off the diagonal of β. */
        COUPLING("beta"),
        /** g on a Dirichlet wall. */
        VALUE("g"),
        /** g on a Neumann or Robin wall. */
        INFLOW("g"),
        /** h. */
        TRANSFER("h");

        private final String symbol;

        Role(String symbol) {
            this.symbol = symbol;
        }
    }

    /** Returns how a message names it. */
    public String name() {
        return wall == null ? role.symbol : wall.isContact() ? wall.subject() : role.symbol + " on " + wall.name();
    }

    /** Returns whether it may vary along an axis within a piece. */
    public boolean variesAlong(int axis) {
        return !isCellwise() && field.dependsOn(Axis.of(axis)) && (wall == null || wall.axis() != axis);
    }

    /** Returns whether it is interpolated from samples. */
    public boolean isSampled() {
        return Conditional.isSampled(field);
    }

    /** Returns whether it is constant on every element of any mesh. */
    public boolean isCellwise() {
        return field instanceof Cellwise;
    }

    /** Returns the part of a box's grid that it lives on. */
    public Grid nodesIn(Grid grid) {
        return wall == null ? grid : grid.on(wall.plane());
    }

    /** Returns whether another is the same field, in the same role and place. A record's own equals is slow to link. */
    public boolean isSame(Datum other) {
        boolean together = (wall == null || other.wall == null)
                ? (wall == null && other.wall == null)
                : wall.plane().equals(other.wall.plane());
        return together && role == other.role && field.equals(other.field);
    }

    /** Returns whether it can bound its values, as tried at the first node of a grid. */
    public boolean hasBounds(Grid grid) {
        double[] node = Arrays.copyOf(grid.point(0), 3);
        return field.bounds(node, node).isPresent();
    }
}
