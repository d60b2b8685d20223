package dev.legato.sparse.internal.solve;

import java.util.Locale;

/** The preconditioners, and the choice among them. {@link Preconditioners} makes each. */
public enum PreconditionerKind {
    AUTO,
    ILU0,
    IC0,
    MIC0,
    ILUT,
    AMG,
    JACOBI,
    NONE;

    boolean needsSymmetry() {
        return this == IC0 || this == MIC0;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
