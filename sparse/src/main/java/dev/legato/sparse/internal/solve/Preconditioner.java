package dev.legato.sparse.internal.solve;

import dev.legato.core.LinearOperator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A preconditioner that has been made.
 *
 * @param inverse applies M⁻¹, or is null where there is none
 * @param fill its entries over those of the matrix
 * @param strongest whether it is an ILUT that a smaller drop tolerance would not change
 * @param warnings what a user should know if it gives the answer
 */
record Preconditioner(
        Attempt madeFor,
        @Nullable LinearOperator inverse,
        double shift,
        double fill,
        boolean strongest,
        List<String> warnings) {}
