/** Judging a result, and choosing the next mesh. */
@NullMarked
package dev.legato.solver.internal.adapt;

import org.jspecify.annotations.NullMarked;
