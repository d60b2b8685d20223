package dev.legato.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Contact;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.solver.problem.Patch;
import dev.legato.solver.problem.PointSource;
import dev.legato.solver.problem.Problem;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Regions, holes, patches and contacts, against closed forms. */
class ShapesTest {
    private static final Boundary INSULATED = Boundary.neumann(0);
    private static final Problem SQUARE = Problem.on(Box.of(0, 1, 0, 1));
    private static final Problem BAR = SQUARE.boundary(INSULATED)
            .boundary(Face.X_MIN, Boundary.dirichlet(1))
            .boundary(Face.X_MAX, Boundary.dirichlet(0));

    private static BlockRegion block(String name, double... ends) {
        BlockRegion region = BlockRegion.named(name);
        for (int axis = 0; axis < ends.length / 2; axis++) {
            region = region.between(Axis.of(axis), ends[2 * axis], ends[2 * axis + 1]);
        }
        return region;
    }

    @ParameterizedTest
    @CsvSource({
        "auto, 0.3",
        "auto, 1e-12",
        "auto, 1e9",
        "multigrid, 0.3",
        "multigrid, 1e-9",
        "reciprocal, 0.3",
        "constant, 0.3",
        "separable, 1e4"
    })
    void resistancesInSeriesAddUp(String preconditioner, double resistance) {
        Problem wall = BAR.region(block("right", 0.4, 1).beta(3)).contact(Contact.at(Axis.X, 0.4, resistance));
        Solution u = Legato.solve(wall, Options.defaults().preconditionerNamed(preconditioner));
        double flow = 1 / (0.4 + resistance + 0.2);
        assertEquals(flow, u.flux(Face.X_MAX), 1e-6 * flow + 1e-14);
        assertEquals(1 - 0.1 * flow, u.at(0.1, 0.3), 1e-9);
        assertEquals((1 - 0.4 * flow + 0.2 * flow) / 2, u.at(0.4, 0.3), 1e-9);
        assertEquals(0.1 * flow, u.region("right").mean(), 1e-9);
        assertEquals(0.2 * flow, u.region("right").max(), 1e-9);
        assertArrayEquals(
                new double[] {flow, flow, flow},
                u.fluxOnGrid(Axis.X, new double[] {0, 0.4, 1}, new double[] {0.5}),
                1e-8);
    }

    @Test
    void aResistanceMayVary() {
        // Both sides are harmonic and have the flux 1 + cos(πy)/2 through the plane, which fixes R.
        Field left = (x, y, z) -> 3 - x - Math.exp(Math.PI * (x - 0.5)) * Math.cos(Math.PI * y) / (2 * Math.PI);
        Field right = (x, y, z) -> -x + Math.exp(Math.PI * (0.5 - x)) * Math.cos(Math.PI * y) / (2 * Math.PI);
        Field resistance = (x, y, z) -> (left.at(0.5, y, 0) - right.at(0.5, y, 0)) / (1 + Math.cos(Math.PI * y) / 2);
        Solution u = Legato.solve(BAR.boundary(Face.X_MIN, Boundary.dirichlet(left))
                .boundary(Face.X_MAX, Boundary.dirichlet(right))
                .contact(Contact.at(Axis.X, 0.5, resistance)));
        assertTrue(u.report().resolved());
        assertEquals(0, Errors.relative(u, (x, y, z) -> (x < 0.5 ? left : right).at(x, y, z)), 1e-8);
    }

