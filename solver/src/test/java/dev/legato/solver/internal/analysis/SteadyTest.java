package dev.legato.solver.internal.analysis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.Kernels;
import dev.legato.core.LinearOperator;
import dev.legato.core.Workers;
import dev.legato.solver.internal.adapt.Outcome;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.precondition.SeriesDegrees;
import dev.legato.solver.internal.precondition.kinds.Preconditioners;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.support.Stopwatch;
import dev.legato.solver.internal.system.Dynamics;
import dev.legato.solver.internal.system.Settings;
import dev.legato.solver.internal.system.Systems;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Meshes with a degree of their own on each piece. */
class SteadyTest {
    private static final double[] VERTICES = {0, 0.3, 0.8, 1.2};

    static Stream<Arguments> everyWay() {
        List<Arguments> ways = new ArrayList<>();
        for (int dimension = 1; dimension <= 3; dimension++) {
            for (String name : Preconditioners.names()) {
                // The paper's series cannot follow breaks.
                if (!name.equals("ilu")) {
                    ways.add(Arguments.of(dimension, name, false));
                }
            }
            ways.add(Arguments.of(dimension, "auto", true));
        }
        return ways.stream();
    }

    @ParameterizedTest
    @MethodSource("everyWay")
    void piecewisePolynomialIsFoundExactly(int dimension, String preconditioner, boolean fast) {
        Piecewise known = new Piecewise(dimension, 4, 12, 7);
        Outcome outcome = solve(known, known.mesh(4, 12, 7), preconditioner, fast, null);
        assertEquals("", outcome.failure());
        assertEquals(0, known.errorOf(outcome.u()), preconditioner.equals("none") ? 1e-8 : 1e-11);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void pieceOfDegreeOneHasOnlyItsHats(int dimension) {
        Piecewise known = new Piecewise(dimension, 1, 6, 1);
        for (boolean fast : new boolean[] {false, true}) {
            Outcome outcome = solve(known, known.mesh(1, 6, 1), "auto", fast, null);
            assertEquals(0, known.errorOf(outcome.u()), 1e-11);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void estimateSeesWhicheverPieceFallsShort(int dimension) {
        Piecewise known = new Piecewise(dimension, 4, 12, 7);
        for (int[] degrees : new int[][] {{3, 14, 9}, {6, 10, 9}, {6, 14, 6}}) {
            Outcome outcome = solve(known, known.mesh(degrees), "auto", false, null);
            double error = known.errorOf(outcome.u());
            assertTrue(error > 1e-8 && outcome.error() > error, outcome.error() + " for " + error);
        }
        assertEquals(0, solve(known, known.mesh(6, 14, 9), "auto", false, null).error(), 1e-10);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void transferKeepsAFunctionThatBothMeshesHold(int dimension) {
        Piecewise known = new Piecewise(dimension, 4, 12, 7);
        Expansion u = solve(known, known.mesh(9, 12, 8), "auto", false, null).u();
        Space other = known.model().space(known.mesh(4, 15, 7)).complete();
        assertEquals(0, known.errorOf(new Expansion(other, u.coefficientsIn(other, 0), 0)), 1e-11);
        int fromZero =
                solve(known, other.mesh(), "auto", false, null).iteration().count();
        assertTrue(solve(known, other.mesh(), "auto", false, u).iteration().count() < fromZero / 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void fastDiagonalizationIsExactOnAnyDegrees(int dimension) {
        Piecewise known = new Piecewise(dimension, 4, 12, 7);
        Model layers = Model.of(
                known.problem().beta(x -> x < 0.3 ? 5 : 0.1).alpha(0).boundary(Face.X_MAX, Boundary.neumann(1)));
        for (Mesh mesh : List.of(known.mesh(4, 12, 7), known.mesh(1, 2, 3))) {
            assertEquals(
                    1, solve(layers, mesh, "separable", false, null).iteration().count());
        }
    }

    /** On the unit square with free faces, the constant 1 has ∫ρ = 1 and no stiffness. */
    @Test
    void shiftAddsAMultipleOfTheMass() {
        Model model = Model.of(Problem.on(Box.of(0, 1, 0, 1))
                .beta((x, y) -> 1 + x * y)
                .alpha(x -> x)
                .boundary(Boundary.neumann(0)));
        Mesh mesh = Mesh.of(AxisMesh.of(new double[] {0, 0.4, 1}, 3, 6), AxisMesh.of(new double[] {0, 1}, 5));
        Workspace workspace = new Workspace(Kernels.best(), Workers.serial());
        Dynamics dynamics = new Dynamics(model, mesh, settings(mesh, "auto", false), workspace);
        LinearOperator shifted = dynamics.shifted(7, null).system().matrix(workspace);
        double[] one = Tensors.outerProduct(dynamics.system().space().one());
        assertEquals(1, Tensors.dot(one, times(dynamics.mass(), one)), 1e-14);
        assertEquals(7.5, Tensors.dot(one, times(shifted, one)), 1e-13);
        double[] x = new Random(1).doubles(one.length).toArray();
        double[] sum = times(dynamics.stiffness(), x);
        Tensors.addMultiple(7, times(dynamics.mass(), x), sum);
        assertArrayEquals(sum, times(shifted, x), 1e-12);
    }

    private static double[] times(LinearOperator matrix, double[] x) {
        double[] y = new double[x.length];
        matrix.apply(x, y);
        return y;
    }

    private static Outcome solve(Piecewise known, Mesh mesh, String preconditioner, boolean fast, Expansion guess) {
        return solve(known.model(), mesh, preconditioner, fast, guess);
    }

    private static Outcome solve(Model model, Mesh mesh, String preconditioner, boolean fast, Expansion guess) {
        Systems systems = new Systems(model, settings(mesh, preconditioner, fast), false);
        return new Steady(model, systems, guess, new Workspace(Kernels.best(), Workers.serial()), new Stopwatch())
                .solve();
    }

    private static Settings settings(Mesh mesh, String preconditioner, boolean fast) {
        return new Settings(
                mesh,
                false,
                1e-8,
                Integer.MAX_VALUE,
                1e-13,
                false,
                20_000,
                Preconditioners.named(preconditioner).orElseThrow(),
                new SeriesDegrees(new int[0], OptionalInt.empty()),
                fast,
                1,
                (iteration, residual) -> true,
                0);
    }

    /**
     * A problem whose solution is a product of one profile for each axis. The profile has a continuous slope, and
     * exactly the given degree on each of three pieces; the middle one is even. β = 2 + Πx and α = 1, which the
     * quadrature integrates exactly.
     */
    private static final class Piecewise {
        private final int dimension;
        private final int[] degrees;

        Piecewise(int dimension, int... degrees) {
            this.dimension = dimension;
            this.degrees = degrees;
        }

        Mesh mesh(int... perPiece) {
            AxisMesh[] axes = new AxisMesh[dimension];
            Arrays.fill(axes, AxisMesh.of(VERTICES, perPiece));
            return Mesh.of(axes);
        }

        Model model() {
            return Model.of(problem());
        }

        Problem problem() {
            Problem problem = Problem.on(Box.of(Arrays.copyOf(new double[] {0, 1.2, 0, 1.2, 0, 1.2}, 2 * dimension)))
                    .beta((x, y, z) -> 2 + product(-1, x, y, z))
                    .alpha(1)
                    .source((x, y, z) -> source(x, y, z))
                    .boundary(Boundary.dirichlet((x, y, z) -> exact(0, 0, x, y, z)))
                    .boundary(
                            Face.X_MAX,
                            Boundary.robin(
                                    Field.constant(3),
                                    (x, y, z) -> (2 + product(-1, x, y, z)) * exact(0, 1, x, y, z)
                                            + 3 * exact(0, 0, x, y, z)));
            for (Axis axis : problem.box().axes()) {
                problem = problem.breaks(axis, VERTICES[1], VERTICES[2]);
            }
            return problem;
        }

        double errorOf(Expansion u) {
            double[][] grid = {{0}, {0}, {0}};
            Arrays.fill(grid, 0, dimension, Box.of(0, 1.2).uniformGrid(Axis.X, 32));
            double[] difference = u.evaluate(Arrays.copyOf(grid, dimension), Expansion.VALUE, Kernels.best());
            double[] expected = new double[difference.length];
            Field exact = (x, y, z) -> exact(0, 0, x, y, z);
            exact.sample(grid[0], grid[1], grid[2], expected);
            Tensors.addMultiple(-1, expected, difference);
            return Tensors.maxNorm(difference) / Tensors.maxNorm(expected);
        }

        private double source(double... point) {
            double f = exact(0, 0, point);
            for (int axis = 0; axis < dimension; axis++) {
                f -= product(axis, point) * exact(axis, 1, point) + (2 + product(-1, point)) * exact(axis, 2, point);
            }
            return f;
        }

        private double product(int leftOut, double... point) {
            double product = 1;
            for (int axis = 0; axis < dimension; axis++) {
                product *= axis == leftOut ? 1 : point[axis];
            }
            return product;
        }

        /** Returns a derivative of u, of order 0 to 2, along an axis. */
        private double exact(int direction, int order, double... point) {
            double u = 1;
            for (int axis = 0; axis < dimension; axis++) {
                u *= profile(point[axis])[axis == direction ? order : 0];
            }
            return u;
        }

        /** Returns 1 + x + qⁿ and its two derivatives, where q is zero at the breaks. */
        private double[] profile(double x) {
            int piece = x < VERTICES[1] ? 0 : x < VERTICES[2] ? 1 : 2;
            if (degrees[piece] == 1) {
                return new double[] {1 + x, 1, 0};
            }
            double[] q = switch (piece) {
                case 0 -> new double[] {(0.3 - x) / 0.3, -1 / 0.3, 0};
                case 1 -> new double[] {16 * (x - 0.3) * (0.8 - x), 16 * (1.1 - 2 * x), -32};
                default -> new double[] {(x - 0.8) / 0.4, 1 / 0.4, 0};
            };
            int n = piece == 1 ? degrees[1] / 2 : degrees[piece];
            double slope = n * Math.pow(q[0], n - 1);
            return new double[] {
                1 + x + Math.pow(q[0], n),
                1 + slope * q[1],
                n * (n - 1) * Math.pow(q[0], n - 2) * q[1] * q[1] + slope * q[2]
            };
        }
    }
}
