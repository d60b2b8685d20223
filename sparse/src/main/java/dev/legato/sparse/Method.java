package dev.legato.sparse;

import java.util.Locale;

/** The Krylov methods of a {@link SparseSolver}. */
public enum Method {
    /** Chosen from the symmetry of the matrix and the signs of its diagonal. */
    AUTO,
    /** Conjugate gradients, for a symmetric definite matrix. */
    CG,
    /** MINRES, for any symmetric matrix. */
    MINRES,
    /** Restarted GMRES, for any matrix. */
    GMRES,
    /** BiCGSTAB, for any matrix, in less memory than GMRES. */
    BICGSTAB;

    /** Returns the name in lower case, as the command spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
