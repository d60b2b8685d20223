/** Coefficients and sources given by samples on a uniform grid, from NumPy, CSV and PNG files. */
@NullMarked
package dev.legato.formats.samples;

import org.jspecify.annotations.NullMarked;
