package dev.legato.formats.output;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.legato.solver.Solution;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HolesInFilesTest {
    private static final double TOLERANCE = 1e-9;

    @TempDir
    Path folder;

    /** The grid's points 2 and 6 are on the walls only to rounding: 0.1 + 0.2 is more than 0.3. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void everyFormatHasNanInsideAHoleAndValuesOnItsWalls(int dimension) throws IOException {
        Box box = Box.of(Arrays.copyOf(new double[] {0.1, 1.1, 0.1, 1.1, 0.1, 1.1}, 2 * dimension));
        Field exact = (x, y, z) -> 1 + 2 * x;
        BlockRegion hole = BlockRegion.unnamed().hole(Boundary.dirichlet(exact));
        for (Axis axis : box.axes()) {
            hole = hole.between(axis, 0.3, 0.7);
        }
        Solution u = KnownSolution.solve(
                Problem.on(box).beta(3).boundary(Boundary.dirichlet(exact)).region(hole));
        GridFile.of(folder.resolve("u.npy"), box, 11).write(u);
        for (String name : List.of("u.csv", "u.vti")) {
            GridFile.of(folder.resolve(name), box, 11)
                    .fields("u", "beta", "gradient", "flux")
                    .write(u);
        }
        ByteBuffer array =
                ByteBuffer.wrap(Files.readAllBytes(folder.resolve("u.npy"))).order(ByteOrder.LITTLE_ENDIAN);
        List<double[]> rows = Written.rows(folder.resolve("u.csv"));
        double[] values = Written.array(folder.resolve("u.vti"), "u");
        double[] flux = Written.array(folder.resolve("u.vti"), "flux");
        int points = (int) Math.pow(11, dimension);
        assertEquals(points, rows.size());
        for (int i = 0; i < points; i++) {
            boolean inside = true;
            int transposed = 0;
            for (int rest = i, axis = 0; axis < dimension; axis++, rest /= 11) {
                inside &= rest % 11 > 2 && rest % 11 < 6;
                transposed = 11 * transposed + rest % 11;
            }
            double mask = inside ? Double.NaN : 1;
            double[] row = rows.get(i);
            double[] expected = new double[2 + 2 * dimension];
            Arrays.fill(expected, mask * 0);
            expected[0] = mask * (1 + 2 * row[0]);
            expected[1] = mask * 3;
            expected[2] = mask * 2;
            expected[2 + dimension] = mask * -6;
            String place = Arrays.toString(row);
            assertArrayEquals(expected, Arrays.copyOfRange(row, dimension, row.length), TOLERANCE, place);
            assertEquals(expected[0], array.getDouble(128 + Double.BYTES * i), TOLERANCE, place);
            assertEquals(expected[0], values[transposed], TOLERANCE, place);
            assertArrayEquals(
                    new double[] {mask * -6, mask * 0, mask * 0},
                    Arrays.copyOfRange(flux, 3 * transposed, 3 * transposed + 3),
                    TOLERANCE,
                    place);
        }
    }

    /** Layers of resistance 1/2 and 1/8 in series, under a fall of 5, carry a flux of 8. */
    @Test
    void aRegionsTensorMakesBetaATensorEverywhereAndTheFluxIsContinuous() throws IOException {
        Solution u = KnownSolution.solve(Problem.on(Box.of(0, 1, 0, 1))
                .boundary(Axis.X, Boundary.dirichlet((x, y, z) -> 5 - 5 * x))
                .boundary(Axis.Y, Boundary.neumann(0))
                .region(BlockRegion.unnamed()
                        .between(Axis.X, 0.5, 1)
                        .betaPerAxis(Field.constant(4), Field.constant(9))));
        Path file = folder.resolve("u.csv");
        GridFile.of(file, u.box(), 5, 2).fields("flux", "beta").write(u);
        List<double[]> rows = Written.rows(file);
        assertArrayEquals(new double[] {0.25, 0, 8, 0, 1, 1}, rows.get(2), TOLERANCE);
        assertArrayEquals(new double[] {0.5, 0, 8, 0}, Arrays.copyOf(rows.get(4), 4), TOLERANCE);
        assertArrayEquals(new double[] {0.75, 1, 8, 0, 4, 9}, rows.get(7), TOLERANCE);
    }
}
