/**
 * Classical algebraic multigrid. {@code VCycle} is the entry, {@code Hierarchy} makes each level from the one above it,
 * and {@code Sweeps} is the cycle.
 */
@NullMarked
package dev.legato.sparse.internal.multigrid;

import org.jspecify.annotations.NullMarked;
