package dev.legato.solver.internal.precondition.separable;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Field;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProfilesTest {
    private static final int NODES = 81;
    private static final AxisMesh SIDE = AxisMesh.of(new double[] {-1, 1}, NODES - 1);
    private static final Grid GRID = Grid.of(Mesh.of(SIDE, SIDE));

    private final Workspace workspace = new Workspace(Kernels.best(), Workers.serial());

    /** Returns the range of the logarithm of a field over its fit. */
    private static DoubleSummaryStatistics misfit(double[] values, Profiles fit) {
        return IntStream.range(0, values.length)
                .mapToDouble(
                        i -> Math.log(values[i]) - fit.logMean() - fit.logs()[0][i / NODES] - fit.logs()[1][i % NODES])
                .summaryStatistics();
    }

    private double[] sample(Field field) {
        return GRID.sample(field, "beta", workspace).values();
    }

    @Test
    void aProductStaysExact() {
        double[] values = sample((x, y, z) -> 1e-30 * Math.exp(20 * x) * (1.1 + Math.sin(3 * y)));
        DoubleSummaryStatistics misfit =
                misfit(values, Profiles.of(values, GRID, workspace).balanced(values, GRID));
        assertEquals(0, misfit.getMin(), 1e-12);
        assertEquals(0, misfit.getMax(), 1e-12);
    }

    /** Each axis skips its own number of nodes, and the first skips none. */
    @Test
    void aProductOfThreeIsFittedExactlyFromSomeOfItsLines() {
        double[] ends = {0, 1};
        Grid grid = Grid.of(Mesh.of(AxisMesh.of(ends, 9), AxisMesh.of(ends, 39), AxisMesh.of(ends, 64)));
        Field field = (x, y, z) -> 7 * Math.exp(x + y * y * y - 3 * z * z);
        Profiles fit = Profiles.of(grid.sample(field, "beta", workspace).values(), grid, workspace);
        assertEquals(Math.log(7) + 0.5 + 0.25 - 1, fit.logMean(), 1e-13);
        assertArrayEquals(
                Arrays.stream(grid.coordinates(1)).map(y -> y * y * y - 0.25).toArray(), fit.logs()[1], 1e-13);
        assertArrayEquals(
                Arrays.stream(grid.coordinates(2)).map(z -> 1 - 3 * z * z).toArray(), fit.logs()[2], 1e-13);
    }

    /** No product comes nearer to a small peak than half its logarithm, with the lines through it as far below. */
    @Test
    void aPeakIsSharedWithTheLinesThroughIt() {
        double[] values = sample((x, y, z) -> 1 + 1e4 * Math.exp(-300 * (x * x + y * y)));
        Profiles means = Profiles.of(values, GRID, workspace);
        Profiles balanced = means.balanced(values, GRID);
        DoubleSummaryStatistics before = misfit(values, means);
        DoubleSummaryStatistics after = misfit(values, balanced);
        assertTrue(before.getMax() - before.getMin() > 0.8 * Math.log(1e4), before.toString());
        assertTrue(after.getMax() - after.getMin() < 0.7 * Math.log(1e4), after.toString());
        assertArrayEquals(balanced.logs()[0], balanced.logs()[1], 1e-13);
    }
}
