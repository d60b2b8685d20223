package dev.legato.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A flow is as right as u is, or its error says that it is not. */
class FluxTest {
    private static Problem slab(int dimension) {
        Box box = switch (dimension) {
            case 1 -> Box.of(0, 1);
            case 2 -> Box.of(0, 1, 0, 1);
            default -> Box.of(0, 1, 0, 1, 0, 1);
        };
        return Problem.on(box).boundary(Boundary.neumann(0)).source(0);
    }

    private static void assertFlow(double expected, Solution u, Face face) {
        assertEquals(expected, u.flux(face), 1e-7 * Math.abs(expected));
        assertEquals(expected, u.flux(face), u.fluxError(face) + 4 * Math.ulp(expected));
        assertTrue(u.fluxesResolved(), "the error is put at " + u.fluxError(face));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 1e6", "2, 1e3", "2, 1e12", "3, 1e8", "1, 1e15"})
    void throughRobinFacesOfAnyStiffness(int dimension, double h) {
        // A power of two keeps h times the ambient value exact.
        double exactH = Math.scalb(1.0, Math.getExponent(h));
        Problem wall = slab(dimension)
                .boundary(Face.X_MIN, Boundary.robin(exactH, exactH * 301))
                .boundary(Face.X_MAX, Boundary.robin(exactH, exactH * 300));
        Solution u = Legato.solve(wall);
        assertFlow(1 / (1 + 2 / exactH), u, Face.X_MAX);
        assertFlow(-1 / (1 + 2 / exactH), u, Face.X_MIN);
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1, 300", "1, 1e6", "2, 1e6", "3, 1e4", "1, -1e9"})
    void onTopOfALargeConstant(int dimension, double offset) {
        double drop = 1.0 / 128;
        Problem wall = slab(dimension)
                .beta(x -> 0.05 + x)
                .boundary(Face.X_MIN, Boundary.dirichlet(offset))
                .boundary(Face.X_MAX, Boundary.dirichlet(offset + drop));
        assertFlow(drop / Math.log(21), Legato.solve(wall), Face.X_MIN);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e4, 1e8, 1e12})
    void outOfAVeryGoodConductor(double contrast) {
        Problem wall = slab(1).beta(x -> x < 0.5 ? contrast : 1)
                .breaks(Axis.X, 0.5)
                .boundary(Face.X_MIN, Boundary.dirichlet(1))
                .boundary(Face.X_MAX, Boundary.dirichlet(0));
        assertFlow(-2 / (1 + 1 / contrast), Legato.solve(wall), Face.X_MIN);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5, 8, 12})
    void errorsCoverTheTruthAtALowDegree(int degree) {
        Field exact = (x, y, z) -> Math.exp(2 * x) * Math.sin(2 * y);
        Problem harmonic = slab(2).boundary(Boundary.dirichlet(exact));
        Solution u = Legato.solve(harmonic, Options.defaults().degree(degree));
        assertEquals(1 - Math.cos(2), u.flux(Face.X_MIN), u.fluxError(Face.X_MIN));
        assertEquals(Math.expm1(2), u.flux(Face.Y_MIN), u.fluxError(Face.Y_MIN));
        assertEquals(exact.at(0.3, 0.9, 0), u.at(0.3, 0.9), u.errorAt(0.3, 0.9));
        assertTrue(degree < 8 || u.fluxError(Face.X_MIN) < 1e-2);
    }

    @Test
    void aLayerThatIsLowInUCanCarryMostOfTheFlow() {
        // u = 1 + 1e-9 exp(−1e5 x), whose layer is far within the accuracy.
        Problem rod = slab(1).alpha(1e10).source(1e10).boundary(Face.X_MIN, Boundary.dirichlet(1 + 1e-9));
        Solution u = Legato.solve(rod, Options.defaults().degree(16));
        assertFalse(u.fluxesResolved());
    }

    @Test
    void aGivenFlowHasNoErrorButRounding() {
        Problem rod = slab(1).boundary(Face.X_MIN, Boundary.neumann(3)).boundary(Face.X_MAX, Boundary.dirichlet(0));
        Solution u = Legato.solve(
                rod.source(x -> Math.sin(40 * x)), Options.defaults().degree(6));
        assertEquals(-3, u.flux(Face.X_MIN));
        assertEquals(0, u.fluxError(Face.X_MIN), 1e-14);
        assertFalse(u.fluxesResolved());
    }
}
