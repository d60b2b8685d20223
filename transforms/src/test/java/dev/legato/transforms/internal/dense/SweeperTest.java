package dev.legato.transforms.internal.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweeperTest {
    private static final double TOLERANCE = 1e-13;

    private final Random random = new Random(1);
    private final Sweeper<double[]> scalar = sweeper(Precision.DOUBLE, Precision.DOUBLE.scalar);

    @Test
    void evenOddMapAndItsTransposeMatchTheDirectSum() {
        for (int nodes = 1; nodes <= 13; nodes++) {
            for (int functions : new int[] {1, 2, nodes, nodes + 3}) {
                double[][] matrix = alternatingInParity(nodes, functions);
                LineMap<double[]> map = LineMap.evenOdd(nodes, functions, (i, j) -> matrix[i][j]);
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
        LineMap<double[]> map =
                LineMap.of(fold, List.of(new Block(1, 0, 2, 3, (i, j) -> i + 2 * j + 1)), Fold.identity(3));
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
            LineMap<double[]> map = LineMap.evenOdd(nodes, 5, (i, j) -> matrix[i][j]);
            for (int inner : new int[] {1, 10}) {
                double[] x = random.doubles(9 * 5 * inner).toArray();
                double[] weights = random.doubles(9L * nodes * inner).toArray();
                double[] values = direct(matrix, 9, inner, x);
                for (int i = 0; i < values.length; i++) {
                    values[i] *= weights[i];
                }
                double[] y = new double[x.length];
                scalar.sweepWeighted(map, weights, 9, inner, 0, x, y, false);
                assertArrayEquals(direct(transposed(matrix), 9, inner, values), y, 10 * TOLERANCE);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void simdTilesGiveTheBitsOfTheScalarOnesAtEveryTail(int vectors) {
        assertTrue(Kernels.best().isSimd(), Kernels.best().reason());
        Sweeper<double[]> wide = sweeper(Precision.DOUBLE, Precision.DOUBLE.simd(vectors));
        Sweeper<float[]> narrow = sweeper(Precision.SINGLE, Precision.SINGLE.simd(vectors));
        int width = Precision.SINGLE.simd(vectors).width;
        for (int nodes = 1; nodes <= 2 * Tile.ROWS + 2; nodes++) {
            for (int lines = 1; lines <= 2 * width + 1; lines++) {
                assertSameBits(wide, narrow, nodes, lines, 1);
                assertSameBits(wide, narrow, nodes, 2, lines);
            }
        }
        // Long lines have vectors along them, and are copied where short ones are read in place.
        for (int nodes = 2 * Tile.ROWS + 3; nodes <= 4 * width + 3; nodes++) {
            assertSameBits(wide, narrow, nodes, 1 + nodes % 19, 1 + nodes % 3 / 2);
            assertSameBits(wide, narrow, nodes, 1, width + nodes % 17);
        }
        // Many adjacent lines go in sets, which these fill twice and a little more.
        assertSameBits(wide, narrow, 33, 2, 600);
        // These are the longest lines at a constant pitch in each precision, and the shortest that are packed.
        for (int nodes : new int[] {152, 153, 304, 305}) {
            assertSameBits(wide, narrow, nodes, 35, 1);
            assertSameBits(wide, narrow, nodes, 1, 2 * width + 1);
        }
    }

    @Test
    void singlePrecisionIsWithinItsRoundingOfTheDirectSum() {
        Sweeper<float[]> single = sweeper(Precision.SINGLE, Precision.SINGLE.scalar);
        double[][] matrix = alternatingInParity(13, 10);
        LineMap<float[]> map = LineMap.rounded(LineMap.evenOdd(13, 10, (i, j) -> matrix[i][j]), 4);
        for (int inner : new int[] {1, 3, 19}) {
            double[] x = random.doubles(7 * 10 * inner).toArray();
            double[] expected = direct(matrix, 7, inner, x);
            float[] y = new float[expected.length];
            single.sweep(map, 7, inner, rounded(x), y, false);
            for (int i = 0; i < y.length; i++) {
                assertEquals(expected[i], y[i] / 4, 2e-6);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 41", "0, 20", "13, 41", "9, 10", "17, 17"})
    void zerosAtTheEndsOfLinesChangeNothing(int first, int end) {
        double[][] matrix = alternatingInParity(41, 41);
        LineMap<double[]> map = LineMap.evenOdd(41, 41, (i, j) -> matrix[i][j]);
        for (int inner : new int[] {1, 3, 17, 43}) {
            double[] x = new double[19 * 41 * inner];
            Arrays.setAll(x, i -> i / inner % 41 >= first && i / inner % 41 < end ? random.nextDouble() : 0);
            x[x.length - 1] = 1; // One line must keep its neighbours from passing over the end.
            for (Tile<double[]> tile : List.of(Precision.DOUBLE.scalar, Precision.DOUBLE.simd(2))) {
                double[] y = random.doubles(x.length).toArray();
                sweeper(Precision.DOUBLE, tile).sweep(map, 19, inner, x, y, false);
                assertArrayEquals(direct(matrix, 19, inner, x), y, TOLERANCE);
                sweeper(Precision.DOUBLE, tile).sweep(map.transposed(), 19, inner, x, y, false);
                assertArrayEquals(direct(transposed(matrix), 19, inner, x), y, TOLERANCE);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "5, 7, 6, 0",
        "5, 7, 6, 2",
        "5, 7, 6, -2",
        "9, 70, 66, 2",
        "9, 70, 66, -2",
        "33, 31, 0, 2",
        "3, 31, 31, 2",
        "2, 6, 160, 2",
        "2, 600, 5, 2"
    })
    void kroneckerProductIsOneSweepForEachAxis(int first, int second, int third, int growth) {
        int[] shape = third == 0 ? new int[] {first, second} : new int[] {first, second, third};
        int inner = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
        double[] x = random.doubles(inner).toArray();
        double[] expected = x;
        List<LineMap<double[]>> maps = new ArrayList<>();
        int outer = 1;
        for (int length : shape) {
            double[][] matrix = alternatingInParity(length + growth, length);
            maps.add(LineMap.evenOdd(length + growth, length, (i, j) -> matrix[i][j]));
            inner /= length;
            expected = direct(matrix, outer, inner, expected);
            outer *= length + growth;
        }
        double[][] results = new double[2][expected.length];
        for (int i = 0; i < results.length; i++) {
            try (Workers workers = Workers.of(1 + 2 * i)) {
                new KroneckerSweeper<>(Precision.DOUBLE, Kernels.best(), workers)
                        .apply(new Kronecker<>(maps), x, new double[Math.max(x.length, outer)], results[i]);
            }
        }
        assertArrayEquals(expected, results[0], 100 * TOLERANCE);
        assertArrayEquals(results[0], results[1]);
    }

    @Test
    void termsThatShareAnEntryAreAddedInOneOrderWhereverTheirLineLies() {
        Fold fold = new Fold.Builder(1, 2).term(0, 0.3, 0).term(0, 0.7, 1).build();
        LineMap<double[]> map = LineMap.of(Fold.identity(1), List.of(new Block(0, 0, 2, 1, (i, j) -> 1.1 + i)), fold);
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
    void threadsChangeNoBit() {
        try (Workers workers = Workers.of(3)) {
            Sweeper<double[]> wide = new Sweeper<>(Precision.DOUBLE, Kernels.best(), workers);
            Sweeper<float[]> narrow = new Sweeper<>(Precision.SINGLE, Kernels.best(), workers);
            assertSameBits(wide, narrow, 41, 3, 300);
            assertSameBits(wide, narrow, 41, 901, 1);
        }
    }

    private static <A> Sweeper<A> sweeper(Precision<A> precision, Tile<A> tile) {
        return new Sweeper<>(precision, tile, false, Workers.serial());
    }

    private void assertSameBits(Sweeper<double[]> wide, Sweeper<float[]> narrow, int nodes, int outer, int inner) {
        double[][] matrix = alternatingInParity(nodes, nodes);
        double[] x = random.doubles((long) outer * nodes * inner).toArray();
        double[] weights = random.doubles(x.length).toArray();
        String name = nodes + " nodes, " + outer + " by " + inner + " lines";
        Sweeper<float[]> single = sweeper(Precision.SINGLE, Precision.SINGLE.scalar);
        for (LineMap<double[]> map : List.of(
                LineMap.evenOdd(nodes, nodes, (i, j) -> matrix[i][j]),
                LineMap.dense(nodes, nodes, (i, j) -> matrix[i][j]))) {
            assertArrayEquals(
                    everySweep(scalar, map, outer, inner, x, weights, new double[x.length]),
                    everySweep(wide, map, outer, inner, x, weights, new double[x.length]),
                    name);
            LineMap<float[]> rounded = LineMap.rounded(map, 1);
            assertArrayEquals(
                    everySweep(single, rounded, outer, inner, rounded(x), rounded(weights), new float[x.length]),
                    everySweep(narrow, rounded, outer, inner, rounded(x), rounded(weights), new float[x.length]),
                    name);
        }
    }

    private static <A> A everySweep(Sweeper<A> sweeper, LineMap<A> map, int outer, int inner, A x, A weights, A y) {
        sweeper.sweep(outer % 2 == inner % 2 ? map : map.transposed(), outer, inner, x, y, false);
        sweeper.sweep(map, outer, inner, weights, y, true);
        sweeper.sweep(map.transposed(), outer, inner, x, y, true);
        sweeper.sweepWeighted(map, weights, outer, inner, 0, x, y, true);
        return y;
    }

    private static float[] rounded(double[] values) {
        float[] rounded = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            rounded[i] = (float) values[i];
        }
        return rounded;
    }

    private void assertMatches(double[][] matrix, LineMap<double[]> map, int outer, int inner) {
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
