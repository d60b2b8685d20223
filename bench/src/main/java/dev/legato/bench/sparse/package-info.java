/** The sparse module beside BoomerAMG, PETSc, MTJ, SciPy and the bandwidth of memory. */
@NullMarked
package dev.legato.bench.sparse;

import org.jspecify.annotations.NullMarked;
