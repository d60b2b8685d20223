package dev.legato.solver.internal.precondition;

import java.util.OptionalInt;

/**
 * The degrees that the user asked for in series of the coefficients.
 *
 * @param beta one for each axis, or none to have them chosen
 * @param alpha one, or none to have it chosen
 */
public record SeriesDegrees(int[] beta, OptionalInt alpha) {
    /** Returns whether the user gave any. */
    public boolean areGiven() {
        return beta.length > 0 || alpha.isPresent();
    }
}
