package dev.legato.sparse;

/** {@link Multigrid} does not suit a matrix, for a reason that lies in no single row. The message gives it. */
public final class UnsuitableMatrixException extends ArithmeticException {
    private static final long serialVersionUID = 1;

    UnsuitableMatrixException(String message) {
        super(message);
    }
}
