/** The paper's PCG-II: the banded matrix of short series of the coefficients, and its ILU(0). */
@NullMarked
package dev.legato.solver.internal.precondition.series;

import org.jspecify.annotations.NullMarked;
