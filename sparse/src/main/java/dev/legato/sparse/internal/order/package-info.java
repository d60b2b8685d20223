/** Renumberings of the unknowns. */
@NullMarked
package dev.legato.sparse.internal.order;

import org.jspecify.annotations.NullMarked;
