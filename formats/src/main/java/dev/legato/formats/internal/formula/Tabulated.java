package dev.legato.formats.internal.formula;

import dev.legato.solver.problem.Field;

/** A field that is made from samples, and so knows its extremes. */
public interface Tabulated extends Field {
    /** Returns about its least value and its greatest. */
    Range extremes();
}
