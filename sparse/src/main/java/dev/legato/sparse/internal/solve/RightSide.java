package dev.legato.sparse.internal.solve;

/** A vector b with its plain and scaled norms. */
record RightSide(LinearSystem system, double[] b, double norm, double scaledNorm) {
    static RightSide of(LinearSystem system, double[] b) {
        return new RightSide(system, b, Magnitudes.norm(b), system.scaledNorm(b));
    }
}
