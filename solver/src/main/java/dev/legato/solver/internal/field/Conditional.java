package dev.legato.solver.internal.field;

import dev.legato.solver.problem.Field;

/** A field that knows the conditions on which it switches from one smooth expression to another. */
public interface Conditional extends Field {
    /** The most planes that are listed along one axis. */
    int MOST_PLANES = 4096;

    /**
     * Where a field may jump or kink.
     *
     * @param planes for x, y and z, the ascending positions of the planes normal to that axis on which it may
     * @param elsewhere whether it may do so anywhere else too, such as on a circle or on planes past the limit
     */
    record Switches(double[][] planes, boolean elsewhere) {}

    /**
     * Returns where it switches strictly inside a region, which is given as for {@link Field#bounds}. The region may be
     * flat along some axes, as a face is.
     */
    Switches switches(double[] lower, double[] upper);
}
