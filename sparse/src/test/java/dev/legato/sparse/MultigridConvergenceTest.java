package dev.legato.sparse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.Krylov;
import dev.legato.core.KrylovResult;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test makes b from a known x, and asks for that x back in few iterations. */
class MultigridConvergenceTest {
    /** Twelve digits in so many iterations are a factor of 0.4 each; BoomerAMG needs 6 to 23 for ten. */
    private static final int FEW = 30;

    private static double[] known(int size) {
        return new Random(size).doubles(size, 1, 2).toArray();
    }

    private static double[] times(CsrMatrix matrix, double[] x) {
        double[] product = new double[x.length];
        matrix.apply(x, product);
        return product;
    }

    private static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /**
     * Runs conjugate gradients into x, and returns their iterations. Rows differ by many decades here, so it stops on
     * the preconditioned residual.
     */
    private static int iterate(CsrMatrix matrix, double[] b, double[] x) {
        return iterate(matrix, p -> times(matrix, p), b, x, 1e-12);
    }

    private static int iterate(
            CsrMatrix matrix, UnaryOperator<double[]> product, double[] b, double[] x, double reduction) {
        Multigrid multigrid = Multigrid.of(matrix);
        assertTrue(multigrid.complexity() < 5, "complexity " + multigrid.complexity());
        double[] r = b.clone();
        double[] z = new double[b.length];
        multigrid.apply(r, z);
        double[] p = z.clone();
        double rho = dot(r, z);
        double first = rho;
        int iterations = 0;
        for (; rho / first > reduction * reduction; iterations++) {
            assertTrue(iterations < FEW, "the residual has fallen only to " + Math.sqrt(rho / first));
            double[] q = product.apply(p);
            double alpha = rho / dot(p, q);
            Arrays.setAll(x, i -> x[i] + alpha * p[i]);
            Arrays.setAll(r, i -> r[i] - alpha * q[i]);
            multigrid.apply(r, z);
            double beta = dot(r, z) / rho;
            Arrays.setAll(p, i -> z[i] + beta * p[i]);
            rho *= beta;
        }
        return iterations;
    }

    private static int assertSolves(CsrMatrix matrix, double tolerance) {
        double[] expected = known(matrix.size());
        double[] x = new double[expected.length];
        int iterations = iterate(matrix, times(matrix, expected), x);
        assertArrayEquals(expected, x, tolerance);
        return iterations;
    }

    /** Takes the first row of each part. On a part that floats, x may differ by a constant. */
    private static void assertSolvesUpToConstants(CsrMatrix matrix, double tolerance, int... parts) {
        double[] expected = known(matrix.size());
        double[] x = new double[expected.length];
        // The rounding of b leaves a part that no x can meet, which on a graded grid is near 1e-11.
        iterate(matrix, p -> times(matrix, p), times(matrix, expected), x, 1e-10);
        for (int part = 0; part < parts.length; part++) {
            double constant = x[parts[part]] - expected[parts[part]];
            assertEquals(0, constant, 10, "the constant has blown up");
            for (int i = parts[part]; i < (part + 1 < parts.length ? parts[part + 1] : x.length); i++) {
                assertEquals(expected[i] + constant, x[i], tolerance);
            }
        }
    }

    private static void assertGmresSolves(CsrMatrix matrix) {
        double[] expected = known(matrix.size());
        double[] x = new double[expected.length];
        KrylovResult result = Krylov.gmres(FEW)
                .tolerance(1e-12)
                .maxIterations(FEW)
                .solve(matrix, Multigrid.of(matrix), times(matrix, expected), x);
        assertTrue(result.converged(), result.toString());
        assertArrayEquals(expected, x, 1e-8);
    }

    private static CsrMatrix scaled(CsrMatrix matrix, double factor) {
        CsrBuilder builder = CsrMatrix.builder(matrix.size(), matrix.size());
        matrix.forEach((i, j, value) -> builder.add(i, j, factor * value));
        return builder.build();
    }

