/** Finds what the data do between the nodes of a grid. */
@NullMarked
package dev.legato.solver.internal.survey;

import org.jspecify.annotations.NullMarked;
