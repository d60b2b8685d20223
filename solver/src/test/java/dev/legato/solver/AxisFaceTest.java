package dev.legato.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class AxisFaceTest {
    private static final Problem SQUARE = Problem.on(Box.of(0, 1, 0, 1));
    private static final Field RADIUS = (x, y, z) -> x;

    @Test
    void aHeatedRodNeedsNoConditionOnItsAxis() {
        Problem rod = SQUARE.beta(RADIUS).source(x -> 4 * x).boundary(Axis.Y, Boundary.neumann(0));
        Solution u = Legato.solve(rod, Options.defaults().degree(8));
        for (double x : new double[] {0, 0.3, 1}) {
            assertEquals(1 - x * x, u.at(x, 0.4), 1e-10);
        }
    }

    @Test
    void followsTheLastBetaAndKeepsWhatWasGiven() {
        Problem rod = SQUARE.beta(RADIUS);
        assertEquals(Boundary.Kind.NEUMANN, rod.boundary(Face.X_MIN).kind());
        assertEquals(Boundary.Kind.DIRICHLET, rod.beta(2).boundary(Face.X_MIN).kind());
        Boundary zero = Boundary.dirichlet(0);
        for (Problem held : new Problem[] {
            rod.boundary(zero), SQUARE.boundary(Face.X_MIN, zero).beta(RADIUS)
        }) {
            assertSame(zero, held.boundary(Face.X_MIN));
            assertFalse(held.isAxis(Face.X_MIN));
            assertFalse(held.hasSameOperator(rod));
        }
        assertTrue(SQUARE.boundary(Face.X_MIN, Boundary.neumann(0)).beta(RADIUS).hasSameOperator(rod));
    }

    @Test
    void eachFaceOfACubeCanBeOne() {
        Box cube = Box.of(1, 2, 3, 4, 5, 6);
        for (Face axis : cube.faces()) {
            int normal = cube.axes().indexOf(axis.axis());
            Field distance = (x, y, z) -> x * y * z * Math.abs(new double[] {x, y, z}[normal] - cube.position(axis));
            for (Face face : cube.faces()) {
                assertEquals(face == axis, Problem.on(cube).beta(distance).isAxis(face), axis + " and " + face);
            }
        }
    }

    @Test
    void aBetaThatThrowsOnTheFaceMakesNone() {
        Problem guarded = SQUARE.beta(x -> {
            if (x <= 0) {
                throw new IllegalArgumentException("the radius must be positive");
            }
            return x;
        });
        assertEquals(Boundary.Kind.DIRICHLET, guarded.boundary(Face.X_MIN).kind());
    }

    @Test
    void aPieceOnWhichBetaStaysPositiveMakesNone() {
        Problem contact = SQUARE.beta((x, y) -> y > 0.3 && y < 0.3001 ? 1 : x).breaks(Axis.Y, 0.3, 0.3001);
        assertFalse(contact.isAxis(Face.X_MIN));
    }

    @Test
    void anOrdinaryFaceCostsTwoValues() {
        AtomicInteger calls = new AtomicInteger();
        assertFalse(SQUARE.beta((x, y) -> 100.0 + calls.incrementAndGet()).isAxis(Face.X_MIN));
        assertEquals(2, calls.get());
    }
}
