package dev.legato.sparse.internal.multigrid;

/** Multigrid does not suit a matrix as a whole. The API hands it on as an {@code UnsuitableMatrixException}. */
public final class Unsuited extends ArithmeticException {
    private static final long serialVersionUID = 1;

    Unsuited(String reason) {
        super("algebraic multigrid does not suit this matrix: " + reason);
    }
}
