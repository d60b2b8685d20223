package dev.legato.sparse.internal.storage;

import dev.legato.core.Kernels;

/** How the copies of a matrix, and of its factors, are best stored. */
public enum Storage {
    /** Rows of single entries, on scalar code. */
    ENTRIES,
    /** Rows of chunks one vector wide, for a matrix with dense runs. */
    CHUNKS,
    /** {@link Diagonals} if the matrix turns out to have few, and otherwise {@link #ENTRIES}. */
    DIAGONALS;

    /** With more slots than this per entry, the padding costs more than the vectors gain. */
    static final double MOST_SLOTS_PER_ENTRY = 1.6;

    /** Vector code is very slow until C2 has compiled it, and the work on a smaller matrix is over by then. */
    private static final int FEWEST_ENTRIES_FOR_SIMD = 200_000;

    /** Enough rows to judge by; the prime keeps them out of step with a grid. */
    private static final int SAMPLED_ROWS = 1009;

    public static Storage of(Csr matrix, Kernels kernels) {
        if (!kernels.isSimd() || matrix.nonzeros() < FEWEST_ENTRIES_FOR_SIMD) {
            return ENTRIES;
        }
        int width = CHUNKS.width();
        long slots = 0;
        long entries = 0;
        for (long sample = 0; sample < SAMPLED_ROWS; sample++) {
            int row = (int) (sample * matrix.rows() / SAMPLED_ROWS);
            slots += (long) width * Rows.chunks(matrix, matrix.rowStart()[row], matrix.rowStart()[row + 1], width);
            entries += matrix.rowStart()[row + 1] - matrix.rowStart()[row];
        }
        boolean fits = (long) width * matrix.nonzeros() <= Csr.MAX_SIZE; // whatever the other rows are like
        return fits && slots < MOST_SLOTS_PER_ENTRY * entries ? CHUNKS : DIAGONALS;
    }

    /** Returns the width of a chunk of {@link Rows}. */
    public int width() {
        return this == CHUNKS ? VectorRows.lanes() : 1;
    }
}
