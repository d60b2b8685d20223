package dev.legato.sparse;

import static dev.legato.sparse.Matrices.row;
import static dev.legato.sparse.Matrices.times;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.Kernels;
import dev.legato.core.Krylov;
import dev.legato.core.LinearOperator;
import dev.legato.sparse.internal.factor.ZeroFill;
import dev.legato.sparse.internal.storage.Storage;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IncompleteFactorizationTest {
    /** Kershaw's matrix: positive definite, yet the last pivot of IC(0) is −5. */
    private static final CsrMatrix KERSHAW =
            Matrices.of(row(3, -2, 0, 2), row(-2, 3, -2, 0), row(0, -2, 3, -2), row(2, 0, -2, 3));

    /** Returns M from M⁻¹ by Gauss–Jordan elimination, which needs no pivoting on these dominant matrices. */
    private static double[][] invert(LinearOperator inverse) {
        int size = inverse.size();
        double[][] m = new double[size][size];
        for (int j = 0; j < size; j++) {
            double[] unit = new double[size];
            unit[j] = 1;
            double[] column = times(inverse, unit);
            for (int i = 0; i < size; i++) {
                m[i][j] = column[i];
            }
        }
        for (int k = 0; k < size; k++) {
            double pivot = m[k][k];
            m[k][k] = 1;
            m[k] = Arrays.stream(m[k]).map(value -> value / pivot).toArray();
            for (int i = 0; i < size; i++) {
                double multiple = i == k ? 0 : m[i][k];
                m[i][k] -= multiple;
                for (int j = 0; j < size; j++) {
                    m[i][j] -= multiple * m[k][j];
                }
            }
        }
        return m;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void factorsEqualTheMatrixOnItsPatternExplicitZerosIncluded(boolean symmetric) {
        CsrMatrix a = Matrices.banded(30, symmetric, 1, 2, 7, 8, 9);
        double[][] m = invert(symmetric ? IncompleteFactorization.ic0(a) : IncompleteFactorization.ilu0(a));
        a.forEach((i, j, value) -> assertEquals(value, m[i][j], 1e-13, "entry " + i + ", " + j));
        assertTrue(Math.abs(m[10][15]) + Math.abs(m[11][16]) > 1e-4, "fill outside the pattern is dropped");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void simdMatchesScalarAtEveryRunLengthAndEdge(boolean symmetric) {
        for (int length = 1; length <= 9; length++) {
            for (int size = 28; size < 32; size++) {
                CsrMatrix a = Matrices.banded(size, symmetric, Matrices.runs(length));
                double[] x = Matrices.random(size);
                assertArrayEquals(
                        times(ZeroFill.of(a.csr, false, Storage.ENTRIES).factor(a.csr), x),
                        times(ZeroFill.of(a.csr, symmetric, Storage.CHUNKS).factor(a.csr), x),
                        1e-15);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void diagonalsMatchRowsAtEveryBlockLength(boolean symmetric) {
        for (int far = 11; far <= 21; far++) {
            for (int size = 90; size < 99; size++) {
                CsrMatrix a = Matrices.banded(size, symmetric, 1, far, far + 1, 40);
                double[] x = Matrices.random(size);
                double[] byRows =
                        times(ZeroFill.of(a.csr, symmetric, Storage.ENTRIES).factor(a.csr), x);
                double[] byDiagonals =
                        times(ZeroFill.of(a.csr, symmetric, Storage.DIAGONALS).factor(a.csr), x);
                assertArrayEquals(byRows, byDiagonals, 1e-15);
                assertEquals(far == 11, Arrays.equals(byRows, byDiagonals), "only the shortest block stays in rows");
            }
        }
    }

    @Test
    void isExactOnAFullBand() {
        CsrMatrix a = Matrices.banded(50, false, 1, 2, 3);
        double[] x = Matrices.random(50);
        assertArrayEquals(x, times(IncompleteFactorization.ilu0(a), times(a, x)), 1e-14);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void fullRelaxationKeepsRowSums(boolean symmetric) {
        CsrMatrix a = Matrices.grid(6, 0, symmetric ? 0 : 0.3);
        double[] ones = new double[36];
        Arrays.fill(ones, 1);
        LinearOperator m =
                ZeroFill.of(a.csr, symmetric, Storage.ENTRIES).relaxed(1).factor(a.csr);
        assertArrayEquals(ones, times(m, times(a, ones)), 1e-13);
    }

    @Test
    void onePlanFactorsNewValuesAndRefusesAnotherPattern() {
        CsrMatrix first = Matrices.grid(4, 0, 0);
        CsrMatrix second = Matrices.grid(4, 1, 0.5);
        FactorPlan plan = FactorPlan.ilu0(first, Kernels.best());
        LinearOperator earlier = plan.factor(first);
        double[][] m = invert(plan.factor(second));
        second.forEach((i, j, value) -> assertEquals(value, m[i][j], 1e-13));
        assertEquals(4, invert(earlier)[5][5], 1e-13);
        assertThrows(IllegalArgumentException.class, () -> plan.factor(Matrices.banded(16, true, 1)));
    }

    @Test
    void aNegativePivotIsShiftedAwayOrNamed() {
        assertEquals(0, IncompleteFactorization.ilu0(KERSHAW).shift());

        IncompleteFactorization shifted = IncompleteFactorization.ic0(KERSHAW);
        assertTrue(shifted.shift() > 2 / Math.sqrt(3) - 1, "the last pivot is 0 at this shift");
        assertEquals(3 * (1 + shifted.shift()), invert(shifted)[3][3], 1e-12);
        assertTrue(Krylov.conjugateGradients()
                .solve(KERSHAW, shifted, row(1, 2, 3, 4), new double[4])
                .converged());

        FactorPlan strict = FactorPlan.ic0(KERSHAW, Kernels.best()).withoutShift();
        PivotException failure = assertThrows(PivotException.class, () -> strict.factor(KERSHAW));
        assertEquals(3, failure.row());
        assertTrue(failure.getMessage().matches("row 4 .* pivot -(5\\.0|4\\.9999).*"), failure.getMessage());
    }

    @Test
    void zeroMissingAndOverflowingPivotsNeverGiveNaN() {
        for (CsrMatrix a : new CsrMatrix[] {
            Matrices.of(row(0, 1), row(1, 0)),
            Matrices.of(row(1, 1), row(1, 1)),
            Matrices.of(row(1e-300, 1e300), row(1e300, 1))
        }) {
            IncompleteFactorization m = IncompleteFactorization.ilu0(a);
            assertTrue(m.shift() > 0);
            assertTrue(Arrays.stream(times(m, row(1, 2))).allMatch(Double::isFinite));
        }
    }

    @Test
    void anEmptyRowIsNamed() {
        CsrMatrix a = Matrices.of(row(1, 1), row(0, 0));
        assertEquals(
                1,
                assertThrows(PivotException.class, () -> IncompleteFactorization.ilu0(a))
                        .row());
        assertEquals(
                1, assertThrows(PivotException.class, () -> Jacobi.absolute(a)).row());
        assertEquals(1, assertThrows(PivotException.class, () -> Jacobi.of(a)).row());
    }

    @Test
    void jacobiDividesByTheDiagonal() {
        assertArrayEquals(row(-0.5, 0.25), times(Jacobi.of(Matrices.of(row(-2, 8), row(8, 4))), row(1, 1)));
        assertArrayEquals(row(0.5, 0.125), times(Jacobi.absolute(Matrices.of(row(-2, 8), row(8, 0))), row(1, 1)));
    }

    @Test
    void anInterruptStopsTheFactorization() {
        Thread.currentThread().interrupt();
        try {
            assertThrows(CancellationException.class, () -> IncompleteFactorization.ilu0(KERSHAW));
        } finally {
            assertTrue(Thread.interrupted());
        }
    }
}
