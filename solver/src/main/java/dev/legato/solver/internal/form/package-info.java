/** The equations at the nodes of a grid. */
@NullMarked
package dev.legato.solver.internal.form;

import org.jspecify.annotations.NullMarked;
