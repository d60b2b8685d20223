/** Solves in which Legato chooses the mesh and the degree, as it does when given no options. */
@NullMarked
package dev.legato.bench.defaults;

import org.jspecify.annotations.NullMarked;
