package dev.legato.transforms.internal.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SweeperTest {
    private static final double TOLERANCE = 1e-13;

    private final Random random = new Random(1);
    private final Sweeper scalar = new Sweeper(ScalarTile.INSTANCE, false, Workers.serial());

    @Test
    void evenOddMapAndItsTransposeMatchTheDirectSum() {
        for (int nodes = 1; nodes <= 13; nodes++) {
            for (int functions : new int[] {1, 2, nodes, nodes + 3}) {
                double[][] matrix = alternatingInParity(nodes, functions);
                LineMap map = LineMap.evenOdd(nodes, functions, (i, j) -> matrix[i][j]);
                for (int inner : new int[] {1, 3, 8, 19}) {
                    assertMatches(matrix, map, 11, inner);
                    assertMatches(transposed(matrix), map.transposed(), 11, inner);
                }
            }
        }
    }

    @Test
    void termsMayShareEntriesAndRows() {
        Fold fold = new Fold.Builder(3, 3)
                .run(0, 1, 1, 2)
                .term(1, 0.5, 0)
                .term(2, 0.5, 0)
                .term(1, -2, 1)
                .build();
        LineMap map = new LineMap(fold, List.of(new Block(1, 0, 2, 3, (i, j) -> i + 2 * j + 1)), Fold.identity(3));
        double[][] matrix = {{0, 0, 0}, {5, -5.5, 0.5}, {6, -7, 1}};
        for (int inner : new int[] {1, 9}) {
            assertMatches(matrix, map, 5, inner);
            assertMatches(transposed(matrix), map.transposed(), 5, inner);
        }
    }

    @Test
    void weightedSweepIsThreeStepsInOne() {
        for (int nodes : new int[] {6, 7}) {
            double[][] matrix = alternatingInParity(nodes, 5);
            LineMap map = LineMap.evenOdd(nodes, 5, (i, j) -> matrix[i][j]);
            for (int inner : new int[] {1, 10}) {
                double[] x = random.doubles(9 * 5 * inner).toArray();
                double[] weights = random.doubles(9L * nodes * inner).toArray();
                double[] values = direct(matrix, 9, inner, x);
                for (int i = 0; i < values.length; i++) {
                    values[i] *= weights[i];
                }
                double[] y = new double[x.length];
                scalar.sweepWeighted(map, weights, 9, inner, x, y, false);
                assertArrayEquals(direct(transposed(matrix), 9, inner, values), y, 10 * TOLERANCE);
            }
        }
    }

    @Test
    void simdTilesGiveTheBitsOfTheScalarOneAtEveryTail() {
        assertTrue(Kernels.best().isSimd(), Kernels.best().reason());
        for (Tile tile : List.of(FourByTwoTile.instance(), FourByThreeTile.instance())) {
            Sweeper simd = new Sweeper(tile, false, Workers.serial());
            for (int nodes = 1; nodes <= 2 * Tile.ROWS + 2; nodes++) {
                for (int lines = 1; lines <= 2 * tile.width() + 1; lines++) {
                    assertSameBits(simd, nodes, lines, 1);
                    assertSameBits(simd, nodes, 2, lines);
                }
            }
        }
    }

    @Test
    void termsThatShareAnEntryAreAddedInOneOrderWhereverTheirLineLies() {
        Fold fold = new Fold.Builder(1, 2).term(0, 0.3, 0).term(0, 0.7, 1).build();
        LineMap map = new LineMap(Fold.identity(1), List.of(new Block(0, 0, 2, 1, (i, j) -> 1.1 + i)), fold);
        // Eight lines lie side by side in a panel, and each alone is staged.
        for (int trial = 0; trial < 20; trial++) {
            double[] x = random.doubles(8).toArray();
            double[] before = random.doubles(8).toArray();
            double[] together = before.clone();
            scalar.sweep(map, 1, 8, x, together, true);
            scalar.sweep(map, 8, 1, x, before, true);
            assertArrayEquals(together, before);
        }
    }

    @Test
    void threadsAndPrefetchingChangeNoBit() {
        try (Workers workers = Workers.of(3)) {
            Sweeper shared = new Sweeper(Kernels.best(), workers);
            assertSameBits(shared, 41, 3, 300);
            assertSameBits(shared, 41, 901, 1);
        }
    }

    private void assertSameBits(Sweeper other, int nodes, int outer, int inner) {
        double[][] matrix = alternatingInParity(nodes, nodes);
        LineMap map = LineMap.evenOdd(nodes, nodes, (i, j) -> matrix[i][j]);
        double[] x = random.doubles((long) outer * nodes * inner).toArray();
        double[] weights = random.doubles(x.length).toArray();
        double[][] results = new double[2][x.length];
        for (int i = 0; i < 2; i++) {
            Sweeper sweeper = i == 0 ? scalar : other;
            sweeper.sweep(map, outer, inner, x, results[i], false);
            sweeper.sweep(map, outer, inner, weights, results[i], true);
            sweeper.sweep(map.transposed(), outer, inner, x, results[i], true);
            sweeper.sweepWeighted(map, weights, outer, inner, x, results[i], true);
        }
        assertArrayEquals(results[0], results[1], nodes + " nodes, " + outer + " by " + inner + " lines");
    }

    private void assertMatches(double[][] matrix, LineMap map, int outer, int inner) {
        double[] x = random.doubles((long) outer * map.columns() * inner).toArray();
        double[] expected = direct(matrix, outer, inner, x);
        double[] y = random.doubles(expected.length).toArray();
        scalar.sweep(map, outer, inner, x, y, false);
        assertArrayEquals(expected, y, TOLERANCE);
        scalar.sweep(map, outer, inner, x, y, true);
        for (int i = 0; i < y.length; i++) {
            y[i] /= 2;
        }
        assertArrayEquals(expected, y, TOLERANCE);
    }

    private double[][] alternatingInParity(int nodes, int functions) {
        double[][] matrix = new double[nodes][functions];
        for (int i = 0; i < (nodes + 1) / 2; i++) {
            for (int j = 0; j < functions; j++) {
                matrix[i][j] = j % 2 == 1 && 2 * i == nodes - 1 ? 0 : random.nextDouble(-1, 1);
                matrix[nodes - 1 - i][j] = j % 2 == 0 ? matrix[i][j] : -matrix[i][j];
            }
        }
        return matrix;
    }

    private static double[][] transposed(double[][] matrix) {
        double[][] transpose = new double[matrix[0].length][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < transpose.length; j++) {
                transpose[j][i] = matrix[i][j];
            }
        }
        return transpose;
    }

    private static double[] direct(double[][] matrix, int outer, int inner, double[] x) {
        int columns = matrix[0].length;
        double[] y = new double[outer * matrix.length * inner];
        for (int place = 0; place < y.length; place++) {
            int line = place / inner / matrix.length * columns * inner + place % inner;
            for (int j = 0; j < columns; j++) {
                y[place] += matrix[place / inner % matrix.length][j] * x[line + j * inner];
            }
        }
        return y;
    }
}
