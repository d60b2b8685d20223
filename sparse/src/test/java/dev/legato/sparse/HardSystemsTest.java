package dev.legato.sparse;

import static dev.legato.sparse.Matrices.error;
import static dev.legato.sparse.Matrices.isInDoubt;
import static dev.legato.sparse.Matrices.ones;
import static dev.legato.sparse.Matrices.row;
import static dev.legato.sparse.Matrices.scaled;
import static dev.legato.sparse.Matrices.scales;
import static dev.legato.sparse.Matrices.times;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.StopReason;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Systems on which a small residual, or a first choice, is not enough. Each has a known solution, or none. */
class HardSystemsTest {
    private static final SparseSolver AUTO = SparseSolver.automatic();

    private static SparseResult assertRight(
            SparseSolver solver, CsrMatrix a, double[] b, double[] expected, String what) {
        double[] x = new double[b.length];
        SparseResult result = solver.solve(a, b, x);
        String message = what + ": " + result + result.warnings();
        assertTrue(result.converged(), message);
        assertEquals(0, error(expected, x), 1e-6, message);
        assertFalse(isInDoubt(result), message);
        return result;
    }

    private static SparseResult assertRight(CsrMatrix a) {
        double[] expected = Matrices.random(a.size());
        return assertRight(AUTO, a, times(a, expected), expected, a.toString());
    }

    /** Condition numbers are under 1000. */
    private static CsrMatrix good(Random random) {
        int side = 3 + random.nextInt(12);
        return switch (random.nextInt(4)) {
            case 0 -> Matrices.grid(side, 0, 0);
            case 1 -> Matrices.grid(side, random.nextDouble(), random.nextDouble(3));
            case 2 -> Matrices.banded(side * side, random.nextBoolean(), 1, 2, side);
            default -> Matrices.shuffledRows(Matrices.grid(side, 0, 0.5), random);
        };
    }

