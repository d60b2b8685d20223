package dev.legato.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems with jumps and corners, stated as lambdas and solved with no breaks and no grading. */
class AutomaticMeshTest {
    private static final Box SQUARE = Box.of(0, 1, 0, 1);
    private static final Problem LID = Problem.on(SQUARE).boundary(Face.Y_MAX, Boundary.dirichlet(1));

    private static Problem acrossX(Problem problem) {
        return problem.boundary(Boundary.neumann(0))
                .boundary(Face.X_MIN, Boundary.dirichlet(1))
                .boundary(Face.X_MAX, Boundary.dirichlet(0));
    }

    @Test
    void smoothProblemKeepsOnePiece() {
        Solution u = Legato.solve(Problem.on(SQUARE)
                .source((x, y) -> 1700 * Math.sin(40 * x) * Math.sin(10 * y))
                .boundary(Boundary.dirichlet((x, y, z) -> Math.sin(40 * x) * Math.sin(10 * y))));
        assertArrayEquals(new double[] {0, 1}, u.vertices(Axis.X));
        assertArrayEquals(new double[] {0, 1}, u.vertices(Axis.Y));
        assertEquals(Math.sin(12) * Math.sin(7), u.at(0.3, 0.7), 1e-8);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void layersAreFoundExactly(int dimension) {
        Box box = Box.of(Arrays.copyOf(new double[] {0, 1, 0, 1, 0, 1}, 2 * dimension));
        Solution u = Legato.solve(acrossX(Problem.on(box).beta((x, y, z) -> x < 0.37 ? 1 : x < 0.3702 ? 1e-4 : 10)));
        assertArrayEquals(new double[] {0, 0.37, 0.3702, 1}, u.vertices(Axis.X));
        assertEquals(1 / (0.37 + 2 + 0.06298), u.flux(Face.X_MAX), 1e-11);
        assertTrue(u.report().resolved());
    }

    @Test
    void kinkGetsABreak() {
        Solution u = Legato.solve(acrossX(Problem.on(SQUARE).beta((x, y) -> 1 + Math.abs(x - 0.3))));
        assertArrayEquals(new double[] {0, 0.3, 1}, u.vertices(Axis.X), 1e-10);
        assertEquals(1 / Math.log(1.3 * 1.7), u.flux(Face.X_MAX), 1e-8);
    }

    @Test
    void thinLayerIsGraded() {
        Solution u = Legato.solve(Problem.on(Box.of(0, 1)).alpha(1e14).source(1e14));
        assertTrue(u.report().resolved() && u.report().unknowns() < 1000);
        assertEquals(1 - Math.exp(-1), u.at(1e-7), 1e-8);
    }

    @Test
    void hotSideIsVouchedForOutsideItsCorners() {
        Solution u = Legato.solve(LID);
        Report report = u.report();
        assertFalse(report.resolved());
        assertTrue(report.estimatedErrorElsewhere() <= 1e-8);
        assertEquals(2, report.singularities().size());
        for (Singularity corner : report.singularities()) {
            assertEquals(1, corner.upper()[1]);
            assertTrue(corner.lower()[1] >= 0.99 && (corner.upper()[0] <= 0.01 || corner.lower()[0] >= 0.99));
            assertTrue(corner.cause().contains("Dirichlet data jump"), corner.cause());
        }
        for (double[] point : new double[][] {{0.5, 0.5}, {0.0101, 0.995}, {0.002, 0.9899}, {1e-4, 0.9999}}) {
            assertEquals(lid(point[0], point[1]), u.at(point), u.errorAt(point));
        }
        assertTrue(u.errorAt(0.0101, 0.995) <= 1e-8 && u.errorAt(0, 1) >= 0.5);
        // The polynomials overshoot at the corners, and u does not.
        assertEquals(1, u.max(), 1e-8);
        assertEquals(0, u.min(), 1e-8);
    }

    /** Sums the images of the solution on a half-infinite strip. */
    private static double lid(double x, double y) {
        double sum = 0;
        for (int image = 0; image < 10; image++) {
            sum += Math.atan(Math.sin(Math.PI * x) / Math.sinh(Math.PI * (2 * image + 1 - y)))
                    - Math.atan(Math.sin(Math.PI * x) / Math.sinh(Math.PI * (2 * image + 1 + y)));
        }
        return 2 / Math.PI * sum;
    }

    @Test
    void jumpInTheMiddleOfAFaceIsSingular() {
        Field angle = (x, y, z) -> Math.atan2(y, x - 0.3) / Math.PI;
        Solution u = Legato.solve(
                Problem.on(SQUARE).boundary(Boundary.dirichlet(angle)),
                Options.defaults().accuracy(1e-6));
        assertEquals(1, u.report().singularities().size());
        assertEquals(0.3, u.report().singularities().get(0).lower()[0], 0.01);
        assertEquals(angle.at(0.311, 0.002, 0), u.at(0.311, 0.002), 1e-6);
    }

    @Test
    void edgesOfAHotFaceAreSingular() {
        Solution u = Legato.solve(
                Problem.on(Box.of(0, 1, 0, 1, 0, 1))
                        .boundary(Face.Z_MAX, Boundary.dirichlet(1))
                        .boundary(Axis.Y, Boundary.neumann(0)),
                Options.defaults().accuracy(1e-4));
        assertEquals(2, u.report().singularities().size());
        for (Singularity edge : u.report().singularities()) {
            assertEquals(1, edge.upper()[1] - edge.lower()[1]);
        }
        assertEquals(lid(0.02, 0.98), u.at(0.02, 0.3, 0.98), 1e-4);
    }

    /** Keller and Dykhne: a checkerboard conducts as the geometric mean of its two materials. */
    @Test
    void checkerboardHasTheGeometricMean() {
        Problem board = acrossX(Problem.on(SQUARE).beta((x, y) -> (x - 0.5) * (y - 0.5) > 0 ? 10 : 1));
        Solution u = Legato.solve(board, Options.defaults().accuracy(1e-5));
        assertEquals(Math.sqrt(10), u.flux(Face.X_MAX), u.fluxError(Face.X_MAX));
        assertTrue(u.fluxesResolved());
    }

    /** No mesh in double precision opens such a corner, and a coarse one shows no sign of it. */
    @Test
    void cornerThatNoMeshCanFollowIsNotVouchedFor() {
        Problem board = acrossX(Problem.on(SQUARE).beta((x, y) -> (x - 0.5) * (y - 0.5) > 0 ? 1e8 : 1));
        UnsolvedException gaveUp = assertThrows(
                UnsolvedException.class,
                () -> Legato.solve(board, Options.defaults().accuracy(0.1)));
        assertTrue(gaveUp.getMessage().contains("materials meet at a corner"), gaveUp.getMessage());
    }

    /** A cylinder in a uniform field has a uniform field inside, and that of a dipole outside. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 3, 1000})
    void curvedInterfaceHasATrueEstimate(double k) {
        Field exact =
                (x, y, z) -> x * x + y * y < 0.25 ? 2 / (k + 1) * x : x - (k - 1) / (k + 1) * x / 4 / (x * x + y * y);
        Problem cylinder = Problem.on(Box.reference(2))
                .beta((x, y) -> x * x + y * y < 0.25 ? k : 1)
                .boundary(Boundary.dirichlet(exact));
        Solution u = Legato.solve(cylinder, Options.defaults().accuracy(1e-2));
        assertTrue(u.report().resolved());
        assertEquals(0, Errors.relative(u, exact), u.report().estimatedError());
    }

    @Test
    void heatedDiscHasATrueEstimate() {
        Field exact =
                (x, y, z) -> x * x + y * y < 0.25 ? 0.0625 - (x * x + y * y) / 4 : -Math.log(4 * (x * x + y * y)) / 16;
        Problem disc = Problem.on(Box.reference(2))
                .source((x, y) -> x * x + y * y < 0.25 ? 1 : 0)
                .boundary(Boundary.dirichlet(exact));
        Solution u = Legato.solve(disc, Options.defaults().accuracy(1e-3));
        assertEquals(0, Errors.relative(u, exact), u.report().estimatedError());
    }

    @Test
    @Tag("slow")
    void accuracyThatIsAdvisedCanBeReached() {
        Problem fibre = acrossX(Problem.on(SQUARE).beta((x, y) -> Math.hypot(x - 0.5, y - 0.5) < 0.3 ? 10 : 1));
        String message =
                assertThrows(UnsolvedException.class, () -> Legato.solve(fibre)).getMessage();
        assertTrue(message.contains("curved"), message);
        double advised = Double.parseDouble(message.substring(message.indexOf("--accuracy ") + 11));
        assertTrue(advised < 0.01, message);
        assertTrue(Legato.solve(fibre, Options.defaults().accuracy(advised))
                .report()
                .resolved());
    }

    @Test
    void givenMeshGetsNoBreak() {
        Problem wall = Problem.on(Box.of(0, 1)).alpha(1e6).source(1e6).breaks(Axis.X, 0.25);
        Solution u = Legato.solve(wall, Options.defaults().automaticMesh(false));
        assertArrayEquals(new double[] {0, 0.25, 1}, u.vertices(Axis.X));
        assertEquals(1 - Math.exp(-1), u.at(1e-3), 1e-8);
    }

    @Test
    void preconditionerThatCannotFollowBreaksGetsNone() {
        Problem rod = Problem.on(Box.of(0, 1)).source(x -> Math.abs(x - 0.5));
        Solution u = Legato.solve(rod, Options.defaults().accuracy(1e-3).preconditioner(Preconditioner.ILU));
        assertArrayEquals(new double[] {0, 1}, u.vertices(Axis.X));
        assertEquals(1.0 / 48, u.at(0.5), 1e-3 / 48);
    }

    @Test
    void preparedSolverChoosesEachMeshAnew() {
        Options options = Options.defaults().accuracy(1e-5);
        Problem block = LID.source((x, y) -> x < 0.4 ? 30 : 0);
        try (Solver solver = Legato.prepare(LID, options)) {
            Solution first = solver.solve();
            Solution alone = Legato.solve(block, options.threads(1));
            assertEquals(alone.at(0.3, 0.6), solver.solve(block).at(0.3, 0.6));
            assertEquals(alone.at(0.3, 0.6), solver.solve(block, first).at(0.3, 0.6), 1e-5);
        }
    }
}
