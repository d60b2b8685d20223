package dev.legato.sparse.internal.factor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.sparse.internal.storage.Csr;
import dev.legato.sparse.internal.storage.Storage;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** IC(0) by tiles beside its scalar twin, the elimination of one row at a time. */
@Tag("simd")
class TilesTest {
    @Test
    void tilesMatchRowsAtEveryEdgeOfABlockAndOfAGroup() {
        for (int size = TilePattern.SIDE; size <= 100; size++) {
            assertSameFactors(symmetric(size, offset -> true, size));
            assertSameFactors(symmetric(size, offset -> offset < 12 || offset > 40 && offset < 59, size));
            assertSameFactors(symmetric(size, offset -> offset % 19 == 1, size));
        }
    }

    @Test
    void aRestartOnAShiftedMatrixKeepsNothingOfTheFailedRun() {
        assertTrue(assertSameFactors(symmetric(90, offset -> offset < 30, 3)) > 0);
    }

    @Test
    void onlyLongRowsTakeTiles() {
        assertNull(TilePattern.ifFaster(
                plan(symmetric(600, offset -> offset < 20, 99), Storage.CHUNKS).upper()));
        assertNotNull(TilePattern.ifFaster(plan(symmetric(600, offset -> offset < 300, 999), Storage.CHUNKS)
                .upper()));
    }

    /** Returns the shift that both took. */
    private static double assertSameFactors(Csr matrix) {
        ZeroFill chunks = plan(matrix, Storage.CHUNKS);
        Factors byTiles = chunks.factor(matrix, new TilePattern(chunks.upper()));
        Factors byRows = plan(matrix, Storage.ENTRIES).factor(matrix, null);
        double[] x = new Random(1).doubles(matrix.size(), -1, 1).toArray();
        double[] expected = new double[x.length];
        double[] actual = new double[x.length];
        byRows.apply(x, expected);
        byTiles.apply(x, actual);
        assertEquals(byRows.shift(), byTiles.shift());
        assertArrayEquals(expected, actual, 1e-13, "size " + x.length);
        return byTiles.shift();
    }

    private static ZeroFill plan(Csr matrix, Storage storage) {
        return ZeroFill.of(matrix, true, storage).positivePivots();
    }

    /** Returns a matrix with entries in [−1, 1] on some diagonals, and a constant on the main one. */
    private static Csr symmetric(int size, IntPredicate hasOffset, double diagonal) {
        int[] rowStart = new int[size + 1];
        int[] column = new int[size * size];
        double[] values = new double[column.length];
        int count = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                if (i == j || hasOffset.test(Math.abs(i - j))) {
                    column[count] = j;
                    values[count++] = i == j ? diagonal : Math.sin(i * j + i + j);
                }
            }
            rowStart[i + 1] = count;
        }
        return new Csr(size, rowStart, Arrays.copyOf(column, count), Arrays.copyOf(values, count));
    }
}