    @Test
    void theScaleOfTheRowsDoesNotMatter() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            CsrMatrix good = good(random);
            CsrMatrix a = scaled(scales(random, good.size(), random.nextDouble(12)), good, ones(good.size()));
            double[] expected = random.doubles(a.size(), -1, 1).toArray();
            SparseResult result = assertRight(AUTO, a, times(a, expected), expected, "trial " + trial);
            assertTrue(result.scaledResidual() <= 1e-10, "trial " + trial);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "ilu0", "ilut", "amg", "jacobi"})
    void aPenaltyDoesNotHideTheOtherRows(String preconditioner) {
        Random random = new Random(2);
        for (int trial = 0; trial < 120; trial++) {
            CsrMatrix grid = Matrices.grid(4 + random.nextInt(10), 0, trial % 2 * 0.5);
            int size = grid.size();
            double penalty = Math.pow(10, random.nextDouble(6, 30));
            double[] expected = random.doubles(size, 1, 2).toArray();
            CsrBuilder builder = CsrMatrix.builder(size, size);
            grid.forEach(builder::add);
            for (int held = 1 + random.nextInt(size / 4); held > 0; held--) {
                int i = random.nextInt(size);
                builder.add(i, i, penalty);
                expected[i] = trial % 3 == 0 ? 0 : expected[i];
            }
            CsrMatrix a =
                    trial % 5 == 0 ? scaled(scales(random, size, 12), builder.build(), ones(size)) : builder.build();
            if (!(trial % 5 == 0 && preconditioner.equals("amg"))) { // multigrid needs rows of one scale
                assertRight(
                        AUTO.preconditionerNamed(preconditioner), a, times(a, expected), expected, "trial " + trial);
            }
        }
    }

    @Test
    void theScaledResidualDividesEachRowByItsLargestEntry() {
        CsrMatrix a = Matrices.of(row(1e12, 0), row(1, -4));
        SparseResult result = AUTO.maxIterations(0).solve(a, row(3e12, 19), row(3, 0));
        assertEquals(16 / 3e12, result.residual(), 1e-26);
        assertEquals(4 / Math.hypot(3, 4.75), result.scaledResidual(), 1e-15);
        assertTrue(result.converged(), "the verdict follows the plain residual");
        assertTrue(isInDoubt(result));
    }

    @Test
    void turnsToIlutWhereNoFillIsNotEnough() {
        Random random = new Random(3);
        for (CsrMatrix a : List.of(
                Matrices.shuffledRows(Matrices.grid(12, 0, 0), random),
                Matrices.grid(25, -3.9, 0),
                Matrices.shuffledRows(saddlePoint(12), random))) {
            SparseResult result = assertRight(a);
            assertEquals("ilut", result.preconditionerName());
            assertEquals(Preconditioning.ILU0, result.preconditioner());
            assertTrue(result.iterations() < 1000, "no attempt uses up the iterations");
        }
    }

    /** A Laplacian, with a constraint on each second pair of neighbours. */
    private static CsrMatrix saddlePoint(int side) {
        int size = side * side;
        CsrBuilder builder = CsrMatrix.builder(size + size / 2, size + size / 2);
        Matrices.grid(side, 0, 0).forEach(builder::add);
        for (int k = 0; k < size / 2; k++) {
            builder.add(size + k, 2 * k, 1).add(2 * k, size + k, 1);
            builder.add(size + k, 2 * k + 1, -1).add(2 * k + 1, size + k, -1);
        }
        return builder.build();
    }

    @Test
    void solvesSaddlePointsAndStrongConvection() {
        assertRight(saddlePoint(20));
        assertRight(Matrices.grid(30, 0, 1000));
    }

    @Test
    void turnsToMultigridOnALongRoughGridButNotOnASmoothOne() {
        CsrMatrix smooth = Matrices.grid(80, 0, 0);
        Random random = new Random(4);
        CsrBuilder rough = CsrMatrix.builder(smooth.size(), smooth.size()).add(0, 0, 1);
        smooth.forEach((i, j, value) -> {
            if (i < j) {
                double link = Math.pow(10, random.nextDouble(-1, 1));
                rough.add(i, i, link).add(j, j, link).add(i, j, -link).add(j, i, -link);
            }
        });
        assertEquals("mic0", assertRight(smooth).preconditionerName());
        SparseResult result = assertRight(rough.build());
        assertEquals("amg", result.preconditionerName());
        assertEquals(Preconditioning.IC0, result.preconditioner());
        assertTrue(result.iterations() < 30 && result.fill() > 1, result::toString);
    }

    /** Two grids, of which the second is held only by one weak link to the first; the solution is 1. */
    private static CsrMatrix weaklyLinked(double link) {
        CsrBuilder builder = CsrMatrix.builder(200, 200);
        Matrices.grid(10, 1, 0).forEach(builder::add);
        Matrices.insulatedGrid(10).forEach((i, j, value) -> builder.add(100 + i, 100 + j, value));
        return builder.add(0, 0, link)
                .add(100, 100, link)
                .add(0, 100, -link)
                .add(100, 0, -link)
                .build();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "ilu0", "jacobi", "none"})
    void aModeThatTheResidualHidesIsFoundOrWarnedOf(String preconditioner) {
        Random random = new Random(5);
        for (double link = 1e-6; link > 1e-17; link /= 10) {
            for (double decades : new double[] {0, 0.3}) {
                CsrMatrix a = scaled(scales(random, 200, decades), weaklyLinked(link), ones(200));
                double[] x = new double[200];
                SparseResult result = AUTO.preconditionerNamed(preconditioner).solve(a, times(a, ones(200)), x);
                assertTrue(result.converged(), result::toString);
                assertTrue(error(ones(200), x) < 1e-2 || isInDoubt(result), "link " + link);
                assertFalse(link > 1e-9 && preconditioner.equals("auto") && isInDoubt(result), "link " + link);
            }
        }
    }

    @Test
    void warnsOfAHilbertMatrixOnlyOnceItIsTooLarge() {
        for (int size : new int[] {6, 13}) { // condition numbers 1.5e7 and 5.6e17
            CsrBuilder builder = CsrMatrix.builder(size, size);
            IntStream.range(0, size * size)
                    .forEach(k -> builder.add(k / size, k % size, 1.0 / (k / size + k % size + 1)));
            CsrMatrix a = builder.build();
            assertEquals(size == 13, isInDoubt(AUTO.solve(a, times(a, ones(size)), new double[size])));
        }
    }

    @Test
    void aSingularSystemConvergesOnlyIfItHasASolution() {
        Random random = new Random(6);
        for (int trial = 0; trial < 24; trial++) {
            CsrMatrix floating = Matrices.insulatedGrid(4 + trial / 4);
            int size = floating.size();
            double[] rows = scales(random, size, trial % 4 == 0 ? 0 : 1);
            CsrMatrix a = scaled(rows, floating, trial % 4 == 1 ? rows : scales(random, size, trial % 4 / 3));
            double[] b = times(a, Matrices.random(size));
            SparseResult consistent = AUTO.solve(a, b, new double[size]);
            assertTrue(consistent.converged() && isInDoubt(consistent), "trial " + trial);

            Arrays.setAll(b, i -> b[i] + 1e-6 * rows[i]);
            SparseResult result = AUTO.maxIterations(1500).solve(a, b, new double[size]);
            assertFalse(result.converged(), "trial " + trial);
            assertTrue(result.residual() < 1e-4, "the best x is kept in trial " + trial);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "amg", "ilut"})
    void anEmptyRowLeavesXInDoubt(String preconditioner) {
        CsrMatrix a = scaled(
                IntStream.range(0, 100).mapToDouble(i -> i == 5 ? 0 : 1).toArray(), Matrices.grid(10, 0, 0), ones(100));
        SparseResult result =
                AUTO.preconditionerNamed(preconditioner).solve(a, times(a, Matrices.random(100)), new double[100]);
        assertTrue(result.converged() && isInDoubt(result), result::toString);
    }

    @Test
    void aFloatingPartMustBalanceByItself() {
        CsrMatrix twoRods = Matrices.of(row(1, -1, 0, 0), row(-1, 1, 0, 0), row(0, 0, 2, -2), row(0, 0, -2, 2));
        double[] x = new double[4];
        SparseResult result = AUTO.solve(twoRods, row(3, -1, 1, -3), x);
        assertEquals(StopReason.STAGNATION, result.stop());
        assertTrue(result.warnings().toString().contains("no solution"));
        assertArrayEquals(row(2, 1), row(x[0] - x[1], x[2] - x[3]), 1e-9, "the least-squares solution");

        double[] b = ones(200);
        Arrays.fill(b, 100, 200, 1e-7);
        assertFalse(AUTO.solve(weaklyLinked(0), b, new double[200]).converged());
    }

    @Test
    void theRoundingFloorOfAFineRodIsStillAccepted() {
        int size = 20_000;
        CsrBuilder builder = CsrMatrix.builder(size, size).add(0, 0, 2);
        IntStream.range(1, size)
                .forEach(i -> builder.add(i, i, 2).add(i, i - 1, -1).add(i - 1, i, -1));
        double[] b = new double[size];
        Arrays.fill(b, 0.1);
        double[] x = new double[size];
        assertEquals(
                StopReason.ROUNDING_FLOOR, AUTO.solve(builder.build(), b, x).stop());
        assertEquals(
                0,
                error(
                        IntStream.range(0, size)
                                .mapToDouble(i -> 0.05 * (i + 1) * (size - i))
                                .toArray(),
                        x),
                1e-7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cg", "minres", "bicgstab"})
    void moreIterationsNeverGiveAWorseResidual(String method) {
        double[] scales = scales(new Random(7), 100, 0.25);
        CsrMatrix a = scaled(scales, Matrices.insulatedGrid(10), scales);
        double[] b = times(a, Matrices.random(100));
        Arrays.setAll(b, i -> b[i] + 1e-3 * scales[i]);
        SparseSolver solver = AUTO.methodNamed(method).preconditioner(Preconditioning.JACOBI);
        double least = 1;
        for (int limit = 10; limit <= 200; limit += 10) {
            double residual =
                    solver.maxIterations(limit).solve(a, b, new double[100]).residual();
            assertTrue(residual <= 1.001 * least, "limit " + limit);
            least = Math.min(least, residual);
        }
        assertTrue(least < 1e-2);
    }

    @Test
    void aFewStepsOfCgMoveXEvenWhileTheResidualRises() {
        double[] x = new double[1600];
        SparseResult result = AUTO.method(Method.CG)
                .preconditioner(Preconditioning.NONE)
                .maxIterations(1)
                .solve(Matrices.grid(40, 0, 0), ones(1600), x);
        assertTrue(result.residual() > 1);
        assertEquals(10, x[0], 1e-12); // bᵀb / bᵀA b = 1600 / 160
    }
}
