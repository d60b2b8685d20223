/** The separable operator nearest to a problem, and its inverse. */
@NullMarked
package dev.legato.solver.internal.precondition.separable;

import org.jspecify.annotations.NullMarked;
