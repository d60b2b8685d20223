/** The finite-volume operator on the Lobatto points, which is close to the spectral one for any β and any mesh. */
@NullMarked
package dev.legato.solver.internal.precondition.loworder;

import org.jspecify.annotations.NullMarked;
