/** Incomplete factorizations, and the triangular solves with their factors. */
@NullMarked
package dev.legato.sparse.internal.factor;

import org.jspecify.annotations.NullMarked;
