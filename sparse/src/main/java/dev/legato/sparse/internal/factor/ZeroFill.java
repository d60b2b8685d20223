package dev.legato.sparse.internal.factor;

import dev.legato.sparse.internal.storage.Csr;
import dev.legato.sparse.internal.storage.Rows;
import dev.legato.sparse.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * The plan of a factorization with no fill: the layout of its factors for one pattern, and the rules for their pivots.
 *
 * @param lower null for a symmetric factorization, whose lower factor is the transpose of the upper
 * @param positive whether a negative pivot is bad
 * @param shifts whether to start again on a shifted matrix after a bad pivot
 * @param relaxation the share of each row's dropped fill that goes to its pivot
 */
public record ZeroFill(
        @Nullable Rows lower, Rows upper, Storage storage, boolean positive, boolean shifts, double relaxation) {
    private static final double FIRST_SHIFT = 1e-3;

    /** Far past the point where the shifted matrix of any sensible problem is diagonally dominant. */
    private static final double LAST_SHIFT = 1e6;

    /** Plans for the pattern of a square matrix, with pivots of either sign, shifts and no relaxation. */
    public static ZeroFill of(Csr matrix, boolean symmetric, Storage storage) {
        Rows lower = symmetric ? null : Rows.of(matrix, Rows.Part.LOWER, storage.width());
        return new ZeroFill(lower, Rows.of(matrix, Rows.Part.UPPER, storage.width()), storage, false, true, 0);
    }

    /** Returns a plan with the same rules for another pattern, in rows of single entries. */
    public ZeroFill forPattern(Csr matrix) {
        ZeroFill layout = of(matrix, lower == null, Storage.ENTRIES);
        return new ZeroFill(layout.lower, layout.upper, layout.storage, positive, shifts, relaxation);
    }

    /** Returns a copy that needs positive pivots. */
    public ZeroFill positivePivots() {
        return new ZeroFill(lower, upper, storage, true, shifts, relaxation);
    }

    /** Returns a copy that fails at the first bad pivot. */
    public ZeroFill withoutShift() {
        return new ZeroFill(lower, upper, storage, positive, false, relaxation);
    }

    /** Returns a copy with this relaxation. */
    public ZeroFill relaxed(double share) {
        return new ZeroFill(lower, upper, storage, positive, shifts, share);
    }

    /**
     * Factors a matrix with the planned pattern.
     *
     * @throws BadPivot if no allowed shift cures a bad pivot
     */
    public Factors factor(Csr matrix) {
        boolean allowsTiles = lower == null && positive && relaxation == 0 && storage == Storage.CHUNKS;
        return factor(matrix, allowsTiles ? TilePattern.ifFaster(upper) : null);
    }

    Factors factor(Csr matrix, @Nullable TilePattern tiles) {
        Elimination elimination = new Elimination(this, matrix, tiles);
        for (double shift = 0; ; shift = Math.max(FIRST_SHIFT, 2 * shift)) {
            int badRow = elimination.run(shift);
            if (badRow < 0) {
                return elimination.result(shift);
            }
            if (!shifts || shift > LAST_SHIFT) {
                throw elimination.failure(badRow);
            }
        }
    }
}
