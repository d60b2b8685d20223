/** What every layer uses: the wording of numbers, the heap and the clock. */
@NullMarked
package dev.legato.solver.internal.support;

import org.jspecify.annotations.NullMarked;