    @Test
    void dataNeedNotBeFiniteInAHole() {
        Field exact = (x, y, z) -> Math.log(Math.hypot(x - 0.5, y - 0.5));
        Field beta = (x, y, z) -> Math.abs(x - 0.5) < 0.2 && Math.abs(y - 0.5) < 0.2 ? Double.NaN : 2;
        Solution u = Legato.solve(SQUARE.beta(beta)
                .boundary(Boundary.dirichlet(exact))
                .region(block("core", 0.25, 0.75, 0.25, 0.75).hole(Boundary.dirichlet(exact))));
        assertEquals(exact.at(0.25, 0.6, 0), u.at(0.25, 0.6), 1e-8);
        assertEquals(exact.at(0.1, 0.9, 0), u.at(0.1, 0.9), 1e-8);
        assertEquals(4 * Math.PI, u.fluxThrough("core"), 1e-6);
        assertEquals(Math.log(0.25), u.min(), 1e-8);
        assertTrue(u.contains(0.75, 0.5));
        assertFalse(u.contains(0.7, 0.5));
        assertTrue(Double.isNaN(u.onGrid(new double[] {0.5}, new double[] {0.3})[0]));
        assertTrue(assertThrows(IllegalArgumentException.class, () -> u.at(0.5, 0.5))
                .getMessage()
                .contains("core"));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void nothingFlowsThroughAPinch(int dimension) {
        Problem box = Problem.on(dimension == 2 ? Box.of(0, 1, 0, 1) : Box.of(0, 1, 0, 1, 0, 1))
                .boundary(INSULATED)
                .boundary(Face.X_MIN, Boundary.dirichlet(1))
                .boundary(Face.X_MAX, Boundary.dirichlet(0))
                .region(BlockRegion.unnamed().hole(INSULATED));
        Solution u = Legato.solve(box.region(
                        block("hot", Arrays.copyOf(new double[] {0, 0.5, 0, 0.5, 0, 0.5}, 2 * dimension)))
                .region(block("cold", Arrays.copyOf(new double[] {0.5, 1, 0.5, 1, 0.5, 1}, 2 * dimension))));
        assertTrue(u.report().resolved());
        assertEquals(0, u.flux(Face.X_MAX), 1e-10);
        assertEquals(1, u.region("hot").min(), 1e-10);
        assertEquals(0, u.region("cold").max(), 1e-10);
    }

    @Test
    void eachPartThatFloatsGetsMeanZero() {
        Problem cut = SQUARE.boundary(INSULATED)
                .boundary(Face.X_MAX, Boundary.dirichlet(7))
                .region(block("first", 0, 0.25).source(x -> Math.cos(4 * Math.PI * x)))
                .region(block("gap", 0.25, 0.4).hole(INSULATED))
                .region(block("slot", 0.6, 0.8).hole(INSULATED));
        Solution u = Legato.solve(cut);
        assertEquals(1 / (16 * Math.PI * Math.PI), u.at(0, 0.5), 1e-8);
        assertEquals(0, u.at(0.5, 0.5), 1e-8);
        assertEquals(7, u.at(0.9, 0.5), 1e-8);
        // An α in another part does not excuse the imbalance.
        InvalidProblemException refusal = assertThrows(
                InvalidProblemException.class,
                () -> Legato.solve(cut.region(block("middle", 0.4, 0.6).source(1))
                        .region(block("last", 0.8, 1).alpha(1))));
        assertTrue(
                refusal.getMessage().contains("cuts off the part of the domain around x = 0.5"), refusal.getMessage());
    }

    @Test
    void aPartThatOnlyATinyAlphaHoldsIsSolved() {
        Solution u = Legato.solve(BAR.source(1)
                .alpha(1e-9)
                .region(block("gap", 0.25, 0.4).hole(INSULATED))
                .region(block("slot", 0.6, 0.8).hole(INSULATED)));
        assertEquals(1e9, u.at(0.5, 0.5), 10);
    }

    @Test
    void blocksThatMeetToWithinRoundingLeaveNoSliver() {
        Solution u = Legato.solve(
                BAR.beta(1e-30)
                        .region(block("left", 0, 0.3).beta(1))
                        .region(block("right", 0.1 + 0.2, 1).beta(1)),
                Options.defaults().degree(2));
        assertArrayEquals(new double[] {0, 0.3, 1}, u.vertices(Axis.X));
        assertEquals(1, u.flux(Face.X_MAX), 1e-12);
    }

    @Test
    void theFlowBetweenElectrodesThatTouchHasNoBound() {
        Solution u = Legato.solve(
                SQUARE.patch(
                        Patch.on(Face.Y_MAX, Boundary.dirichlet(1)).named("hot").between(Axis.X, 0.3, 0.6)),
                Options.defaults().accuracy(1e-4));
        assertEquals(Double.POSITIVE_INFINITY, u.fluxErrorThrough("hot"));
        assertTrue(u.fluxError(Face.Y_MIN) < 1e-2);
        assertFalse(u.fluxesResolved());
        assertEquals(2, u.report().singularities().size());
    }

    @Test
    void aThousandBlocksAreSolved() {
        Problem wall = BAR;
        double resistance = 0;
        for (int i = 0; i < 1200; i++) {
            wall = wall.region(BlockRegion.unnamed()
                    .between(Axis.X, i / 1200.0, (i + 1) / 1200.0)
                    .beta(1 + i % 7));
            resistance += 1 / 1200.0 / (1 + i % 7);
        }
        assertEquals(1 / resistance, Legato.solve(wall).flux(Face.X_MAX), 1e-8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"reciprocal", "separable", "constant", "ilu"})
    void aPreconditionerThatDoesNotApplySaysSo(String name) {
        Problem notched = SQUARE.source(1).region(block("notch", 0.5, 1, 0.5, 1).hole(INSULATED));
        assertRefused(
                name + " does not apply",
                () -> Legato.solve(notched, Options.defaults().preconditionerNamed(name)));
    }

    @Test
    void partsThatDoNotFitAreRefusedByName() {
        Problem holed = SQUARE.region(block("duct", 0.2, 0.4, 0.2, 0.4).hole(Boundary.dirichlet(0)));
        assertRefused(
                "point[1] is at x = 0.3, y = 0.3, inside the hole duct",
                () -> Legato.check(holed.pointSource(PointSource.at(0.3, 0.3))));
        assertRefused("on the Dirichlet wall duct", () -> Legato.check(holed.pointSource(PointSource.at(0.4, 0.4))));
        assertRefused(
                "region[2].hole leaves nothing",
                () -> Legato.check(holed.region(BlockRegion.unnamed().hole(INSULATED))));
        assertRefused(
                "region[2] has x = [0.2, 0.2000000000000001]",
                () -> Legato.check(holed.region(block("film", 0.2, 0.2000000000000001))));
        assertRefused(
                "contact[2] is on the same plane",
                () -> Legato.check(SQUARE.contact(Contact.at(Axis.X, 0.5, 1)).contact(Contact.at(Axis.X, 0.5, 2))));
        assertRefused("contact[1].resistance is -1", () -> Legato.solve(SQUARE.contact(Contact.at(Axis.X, 0.5, -1))));
        assertRefused(
                "region[2].beta is -1",
                () -> Legato.solve(holed.region(block("bad", 0.5, 1).beta(-1))));
        assertRefused(
                "patch[1] is on xmin, which is periodic",
                () -> Legato.check(
                        SQUARE.boundary(Axis.X, Boundary.periodic()).patch(Patch.on(Face.X_MIN, INSULATED))));
    }

    private static void assertRefused(String words, Runnable job) {
        String message = assertThrows(InvalidProblemException.class, job::run).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void anInflowBesideAHeldWallIsNotCalledResolvedTooSoon() {
        // u varies as r log r at the corner (0, 0).
        Problem plate = SQUARE.boundary(INSULATED)
                .boundary(Face.Y_MIN, Boundary.dirichlet(0))
                .boundary(Face.X_MIN, Boundary.neumann(1))
                .region(block("half", 0.5, 1));
        for (double accuracy : new double[] {3e-3, 1e-3, 3e-4, 1e-4}) {
            Solution u = Legato.solve(plate, Options.defaults().accuracy(accuracy));
            for (double y : new double[] {1e-4, 1e-3, 3e-3, 1e-2}) {
                double series = 0;
                for (int n = 0; n < 200_000; n++) {
                    double wave = (n + 0.5) * Math.PI;
                    series += 2 * Math.sin(wave * y) / (wave * wave * Math.tanh(wave));
                }
                assertEquals(series, u.at(0, y), u.errorAt(0, y) + 1e-7);
            }
        }
    }
}
