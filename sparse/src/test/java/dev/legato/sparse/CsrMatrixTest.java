package dev.legato.sparse;

import static dev.legato.sparse.Matrices.dense;
import static dev.legato.sparse.Matrices.row;
import static dev.legato.sparse.Matrices.times;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.Kernels;
import dev.legato.core.LinearOperator;
import dev.legato.core.Workers;
import dev.legato.sparse.internal.factor.ZeroFill;
import dev.legato.sparse.internal.storage.Mirror;
import dev.legato.sparse.internal.storage.Product;
import dev.legato.sparse.internal.storage.Storage;
import dev.legato.sparse.internal.storage.SymmetricProduct;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class CsrMatrixTest {
    private static void assertRefused(String message, Executable call) {
        String actual = assertThrows(IllegalArgumentException.class, call).getMessage();
        assertTrue(actual.contains(message), actual);
    }

    @Test
    void buildsFromTripletsInAnyOrderAndMultiplies() {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            double[][] expected = new double[1 + random.nextInt(8)][1 + random.nextInt(8)];
            CsrBuilder builder = CsrMatrix.builder(expected.length, expected[0].length);
            for (int k = random.nextInt(60); k > 0; k--) {
                int i = random.nextInt(expected.length);
                int j = random.nextInt(expected[0].length);
                double value = random.nextGaussian();
                expected[i][j] += value;
                builder.add(i, j, value);
            }
            CsrMatrix a = builder.build();
            assertArrayEquals(expected, dense(a));
            assertEquals(expected[0][a.columns() - 1], a.get(0, a.columns() - 1));
            double[] x = Matrices.random(a.columns());
            double[] y = new double[a.rows()];
            a.apply(x, y);
            assertArrayEquals(times(expected, x), y, 1e-13);
        }
    }

    @Test
    void transposeAndProductAgreeWithTheDefinitions() {
        Random random = new Random(4);
        for (int trial = 0; trial < 200; trial++) {
            CsrMatrix a = arbitrary(random, random.nextInt(7), 1 + random.nextInt(7));
            CsrMatrix b = arbitrary(random, a.columns(), 1 + random.nextInt(7));
            CsrMatrix transposed = a.transposed();
            CsrMatrix product = a.times(b);
            assertEquals(a.nonzeros(), transposed.nonzeros());
            a.forEach((i, j, value) -> assertEquals(value, transposed.get(j, i)));
            for (int i = 0; i < a.rows(); i++) {
                for (int j = 0; j < b.columns(); j++) {
                    double sum = 0;
                    for (int k = 0; k < a.columns(); k++) {
                        sum += a.get(i, k) * b.get(k, j);
                    }
                    assertEquals(sum, product.get(i, j), 1e-14);
                }
            }
        }
    }

    private static CsrMatrix arbitrary(Random random, int rows, int columns) {
        CsrBuilder builder = CsrMatrix.builder(rows, columns);
        for (int k = 0; k < 2 * rows; k++) {
            builder.add(random.nextInt(rows), random.nextInt(columns), random.nextGaussian());
        }
        return builder.build();
    }

    @Test
    void keepsZerosAndCancelledDuplicates() {
        assertEquals(
                2,
                CsrMatrix.builder(2, 2)
                        .add(0, 1, 0)
                        .add(1, 0, 1)
                        .add(1, 0, -1)
                        .build()
                        .nonzeros());
    }

    @Test
    void wrapsWithoutACopy() {
        double[] values = {1, 2, 3};
        CsrMatrix a = CsrMatrix.wrap(2, 2, new int[] {0, 2, 3}, new int[] {0, 1, 1}, values);
        values[1] = 5;
        assertArrayEquals(new double[][] {{1, 5}, {0, 3}}, dense(a));
        assertArrayEquals(new double[][] {{7, 8}, {0, 9}}, dense(a.withValues(row(7, 8, 9))));
    }

    @Test
    void namesWhatIsWrongWithTheArrays() {
        int[] start = {0, 2, 3};
        int[] column = {0, 1, 1};
        double[] values = {1, 2, 3};
        assertRefused("rowStart has length 3", () -> CsrMatrix.wrap(3, 2, start, column, values));
        assertRefused("rowStart[0] is 1", () -> CsrMatrix.wrap(2, 2, new int[] {1, 2, 3}, column, values));
        assertRefused("rowStart[2] is 1", () -> CsrMatrix.wrap(2, 2, new int[] {0, 2, 1}, column, values));
        assertRefused("rowStart[2] is 4", () -> CsrMatrix.wrap(2, 2, new int[] {0, 2, 4}, column, values));
        assertRefused("(1, 2)", () -> CsrMatrix.wrap(2, 2, start, new int[] {0, 1, 2}, values));
        assertRefused("must ascend", () -> CsrMatrix.wrap(2, 2, start, new int[] {1, 1, 1}, values));
        assertRefused("values has length 2", () -> CsrMatrix.wrap(2, 2, start, column, row(1, 2)));
        assertRefused("is NaN", () -> CsrMatrix.wrap(2, 2, start, column, row(1, 2, Double.NaN)));
        assertRefused("-1 x 2", () -> CsrMatrix.builder(-1, 2));
        assertRefused("must be square", () -> CsrMatrix.builder(1, 2).build().size());
        assertRefused("same array", () -> Matrices.banded(3, true, 1).apply(values, values));
        assertRefused("order[2] is 1", () -> Matrices.banded(3, true, 1).permuted(column));
    }

    @Test
    void symmetryAgreesWithTheDefinition() {
        Random random = new Random(2);
        for (int trial = 0; trial < 2000; trial++) {
            CsrBuilder builder = CsrMatrix.builder(4, 4);
            boolean[][] stored = new boolean[4][4];
            for (int k = random.nextInt(6); k > 0; k--) {
                int i = random.nextInt(4);
                int j = random.nextInt(4);
                int value = random.nextInt(2);
                builder.add(i, j, value);
                stored[i][j] = true;
                if (random.nextInt(3) > 0) {
                    builder.add(j, i, value);
                    stored[j][i] = true;
                }
            }
            CsrMatrix a = builder.build();
            boolean inValues = true;
            boolean inPattern = true;
            for (int k = 0; k < 16; k++) {
                inValues &= a.get(k / 4, k % 4) == a.get(k % 4, k / 4);
                inPattern &= stored[k / 4][k % 4] == stored[k % 4][k / 4];
            }
            assertEquals(inValues, a.isSymmetric());
            assertEquals(inValues && inPattern, Mirror.isSymmetricWithPattern(a.csr));
        }
    }

    @Test
    void symmetryForgivesOnlyRounding() {
        assertTrue(Matrices.of(row(1, 1e-17), row(-1e-17, 1)).isSymmetric());
        assertFalse(Matrices.of(row(1, 0.5), row(0.5 + 1e-10, 1)).isSymmetric());
    }

    @Test
    void theOptimizedProductIsTheSameProduct() {
        CsrMatrix runs = Matrices.banded(5003, false, Matrices.runs(11));
        CsrMatrix stencil = Matrices.grid(210, 0, 0.5);
        assertEquals(Storage.CHUNKS, Storage.of(runs.csr, Kernels.best()));
        assertEquals(Storage.ENTRIES, Storage.of(runs.csr, Kernels.scalar()));
        assertEquals(Storage.DIAGONALS, Storage.of(stencil.csr, Kernels.best()));
        for (CsrMatrix a : new CsrMatrix[] {runs, stencil}) {
            double[] x = Matrices.random(a.size());
            double[] serial = times(a.optimized(Kernels.best(), Workers.serial()), x);
            assertArrayEquals(times(a, x), serial, 1e-13);
            try (Workers workers = Workers.of(3)) {
                assertArrayEquals(serial, times(a.optimized(Kernels.best(), workers), x));
            }
        }
    }

    @Test
    void everyStorageMultipliesAlikeAtEveryTailLength() {
        for (int size = 40; size < 49; size++) {
            for (int length = 1; length <= 9; length++) {
                CsrMatrix a = Matrices.banded(size, length % 2 == 0, Matrices.runs(length));
                double[] x = Matrices.random(size);
                for (Storage storage : Storage.values()) {
                    assertArrayEquals(
                            times(dense(a), x), times(new Product(a.csr, storage, Workers.serial()), x), 1e-13);
                    if (a.isSymmetric()) {
                        assertArrayEquals(times(dense(a), x), times(new SymmetricProduct(a.csr, storage), x), 1e-13);
                    }
                }
            }
        }
    }

    /** The first product is interpreted, and the last ones run long after C2 has compiled the kernels. */
    @Test
    void chunksGiveTheSameBitsBeforeAndAfterCompilation() {
        CsrMatrix a = Matrices.banded(200, true, Matrices.runs(11));
        double[] x = Matrices.random(a.size());
        for (LinearOperator operator : List.of(
                new Product(a.csr, Storage.CHUNKS, Workers.serial()),
                new SymmetricProduct(a.csr, Storage.CHUNKS),
                ZeroFill.of(a.csr, false, Storage.CHUNKS).factor(a.csr))) {
            double[] first = times(operator, x);
            for (int run = 0; run < 5000; run++) {
                assertArrayEquals(first, times(operator, x));
            }
        }
    }

    @Test
    void roundingErrorIgnoresCancellation() {
        assertEquals(5 * Math.ulp(1.0), Matrices.of(row(1, -2), row(2, -2)).roundingError(row(1, 1)));
    }
}
