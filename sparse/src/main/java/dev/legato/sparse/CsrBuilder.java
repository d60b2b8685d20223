package dev.legato.sparse;

import dev.legato.sparse.internal.storage.Triplets;

/**
 * Collects triplets in any order, for {@link CsrMatrix#builder}. Duplicates are summed in the order given, and explicit
 * zeros are kept.
 *
 * <p>Holds 16 bytes a triplet. Building takes O(triplets + rows), plus a sort of each row that came out of order. A
 * builder serves one thread at a time.
 */
public final class CsrBuilder {
    private final Triplets triplets;

    CsrBuilder(int rows, int columns) {
        triplets = new Triplets(rows, columns);
    }

    /**
     * Adds a value to an entry.
     *
     * @return this builder
     * @throws IllegalArgumentException if the entry is outside the matrix, or the value is not finite
     */
    public CsrBuilder add(int row, int column, double value) {
        triplets.add(row, column, value);
        return this;
    }

    /**
     * Returns the matrix of the triplets so far. The builder stays usable.
     *
     * @throws IllegalArgumentException if duplicates sum to an infinity
     */
    public CsrMatrix build() {
        return new CsrMatrix(triplets.build());
    }
}
