/** The solution of M u′ + A u = F, window by window. */
@NullMarked
package dev.legato.solver.internal.time;

import org.jspecify.annotations.NullMarked;
