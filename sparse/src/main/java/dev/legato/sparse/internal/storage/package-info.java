/** Sparse matrices as plain arrays, and the layouts that their products run on. */
@NullMarked
package dev.legato.sparse.internal.storage;

import org.jspecify.annotations.NullMarked;
