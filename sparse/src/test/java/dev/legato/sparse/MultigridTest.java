package dev.legato.sparse;

import static dev.legato.sparse.Matrices.row;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MultigridTest {
    private static double[] apply(Multigrid multigrid, double[] b) {
        double[] x = new double[b.length];
        Arrays.fill(x, Double.NaN);
        multigrid.apply(b, x);
        return x;
    }

    private static double[] random(int size, int seed) {
        return new Random(seed).doubles(size, -1, 1).toArray();
    }

    private static void assertRefused(CsrMatrix matrix, String reason) {
        String message = assertThrows(UnsuitableMatrixException.class, () -> Multigrid.of(matrix))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }

    @Test
    void isSymmetricAndPositiveDefinite() {
        for (CsrMatrix matrix : new CsrMatrix[] {
            DiffusionGrid.rough(2, 12).dirichlet(),
            DiffusionGrid.uniform(3, 4, x -> 1 + x[0]).neumann(),
            Matrices.banded(100, true, 1, 2, 9)
        }) {
            Multigrid multigrid = Multigrid.of(matrix);
            assertTrue(multigrid.levels() > 1);
            int size = matrix.size();
            double[][] dense = new double[size][size];
            for (int j = 0; j < size; j++) {
                dense[j][j] = 1;
                dense[j] = apply(multigrid, dense[j]);
                for (int i = 0; i < j; i++) {
                    assertEquals(dense[i][j], dense[j][i], 1e-11 * Math.sqrt(dense[i][i] * dense[j][j]));
                }
            }
            for (int k = 0; k < size; k++) { // Gaussian elimination has positive pivots
                assertTrue(dense[k][k] > 0);
                for (int i = k + 1; i < size; i++) {
                    for (int j = k + 1; j < size; j++) {
                        dense[i][j] -= dense[i][k] * dense[k][j] / dense[k][k];
                    }
                }
            }
        }
    }

    /** On a line the cycle is cyclic reduction. The solution of −u″ = 2 is a parabola. */
    @Test
    void isExactOnALineThatHalvesEvenly() {
        for (int cells = 2; cells <= 1024; cells *= 2) {
            double h = 1.0 / cells;
            double[] b = new double[cells - 1];
            Arrays.fill(b, 2 * h);
            double[] u =
                    apply(Multigrid.of(DiffusionGrid.uniform(1, cells, x -> 1).dirichlet()), b);
            for (int i = 1; i < cells; i++) {
                assertEquals(i * h * (1 - i * h), u[i - 1], 1e-12, cells + " cells");
            }
        }
    }

    @Test
    void invertsADiagonalMatrixOnOneLevel() {
        Multigrid multigrid = Multigrid.of(Matrices.of(row(2, 0), row(0, -4)));
        assertArrayEquals(row(0.5, -0.25), apply(multigrid, row(1, 1)));
        assertEquals(1, multigrid.levels());
        assertEquals(1, multigrid.complexity());
        assertEquals(0, apply(Multigrid.of(CsrMatrix.builder(0, 0).build()), row()).length);
    }

    @Test
    void givesTheSameBitsOnAnyThreadsAndKernels() {
        for (CsrMatrix matrix : new CsrMatrix[] {DiffusionGrid.rough(3, 34).dirichlet(), Matrices.grid(200, 0, 0.2)}) {
            double[] b = random(matrix.size(), 1);
            double[] expected = apply(Multigrid.of(matrix, Kernels.scalar(), Workers.serial()), b);
            for (int threads : new int[] {1, 2, 5}) {
                try (Workers workers = Workers.of(threads)) {
                    assertArrayEquals(expected, apply(Multigrid.of(matrix, Kernels.best(), workers), b));
                }
            }
        }
    }

    @Test
    void servesManyCallersAtOnceAndForgetsEach() {
        Multigrid multigrid = Multigrid.of(Matrices.grid(60, 0, 0));
        double[][] expected = new double[4][];
        Arrays.setAll(expected, seed -> apply(multigrid, random(multigrid.size(), seed)));
        double[] poison = new double[multigrid.size()];
        Arrays.fill(poison, Double.NaN);
        apply(multigrid, poison);
        try (Workers callers = Workers.of(4)) {
            callers.forEach(
                    200,
                    (task, worker) -> assertArrayEquals(
                            expected[task % 4], apply(multigrid, random(multigrid.size(), task % 4))));
        }
    }

    @Test
    void memoryGrowsAsTheEntriesDo() {
        double[] bytesPerEntry = IntStream.of(50, 200)
                .mapToObj(side -> Matrices.grid(side, 0, 0))
                .mapToDouble(matrix -> (double) Multigrid.of(matrix).bytes() / matrix.nonzeros())
                .toArray();
        assertEquals(1, bytesPerEntry[1] / bytesPerEntry[0], 0.2);
    }

    @Test
    void stopsWhenInterrupted() {
        CsrMatrix matrix = Matrices.grid(20, 0, 0);
        Thread.currentThread().interrupt();
        try {
            assertThrows(CancellationException.class, () -> Multigrid.of(matrix));
        } finally {
            assertTrue(Thread.interrupted());
        }
    }

    @Test
    void namesTheRowOfABadDiagonal() {
        for (double diagonal : new double[] {0, -2, Double.MIN_VALUE}) {
            CsrMatrix matrix = Matrices.of(row(2, -1, 0), row(-1, 2, -1), row(0, -1, diagonal));
            PivotException failure = assertThrows(PivotException.class, () -> Multigrid.of(matrix));
            assertEquals(2, failure.row());
            assertTrue(failure.getMessage().contains(diagonal + " on the diagonal"), failure.getMessage());
        }
    }

    @Test
    void refusesAnIndefiniteMatrix() {
        assertRefused(Matrices.grid(50, -0.1, 0), "not definite");
    }

    @Test
    void refusesAMatrixWhoseLevelsFillIn() {
        int size = 20_000;
        Random random = new Random(1);
        CsrBuilder builder = CsrMatrix.builder(size, size);
        for (int edge = 0; edge < 8 * size; edge++) {
            int i = edge % size;
            int j = random.nextInt(size);
            builder.add(i, i, 1).add(j, j, 1).add(i, j, -1).add(j, i, -1);
        }
        assertRefused(builder.build(), "fill in");
    }

    @Test
    void anyMatrixIsRefusedOrGivesAFiniteCycle() {
        Random random = new Random(1);
        int accepted = 0;
        for (int trial = 0; trial < 2000; trial++) {
            int size = 1 + random.nextInt(40);
            CsrBuilder builder = CsrMatrix.builder(size, size);
            for (int entry = random.nextInt(4 * size); entry >= 0; entry--) {
                int i = random.nextInt(size);
                int j = random.nextInt(size);
                double value = random.nextInt(-1, 9) * Math.pow(10, random.nextInt(1 + trial % 12));
                builder.add(i, j, -value).add(i, i, Math.abs(value) * (trial % 3 == 0 ? 0.8 : 1));
                if (trial % 2 == 0) {
                    builder.add(j, i, -value).add(j, j, Math.abs(value));
                }
            }
            try {
                double[] x = apply(Multigrid.of(builder.build()), random(size, trial));
                assertTrue(Arrays.stream(x).allMatch(Double::isFinite), "trial " + trial);
                accepted++;
            } catch (PivotException | UnsuitableMatrixException expected) {
                // Either is an answer.
            }
        }
        assertTrue(accepted > 500, accepted + " were accepted");
    }

    @Test
    void checksItsArguments() {
        assertThrows(IllegalArgumentException.class, () -> Multigrid.of(Matrices.of(row(1, 2))));
        Multigrid multigrid = Multigrid.of(Matrices.grid(3, 0, 0));
        double[] x = new double[9];
        assertThrows(IllegalArgumentException.class, () -> multigrid.apply(x, x));
        assertThrows(IllegalArgumentException.class, () -> multigrid.apply(x, new double[8]));
    }
}
