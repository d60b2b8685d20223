package dev.legato.sparse.internal.factor;

/** A preconditioner could not be made, because of one row. The API hands it on as a {@code PivotException}. */
public final class BadPivot extends ArithmeticException {
    private static final long serialVersionUID = 1;

    /** The row, from 0. */
    private final int row;

    /** What is wrong with the row, as a predicate. */
    private final String fault;

    /** Takes the row, from 0, and what is wrong with it, as a predicate. */
    public BadPivot(int row, String fault) {
        super("row " + (row + 1) + " (counting from 1) " + fault);
        this.row = row;
        this.fault = fault;
    }

    /** Returns the failure of a row with no nonzero entry. */
    public static BadPivot emptyRow(int row) {
        return new BadPivot(row, "has no nonzero entry, so the matrix is singular");
    }

    /** Returns the failure of a row whose factors are not finite. */
    static BadPivot overflow(int row) {
        return new BadPivot(row, "overflows in the factorization");
    }

    /** Returns the same failure under the number that the row had before reordering. */
    public BadPivot inRow(int original) {
        return new BadPivot(original, fault);
    }

    /** Returns the row, counting from 0. */
    public int row() {
        return row;
    }
}
