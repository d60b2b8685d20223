package dev.legato.sparse;

import dev.legato.sparse.internal.factor.BadPivot;
import java.util.function.Supplier;

/** A preconditioner could not be made, because of the pivot of one row. The message counts rows from 1. */
public final class PivotException extends ArithmeticException {
    private static final long serialVersionUID = 1;

    /** The row, from 0. */
    private final int row;

    private PivotException(BadPivot failure) {
        super(failure.getMessage());
        this.row = failure.row();
    }

    /** Does work inside the module, and hands on its bad pivot as this exception. */
    static <T> T translating(Supplier<T> work) {
        try {
            return work.get();
        } catch (BadPivot failure) {
            throw new PivotException(failure);
        }
    }

    /** Returns the row, counting from 0. */
    public int row() {
        return row;
    }
}
