package dev.legato.formats.samples;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.formats.FormatException;
import dev.legato.solver.internal.field.Cellwise;
import dev.legato.solver.internal.field.Inspectable;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class CellFieldTest {
    private static final Box UNIT = Box.of(0, 1);
    private static final Box SQUARE = Box.of(0, 1, 0, 1);

    @Test
    void eachPointHasItsCellOrTheNearest() {
        Field field = counting(2, 3, 4).cellsOn(Box.of(0, 2, 0, 3, 0, 4));
        Random random = new Random(1);
        double[] xs = random.doubles(7, -1, 3).toArray();
        double[] ys = random.doubles(8, -1, 4).toArray();
        double[] zs = random.doubles(9, -1, 5).toArray();
        double[] values = new double[7 * 8 * 9 + 1];
        field.sample(xs, ys, zs, values);
        int place = 0;
        for (double x : xs) {
            for (double y : ys) {
                for (double z : zs) {
                    double expected = 12 * cell(x, 2) + 4 * cell(y, 3) + cell(z, 4);
                    assertEquals(expected, values[place++]);
                    assertEquals(expected, field.at(x, y, z));
                }
            }
        }
        assertEquals(12, field.at(1e300, Double.NEGATIVE_INFINITY, -1e300));
    }

    private static double cell(double coordinate, int cells) {
        return Math.max(0, Math.min(cells - 1, Math.floor(coordinate)));
    }

    @Test
    void theEdgesAreWhereTheValueChangesToTheLastBit() {
        Random random = new Random(2);
        for (int trial = 0; trial < 300; trial++) {
            int cells = 1 + random.nextInt(200);
            double length = Math.pow(10, random.nextDouble(-40, 40));
            double lower = length * (trial % 3 == 0 ? -0.5 : random.nextGaussian() * Math.pow(10, trial % 12));
            Box box = Box.of(lower, lower + length);
            Cellwise field = (Cellwise) counting(cells).cellsOn(box);
            double[] edges = field.edges(Axis.X);
            assertEquals(cells - 1, edges.length);
            for (int i = 0; i < edges.length; i++) {
                assertEquals(lower + length * (i + 1) / cells, edges[i], 4 * Math.ulp(Math.abs(lower) + length));
                assertEquals(i, field.at(Math.nextDown(edges[i]), 0, 0));
                assertEquals(i + 1, field.at(edges[i], 0, 0));
                assertEquals(i + 1, field.at(Math.nextUp(edges[i]), 0, 0));
            }
        }
    }

    @Test
    void imagesOfDifferentSizesShareEdgesExactly() {
        Box box = Box.of(0.1, 0.8);
        double[] coarse = ((Cellwise) counting(7).cellsOn(box)).edges(Axis.X);
        double[] fine = ((Cellwise) counting(21).cellsOn(box)).edges(Axis.X);
        assertArrayEquals(
                coarse, IntStream.range(0, 6).mapToDouble(i -> fine[3 * i + 2]).toArray());
    }

    @Test
    void layersVaryAlongOneAxisAndAreExact() {
        Samples layers = counting(1, 2);
        Cellwise field = (Cellwise) layers.cellsOn(SQUARE);
        for (Axis axis : Axis.values()) {
            assertEquals(axis == Axis.Y, field.dependsOn(axis));
            assertArrayEquals(axis == Axis.Y ? new double[] {0.5} : new double[0], field.edges(axis));
            assertEquals(0, field.sampleCount(axis));
        }
        assertEquals(0, field.samplingError());
        assertFalse(field instanceof Inspectable);
        double[] values = new double[4];
        field.sample(new double[] {0.3}, new double[] {0.9, 0.1}, new double[] {-5, 5}, values);
        assertArrayEquals(new double[] {1, 1, 0, 0}, values);
        assertRefused(() -> layers.on(SQUARE, Interpolation.LINEAR), "one sample along x");
    }

    @Test
    void fieldsAreEqualByValue() {
        Field field = counting(2, 3).cellsOn(SQUARE);
        assertEquals(field, counting(2, 3).cellsOn(SQUARE));
        assertEquals(field.hashCode(), counting(2, 3).cellsOn(SQUARE).hashCode());
        assertNotEquals(field, counting(3, 2).cellsOn(SQUARE));
        assertNotEquals(field, counting(2, 3).cellsOn(Box.of(0, 1, 0, 2)));
        assertNotEquals(field, Samples.of(new double[6], 2, 3).cellsOn(SQUARE));
    }

    @Test
    void whatCannotBeCellsIsRefused() {
        assertRefused(() -> counting(2).cellsOn(SQUARE), "the samples are 1-D");
        assertRefused(() -> counting(1_000_001).cellsOn(UNIT), "1000001 cells along x; the limit is 1000000");
        assertRefused(() -> counting(100).cellsOn(Box.of(1e15, 1e15 + 1)), "100 cells along x are too narrow");
        assertRefused(() -> counting(2, 2).positiveCellsOn(SQUARE), "index [0, 0] is 0; all must be positive");
        assertRefused(
                () -> counting(2).mapped(Map.of(0.0, 1.0, 1.0, -2.0)).positiveCellsOn(UNIT),
                "index [1] is -2; all must be positive, but that is the map's value for its label 1");
    }

    @Test
    void aMapTurnsLabelsIntoValues() {
        Samples labels = Samples.of(new double[] {-0.0, 0, -3, (double) 0.1f, -3}, 5);
        assertEquals(
                Samples.of(new double[] {7, 7, 8, 9, 8}, 5).cellsOn(UNIT),
                labels.mapped(Map.of(0.0, 7.0, -3.0, 8.0, 0.1, 9.0, 4.0, -1.0)).positiveCellsOn(UNIT));
        assertThrows(IllegalArgumentException.class, () -> counting(1).mapped(Map.of(0.0, Double.NaN)));
        assertRefused(
                () -> counting(10, 10).mapped(Map.of(0.0, 1.0)),
                "the label 1, which is at index [0, 1]; the labels in the file are 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11"
                        + " and 88 more");
    }

    static void assertRefused(Executable action, String cause) {
        String message = assertThrows(FormatException.class, action).getMessage();
        assertTrue(message.contains(cause), message);
    }

    private static Samples counting(int... shape) {
        int count = IntStream.of(shape).reduce(1, (a, b) -> a * b);
        return Samples.of(IntStream.range(0, count).asDoubleStream().toArray(), shape);
    }
}
