package dev.legato.solver.internal.field;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Field;
import java.util.Arrays;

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

    /** Returns the same for any field. One that cannot tell may switch anywhere. */
    static Switches switchesOf(Field field, double[] lower, double[] upper) {
        if (field instanceof Conditional conditional && !field.isConstant()) {
            return conditional.switches(lower, upper);
        }
        double[][] planes = new double[3][0];
        for (int axis = 0; axis < planes.length && field instanceof Cellwise cells; axis++) {
            int along = axis;
            planes[axis] = Arrays.stream(cells.edges(Axis.of(axis)))
                    .filter(edge -> edge > lower[along] && edge < upper[along])
                    .toArray();
        }
        // The kinks of an interpolant are its own error, and no part of the data.
        return new Switches(planes, !field.isConstant() && !(field instanceof Cellwise) && !isSampled(field));
    }

    /** Returns whether a field is interpolated from samples. */
    static boolean isSampled(Field field) {
        return field.sampleCount(Axis.X) + field.sampleCount(Axis.Y) + field.sampleCount(Axis.Z) > 0;
    }
}
