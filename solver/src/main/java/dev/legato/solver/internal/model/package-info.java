/** The problem as flat lists, which is the only form of it that the layers above see. */
@NullMarked
package dev.legato.solver.internal.model;

import org.jspecify.annotations.NullMarked;
