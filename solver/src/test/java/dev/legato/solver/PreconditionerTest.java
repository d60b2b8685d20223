package dev.legato.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An exact inverse solves in one iteration, which checks it against the matrix-free product. */
class PreconditionerTest {
    private static final Options LOOSE = Options.defaults().tolerance(1e-9).preconditioner(Preconditioner.SEPARABLE);

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 8, 9})
    void bandedSolveIsExactForLayers(int degree) {
        Problem layers = Problem.on(Box.of(0, 3)).beta(x -> x < 1 ? 5 : 0.1).source(x -> Math.exp(x));
        for (Problem problem : withEveryCondition(layers.breaks(Axis.X, 1, 1.5).alpha(x -> x < 1.5 ? 2 : 300))) {
            assertExact(problem, LOOSE.degree(degree));
        }
        for (Problem problem : withEveryCondition(layers.beta(2).alpha(3))) {
            assertExact(problem, LOOSE.degree(degree));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 10, 11})
    void diagonalizationIsExactForProductsOfProfiles(int degree) {
        Problem source = Problem.on(Box.of(-1, 1, 0, 3)).source((x, y) -> Math.exp(x + y / 2));
        for (Field profile : List.of(Field.of(x -> 1 + x * x), Field.of(x -> Math.exp(x)))) {
            Field beta = (x, y, z) -> profile.at(x, y, z) * (1 + y);
            Problem even = source.beta(beta).alpha((x, y, z) -> 3 * beta.at(x, y, z));
            for (Problem problem : List.of(even, even.breaks(Axis.X, 0.2))) {
                assertExact(problem, LOOSE.degree(degree));
                assertExact(problem.boundary(Boundary.neumann(1)), LOOSE.degree(degree));
                assertExact(problem.boundary(Axis.X, Boundary.periodic()), LOOSE.degree(degree));
                assertExact(
                        problem.boundary(Axis.X, Boundary.robin(Field.of((x, y) -> 1 + y), beta)),
                        LOOSE.degree(degree));
            }
        }
    }

    @Test
    void oneLongAxisIsBandedAndStillExact() {
        Problem slender = Problem.on(Box.of(0, 100, 0, 1)).beta((x, y) -> 1 + y).source((x, y) -> Math.sin(x) + y);
        assertExact(slender.boundary(Axis.Y, Boundary.neumann(0)), LOOSE.degree(400, 6));
    }

    @Test
    void singularOperatorDropsItsConstant() {
        for (int dimension = 1; dimension <= 3; dimension++) {
            Problem insulated = Problem.on(Box.reference(dimension))
                    .boundary(Boundary.neumann(0))
                    .source(x -> x);
            assertExact(insulated.breaks(Axis.X, 0.3), LOOSE.degree(6));
        }
    }

    @Test
    void gradingPastSixteenDigitsOfEigenvaluesStaysNearlyExact() {
        Problem graded =
                Problem.on(Box.of(0, 1, 0, 1)).source(1).grade(Face.X_MIN, 16).grade(Face.Y_MIN, 16);
        Solution u = Legato.solve(graded.boundary(Face.X_MIN, Boundary.neumann(1)), LOOSE.degree(8));
        assertTrue(u.report().iterations() <= 5, "took " + u.report().iterations());
    }

    @Test
    void absoluteValueLeavesMinresTwoEigenvalues() {
        Solution u = Legato.solve(Problem.on(Box.reference(2)).alpha(-300).source(1), LOOSE.degree(30));
        assertEquals("minres", u.report().method());
        assertEquals(2, u.report().iterations());
    }

    @Test
    void everyConstantIsAName() {
        for (Preconditioner constant : Preconditioner.values()) {
            Options named = Options.defaults().degree(6).preconditionerNamed(constant.name());
            assertEquals(constant, named.preconditioner());
            assertTrue(Options.preconditionerNames().contains(named.preconditionerName()));
            Report report =
                    Legato.solve(Problem.on(Box.reference(1)).source(1), named).report();
            assertEquals(
                    constant == Preconditioner.AUTO ? "separable" : constant.toString(), report.preconditionerName());
        }
    }

    private static List<Problem> withEveryCondition(Problem problem) {
        List<Problem> problems = new ArrayList<>(List.of(problem.boundary(Axis.X, Boundary.periodic())));
        List<Boundary> conditions = List.of(Boundary.dirichlet(1), Boundary.neumann(1), Boundary.robin(4, 1));
        for (Boundary lower : conditions) {
            for (Boundary upper : conditions) {
                problems.add(problem.boundary(Face.X_MIN, lower).boundary(Face.X_MAX, upper));
            }
        }
        return problems;
    }

    private static void assertExact(Problem problem, Options options) {
        assertEquals(1, Legato.solve(problem, options).report().iterations());
        assertEquals(
                Preconditioner.SEPARABLE,
                Legato.solve(problem, options.preconditioner(Preconditioner.AUTO))
                        .report()
                        .preconditioner());
    }
}
