/** What a preconditioner is, and what it is built from. */
@NullMarked
package dev.legato.solver.internal.precondition;

import org.jspecify.annotations.NullMarked;
