package dev.legato.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Blocks of materials with contrasts up to a million. */
class MaterialsTest {
    private static final double ACCURACY = 1e-4;
    private static final Box SQUARE = Box.of(0, 1, 0, 1);

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("legato.seeds", 4));
    }

    /** Two blocks that may overlap, on a background, with values from 1 to 1e6. */
    private static Field blocks(Random random) {
        double[][] blocks = new double[2][];
        for (int i = 0; i < blocks.length; i++) {
            double x = random.nextDouble(-0.2, 0.7);
            double y = random.nextDouble(-0.2, 0.7);
            double beta = Math.pow(10, i == 0 ? 6 * random.nextInt(2) : random.nextDouble(6));
            blocks[i] = new double[] {x, x + random.nextDouble(0.3, 0.5), y, y + random.nextDouble(0.3, 0.5), beta};
        }
        return (x, y, z) -> {
            double beta = 1e6 / blocks[0][4];
            for (double[] block : blocks) {
                beta = x > block[0] && x < block[1] && y > block[2] && y < block[3] ? block[4] : beta;
            }
            return beta;
        };
    }

    /** By Green's identity, what a unit source sends out through a face is ∫v, where v is 1 on that face alone. */
    @ParameterizedTest
    @MethodSource("seeds")
    @Tag("slow")
    void flowsAreReciprocalAndBalance(long seed) {
        Problem cold = Problem.on(SQUARE)
                .beta(blocks(new Random(new Random(seed).nextLong())))
                .boundary(Axis.Y, Boundary.neumann(0));
        Options options = Options.defaults().accuracy(ACCURACY);
        Solution heated = Legato.solve(cold.source(1), options);
        Solution driven = Legato.solve(cold.boundary(Face.X_MIN, Boundary.dirichlet(1)), options);
        assertEquals(driven.integral(), heated.flux(Face.X_MIN), 2 * ACCURACY);
        assertEquals(1, heated.flux(Face.X_MIN) + heated.flux(Face.X_MAX), 1e-9);
        assertEquals(-driven.flux(Face.X_MIN), driven.flux(Face.X_MAX), 1e-9 * driven.flux(Face.X_MAX));
        assertEquals(1, driven.max(), ACCURACY);
        assertEquals(0, driven.min(), ACCURACY);
    }

    @ParameterizedTest
    @CsvSource({"0, 8", "2, 5", "6, 3", "14, 2"})
    void iterationsDependOnNeitherContrastNorGrading(int layers, int degree) {
        double[] table = new Random(layers)
                .doubles(36)
                .map(draw -> Math.pow(10, 3 * Math.rint(2 * draw)))
                .toArray();
        Problem problem = Problem.on(SQUARE)
                .beta((x, y) -> table[(int) (6 * x) * 6 + (int) (6 * y)])
                .source(1);
        for (Axis axis : SQUARE.axes()) {
            problem = problem.breaks(axis, 1 / 6.0, 2 / 6.0, 3 / 6.0, 4 / 6.0, 5 / 6.0)
                    .grade(axis, layers);
        }
        Solution u = Legato.solve(problem, Options.defaults().degree(degree));
        assertEquals("multigrid", u.report().preconditionerName());
        assertTrue(u.report().iterations() <= 60, u.report().iterations() + " iterations");
        assertEquals(1, SQUARE.faces().stream().mapToDouble(u::flux).sum(), 1e-9);
    }

    @Test
    void autoChangesToMultigridWhereTheReciprocalIsSlow() {
        Problem absorbing = Problem.on(SQUARE)
                .alpha((x, y) -> Math.exp(14 * Math.sin(3 * x + 2 * y)))
                .betaPerAxis(Field.of((x, y) -> 1 + x * y), Field.constant(1))
                .source(1);
        Options options = Options.defaults().degree(60);
        Solution automatic = Legato.solve(absorbing, options);
        Solution reciprocal = Legato.solve(absorbing, options.preconditioner(Preconditioner.RECIPROCAL));
        assertEquals("multigrid", automatic.report().preconditionerName());
        assertTrue(automatic.report().iterations() < reciprocal.report().iterations() / 2);
        assertEquals(reciprocal.integral(), automatic.integral(), 1e-9 * reciprocal.integral());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void autoChangesBackWhereMultigridIsSlowerStill(boolean withBreak) {
        Problem lumps = Problem.on(SQUARE)
                .beta((x, y) -> Math.exp(6 * Math.sin(9 * x) * Math.sin(8 * y + 3 * x)))
                .source(1);
        Solution u = Legato.solve(
                withBreak ? lumps.breaks(Axis.X, 0.9) : lumps,
                Options.defaults().degree(48));
        assertEquals("reciprocal", u.report().preconditionerName());
    }
}
