package dev.legato.sparse.internal.solve;

import java.util.Locale;

/** The Krylov methods, and the choice among them. */
public enum KrylovMethod {
    AUTO,
    CG,
    MINRES,
    GMRES,
    BICGSTAB;

    /** Returns whether the method needs a symmetric matrix, and a symmetric definite preconditioner. */
    public boolean needsSymmetry() {
        return this == CG || this == MINRES;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
