package dev.legato.sparse.internal.factor;

import dev.legato.core.LinearOperator;

/**
 * An incomplete factorization M, as the operator M⁻¹.
 *
 * @param shift the relative diagonal shift that bad pivots called for, or 0
 * @param entries those of L and U together, with the diagonal counted once
 * @param cholesky whether M is symmetric and definite, so that its factors can be given as L = Uᵀ
 */
public record Factors(Substitution substitution, int size, double shift, long entries, boolean cholesky)
        implements LinearOperator {
    /** Returns factors that are plain matrices already. */
    public static Factors of(Triangles triangles, double shift) {
        int size = triangles.lower().size();
        long entries = (long) triangles.lower().nonzeros() + triangles.upper().nonzeros() - size;
        return new Factors(triangles, size, shift, entries, false);
    }

    @Override
    public void apply(double[] x, double[] y) {
        substitution.solve(x, y);
    }

    /** Returns L and U as plain matrices, which may take a copy of them. */
    public Triangles triangles() {
        return cholesky ? substitution.triangles().symmetrized() : substitution.triangles();
    }

    /** Takes these for the factors of a matrix that was put in this order, and returns those of the matrix itself. */
    public Factors carrying(int[] order) {
        Triangles plain = triangles();
        return of(new Triangles(plain.lower(), plain.upper(), order, order), shift);
    }
}
