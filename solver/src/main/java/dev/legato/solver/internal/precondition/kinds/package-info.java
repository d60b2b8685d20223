/** The preconditioners that users choose by name, one in each file. */
@NullMarked
package dev.legato.solver.internal.precondition.kinds;

import org.jspecify.annotations.NullMarked;