    @ParameterizedTest
    @CsvSource({"1, 100, 10000", "2, 24, 192", "3, 10, 30"})
    void iterationsHardlyGrowWithTheSize(int dimension, int few, int many) {
        int small = assertSolves(DiffusionGrid.uniform(dimension, few, x -> 1).dirichlet(), 1e-8);
        int large = assertSolves(DiffusionGrid.uniform(dimension, many, x -> 1).dirichlet(), 1e-8);
        assertTrue(large <= small + 3, small + " iterations grew to " + large);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-2, 0.2, 5, 1e6})
    void standsAnisotropy(double anisotropy) {
        assertSolves(DiffusionGrid.uniform(2, 60, x -> 1).dirichlet(anisotropy), 1e-8);
        assertSolves(DiffusionGrid.uniform(3, 16, x -> 1).dirichlet(anisotropy), 1e-8);
    }

    @Test
    void standsJumpsFromCellToCell() {
        assertSolves(DiffusionGrid.rough(2, 100).dirichlet(), 1e-6);
        assertSolves(DiffusionGrid.rough(3, 20).dirichlet(), 1e-6);
    }

    /** The diagonal spans up to 20 decades, and rounding b alone moves x by about the tolerance. */
    @ParameterizedTest
    @CsvSource({"2, 1, 0, 64, 1e-8", "2, 6, 2, 4, 1e-5", "2, 6, 6, 2, 1e-3", "3, 3, 3, 1, 1e-4", "3, 2, 3, 2, 1e-4"})
    void standsGradedGridsWithJumps(int dimension, int blocks, int layers, int degree, double tolerance) {
        assertSolves(DiffusionGrid.graded(dimension, blocks, layers, degree).dirichlet(), tolerance);
    }

    /**
     * So thin a grading makes the matrix singular to rounding, but not an operator that works on differences. An island
     * that the cycle overlooked would keep its heat, and less would reach the walls than the sources give.
     */
    @ParameterizedTest
    @ValueSource(ints = {10, 16})
    void seesIslandsThatRoundingHidesInTheDiagonal(int layers) {
        DiffusionGrid grid = DiffusionGrid.graded(2, 6, layers, 1);
        CsrMatrix whole = grid.neumann();
        int[] inner = IntStream.range(0, whole.size())
                .filter(row -> !grid.isOnFace(row))
                .toArray();
        double[] toWalls = new double[inner.length];
        whole.forEach((i, j, value) -> {
            if (!grid.isOnFace(i) && grid.isOnFace(j)) {
                toWalls[Arrays.binarySearch(inner, i)] -= value;
            }
        });
        CsrMatrix matrix = grid.dirichlet();
        UnaryOperator<double[]> differences = u -> {
            double[] flux = new double[u.length];
            Arrays.setAll(flux, i -> toWalls[i] * u[i]);
            matrix.forEach((i, j, value) -> flux[i] += value * (u[j] - u[i]));
            return flux;
        };
        double[] sources = known(inner.length);
        double[] u = new double[inner.length];
        iterate(matrix, differences, sources, u, 1e-12);
        assertEquals(1, dot(toWalls, u) / Arrays.stream(sources).sum(), 1e-7);
    }

    @Test
    void standsAMatrixThatIsSweptInStages() {
        assertTrue(assertSolves(Matrices.grid(520, 0, 0), 1e-8) <= 12);
    }

    @Test
    void standsAnyOrderOfTheRows() {
        CsrMatrix matrix = DiffusionGrid.rough(2, 80).dirichlet();
        assertSolves(matrix.permuted(IntArrays.shuffle(Ordering.NATURAL.order(matrix), new Random(1))), 1e-6);
    }

    @Test
    void standsSingularMatrices() {
        assertSolvesUpToConstants(DiffusionGrid.uniform(1, 1000, x -> 0.1).neumann(), 1e-8, 0);
        assertSolvesUpToConstants(DiffusionGrid.uniform(2, 70, x -> 0.1).neumann(), 1e-8, 0);
        assertSolvesUpToConstants(DiffusionGrid.rough(3, 16).neumann(), 1e-6, 0);
        assertSolvesUpToConstants(DiffusionGrid.graded(2, 4, 3, 3).neumann(), 1e-4, 0);
    }

    @Test
    void standsPartsThatDoNotTouch() {
        int[] firstRows = new int[60];
        CsrMatrix[] blocks = new CsrMatrix[firstRows.length - 1];
        for (int part = 0; part < blocks.length; part++) {
            DiffusionGrid grid = DiffusionGrid.uniform(1 + part % 2, 2 + part / 2, x -> 1 + x[0]);
            blocks[part] = part % 3 == 0 ? grid.dirichlet() : grid.neumann();
            firstRows[part + 1] = firstRows[part] + blocks[part].size();
        }
        int size = firstRows[blocks.length] + 1; // the last part is an empty row
        CsrBuilder builder = CsrMatrix.builder(size, size);
        for (int part = 0; part < blocks.length; part++) {
            int first = firstRows[part];
            blocks[part].forEach((i, j, value) -> builder.add(first + i, first + j, value));
        }
        assertSolvesUpToConstants(builder.build(), 1e-8, firstRows);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e2, 1e9, 1e30})
    void standsRowsHeldByAPenalty(double penalty) {
        DiffusionGrid grid = DiffusionGrid.uniform(2, 80, x -> 1);
        CsrMatrix free = grid.neumann();
        IntPredicate held = row -> grid.isOnFace(row) || row % 97 == 0;
        CsrBuilder builder = CsrMatrix.builder(free.size(), free.size());
        free.forEach((i, j, value) -> builder.add(i, j, i == j && held.test(i) ? value + penalty : value));
        CsrMatrix matrix = builder.build();
        double[] expected = known(free.size());
        Arrays.setAll(expected, i -> held.test(i) ? 0 : expected[i]); // or the penalty would be all of b
        double[] x = new double[expected.length];
        iterate(matrix, times(matrix, expected), x);
        assertArrayEquals(expected, x, 1e-8);
    }

    /** The columns keep their entries, so not even the pattern is symmetric. */
    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    void standsRowsOfTheIdentity(double sign) {
        DiffusionGrid grid = DiffusionGrid.uniform(2, 80, x -> sign);
        CsrMatrix free = grid.neumann();
        CsrBuilder builder = CsrMatrix.builder(free.size(), free.size());
        free.forEach((i, j, value) -> {
            if (!grid.isOnFace(i) || i == j) {
                builder.add(i, j, grid.isOnFace(i) ? 1 : value);
            }
        });
        assertGmresSolves(builder.build());
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 1e-250, 1e250})
    void standsAnySignAndScale(double factor) {
        assertSolves(scaled(DiffusionGrid.rough(2, 50).dirichlet(), factor), 1e-6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.1, 0.3})
    void standsAMildWind(double wind) {
        assertGmresSolves(Matrices.grid(100, 0, wind));
    }

    /** Bilinear elements on cells of 1 by 10 have entries of the diagonal's sign, half as large as the others. */
    @Test
    void standsEntriesOfTheWrongSign() {
        int side = 60;
        double[] stiffness = {-1, 2, -1};
        double[] mass = {1, 4, 1};
        CsrBuilder builder = CsrMatrix.builder(side * side, side * side);
        for (int row = 0; row < side * side; row++) {
            for (int k = 0; k < 9; k++) {
                int i = row % side + k % 3 - 1;
                int j = row / side + k / 3 - 1;
                if (Math.min(i, j) >= 0 && Math.max(i, j) < side) {
                    builder.add(
                            row, j * side + i, 100 * stiffness[k % 3] * mass[k / 3] + mass[k % 3] * stiffness[k / 3]);
                }
            }
        }
        assertSolves(builder.build(), 1e-8);
    }

    @Test
    void standsRowsThatTouchAllOthers() {
        CsrMatrix grid = Matrices.grid(100, 0, 0);
        CsrBuilder builder = CsrMatrix.builder(grid.size() + 2, grid.size() + 2);
        grid.forEach(builder::add);
        for (int hub = grid.size(); hub < grid.size() + 2; hub++) {
            for (int i = 0; i < grid.size(); i++) {
                builder.add(i, i, 0.5).add(hub, hub, 0.5).add(i, hub, -0.5).add(hub, i, -0.5);
            }
        }
        assertSolves(builder.build(), 1e-8);
    }
}
