/** One-call solves: what to try on a matrix, when to give up, and whether to believe the answer. */
@NullMarked
package dev.legato.sparse.internal.solve;

import org.jspecify.annotations.NullMarked;
