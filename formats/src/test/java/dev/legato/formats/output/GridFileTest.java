package dev.legato.formats.output;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.formats.FormatException;
import dev.legato.formats.samples.Interpolation;
import dev.legato.formats.samples.Samples;
import dev.legato.solver.Solution;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"1, u.npy", "2, u.NPY", "3, u.npy", "1, u.csv", "2, u.csv", "3, u.csv"})
    void aFileReadsBackAsTheSamplesOfTheClosedForm(int dimension, String name) throws IOException {
        Solution u = KnownSolution.in(dimension);
        int[] shape = Arrays.copyOf(new int[] {5, 7, 4}, dimension);
        GridFile.of(folder.resolve(name), u.box(), shape).write(u);
        Samples samples = Samples.read(folder.resolve(name), dimension);
        assertArrayEquals(shape, samples.shape());
        Field read = samples.on(u.box(), Interpolation.CUBIC); // exact, as the closed form is quadratic
        assertEquals(
                KnownSolution.at(0.3, dimension > 1 ? 1.1 : 0, dimension > 2 ? 3.2 : 0), read.at(0.3, 1.1, 3.2), 1e-11);
    }

    @Test
    void csvKeepsEveryBitInAnyLocale() throws IOException {
        Solution u = KnownSolution.in(1);
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("ar-EG"));
        try {
            GridFile.of(folder.resolve("u.csv"), u.box(), 7).write(u);
        } finally {
            Locale.setDefault(usual);
        }
        List<String> lines = Files.readAllLines(folder.resolve("u.csv"));
        double[] xs = u.box().uniformGrid(Axis.X, 7);
        double[] values = u.onGrid(xs);
        assertEquals("x,value", lines.get(0));
        for (int i = 0; i < xs.length; i++) {
            double[] row = Arrays.stream(lines.get(i + 1).split(","))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertArrayEquals(new double[] {xs[i], values[i]}, row);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2, 3, 4, 1",
        "130, 90, 100, 1",
        "2, 1100, 1000, 1",
        "1100, 1000, 2, 1",
        "2, 3, 20000, 1",
        "20000, 3, 2, 1",
        "130, 90, 100, 3",
        "2, 1100, 1000, 16"
    })
    void blocksAreSmallAndVisitEveryPointInTheFilesOrder(int nx, int ny, int nz, int components) {
        UniformGrid grid = new UniformGrid(Box.of(0, nx - 1, 0, ny - 1, 0, nz - 1), nx, ny, nz);
        for (boolean xFastest : new boolean[] {false, true}) {
            long next = 0;
            for (double[][] block : grid.blocks(xFastest, components)) {
                int size = block[0].length * block[1].length * block[2].length;
                assertTrue(size * components <= UniformGrid.BLOCK_POINTS);
                // A tensor grid that spans as many places as it has points is a run.
                for (int end = 0; end < 2; end++) {
                    double x = block[0][end * (block[0].length - 1)];
                    double y = block[1][end * (block[1].length - 1)];
                    double z = block[2][end * (block[2].length - 1)];
                    assertEquals(next + end * (size - 1), xFastest ? (z * ny + y) * nx + x : (x * ny + y) * nz + z);
                }
                next += size;
            }
            assertEquals(grid.size(), next);
        }
    }

    @Test
    void aFailureMidwayLeavesTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("u.npy"), "old");
        GridFile outside = GridFile.of(file, Box.of(0, 9), 5);
        assertThrows(IllegalArgumentException.class, () -> outside.write(KnownSolution.in(1)));
        assertEquals("old", Files.readString(file));
    }

    @Test
    void limitsHoldFromBothSides() {
        Path file = folder.resolve("u.npy");
        assertEquals(
                1L << 31, GridFile.of(file, Box.reference(2), 1 << 15, 1 << 16).size());
        assertEquals(10_000_000, GridFile.of(file, Box.reference(1), 10_000_000).size());
        assertThrows(FormatException.class, () -> GridFile.of(file, Box.reference(2), 1 << 15, (1 << 16) + 1));
        assertThrows(FormatException.class, () -> GridFile.of(file, Box.reference(1), 10_000_001));
        assertThrows(FormatException.class, () -> GridFile.of(file, Box.reference(1), 1));
        assertThrows(FormatException.class, () -> GridFile.of(file, Box.reference(3), 5, 5));
        assertThrows(FormatException.class, () -> GridFile.of(folder.resolve("u.vtk"), Box.reference(1), 5));
    }
}
