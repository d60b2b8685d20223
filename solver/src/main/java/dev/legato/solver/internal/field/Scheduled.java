package dev.legato.solver.internal.field;

import dev.legato.solver.problem.TimeField;

/**
 * A field in time that knows how it is made, and so can say when it switches and where it has a pulse. A region is
 * given by its least and its greatest x, y, z and t.
 */
public interface Scheduled extends TimeField {
    /** The place of t among the coordinates. */
    int TIME = 3;

    /**
     * Where and when a field may jump or kink.
     *
     * @param planes for x, y, z and t, the ascending positions at which it may, up to {@link Conditional#MOST_PLANES}
     * @param moving whether it may do so on a surface that moves, too
     */
    record Schedule(double[][] planes, boolean moving) {}

    /** Returns where and when it switches strictly inside a region. */
    Schedule schedule(double[] lower, double[] upper);

    /** Returns about how high any detail in a region may be that is too brief for samples so far apart in time. */
    double roughnessInTime(double[] lower, double[] upper, double gap);
}
