/** What is computed on a mesh. */
@NullMarked
package dev.legato.solver.internal.analysis;

import org.jspecify.annotations.NullMarked;
