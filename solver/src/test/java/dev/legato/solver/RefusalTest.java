package dev.legato.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.solver.problem.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class RefusalTest {
    private static final Problem SQUARE = Problem.on(Box.reference(2)).source(1);
    private static final Options LOW = Options.defaults().degree(4);

    @Test
    void geometryIsChecked() {
        assertRefused("domain", "empty", () -> Box.of(1, 1));
        assertRefused("domain", "finite", () -> Box.of(0, Double.NaN));
        assertRefused("domain", "4 axes", () -> Box.reference(4));
        assertRefused("breaks.x", "not inside", () -> SQUARE.breaks(Axis.X, 1.5));
        assertRefused("breaks.z", "2-D", () -> SQUARE.breaks(Axis.Z, 0));
        assertRefused("breaks.x", "too narrow", () -> SQUARE.breaks(Axis.X, 0.3, 0.1 + 0.2));
        assertRefused("breaks.y", "limit is 1000", () -> SQUARE.breaks(Axis.Y, new double[1001]));
        assertRefused("grade.xmin", "0 to 20", () -> SQUARE.grade(Face.X_MIN, 21));
        assertRefused(
                "boundary.ymax", "ymin is not", () -> Legato.solve(SQUARE.boundary(Face.Y_MAX, Boundary.periodic())));
    }

    @Test
    void badValuesAreGivenWithTheirPlace() {
        assertRefused("beta", "is 0 at x = 0, y = 0", () -> Legato.solve(SQUARE.beta((x, y) -> x * x + y * y), LOW));
        assertRefused("f", "Infinity at x = 0,", () -> Legato.solve(SQUARE.source(x -> 1 / x), LOW));
        assertRefused("alpha", "NaN at x = -", () -> Legato.solve(SQUARE.alpha(Math::sqrt), LOW));
        assertRefused(
                "boundary.xmin",
                "NaN at x = -1,",
                () -> Legato.solve(SQUARE.boundary(Boundary.dirichlet(Field.of(Math::log))), LOW));
    }

    @Test
    void tensorMustBeSymmetricAndDefinite() {
        Field one = Field.constant(1);
        Field two = Field.constant(2);
        assertRefused(
                "beta",
                "not symmetric",
                () -> Legato.solve(SQUARE.betaTensor(new Field[][] {{two, one}, {Field.constant(0), two}})));
        assertRefused(
                "beta",
                "not positive definite",
                () -> Legato.solve(SQUARE.betaTensor(new Field[][] {{one, two}, {two, one}})));
        Field off = Field.constant(-0.6);
        Field[][] pairwiseDefinite = {{one, off, off}, {off, one, off}, {off, off, one}};
        assertRefused(
                "beta",
                "not positive definite",
                () -> Legato.solve(Problem.on(Box.reference(3)).betaTensor(pairwiseDefinite)));
    }

    @Test
    void sourcesOfAnInsulatedBoxMustCancel() {
        Problem insulated = SQUARE.boundary(Boundary.neumann(0));
        assertRefused("boundary", "imbalance is 4,", () -> Legato.solve(insulated));
        assertRefused("boundary", "imbalance is 4e-6,", () -> Legato.solve(insulated.source(x -> x + 1e-6)));
        Solution rough = Legato.solve(insulated.source(x -> x < 0.5 ? 1 : -3), LOW);
        assertEquals(0, rough.integral(), 1e-14);
    }

    @Test
    void optionsAreChecked() {
        assertRefused("degree", "from 2", () -> LOW.degree(1));
        assertRefused("degree", "2-D", () -> Legato.solve(SQUARE, LOW.degree(4, 4, 4)));
        assertRefused("preconditioner", "one of auto, reciprocal,", () -> LOW.preconditionerNamed("jacobi"));
        assertRefused("tolerance", "above 0", () -> LOW.tolerance(Double.NaN));
        assertRefused("degree", "needs a heap of", () -> Legato.solve(Problem.on(Box.reference(3)), LOW.degree(1000)));
        assertRefused("degree", "limit is 2^30", () -> Legato.solve(SQUARE, LOW.degree(Options.MAX_DEGREE)));
    }

    @Test
    void iluSaysWhyItDoesNotApply() {
        Options ilu = LOW.preconditioner(Preconditioner.ILU);
        assertRefused("preconditioner", "breaks", () -> Legato.solve(SQUARE.breaks(Axis.X, 0), ilu));
        assertRefused(
                "preconditioner",
                "Dirichlet",
                () -> Legato.solve(SQUARE.boundary(Face.X_MIN, Boundary.neumann(0)), ilu));
        assertRefused("preconditioner", "indefinite", () -> Legato.solve(SQUARE.alpha(-100), ilu));
    }

    private static void assertRefused(String subject, String cause, Executable action) {
        InvalidProblemException refusal = assertThrows(InvalidProblemException.class, action);
        assertEquals(subject, refusal.subject());
        assertTrue(refusal.complaint().contains(cause), refusal.getMessage());
    }
}
