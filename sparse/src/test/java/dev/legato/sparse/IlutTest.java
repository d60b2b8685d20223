package dev.legato.sparse;

import static dev.legato.sparse.Matrices.ones;
import static dev.legato.sparse.Matrices.row;
import static dev.legato.sparse.Matrices.scaled;
import static dev.legato.sparse.Matrices.scales;
import static dev.legato.sparse.Matrices.times;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.Krylov;
import dev.legato.core.KrylovResult;
import dev.legato.sparse.internal.order.FillOrder;
import dev.legato.sparse.internal.order.MinimumDegree;
import dev.legato.sparse.internal.order.Transversal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IlutTest {
    /** Nonsingular but for chance, with no diagonal to speak of. */
    private static CsrMatrix arbitrary(Random random, int size) {
        CsrBuilder builder = CsrMatrix.builder(size, size);
        for (int i = 0; i < size; i++) {
            builder.add(i, i, random.nextDouble(1, 2));
            builder.add(i, random.nextInt(size), random.nextGaussian());
            builder.add(random.nextInt(size), i, random.nextGaussian());
        }
        return Matrices.shuffledRows(builder.build(), random);
    }

    @Test
    void withNoDropTheFactorsMultiplyToThePermutedMatrixAtAnyScale() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            int size = 1 + random.nextInt(40);
            double[] rows = scales(random, size, 12);
            double[] columns = scales(random, size, 12);
            CsrMatrix a = scaled(rows, arbitrary(random, size), columns);
            IncompleteFactorization m = IncompleteFactorization.ilut(a, 0, Double.POSITIVE_INFINITY);
            CsrMatrix product = m.lower().times(m.upper());
            int[] rowOrder = m.rowOrder();
            int[] columnOrder = m.columnOrder();
            for (int k = 0; k < size * size; k++) {
                int i = rowOrder[k / size];
                int j = columnOrder[k % size];
                assertEquals(
                        a.get(i, j), product.get(k / size, k % size), 1e-10 * rows[i] * columns[j], "trial " + trial);
            }
        }
    }

    @Test
    void aSmallerDropKeepsMoreAndIteratesLess() {
        CsrMatrix a = Matrices.grid(30, 0, 0.7);
        long entries = 0;
        int iterations = Integer.MAX_VALUE;
        for (double drop : new double[] {1e-1, 1e-2, 1e-4, 0}) {
            IncompleteFactorization m = IncompleteFactorization.ilut(a, drop, 100);
            KrylovResult result = Krylov.gmres(30).solve(a, m, ones(900), new double[900]);
            assertTrue(m.nonzeros() > entries && result.iterations() < iterations, "drop " + drop);
            entries = m.nonzeros();
            iterations = result.iterations();
        }
        assertEquals(1, iterations);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.5, 3})
    void keepsToTheLimitOnFill(double fill) {
        CsrMatrix a = Matrices.grid(30, 0, 0.7);
        SparseResult result = SparseSolver.automatic()
                .preconditionerNamed("ilut")
                .drop(0)
                .fill(fill)
                .solve(a, ones(900), new double[900]);
        assertTrue(result.converged());
        assertTrue(result.fill() <= fill && result.fill() > fill / 3, "fill " + result.fill());
        assertTrue(result.warnings().get(0).contains("limit on fill"));
    }

    @Test
    void anOrderThatReducesFillIsChosenUnlessOneIsNamed() {
        CsrMatrix a = Matrices.grid(40, 0, 0);
        SparseSolver complete =
                SparseSolver.automatic().preconditionerNamed("ilut").drop(0);
        double banded = complete.ordering(Ordering.NATURAL)
                .solve(a, ones(1600), new double[1600])
                .fill();
        // Each triangle fills its band of 40, but in the first 40 rows, where it has one diagonal.
        assertEquals(1600 + 2 * (1560 * 40 + 39), banded * a.nonzeros(), 1e-6);
        assertTrue(complete.solve(a, ones(1600), new double[1600]).fill() < banded / 2.5);
    }

    @Test
    void exchangesDoNotMakeTheFactorsDense() {
        CsrMatrix indefinite = Matrices.grid(50, -3.9, 0);
        // A band of 50 and its exchanges would fill 150 places in each row.
        assertTrue(IncompleteFactorization.ilut(indefinite, 0, 1000).nonzeros() < 100 * indefinite.size());
    }

    @Test
    void aSoundDiagonalStaysThoughConvectionOutweighsIt() {
        int side = 60;
        CsrBuilder builder = CsrMatrix.builder(side * side, side * side);
        Matrices.grid(side, 0, 0).forEach((i, j, value) -> builder.add(i, j, value + 5 * Integer.signum(j - i)));
        CsrMatrix a = builder.build();
        IncompleteFactorization m = IncompleteFactorization.ilut(a, 0, 1000);
        assertArrayEquals(m.rowOrder(), m.columnOrder());
        assertEquals(2 * MinimumDegree.ofSum(a.csr).fill() + a.size(), m.nonzeros(), 0.01 * m.nonzeros());
    }

    @Test
    void exchangesServeWhereTheMatchingWouldTakeTooLong() {
        int side = 120;
        CsrBuilder builder = CsrMatrix.builder(side * side, side * side);
        Matrices.grid(side, 0, 0).forEach((i, j, value) -> builder.add(i, j, value + 100 * Integer.signum(j - i)));
        CsrMatrix a = builder.build();
        double[] x = new double[a.size()];
        SparseResult result =
                SparseSolver.automatic().preconditionerNamed("ilut").solve(a, times(a, ones(a.size())), x);
        assertTrue(result.converged() && result.iterations() < 20, result::toString);
        assertArrayEquals(ones(a.size()), x, 1e-7);
    }

    @Test
    void aDenseRowAndColumnGoLast() {
        CsrBuilder arrow = CsrMatrix.builder(500, 500).add(0, 0, 500);
        IntStream.range(1, 500).forEach(i -> arrow.add(i, i, 4).add(0, i, 1).add(i, 0, 1));
        assertEquals(1498, IncompleteFactorization.ilut(arrow.build(), 0, 1000).nonzeros());
    }

    @Test
    void theMatchingHasTheLargestProduct() {
        Random random = new Random(2);
        for (int trial = 0; trial < 300; trial++) {
            int size = 1 + random.nextInt(6);
            CsrMatrix pattern = arbitrary(random, size);
            CsrMatrix a = pattern.withValues(random.ints(pattern.nonzeros(), -20, 20)
                    .mapToDouble(power -> Math.scalb(1.0, power))
                    .toArray());
            int[] columnOf = Transversal.largest(a.csr).columnOf();
            assertEquals(size, Arrays.stream(columnOf).distinct().count());
            double product = IntStream.range(0, size)
                    .mapToDouble(i -> a.get(i, columnOf[i]))
                    .reduce(1, (p, q) -> p * q);
            double largest = largestProduct(a, 0, 0);
            boolean kept = IntStream.range(0, size).allMatch(i -> columnOf[i] == i);
            // A diagonal stays if each of its entries is at least an eighth of the best.
            assertTrue(product >= (kept ? largest / Math.pow(8, size) : largest), "trial " + trial);
        }
    }

    private static double largestProduct(CsrMatrix a, int row, int taken) {
        return IntStream.range(0, a.size())
                .filter(j -> (taken & 1 << j) == 0)
                .mapToDouble(j -> a.get(row, j) * largestProduct(a, row + 1, taken | 1 << j))
                .max()
                .orElse(1);
    }

    @Test
    void minimumDegreeIsAPermutationAndBoundsItsFill() {
        Random random = new Random(3);
        for (int trial = 0; trial < 100; trial++) {
            CsrMatrix a = arbitrary(random, 1 + random.nextInt(60));
            FillOrder sum = MinimumDegree.ofSum(a.csr);
            assertEquals(fillOf(a.permuted(sum.order())), sum.fill(), "trial " + trial);
            FillOrder product = MinimumDegree.ofProduct(a.csr);
            assertEquals(fillOf(a.times(a.transposed()).permuted(product.order())), product.fill(), "trial " + trial);
        }
    }

    /** Counts the strict triangle of the Cholesky factor of A + Aᵀ, by dense elimination on its pattern. */
    private static long fillOf(CsrMatrix a) {
        boolean[][] stored = new boolean[a.size()][a.size()];
        a.forEach((i, j, value) -> stored[Math.min(i, j)][Math.max(i, j)] = true);
        long fill = 0;
        for (int k = 0; k < a.size(); k++) {
            for (int i = k + 1; i < a.size(); i++) {
                fill += stored[k][i] ? 1 : 0;
                for (int j = i + 1; j < a.size(); j++) {
                    stored[i][j] |= stored[k][i] && stored[k][j];
                }
            }
        }
        return fill;
    }

    @Test
    void aSingularMatrixHasFactorsThatSolveAConsistentSystem() {
        for (CsrMatrix a : List.of(Matrices.insulatedGrid(4), Matrices.of(row(1, 2, 0), row(0, 0, 0), row(3, 1, 0)))) {
            double[] b = times(a, Matrices.random(a.size()));
            assertArrayEquals(b, times(a, times(IncompleteFactorization.ilut(a, 0, 100), b)), 1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cg", "minres"})
    void aSymmetricMethodGetsSymmetricFactors(String method) {
        double[] scales = scales(new Random(4), 900, 2);
        CsrMatrix a = scaled(scales, Matrices.grid(30, 0, 0), scales);
        SparseResult result = SparseSolver.automatic()
                .methodNamed(method)
                .preconditionerNamed("ILUT")
                .solve(a, scales, new double[900]);
        assertTrue(result.converged() && result.iterations() < 12, result::toString);
    }

    @Test
    void refusesBadSettingsAndStopsOnAnInterrupt() {
        CsrMatrix a = Matrices.grid(3, 0, 0);
        assertThrows(IllegalArgumentException.class, () -> IncompleteFactorization.ilut(a, Double.NaN, 2));
        assertThrows(IllegalArgumentException.class, () -> IncompleteFactorization.ilut(a, 0, 0.5));
        assertThrows(
                IllegalArgumentException.class, () -> SparseSolver.automatic().preconditionerNamed("lu"));
        Thread.currentThread().interrupt();
        try {
            assertThrows(CancellationException.class, () -> IncompleteFactorization.ilut(a));
        } finally {
            assertTrue(Thread.interrupted());
        }
    }
}
