package dev.legato.sparse.internal.order;

import dev.legato.sparse.internal.storage.Csr;
import java.util.Arrays;

/**
 * An order of elimination.
 *
 * @param order the rows in their new order
 * @param fill about how many entries each strict triangle of the complete factors has
 */
public record FillOrder(int[] order, long fill) {
    /** Minimum degree scatters the rows in memory, so it has to save more than a little. */
    private static final double WORTHWHILE_FILL = 0.8;

    /** Returns the minimum degree order, or the given one where the matrix is so narrow that it fills no more. */
    public static FillOrder forDiagonalPivots(Csr matrix) {
        FillOrder reduced = MinimumDegree.ofSum(matrix);
        long envelope = envelope(matrix);
        return reduced.fill < WORTHWHILE_FILL * envelope
                ? reduced
                : new FillOrder(Permutations.identity(matrix.size()), envelope);
    }

    /** Returns the places that elimination can fill in the given order, as the mean of the two triangles. */
    private static long envelope(Csr matrix) {
        int[] left = new int[matrix.size()];
        int[] above = new int[matrix.size()];
        matrix.forEach((row, col, value) -> {
            left[row] = Math.max(left[row], row - col);
            above[col] = Math.max(above[col], col - row);
        });
        return (Arrays.stream(left).asLongStream().sum()
                        + Arrays.stream(above).asLongStream().sum())
                / 2;
    }
}
