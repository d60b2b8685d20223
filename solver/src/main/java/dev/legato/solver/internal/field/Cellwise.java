package dev.legato.solver.internal.field;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Field;

/** A field that is constant on each cell of a grid, such as an image. Every mesh has a break at each edge of a cell. */
public interface Cellwise extends Field {
    /** The most cells along one axis. */
    int MOST_CELLS_ALONG_AN_AXIS = 1_000_000;

    /** Returns a new array of the positions between the cells along an axis, ascending, without the box's ends. */
    double[] edges(Axis axis);
}
