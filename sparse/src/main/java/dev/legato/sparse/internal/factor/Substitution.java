package dev.legato.sparse.internal.factor;

/** The forward and the backward triangular solve with the factors of M, in one of their layouts. */
public interface Substitution {
    /** Computes y = M⁻¹x, for two arrays of the right length. */
    void solve(double[] x, double[] y);

    /** Returns L and U as plain matrices, which may take a copy of them. */
    Triangles triangles();
}
