package dev.legato.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Problem;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Detail between the nodes is named, with advice that works, and smooth problems are not suspected of it. */
class HiddenDetailTest {
    private static final Options FIXED = Options.defaults().degree(12);
    private static final Problem ROD = Problem.on(Box.of(0, 1)).source(0).boundary(Face.X_MAX, Boundary.dirichlet(1));

    private static String adviceOn(Problem problem, String pattern) {
        Report report = Legato.solve(problem, FIXED).report();
        assertFalse(report.resolved());
        Matcher advice = Pattern.compile(pattern).matcher(report.warnings().toString());
        assertTrue(advice.find(), report.warnings().toString());
        return advice.group(1);
    }

    private static double advisedBreak(Problem problem) {
        return Double.parseDouble(adviceOn(problem, "jumps near x = (\\S+), so add a break"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-6, 1e-9})
    void filmIsResolvedByTheAdvisedBreak(double thickness) {
        Problem coated = ROD.beta(x -> x < thickness ? thickness : 1);
        Solution u = Legato.solve(coated.breaks(Axis.X, advisedBreak(coated)));
        assertEquals((1.5 - thickness) / (2 - thickness), u.at(0.5), 1e-8);
    }

    @Test
    void lambdaIsLookedAtFinelyUnlessTheOptionsSayOtherwise() {
        assertTrue(samplesOfF(Options.defaults()) >= 769 * 769);
        assertTrue(samplesOfF(Options.defaults().lookNodes(60)) < 769 * 769 / 10);
    }

    /** Solves for u = sin πx sin πy, and returns how often f was asked for a value. */
    private static long samplesOfF(Options options) {
        LongAdder samples = new LongAdder();
        Problem square = Problem.on(Box.reference(2)).source((x, y) -> {
            samples.increment();
            return 2 * Math.PI * Math.PI * Math.sin(Math.PI * x) * Math.sin(Math.PI * y);
        });
        Solution u = Legato.solve(square, options);
        assertTrue(u.report().resolved());
        assertEquals(1, u.at(0.5, 0.5), 1e-8);
        return samples.sum();
    }

    @Test
    void typedDecimalIsResolvedByTheAdvisedBreak() {
        Problem wall = ROD.beta(x -> x < 1.0 / 3 ? 1 : 100);
        Solution u = Legato.solve(wall.breaks(Axis.X, advisedBreak(wall.breaks(Axis.X, 0.3333))));
        assertEquals(100.0 / 102, u.at(1.0 / 3), 1e-8);
    }

    @Test
    void layerAtANeumannFaceIsResolvedByTheAdvisedGrading() {
        Problem rod = ROD.alpha(1e10).source(1e10).boundary(Face.X_MIN, Boundary.neumann(1e3));
        int layers = Integer.parseInt(adviceOn(rod, "grade = . xmin = (\\d+)"));
        assertEquals(1.01, Legato.solve(rod.grade(Face.X_MIN, layers)).at(0), 1e-8);
    }

    @Test
    void crossingOfMaterialsIsGradedAlongBothAxes() {
        Problem board = Problem.on(Box.reference(2))
                .beta((x, y) -> x * y > 0 ? 100 : 1)
                .source(0)
                .breaks(Axis.X, 0)
                .breaks(Axis.Y, 0)
                .boundary(Axis.Y, Boundary.neumann(0))
                .boundary(Face.X_MAX, Boundary.dirichlet(1));
        assertEquals("x = 7, y = 7", adviceOn(board, "singular.*grade = . (.*) }"));
    }

    @Test
    void zeroIsAResolvedAnswer() {
        for (Boundary condition : List.of(Boundary.dirichlet(0), Boundary.neumann(0), Boundary.robin(2, 0))) {
            Problem still = Problem.on(Box.reference(2))
                    .beta((x, y) -> 2 + x * y)
                    .source((x, y) -> 0)
                    .boundary(condition);
            for (Options options : List.of(Options.defaults(), FIXED)) {
                Solution u = Legato.solve(still, options);
                assertEquals(0, u.at(0.3, 0.1), 0);
                assertTrue(
                        u.report().resolved() && u.fluxesResolved(),
                        u.report().warnings().toString());
            }
        }
    }

    @Test
    void imbalanceThatASkinMayMakeUpIsNotRefused() {
        Problem insulated = Problem.on(Box.of(0, 1)).boundary(Boundary.neumann(0));
        assertFalse(Legato.solve(insulated.source(x -> x < 1e-7 ? 1 - 1e7 : 1), FIXED)
                .report()
                .resolved());
        assertFalse(Legato.solve(insulated.alpha(x -> x < 1e-7 ? 1e7 : 0), FIXED)
                .report()
                .resolved());
    }

    @Test
    void cylinderWithNoConductionOnItsAxisIsSmooth() {
        Problem cylinder = Problem.on(Box.of(0, 1, 0, 1))
                .beta((r, z) -> r)
                .source((r, z) -> r * Math.sin(Math.PI * z) * (4 + Math.PI * Math.PI * (1 - r * r)))
                .boundary(Face.X_MIN, Boundary.neumann(0));
        Solution u = Legato.solve(cylinder);
        assertEquals(1, u.at(0, 0.5), 1e-8);
        assertTrue(u.report().degree()[0] <= 16 && u.report().degree()[1] <= 16);
    }

    @Test
    void polesOfPolarCoordinatesAreHarmless() {
        Problem disc = Problem.on(Box.of(0, 1, 0, 2 * Math.PI))
                .betaPerAxis((r, angle, z) -> r, (r, angle, z) -> 1 / r)
                .source((r, angle) -> r * (4 + 8 * r * Math.cos(angle)))
                .boundary(Axis.Y, Boundary.periodic())
                .boundary(Face.X_MIN, Boundary.neumann(0));
        Solution u = Legato.solve(disc);
        assertEquals(0.75 * (1 + 0.5 * Math.cos(1)), u.at(0.5, 1), 1e-8);
        assertTrue(u.report().degree()[0] <= 16);

        // Its first harmonic alone, whose u is r (1 − r²).
        Problem radius = Problem.on(Box.of(0, 1)).beta(r -> r).alpha(r -> 1 / r).source(r -> 8 * r * r);
        for (Boundary axis : List.of(Boundary.dirichlet(0), Boundary.neumann(0))) {
            Solution harmonic = Legato.solve(radius.boundary(Face.X_MIN, axis));
            assertEquals(0.375, harmonic.at(0.5), 1e-8);
            assertTrue(harmonic.report().degree()[0] <= 16);
        }
    }

    @Test
    void poleOfOneEntryOfBetaDoesNotActOnTheOtherAxes() {
        Problem cylinder = Problem.on(Box.of(0, 1, 0, 2 * Math.PI, 0, 1))
                .betaPerAxis((r, angle, z) -> r, (r, angle, z) -> 1 / r, (r, angle, z) -> r)
                .source((r, angle, z) -> r * (4 * z * (1 - z) + 2 * (1 - r * r)))
                .boundary(Axis.Y, Boundary.periodic())
                .boundary(Face.X_MIN, Boundary.neumann(0));
        Solution u = Legato.solve(cylinder, FIXED);
        assertEquals(0.25, u.at(0, 1, 0.5), 1e-10);
        assertTrue(u.report().resolved());
    }

    @Test
    void breakThatMissesByRoundingIsGoodEnough() {
        Problem wall = ROD.beta(x -> x + 100 < 100.3 ? 1e3 : 1).breaks(Axis.X, 0.3);
        assertTrue(Legato.solve(wall, FIXED).report().resolved());
    }

    @Test
    void noiseOfSinglePrecisionAveragesOut() {
        Solution u = Legato.solve(Problem.on(Box.of(0, 1)).source(x -> (float) Math.exp(x)));
        assertEquals((1 + Math.E) / 2 - Math.exp(0.5), u.at(0.5), 1e-8);
        assertTrue(u.report().degree()[0] <= 32);
    }

    @Test
    void stackOfFilmsIsNotTakenForNoise() {
        Problem stack = ROD.beta(x -> x < 1e-4 && Math.sin(2e6 * x) > 0 ? 1e-3 : 1);
        assertTrue(Legato.solve(stack, FIXED).report().estimatedError() > 0.04);
    }

    @Test
    void steepSmoothDataNeedNoMoreThanTheirDegree() {
        // The Legendre coefficients of sin(40 x) fall below 1e-9 near degree 66.
        Problem wavy = Problem.on(Box.reference(1))
                .source(x -> 1600 * Math.sin(40 * x))
                .boundary(Boundary.dirichlet((x, y, z) -> Math.sin(40 * x)));
        assertTrue(Legato.solve(wavy, Options.defaults().degree(84)).report().resolved());
    }
}
