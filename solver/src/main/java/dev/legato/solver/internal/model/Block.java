package dev.legato.solver.internal.model;

/**
 * A block along the axes. The arrays are shared, not copied.
 *
 * @param lower its least coordinates
 * @param upper its greatest coordinates
 */
public record Block(double[] lower, double[] upper) {
    /** Returns whether a point is in it or on it. */
    public boolean holds(double[] point) {
        boolean holds = true;
        for (int axis = 0; axis < lower.length; axis++) {
            holds &= point[axis] >= lower[axis] && point[axis] <= upper[axis];
        }
        return holds;
    }
}
