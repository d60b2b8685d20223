package dev.legato.solver;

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
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems that tempt a solver to call a wrong answer resolved. Each has a closed form. */
class HardProblemsTest {
    private static final double CLOSE = 1e-8;

    @Test
    void narrowSourceIsFoundByTheFinerLook() {
        double width = 1e-3;
        Problem problem =
                Problem.on(Box.of(0, 1)).source(x -> 1 + 1 / (2 * width * square(Math.cosh((x - 0.3123) / width))));
        // Away from it, the peak acts as a unit point source.
        assertEquals(0.8 * 0.2 / 2 + 0.3123 * 0.2, Legato.solve(problem).at(0.8), CLOSE);
        assertFalse(
                Legato.solve(problem, Options.defaults().degree(12)).report().resolved());
    }

    @Test
    void sourceTooNarrowForAnyGridIsFoundByItsBounds() {
        Field needle = new Field() {
            @Override
            public double at(double x, double y, double z) {
                return 1 + 1e14 * Math.exp(-1e14 * (square(x - 0.3123) + square(y + 0.2)));
            }

            @Override
            public Optional<Range> bounds(double[] lower, double[] upper) {
                double x = Math.max(lower[0], Math.min(upper[0], 0.3123));
                double y = Math.max(lower[1], Math.min(upper[1], -0.2));
                return Optional.of(new Range(1, at(x, y, 0)));
            }
        };
        Problem problem = Problem.on(Box.reference(2))
                .boundary(Axis.Y, Boundary.neumann(0))
                .source(needle);
        Report report = Legato.solve(problem, Options.defaults().degree(8)).report();
        assertFalse(report.resolved());
        assertTrue(
                report.warnings().get(0).contains("x = 0.3123"),
                report.warnings().toString());
    }

    @Test
    void narrowDirichletDataAreNotMissed() {
        Problem problem = Problem.on(Box.reference(2))
                .boundary(Boundary.dirichlet(1))
                .boundary(Face.X_MIN, Boundary.dirichlet((x, y, z) -> 1 + Math.exp(-1e4 * square(y - 0.16))));
        assertFalse(Legato.solve(problem, Options.defaults().degree(8)).report().resolved());
    }

    @Test
    void jumpWithoutABreakIsLocated() {
        Problem problem = Problem.on(Box.of(0, 1)).beta(x -> x < 0.37 ? 1 : 10).source(1);
        Report report = Legato.solve(problem, Options.defaults().degree(400)).report();
        assertTrue(
                report.warnings().get(0).contains("near x = 0.37, so add a break"),
                report.warnings().toString());
    }

    @Test
    void clashingFacesOnTheGivenMeshGiveUpWithTheirBestAnswerAndAdvice() {
        Problem lid = Problem.on(Box.reference(2)).boundary(Face.Y_MAX, Boundary.dirichlet(1));
        UnsolvedException gaveUp = assertThrows(
                UnsolvedException.class,
                () -> Legato.solve(lid, Options.defaults().automaticMesh(false)));
        assertTrue(gaveUp.getMessage().contains("ymax = 7"), gaveUp.getMessage());
        assertTrue(gaveUp.best().report().warnings().get(0).contains("xmin and ymax disagree"));
        assertFalse(gaveUp.best().report().resolved());
        assertEquals(0.25, gaveUp.best().at(0, 0), 1e-8);
        assertEquals(0.5, gaveUp.best().at(1, 1), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-5, 1e-7})
    void thinInsulatedStripKeepsItsDigits(double thickness) {
        Problem strip = Problem.on(Box.of(0, 1, 0, thickness))
                .beta((x, y) -> 1 + x)
                .source(x -> -Math.exp(x) * (2 + x))
                .boundary(Axis.X, Boundary.dirichlet(Field.of(Math::exp)))
                .boundary(Axis.Y, Boundary.neumann(0));
        assertEquals(0, Errors.relative(Legato.solve(strip), Field.of(Math::exp)), CLOSE);
    }

