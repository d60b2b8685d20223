package dev.legato.solver.internal.field;

import dev.legato.solver.problem.Field;

/** A field that is put together from several that the user gave, such as those of regions. */
public interface Composite extends Field {
    /** Returns the key of the one that holds at a point, as a message names it. */
    String subjectAt(double[] point);
}
