package dev.legato.solver.internal.field;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Field;

/** A field that may be made from images. Every mesh has a break at each edge of their cells. */
public interface Tiled extends Field {
    /** Returns a new array of the positions between the cells along an axis, ascending, without the box's ends. */
    double[] edges(Axis axis);
}
