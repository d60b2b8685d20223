/** The tasks that Legato's own modules give to {@code Workers}. Not part of the API. */
@NullMarked
package dev.legato.core.internal.tasks;

import org.jspecify.annotations.NullMarked;
