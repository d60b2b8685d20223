/** What Legato's own fields can tell the solver beyond what any field can. */
@NullMarked
package dev.legato.solver.internal.field;

import org.jspecify.annotations.NullMarked;
