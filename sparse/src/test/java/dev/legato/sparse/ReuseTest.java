package dev.legato.sparse;

import static dev.legato.sparse.Matrices.row;
import static dev.legato.sparse.Matrices.times;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.Kernels;
import dev.legato.sparse.internal.factor.ZeroFill;
import dev.legato.sparse.internal.storage.Storage;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a caller does with factors, and with a solver that is set up once. */
class ReuseTest {
    private static void assertConsistent(IncompleteFactorization m) {
        int size = m.size();
        int[] rowOrder = m.rowOrder();
        int[] columnOrder = m.columnOrder();
        m.lower().forEach((i, j, value) -> assertTrue(j <= i));
        m.upper().forEach((i, j, value) -> assertTrue(j >= i));
        CsrBuilder builder = CsrMatrix.builder(size, size);
        m.lower().times(m.upper()).forEach((i, j, value) -> builder.add(rowOrder[i], columnOrder[j], value));
        CsrMatrix product = builder.build();
        double[] x = Matrices.random(size);
        assertArrayEquals(x, times(product, times(m, x)), 1e-12);
        assertArrayEquals(x, times(product.transposed(), times(m.transposed(), x)), 1e-12);

        double[] half = new double[size];
        m.solveLower(x, half);
        assertArrayEquals(Arrays.stream(rowOrder).mapToDouble(i -> x[i]).toArray(), times(m.lower(), half), 1e-12);
        double[] whole = new double[size];
        m.solveUpper(half, whole);
        assertArrayEquals(times(m, x), whole, 1e-12);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theFactorsOfEveryLayoutAgreeWithTheirSolves(boolean symmetric) {
        for (CsrMatrix a :
                List.of(Matrices.banded(61, symmetric, Matrices.runs(5)), Matrices.banded(97, symmetric, 1, 15))) {
            for (Storage storage : Storage.values()) {
                ZeroFill plan = ZeroFill.of(a.csr, symmetric, storage);
                assertConsistent(new IncompleteFactorization(plan.factor(a.csr)));
                assertConsistent(
                        new IncompleteFactorization(plan.positivePivots().factor(a.csr)));
            }
            assertConsistent(IncompleteFactorization.ilut(Matrices.shuffledRows(a, new Random(1)), 1e-2, 10));
        }
    }

    @Test
    void theFactorsAreThoseOfTheTextbook() {
        CsrMatrix a = Matrices.of(row(4, 2), row(2, 10));
        IncompleteFactorization lu = IncompleteFactorization.ilu0(a);
        assertArrayEquals(row(1, 0.5, 1), lu.lower().values(), 1e-15);
        assertArrayEquals(row(4, 2, 9), lu.upper().values(), 1e-14);
        IncompleteFactorization cholesky = IncompleteFactorization.ic0(a);
        assertArrayEquals(row(2, 1, 3), cholesky.lower().values(), 1e-15);
        assertArrayEquals(row(2, 1, 3), cholesky.upper().values(), 1e-15);
    }

    @Test
    void choleskyTakesEitherTriangleAlone() {
        CsrMatrix a = Matrices.banded(40, true, 1, 2, 7);
        double[] x = Matrices.random(40);
        double[] expected = times(IncompleteFactorization.ic0(a), x);
        List<CsrBuilder> parts =
                IntStream.range(0, 4).mapToObj(k -> CsrMatrix.builder(40, 40)).toList();
        a.forEach((i, j, value) -> {
            parts.get(0).add(i, j, j <= i ? value : 0);
            if (j <= i) {
                boolean flipped = (i + j) % 3 == 0;
                parts.get(1).add(i, j, value);
                parts.get(2).add(j, i, value);
                parts.get(3).add(flipped ? j : i, flipped ? i : j, value);
            }
        });
        for (CsrBuilder part : parts) {
            assertArrayEquals(expected, times(IncompleteFactorization.ic0(part.build()), x));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void orderedFactorsWorkInTheCallersNumbering(boolean cholesky) {
        CsrMatrix band = Matrices.banded(30, cholesky, 1);
        CsrMatrix a = band.permuted(IntArrays.shuffle(Ordering.NATURAL.order(band), new Random(2)));
        int[] order = Ordering.RCM.order(a);
        FactorPlan plan = cholesky ? FactorPlan.ic0(a, Kernels.best()) : FactorPlan.ilu0(a, Kernels.best());
        IncompleteFactorization m = plan.ordered(order).factor(a);
        double[] x = Matrices.random(30);
        assertArrayEquals(x, times(m, times(a, x)), 1e-13, "a path in order has no fill");
        assertArrayEquals(order, m.rowOrder());
        assertConsistent(m);
    }

    @Test
    void anOrderedPlanNamesABadPivotInTheCallersNumbering() {
        CsrMatrix a = Matrices.of(row(1, 1), row(1, 0));
        FactorPlan plan = FactorPlan.ilu0(a, Kernels.best()).withoutShift().ordered(new int[] {1, 0});
        assertEquals(1, assertThrows(PivotException.class, () -> plan.factor(a)).row());
    }

    @Test
    void aPreparedSolverStartsWithWhatLastSucceeded() {
        CsrMatrix a = Matrices.shuffledRows(Matrices.grid(12, 0, 0), new Random(3));
        Random random = new Random(4);
        double[][] expected = IntStream.range(0, 3)
                .mapToObj(k -> random.doubles(144).toArray())
                .toArray(double[][]::new);
        double[][] b = Arrays.stream(expected).map(x -> times(a, x)).toArray(double[][]::new);
        double[][] x = new double[3][144];
        List<SparseResult> results = SparseSolver.automatic().prepare(a).solveAll(b, x);
        assertFalse(results.get(0).warnings().isEmpty());
        for (int k = 0; k < 3; k++) {
            assertArrayEquals(expected[k], x[k], 1e-7);
            assertTrue(k == 0
                    || (results.get(k).iterations() < 10
                            && results.get(k).warnings().isEmpty()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "ilut", "amg"})
    void threadsThatShareAPreparedSolverGetTheBitsOfOneCall(String preconditioner) {
        CsrMatrix a = Matrices.grid(20, 0, 0.3);
        SparseSolver solver =
                SparseSolver.automatic().preconditionerNamed(preconditioner).ordering(Ordering.RCM);
        double[] b = Matrices.random(400);
        double[] expected = new double[400];
        solver.solve(a, b, expected);
        PreparedSolver prepared = solver.prepare(a);
        IntStream.range(0, 16).parallel().forEach(k -> {
            double[] x = new double[400];
            prepared.solve(b, x);
            assertArrayEquals(expected, x);
        });
    }

    @Test
    void solveAllRefusesSharedArraysBeforeItChangesAny() {
        PreparedSolver prepared = SparseSolver.automatic().prepare(Matrices.of(row(2)));
        double[] x = row(7);
        assertThrows(
                IllegalArgumentException.class,
                () -> prepared.solveAll(new double[][] {{1}, {2}}, new double[][] {x, x}));
        assertEquals(7, x[0]);
    }

    @Test
    void takesOtherLibrariesArrays() {
        double[][] expected = {{0, 2, 3}, {4, 0, 0}};
        for (CsrMatrix a : List.of(
                CsrMatrix.fromRows(2, 3, new int[] {1, 4, 5}, new int[] {3, 2, 3, 1}, row(1, 2, 2, 4), 1),
                CsrMatrix.fromColumns(2, 3, new int[] {0, 1, 2, 3}, new int[] {1, 0, 0}, row(4, 2, 3), 0),
                CsrMatrix.fromTriplets(2, 3, new int[] {2, 1, 1}, new int[] {1, 3, 2}, row(4, 3, 2), 1))) {
            assertArrayEquals(expected, Matrices.dense(a));
            assertArrayEquals(
                    expected, Matrices.dense(CsrMatrix.wrap(2, 3, a.rowStarts(), a.columnIndices(), a.values())));
        }
        IllegalArgumentException refusal = assertThrows(
                IllegalArgumentException.class,
                () -> CsrMatrix.fromColumns(2, 1, new int[] {1, 3}, new int[] {1, 0}, row(1, 1), 1));
        assertEquals("rowIndex[1] is 0; it must be from 1 to 2", refusal.getMessage());
        assertThrows(
                IllegalArgumentException.class,
                () -> CsrMatrix.fromRows(1, 1, new int[] {1, 2}, new int[] {1}, row(1), 0));
        assertThrows(
                IllegalArgumentException.class, () -> Matrices.of(row(1, 2)).times(Matrices.of(row(1, 2))));
        assertThrows(
                IllegalArgumentException.class, () -> Matrices.of(row(1e200)).times(Matrices.of(row(1e200))));
    }
}
