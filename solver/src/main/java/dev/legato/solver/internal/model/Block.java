package dev.legato.solver.internal.model;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;

/**
 * A block along the axes. The arrays are shared, not copied.
 *
 * @param lower its least coordinates
 * @param upper its greatest coordinates
 */
public record Block(double[] lower, double[] upper) {
    /** Returns the block that fills a box. */
    public static Block of(Box box) {
        Block block = new Block(new double[box.dimension()], new double[box.dimension()]);
        for (Axis axis : box.axes()) {
            block.lower[axis.ordinal()] = box.lower(axis);
            block.upper[axis.ordinal()] = box.upper(axis);
        }
        return block;
    }

    /** Returns whether a point is in it or on it. */
    public boolean holds(double[] point) {
        boolean holds = true;
        for (int axis = 0; axis < lower.length; axis++) {
            holds &= point[axis] >= lower[axis] && point[axis] <= upper[axis];
        }
        return holds;
    }
}
