package dev.legato.sparse;

import static dev.legato.sparse.Matrices.row;
import static dev.legato.sparse.Matrices.times;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.Krylov;
import dev.legato.core.LinearOperator;
import dev.legato.core.StopReason;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseSolverTest {
    private static final SparseSolver AUTO = SparseSolver.automatic().tolerance(1e-12);

    private static SparseResult assertSolves(SparseSolver solver, CsrMatrix a) {
        double[] expected = Matrices.random(a.size());
        double[] x = new double[a.size()];
        SparseResult result = solver.solve(a, times(a, expected), x);
        assertTrue(result.converged(), result::toString);
        assertArrayEquals(expected, x, 1e-8, result::toString); // condition numbers are under 1000
        return result;
    }

    private static void assertChooses(Method method, Preconditioning preconditioner, CsrMatrix a) {
        SparseResult result = assertSolves(AUTO, a);
        assertEquals(List.of(method, preconditioner), List.of(result.method(), result.preconditioner()));
    }

    private static CsrMatrix scaled(double scale, CsrMatrix a) {
        return a.withValues(
                Arrays.stream(a.csr.values()).map(value -> scale * value).toArray());
    }

    @Test
    void everyCombinationSolvesAGridTheIdentityAndOneByOne() {
        for (Method method : Method.values()) {
            for (Preconditioning preconditioner : Preconditioning.values()) {
                for (Ordering ordering : Ordering.values()) {
                    SparseSolver solver =
                            AUTO.method(method).preconditioner(preconditioner).ordering(ordering);
                    assertSolves(solver, Matrices.grid(7, 0, 0));
                    assertSolves(solver, scaled(-1e-200, Matrices.grid(7, 0, 0)));
                    assertSolves(solver, scaled(1e200, Matrices.grid(7, 0, 0)));
                    assertSolves(solver, Matrices.of(row(1, 0), row(0, 1)));
                    assertSolves(solver, Matrices.of(row(-3)));
                    assertSolves(solver, CsrMatrix.builder(0, 0).build());
                }
            }
        }
    }

    @Test
    void choosesByTheMatrix() {
        assertChooses(Method.CG, Preconditioning.MIC0, Matrices.grid(9, 0, 0));
        assertChooses(Method.CG, Preconditioning.MIC0, scaled(-1, Matrices.grid(9, 0, 0)));
        assertChooses(Method.CG, Preconditioning.IC0, Matrices.banded(50, true, 1, 7));
        assertChooses(Method.GMRES, Preconditioning.ILU0, Matrices.grid(9, 0, 0.4));
        assertChooses(Method.MINRES, Preconditioning.JACOBI, Matrices.of(row(2, 0, 1), row(0, 3, 1), row(1, 1, 0)));
    }

    @Test
    void modifiedCholeskyBeatsPlainOnAFineGrid() {
        CsrMatrix a = Matrices.grid(40, 0, 0);
        assertTrue(assertSolves(AUTO, a).iterations()
                < 0.75
                        * assertSolves(AUTO.preconditioner(Preconditioning.IC0), a)
                                .iterations());
    }

    @Test
    void turnsToMinresWhereAPositiveDiagonalHidesAnIndefiniteMatrix() {
        CsrMatrix helmholtz = Matrices.grid(9, -0.6, 0);
        SparseResult result = assertSolves(AUTO, helmholtz);
        assertEquals(Method.MINRES, result.method());
        assertTrue(result.warnings().get(0).contains("not positive definite"), result.warnings()::toString);
        assertEquals(
                StopReason.INDEFINITE_OPERATOR,
                AUTO.method(Method.CG)
                        .solve(helmholtz, Matrices.random(81), new double[81])
                        .stop());
    }

    @Test
    void aNearlySymmetricMatrixIsJudgedOnBothTriangles() {
        CsrMatrix symmetric = Matrices.banded(5003, true, Matrices.runs(11));
        CsrBuilder builder = CsrMatrix.builder(5003, 5003);
        symmetric.forEach((i, j, value) -> builder.add(i, j, i > j ? value + 4e-12 : value));
        CsrMatrix a = builder.build();
        assertTrue(a.isSymmetric());
        double[] ones = new double[a.size()];
        Arrays.fill(ones, 1);
        double[] x = new double[a.size()];
        assertTrue(AUTO.tolerance(1e-15).solve(a, times(a, ones), x).converged());
        assertArrayEquals(ones, x, 1e-13); // the upper triangle alone would leave 2e-12
    }

    @Test
    void reportsAShift() {
        SparseResult result = assertSolves(AUTO, Matrices.of(row(0, 2), row(1, 0)));
        assertTrue(result.shift() > 0);
        assertTrue(result.warnings().get(0).contains("shifted"));
    }

    @Test
    void allAttemptsShareOneIterationLimit() {
        SparseResult result =
                AUTO.maxIterations(12).solve(Matrices.grid(9, -0.6, 0), Matrices.random(81), new double[81]);
        assertFalse(result.converged());
        assertEquals(12, result.iterations());
    }

    @Test
    void aSingularMatrixSolvesOnlyIfConsistent() {
        CsrMatrix a = Matrices.of(row(1, 2, 0), row(0, 0, 0), row(0, 1, 3));
        assertTrue(AUTO.solve(a, row(3, 0, 4), new double[3]).converged());
        assertFalse(AUTO.solve(a, row(3, 1, 4), new double[3]).converged());
    }

    @Test
    void theVerdictOnAnyMatrixMatchesItsResidual() {
        Random random = new Random(3);
        int converged = 0;
        for (int trial = 0; trial < 3000; trial++) {
            CsrMatrix a = arbitrary(random);
            double[] b = Matrices.random(a.size());
            double[] x = new double[a.size()];
            SparseResult result = AUTO.method(Method.values()[trial % Method.values().length])
                    .ordering(Ordering.values()[trial % 2])
                    .maxIterations(100)
                    .solve(a, b, x);
            if (result.stop() == StopReason.NOT_FINITE) {
                assertFalse(
                        Double.isFinite(result.residual()) && !Arrays.stream(x).allMatch(Double::isFinite));
                continue;
            }
            double[] product = times(Matrices.dense(a), x);
            double norm = Arrays.stream(b).reduce(0, Math::hypot);
            double residual = IntStream.range(0, b.length)
                    .mapToDouble(i -> b[i] - product[i])
                    .reduce(0, Math::hypot);
            double rounding = a.size() * (a.roundingError(x) + Math.ulp(norm));
            assertEquals(residual, result.residual() * norm, rounding, "trial " + trial);
            assertEquals(result.residual() <= 1e-12, result.stop() == StopReason.TOLERANCE, "trial " + trial);
            converged += result.converged() ? 1 : 0;
        }
        assertTrue(converged > 1000 && converged < 3000, "both outcomes occur");
    }

    /** Often singular, indefinite or without a diagonal, but with no empty row. */
    private static CsrMatrix arbitrary(Random random) {
        int size = 1 + random.nextInt(8);
        boolean symmetric = random.nextBoolean();
        CsrBuilder builder = CsrMatrix.builder(size, size);
        for (int k = 0; k < 2 * size; k++) {
            int column = random.nextInt(size);
            double value = random.nextGaussian();
            builder.add(k % size, column, value);
            if (symmetric) {
                builder.add(column, k % size, value);
            }
        }
        return builder.build();
    }

    @Test
    void aBadPivotIsNamedInTheCallersNumbering() {
        CsrMatrix a = Matrices.of(row(0, 1, 0, 0), row(1, 2, 1, 0), row(0, 1, 2, 1), row(0, 0, 1, 2));
        for (int[] order : new int[][] {{0, 1, 2, 3}, {1, 2, 0, 3}}) {
            SparseSolver solver = AUTO.preconditioner(Preconditioning.JACOBI)
                    .method(Method.GMRES)
                    .ordering(Ordering.RCM);
            PivotException failure = assertThrows(
                    PivotException.class, () -> solver.solve(a.permuted(order), row(1, 1, 1, 1), new double[4]));
            assertEquals(0, order[failure.row()]);
        }
    }

    @Test
    void refusesCholeskyOfAnUnsymmetricMatrix() {
        assertThrows(
                IllegalArgumentException.class,
                () -> assertSolves(AUTO.preconditioner(Preconditioning.IC0), Matrices.grid(3, 0, 0.5)));
    }

    @Test
    void concurrentSolvesOnOneFactorizationAgreeWithASerialOne() {
        CsrMatrix a = Matrices.grid(20, 0, 0);
        LinearOperator m = IncompleteFactorization.ic0(a);
        double[] b = Matrices.random(a.size());
        double[][] x = new double[17][a.size()];
        Krylov.conjugateGradients().solve(a, m, b, x[0]);
        IntStream.range(1, x.length).parallel().forEach(i -> {
            Krylov.conjugateGradients().solve(a, m, b, x[i]);
            assertArrayEquals(x[0], x[i]);
        });
    }
}
