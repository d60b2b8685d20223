/** The set-up and the solve on one mesh. */
@NullMarked
package dev.legato.solver.internal.system;

import org.jspecify.annotations.NullMarked;
