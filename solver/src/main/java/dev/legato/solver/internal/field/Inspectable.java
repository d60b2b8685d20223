package dev.legato.solver.internal.field;

import dev.legato.solver.problem.Field;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A field that knows how it is made, and so can say where it has detail that no grid would find. Regions are given as
 * for {@link Field#bounds}.
 */
public interface Inspectable extends Field {
    /**
     * Returns about how high any detail in a region may be that is too fine for nodes so far apart, such as a jump, a
     * kink or a narrow peak. It is 0 where there is none, and empty if the field cannot tell anywhere.
     *
     * @param gaps the distance between the nodes along x, y and z
     */
    OptionalDouble roughness(double[] lower, double[] upper, double[] gaps);

    /** Returns what it can prove of its degrees on a region. */
    Smoothness smoothness(double[] lower, double[] upper);

    /** Returns about how many operations one value takes, so that a long formula is asked less. */
    int operations();

    /** Returns points at which the field is known to be roughest. */
    List<double[]> landmarks();

    /** Returns the size of the ripples in a small region that are no part of what the field stands for. */
    double noise(double[] lower, double[] upper);
}
