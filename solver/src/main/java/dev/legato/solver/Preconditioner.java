package dev.legato.solver;

import java.util.Locale;

/**
 * The approximate inverse that speeds up the iteration. K is the separable operator nearest to the problem.
 *
 * <p>No constant will be added, so a {@code switch} over them stays exhaustive. Any other preconditioner is chosen by
 * {@link Options#preconditionerNamed}.
 */
public enum Preconditioner {
    /** {@link #SEPARABLE} where that is exact, and otherwise {@link #RECIPROCAL}. It never breaks down. */
    AUTO,
    /** K⁻¹ A′ K⁻¹, where A′ is the operator with the reciprocals of the coefficients, scaled by those of K. */
    RECIPROCAL,
    /** K⁻¹, by fast diagonalization. */
    SEPARABLE,
    /** The exact inverse of the operator with β and α frozen at the centre of the box: the paper's PCG-I. */
    CONSTANT,
    /** ILU(0) of the banded matrix of short Legendre series of β and α: the paper's PCG-II. */
    ILU,
    /** The identity. */
    NONE;

    /** Returns the constant with a name, or else the one that applies to every problem. */
    static Preconditioner nearest(String name) {
        for (Preconditioner constant : values()) {
            if (constant.toString().equals(name)) {
                return constant;
            }
        }
        return RECIPROCAL;
    }

    /** Returns the name in lower case, as a problem file spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
