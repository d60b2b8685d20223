package dev.legato.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Grids that are large enough for the preconditioner and the last products to run in floats. */
class SinglePrecisionTest {
    private static final double[] POINT = {0.3, 0.55, 0.8};

    @ParameterizedTest
    @CsvSource(textBlock = """
            # length, thinness, beta, alpha in units of beta / length², u
            1,     1,    1,     0,   1
            1e-30, 1,    1e50,  3,   1e-40
            1e30,  1,    1e-50, 3,   1e40
            1,     1,    1,     3,   1e-200
            1,     1,    1,     3,   1e200
            1,     1e-3, 1,     3,   1
            1e-6,  1e3,  1e2,   0,   1
            1,     1,    1,     1e4, 1
            """)
    void keepsEveryDigitAtAnyScale(double length, double thinness, double beta, double alpha, double height) {
        for (int dimension = 2; dimension <= 3; dimension++) {
            Wave wave = new Wave(dimension, length, thinness, beta, alpha * beta / length / length, height);
            Solution u = Legato.solve(wave.problem(), options(dimension));
            assertEquals(1, u.at(wave.point()) / wave.exact(), 1e-11);
            // With no contrast to speak of, double precision takes 5 to 8.
            assertTrue(u.report().iterations() <= 10, u.report().iterations() + " iterations");
        }
    }

    @Test
    void numberOfThreadsChangesNoBit() {
        for (int dimension = 2; dimension <= 3; dimension++) {
            Problem problem = new Wave(dimension, 1, 0.5, 1, 3, 1).problem().source(1);
            Solution one = Legato.solve(problem, options(dimension).threads(1));
            Solution three = Legato.solve(problem, options(dimension).threads(3));
            assertArrayEquals(one.report().history(), three.report().history());
            assertArrayEquals(one.spectrum(Axis.Y), three.spectrum(Axis.Y));
        }
    }

    private static Options options(int dimension) {
        return Options.defaults().degree(dimension == 2 ? 91 : 21).preconditioner(Preconditioner.RECIPROCAL);
    }

    /** u = height ∏ sin(πs_i) and β = beta (2 + ∏ s_i), where each s_i runs from 0 to 1. The y side is the thin one. */
    private record Wave(int dimension, double length, double thinness, double beta, double alpha, double height) {
        double side(int axis) {
            return axis == 1 ? length * thinness : length;
        }

        Problem problem() {
            double[] ends = new double[2 * dimension];
            Arrays.setAll(ends, end -> end % 2 * side(end / 2));
            return Problem.on(Box.of(ends))
                    .beta((Field) (x, y, z) -> beta * (2 + product(-1, scaled(x, y, z))))
                    .alpha(alpha)
                    .source((Field) (x, y, z) -> source(scaled(x, y, z)));
        }

        double[] point() {
            double[] point = new double[dimension];
            Arrays.setAll(point, axis -> POINT[axis] * side(axis));
            return point;
        }

        double exact() {
            return height * sines(-1, POINT);
        }

        private double[] scaled(double x, double y, double z) {
            return new double[] {x / side(0), y / side(1), z / side(2)};
        }

        private double source(double[] s) {
            double f = alpha * sines(-1, s);
            for (int axis = 0; axis < dimension; axis++) {
                double slope = Math.PI * Math.cos(Math.PI * s[axis]) * sines(axis, s);
                double divergence = product(axis, s) * slope - (2 + product(-1, s)) * Math.PI * Math.PI * sines(-1, s);
                f -= beta / side(axis) / side(axis) * divergence;
            }
            return height * f;
        }

        private double sines(int without, double[] s) {
            return product(
                    without, Arrays.stream(s).map(t -> Math.sin(Math.PI * t)).toArray());
        }

        private double product(int without, double[] factors) {
            double product = 1;
            for (int axis = 0; axis < dimension; axis++) {
                product *= axis == without ? 1 : factors[axis];
            }
            return product;
        }
    }
}
