/** The smallest eigenvalues of A x = λ M x, and their modes. */
@NullMarked
package dev.legato.solver.internal.modes;

import org.jspecify.annotations.NullMarked;
