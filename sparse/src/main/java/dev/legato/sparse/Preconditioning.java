package dev.legato.sparse;

import java.util.Locale;

/**
 * Preconditioners of a {@link SparseSolver}. No release adds to these; {@link SparseSolver#preconditionerNamed} takes
 * the others too.
 */
public enum Preconditioning {
    /** Chosen from the method, and from the signs and row sums of the matrix. */
    AUTO,
    /** Incomplete LU with no fill. Of a symmetric matrix only one triangle is worked out and stored. */
    ILU0,
    /** Incomplete Cholesky with no fill, for a symmetric matrix. */
    IC0,
    /** {@link #IC0} with most of the dropped fill added to the pivots, for a symmetric diffusion operator. */
    MIC0,
    /** The diagonal. */
    JACOBI,
    /** No preconditioner. */
    NONE;

    /** Returns the name in lower case, as the command spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
