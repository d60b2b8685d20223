package dev.legato.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.StopReason;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Contact;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Problem;
import dev.legato.solver.problem.TimeField;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Every datum takes numbers and short lambdas, and the objects of the API describe themselves. */
class EasyFormsTest {
    private static final Problem SQUARE = Problem.on(Box.of(0, 1, 0, 1));

    private static double product(double... point) {
        return point[0] * point[1] + point[2];
    }

    @Test
    void everyConditionTakesLambdasOfOneAndTwoCoordinates() {
        Solution u = Legato.solve(SQUARE.betaPerAxis(2, 3)
                .boundary(Face.X_MIN, Boundary.dirichlet((x, y) -> x * y))
                .boundary(Face.X_MAX, Boundary.convection(2, (x, y) -> 2 * y))
                .boundary(Face.Y_MIN, Boundary.neumann(x -> -3 * x))
                .boundary(Face.Y_MAX, Boundary.robin(x -> 1 + x, x -> 3 * x + (1 + x) * x)));
        assertEquals(0.12, u.at(0.3, 0.4), 1e-9);
    }

    @Test
    void aReferenceThatFitsAnyLambdaIsStillAFieldOfThree() {
        assertEquals(10, Boundary.dirichlet(EasyFormsTest::product).g().at(2, 3, 4));
        assertEquals(
                10,
                Boundary.robin(EasyFormsTest::product, EasyFormsTest::product)
                        .h()
                        .at(2, 3, 4));
        assertEquals(
                10,
                SQUARE.betaPerAxis(EasyFormsTest::product, EasyFormsTest::product)
                        .beta(Axis.Y, Axis.Y)
                        .at(2, 3, 4));
        assertEquals(
                3,
                SQUARE.betaPerAxis((x, y) -> x, (x, y) -> y)
                        .beta(Axis.Y, Axis.Y)
                        .at(2, 3, 4));
    }

    /** u = x² + 2t has the slope 2 at x = 1. */
    @Test
    void anAmbientValueMayVaryInTime() {
        Problem rod = Problem.on(Box.of(0, 1))
                .initial(x -> x * x)
                .boundary(Face.X_MIN, Boundary.neumann(0))
                .boundary(Face.X_MAX, Boundary.convection(4, TimeField.uniform(t -> 1.5 + 2 * t)));
        assertEquals(6.25, Legato.evolve(rod, 3).last().solution().at(0.5), 1e-7);
    }

    @Test
    void theObjectsDescribeThemselves() {
        Problem problem = Problem.on(Box.of(0, 2))
                .beta(x -> 1 + x)
                .source(3)
                .boundary(Face.X_MAX, Boundary.convection(2, 5))
                .contact(Contact.at(Axis.X, 1, 0.5));
        assertEquals(
                "problem on " + problem.box() + ": beta = field(x), alpha = 0, f = 3; xmin dirichlet 0;"
                        + " xmax robin with h = 2 and g = 10; 1 contact",
                problem.toString());
        Options options = Options.defaults().degree(20).accuracy(1e-6);
        assertTrue(options.toString().startsWith("degree [20], accuracy 1e-6, tolerance 1e-12"), options.toString());
        String report = Legato.solve(problem, options).report().toString();
        assertTrue(
                report.startsWith("resolved: estimated error") && report.contains("degree [20], 41 unknowns"), report);
    }

    @Test
    void aRoundingFloorFarBelowTheAccuracyIsNoWarning() {
        Problem problem =
                SQUARE.beta((x, y) -> 1 + x * y).source((x, y) -> Math.sin(Math.PI * x) * Math.sin(Math.PI * y));
        Report report = Legato.solve(
                        problem, Options.defaults().degree(30).accuracy(1e-5).tolerance(1e-30))
                .report();
        assertEquals(StopReason.ROUNDING_FLOOR, report.stop());
        assertEquals(List.of(), report.warnings());
    }

    /** For u = xy, div(β∇u) is twice the entry off the diagonal. */
    @Test
    void aTensorTakesNumbersAndItsDiagonalTakesLambdasOfX() {
        Problem held = SQUARE.boundary(Boundary.dirichlet((x, y) -> x * y));
        double[][] tensor = {{2, 0.5}, {0.5, 1}};
        assertEquals(0.12, Legato.solve(held.betaTensor(tensor).source(-1)).at(0.3, 0.4), 1e-12);
        Problem filled = held.region(BlockRegion.unnamed().betaTensor(tensor));
        assertEquals(0.12, Legato.solve(filled.source(-1)).at(0.3, 0.4), 1e-12);
        Problem layered = held.betaPerAxis(x -> 1 + x, x -> 2 - x).source((x, y) -> -y);
        assertEquals(0.12, Legato.solve(layered).at(0.3, 0.4), 1e-10);
    }
}
