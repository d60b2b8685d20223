package dev.legato.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In polar and cylindrical coordinates, β and α follow different powers of the radius. */
class CurvilinearTest {
    /** Returns −Δu + ku = 1 with a conductivity c, where x is the radius and y the angle. */
    private static Problem polar(int dimension, Field c, double k) {
        Field radial = (x, y, z) -> x * c.at(x, y, z);
        Field angular = (x, y, z) -> c.at(x, y, z) / x;
        Problem problem = dimension == 2
                ? Problem.on(Box.of(0, 1, 0, 2)).betaPerAxis(radial, angular)
                : Problem.on(Box.of(0, 1, 0, 2, 0, 1)).betaPerAxis(radial, angular, radial);
        return problem.alpha(x -> k * x).source(x -> x).boundary(Face.X_MIN, Boundary.neumann(0));
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "2, 1000", "3, 1", "3, 1000"})
    void theReciprocalTakesAFewIterations(int dimension, double k) {
        Options options = Options.defaults().degree(dimension == 2 ? 40 : 20);
        Problem mixed = polar(dimension, (x, y, z) -> 1 + x * y * (1 + z) / 2, k);
        int iterations = Legato.solve(mixed, options.preconditionerNamed("reciprocal"))
                .report()
                .iterations();
        assertTrue(iterations <= 15, iterations + " iterations");
        assertEquals(
                1,
                Legato.solve(polar(dimension, Field.constant(1), k), options)
                        .report()
                        .iterations());
    }

    /** A quarter of a disc has the squares of the zeros of J₂ and J₄, from Abramowitz and Stegun's table 9.5. */
    @Test
    void aSectorHasBesselsZeros() {
        Problem sector = Problem.on(Box.of(0, 1, 0, Math.PI / 2))
                .betaPerAxis((x, y, z) -> x, (x, y, z) -> 1 / x)
                .rho(x -> x);
        assertArrayEquals(
                new double[] {5.13562, 7.58834, 8.41724},
                Arrays.stream(Legato.modes(sector, 3).eigenvalues())
                        .map(Math::sqrt)
                        .toArray(),
                1e-5);
    }
}
