package dev.legato.sparse.internal.factor;

import dev.legato.core.LinearOperator;

/**
 * An incomplete factorization M, as the operator M⁻¹.
 *
 * @param shift the relative diagonal shift that bad pivots called for, or 0
 */
public record Factors(Substitution substitution, int size, double shift) implements LinearOperator {
    @Override
    public void apply(double[] x, double[] y) {
        substitution.solve(x, y);
    }
}
