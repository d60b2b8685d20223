package dev.legato.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.PointSource;
import dev.legato.solver.problem.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold for any part. The symmetries hold on any mesh, so they are checked to many digits at a low degree. */
class RandomShapesTest {
    private static final Options COARSE = Options.defaults().degree(4).tolerance(1e-13);

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("legato.seeds", 24));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theFlowsBalanceTheSourcesAndThePoints(long seed) {
        RandomPart part = new RandomPart(seed);
        Problem problem =
                part.problem().pointSource(PointSource.at(part.drawPoint()).strength(0.7));
        Solution u = Legato.solve(problem, COARSE);
        double made = part.allCells().stream()
                .filter(part::isIn)
                .mapToDouble(cell -> part.at(cell).source() * part.volume(cell))
                .sum();
        assertEquals(
                made + 0.7 - part.alpha * u.integral(),
                problem.fluxNames().stream().mapToDouble(u::fluxThrough).sum(),
                1e-9);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void twoPointSourcesAreReciprocal(long seed) {
        RandomPart part = new RandomPart(seed);
        PointSource a = PointSource.at(part.drawPoint());
        PointSource b = PointSource.at(part.drawPoint());
        Problem quiet = part.problem(1, 0, part.cells);
        Solution fromA = Legato.solve(quiet.pointSource(a).pointSource(b.strength(0)), COARSE);
        Solution fromB = Legato.solve(quiet.pointSource(a.strength(0)).pointSource(b), COARSE);
        assertTrue(fromA.at(a.position()) > 1e-3);
        assertEquals(fromA.at(b.position()), fromB.at(a.position()), 1e-9);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aMirroredProblemHasTheMirroredAnswer(long seed) {
        RandomPart part = new RandomPart(seed);
        Solution u = Legato.solve(part.problem(), COARSE);
        Solution mirrored = Legato.solve(part.problem(-1, 1, part.cells), COARSE);
        double[][] grid = withCentres(part, part.cells);
        double[] values = u.onGrid(grid);
        grid[0] = Arrays.stream(grid[0]).map(x -> -x).toArray();
        assertArrayEquals(values, mirrored.onGrid(grid), 1e-9);
        assertEquals(u.max(), mirrored.max(), 1e-9);
        assertEquals(u.min(), mirrored.min(), 1e-9);
        for (Face face : u.box().faces()) {
            assertEquals(u.flux(face), mirrored.flux(RandomPart.mirrored(face, -1)), 1e-8);
        }
        for (String name : u.problem()
                .fluxNames()
                .subList(2 * part.dimension, u.problem().fluxNames().size())) {
            assertEquals(u.fluxThrough(name), mirrored.fluxThrough(name), 1e-8, name);
        }
        for (String name : u.problem().regionNames()) {
            assertEquals(u.region(name).mean(), mirrored.region(name).mean(), 1e-9, name);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aHoleThatCutsOffAnEndGivesTheSmallerBoxsAnswer(long seed) {
        RandomPart part = new RandomPart(seed);
        part.periodic[0] = false;
        int kept = part.cells - 1;
        // The smaller box must have something to solve, and both must have the same breaks.
        part.regions.removeIf(block -> block.from()[0] >= kept || block.covers(new int[part.dimension]));
        part.patches.removeIf(
                block -> block.face() == Face.X_MAX || (block.face() != Face.X_MIN && block.from()[0] >= kept));
        Boundary end = RandomPart.boundary(part.faces[1], 1);
        Solution small = Legato.solve(part.problem(1, 1, kept), COARSE);
        Solution cut = Legato.solve(
                part.problem()
                        .region(BlockRegion.named("end")
                                .between(Axis.X, part.planes[0][kept], 1e3)
                                .hole(end)),
                COARSE);
        double[][] grid = withCentres(part, kept);
        assertArrayEquals(small.onGrid(grid), cut.onGrid(grid), 1e-9);
        assertEquals(small.integral(), cut.integral(), 1e-9);
        assertEquals(small.max(), cut.max(), 1e-9);
        assertEquals(small.flux(Face.X_MAX), cut.fluxThrough("end"), 1e-8);
        assertEquals(0, cut.flux(Face.X_MAX));
    }

    /** The change between two grids of finite volumes says how far the finer one may be off. */
    @ParameterizedTest
    @MethodSource("seeds")
    @Tag("slow")
    void finiteVolumesAgree(long seed) {
        RandomPart part = new RandomPart(seed);
        int split = new int[] {64, 12, 4}[part.dimension - 1];
        CellCentredVolumes coarse = new CellCentredVolumes(part, split);
        CellCentredVolumes fine = new CellCentredVolumes(part, 2 * split);
        Solution u = Legato.solve(
                part.problem(),
                part.dimension == 3
                        ? Options.defaults().degree(9)
                        : Options.defaults().accuracy(1e-3));
        double slack = new double[] {1e-4, 3e-3, 2e-2}[part.dimension - 1];
        assertEquals(fine.integral(), u.integral(), 3 * Math.abs(fine.integral() - coarse.integral()) + slack);
        for (String name : u.problem().fluxNames()) {
            int face = u.problem().fluxNames().indexOf(name);
            if (face >= 2 * part.dimension || !part.periodic[face / 2]) {
                assertEquals(
                        fine.flow(name),
                        u.fluxThrough(name),
                        3 * Math.abs(fine.flow(name) - coarse.flow(name)) + slack,
                        name);
            }
        }
    }

    /** Returns the planes and the centres of the cells, for so many of them along x. */
    private static double[][] withCentres(RandomPart part, int kept) {
        double[][] grid = new double[part.dimension][];
        for (int axis = 0; axis < grid.length; axis++) {
            double[] planes = part.planes[axis];
            grid[axis] = IntStream.rangeClosed(0, 2 * (axis == 0 ? kept : part.cells))
                    .mapToDouble(i -> (planes[i / 2] + planes[(i + 1) / 2]) / 2)
                    .toArray();
        }
        return grid;
    }
}