    @Test
    void boxFarFromTheOriginLosesOnlyTheRoundingOfItsCoordinates() {
        Field exact = (x, y, z) -> Math.sin(x - 1e6) * Math.exp(y + 1e5);
        Problem far = Problem.on(Box.of(1e6, 1e6 + 1, -1e5, -1e5 + 1)).boundary(Boundary.dirichlet(exact));
        assertEquals(0, Errors.relative(Legato.solve(far), exact), CLOSE);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1e12, 1e-12})
    void layerOfHugeContrastDoesNotHideTheOthers(double contrast) {
        Problem wall = Problem.on(Box.of(0, 2))
                .breaks(Axis.X, 1)
                .beta(x -> x < 1 ? contrast : 1 / (1 + x))
                .boundary(Face.X_MIN, Boundary.dirichlet(1));
        double flux = 1 / (1 / contrast + 2.5);
        Field exact = Field.of(x -> x < 1 ? 1 - flux * x / contrast : flux * (4 - x - x * x / 2));
        assertEquals(0, Errors.relative(Legato.solve(wall), exact), CLOSE);
    }

    @Test
    void robinPenaltyActsAsADirichletFace() {
        Field exact = (x, y, z) -> Math.sin(x) * Math.exp(y);
        Problem problem = Problem.on(Box.of(0, 1, 0, 1))
                .boundary(Boundary.dirichlet(exact))
                .boundary(Face.X_MAX, Boundary.robin(Field.constant(1e20), (x, y, z) -> 1e20 * exact.at(x, y, z)));
        assertEquals(0, Errors.relative(Legato.solve(problem), exact), CLOSE);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void nearlyFreeConstantIsAdmittedToBeUncertain(double slope) {
        assertEquals(0, Errors.relative(Legato.solve(weaklyCooled(slope, 1e-5)), Field.of(Math::exp)), CLOSE);
        UnsolvedException gaveUp =
                assertThrows(UnsolvedException.class, () -> Legato.solve(weaklyCooled(slope, 1e-12)));
        assertTrue(gaveUp.getMessage().contains("ill-conditioned"), gaveUp.getMessage());
    }

    @Test
    void roundingInTheLoadIsNotTakenForDetailInTheData() {
        Problem problem = Problem.on(Box.reference(1))
                .alpha(1e-14)
                .source(x -> Math.PI * Math.PI * Math.cos(Math.PI * x) + 1e-14 * (Math.cos(Math.PI * x) + 1))
                .boundary(Boundary.neumann(0));
        UnsolvedException gaveUp = assertThrows(UnsolvedException.class, () -> Legato.solve(problem));
        assertTrue(gaveUp.getMessage().contains("ill-conditioned"), gaveUp.getMessage());
    }

    private static Problem weaklyCooled(double slope, double h) {
        return Problem.on(Box.reference(1))
                .beta(x -> 1 + slope * x)
                .source(x -> -(1 + slope + slope * x) * Math.exp(x))
                .boundary(Boundary.robin(Field.constant(h), Field.of(x -> (x * (1 + slope * x) + h) * Math.exp(x))));
    }

    @Test
    void resonanceIsNeverCalledResolved() {
        for (double detuning : new double[] {0, 1e-11}) {
            double alpha = -square(Math.PI / 2) * (1 + detuning);
            Problem problem = Problem.on(Box.reference(1))
                    .alpha(alpha)
                    .source(x -> (alpha - 1) * Math.exp(x))
                    .boundary(Boundary.dirichlet(Field.of(Math::exp)));
            assertThrows(UnsolvedException.class, () -> Legato.solve(problem));
        }
    }

    @Test
    void indefiniteOperatorWithVaryingAlphaIsSolvedByMinres() {
        Field exact = (x, y, z) -> Math.sin(3 * x + 2 * y);
        Problem problem = Problem.on(Box.reference(2))
                .alpha((x, y) -> -60 - 30 * x * y)
                .source((x, y, z) -> (13 - 60 - 30 * x * y) * exact.at(x, y, z))
                .boundary(Boundary.dirichlet(exact));
        Solution u = Legato.solve(problem);
        assertEquals("minres", u.report().method());
        assertEquals(0, Errors.relative(u, exact), CLOSE);
    }

    @Test
    void gradingResolvesASingularCorner() {
        Field exact = (x, y, z) -> Math.pow(x * x + y * y, 1.0 / 3) * Math.sin(2.0 / 3 * Math.atan2(y, x));
        Problem corner = Problem.on(Box.of(0, 1, 0, 1)).boundary(Boundary.dirichlet(exact));
        Solution u = Legato.solve(
                corner.grade(Face.X_MIN, 14).grade(Face.Y_MIN, 14),
                Options.defaults().accuracy(1e-6));
        assertEquals(0, Errors.relative(u, exact), 1e-6);
    }

    @Test
    void oscillatingBetaIsSolvedByTheFastTransform() {
        double k = 2000 * Math.PI;
        Problem problem = Problem.on(Box.reference(1))
                .beta(x -> 1 / (2 + Math.sin(k * x)))
                .source(1);
        Solution u = Legato.solve(problem, Options.defaults().degree(8192));
        // u′ = (c − x)(2 + sin kx), with c such that u(1) = 0.
        double c = -1 / (2 * k);
        Field exact = Field.of(x ->
                2 * c * (x + 1) + 1 - x * x + (x - c) * Math.cos(k * x) / k - Math.sin(k * x) / (k * k) + (1 + c) / k);
        assertEquals(Transform.FAST, u.report().transform(Axis.X));
        assertEquals(0, Errors.relative(u, exact), 1e-11);
    }

    private static double square(double x) {
        return x * x;
    }
}
