package dev.legato.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.PointSource;
import dev.legato.solver.problem.Problem;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Point sources against fundamental solutions, which the walls are held to. */
class PointSourceTest {
    private static final Box CUBE = Box.of(0, 1, 0, 1, 0, 1);
    private static final Box SQUARE = Box.of(0, 1, 0, 1);

    private static double distance(double x, double y, double z) {
        return Math.sqrt((x - 0.4) * (x - 0.4) + (y - 0.5) * (y - 0.5) + (z - 0.7) * (z - 0.7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 9, 2000, -5})
    @Tag("slow")
    void inThreeDimensionsWithAnyAlpha(double alpha) {
        double k = Math.sqrt(Math.abs(alpha) / 2);
        DoubleUnaryOperator radial = r -> 3 * (alpha < 0 ? Math.cos(k * r) : Math.exp(-k * r)) / (8 * Math.PI * r);
        Field exact = (x, y, z) -> radial.applyAsDouble(distance(x, y, z));
        Solution u = Legato.solve(
                Problem.on(CUBE)
                        .beta(2)
                        .alpha(alpha)
                        .boundary(Boundary.dirichlet(exact))
                        .pointSource(PointSource.at(0.4, 0.5, 0.7).strength(3)),
                Options.defaults().accuracy(1e-5));
        for (double r : new double[] {1e-4, 0.01, 0.05, 0.2}) {
            assertEquals(
                    radial.applyAsDouble(r),
                    u.at(0.4 + 0.6 * r, 0.5 - 0.8 * r, 0.7),
                    u.errorAt(0.4 + 0.6 * r, 0.5 - 0.8 * r, 0.7) + 1e-8);
            double slope = (radial.applyAsDouble(1.0001 * r) - radial.applyAsDouble(0.9999 * r)) / (2e-4 * r);
            assertEquals(slope, u.gradient(0.4, 0.5 + r, 0.7)[1], 1e-3 * (1 + Math.abs(slope)));
        }
        assertEquals(
                3 - alpha * u.integral(),
                CUBE.faces().stream().mapToDouble(u::flux).sum(),
                1e-8);
        assertEquals(Double.POSITIVE_INFINITY, u.at(0.4, 0.5, 0.7));
        assertEquals(Double.POSITIVE_INFINITY, u.max());
        assertFalse(u.report().resolved());
        assertEquals(1, u.report().singularities().size());
    }

    @Test
    void inAFullTensor() {
        Field[][] beta = {{Field.constant(2), Field.constant(0.8)}, {Field.constant(0.8), Field.constant(1)}};
        Field exact =
                (x, y, z) -> -Math.log((x - 0.4) * (x - 0.4) - 1.6 * (x - 0.4) * (y - 0.5) + 2 * (y - 0.5) * (y - 0.5))
                        / (4 * Math.PI * Math.sqrt(1.36));
        Solution u = Legato.solve(Problem.on(SQUARE)
                .betaTensor(beta)
                .boundary(Boundary.dirichlet(exact))
                .pointSource(PointSource.at(0.4, 0.5)));
        assertEquals(0, Errors.relative(u, exact), 1e-8);
    }

    @Test
    void onAnInsulatedFaceBetweenTwoMaterials() {
        Field exact = (x, y, z) -> -Math.log(Math.hypot(x - 0.4, y)) / (Math.PI * (1 + 5) / 2);
        Solution u = Legato.solve(Problem.on(SQUARE)
                .boundary(Boundary.dirichlet(exact))
                .boundary(Face.Y_MIN, Boundary.neumann(0))
                .region(BlockRegion.named("right").between(Axis.X, 0.4, 1).beta(5))
                .pointSource(PointSource.at(0.4, 0)));
        assertEquals(0, Errors.relative(u, exact), 1e-8);
        assertEquals(exact.at(1, 1, 0), u.region("right").min(), 1e-8);
    }

    @Test
    void whereBetaVaries() {
        // With β = s² for a harmonic s, the product su is harmonic too.
        Field root = (x, y, z) -> 1 + x + y * x;
        Field exact = (x, y, z) -> -Math.log(Math.hypot(x - 0.4, y - 0.5)) / (2 * Math.PI * 1.6 * root.at(x, y, z));
        Solution u = Legato.solve(
                Problem.on(SQUARE)
                        .beta((x, y) -> Math.pow(root.at(x, y, 0), 2))
                        .boundary(Boundary.dirichlet(exact))
                        .pointSource(PointSource.at(0.4, 0.5)),
                Options.defaults().accuracy(1e-6));
        for (double r : new double[] {1e-4, 1e-3, 0.011, 0.1}) {
            assertEquals(
                    exact.at(0.4 + r, 0.5, 0),
                    u.at(0.4 + r, 0.5),
                    r > 0.01 ? 1e-6 * exact.at(0.41, 0.5, 0) : u.errorAt(0.4 + r, 0.5));
        }
        assertTrue(u.report().estimatedErrorElsewhere() <= 1e-6);
    }

    @Test
    void aLeastValueCloseBesideASourceIsFound() {
        // u = r² − 0.02 log r is least on the circle r = 0.1.
        Field exact =
                (x, y, z) -> Math.pow(Math.hypot(x - 0.4, y - 0.5), 2) - 0.02 * Math.log(Math.hypot(x - 0.4, y - 0.5));
        Solution u = Legato.solve(Problem.on(SQUARE)
                .source(-4)
                .boundary(Boundary.dirichlet(exact))
                .pointSource(PointSource.at(0.4, 0.5).strength(0.04 * Math.PI)));
        assertEquals(0.01 - 0.02 * Math.log(0.1), u.min(), 1e-8);
    }

    @Test
    void aFixedDegreeGetsOnlyThePointsOwnBreaksAndIsNeverResolved() {
        Solution u = Legato.solve(
                Problem.on(SQUARE)
                        .source(1)
                        .pointSource(PointSource.at(0.4, 0.5).strength(1e-12)),
                Options.defaults().degree(40).accuracy(1e-4));
        assertArrayEquals(new double[] {0, 0.4, 1}, u.vertices(Axis.X));
        assertFalse(u.report().resolved());
    }

    @Test
    void aPreparedSolverTakesPointsAnywhere() {
        Problem empty = Problem.on(Box.of(0, 1));
        try (Solver solver = Legato.prepare(empty, Options.defaults())) {
            Solution last = solver.solve();
            for (double at : new double[] {0.2, 0.7}) {
                last = solver.solve(empty.pointSource(PointSource.at(at)), last);
                assertEquals(at * (1 - at), last.max(), 1e-12);
            }
        }
    }
}
