package dev.legato.solver;

import dev.legato.solver.internal.analysis.Probes;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;

/** Refuses the points at which a solution has no value. */
final class Points {
    private Points() {}

    /** Returns the grid of one point. */
    static double[][] asGrid(double[] point) {
        double[][] grid = new double[point.length][1];
        for (int axis = 0; axis < point.length; axis++) {
            grid[axis][0] = point[axis];
        }
        return grid;
    }

    /** Refuses a grid that is not in a box, or too large, and returns its number of points. */
    static int requireInBox(Box box, double[][] coordinates) {
        requireDimension(box, coordinates.length);
        double points = 1;
        for (Axis axis : box.axes()) {
            points *= coordinates[axis.ordinal()].length;
            for (double position : coordinates[axis.ordinal()]) {
                if (!box.contains(axis, position)) {
                    throw new IllegalArgumentException(axis + " = " + position + " is outside the box " + box);
                }
            }
        }
        if (points > Grid.MOST_NODES) {
            throw new IllegalArgumentException(
                    "the grid has " + (long) points + " points; one call takes 2^30 at most");
        }
        return (int) points;
    }

    static void requireDimension(Box box, int coordinates) {
        if (coordinates != box.dimension()) {
            throw new IllegalArgumentException(
                    "a point has " + coordinates + " coordinates, but the problem is " + box.dimension() + "-D");
        }
    }

    static void requireInDomain(Model model, double[] point) {
        requireInBox(model.box(), asGrid(point));
        if (model.domain().hasHoles() && !Probes.isInDomain(model, point)) {
            throw new IllegalArgumentException(Wording.point(point) + " is inside the hole "
                    + model.geometry().holeAt(point).name());
        }
    }
}
