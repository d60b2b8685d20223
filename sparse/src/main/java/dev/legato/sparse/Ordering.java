package dev.legato.sparse;

import dev.legato.sparse.internal.order.CuthillMcKee;
import dev.legato.sparse.internal.order.Permutations;
import java.util.Locale;

/** A numbering of the unknowns. It changes which fill an incomplete factorization drops, and so its quality. */
public enum Ordering {
    /** The order of the matrix as it is. */
    NATURAL,
    /** Reverse Cuthill–McKee on the pattern of A + Aᵀ, which gathers the entries near the diagonal. */
    RCM;

    /**
     * Returns the rows of a square matrix in their new order, for {@link CsrMatrix#permuted}. Takes O(entries) time and
     * memory, but for sorting each row's neighbours.
     */
    public int[] order(CsrMatrix matrix) {
        return this == RCM ? new CuthillMcKee(matrix.csr).reversedOrder() : Permutations.identity(matrix.size());
    }

    /** Returns the name in lower case, as the command spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
