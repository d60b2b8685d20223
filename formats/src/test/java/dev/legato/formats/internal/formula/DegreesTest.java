package dev.legato.formats.internal.formula;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.formats.problem.Formulas;
import dev.legato.solver.internal.field.Inspectable;
import dev.legato.solver.internal.field.Smoothness;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The degrees that a formula claims are checked against its Chebyshev interpolants. */
class DegreesTest {
    private static final Box CUBE = Box.reference(3);
    private static final double[] LOWER = {-1, -1, -1};
    private static final double[] UPPER = {1, 1, 1};

    private static Smoothness of(String formula) {
        return ((Inspectable) Formulas.field(formula, CUBE)).smoothness(LOWER, UPPER);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            (2*x^2 + y + 1)^4 / 3;              8;        4;        0
            x*y*z + 1e-30*z^9;                  1;        1;        9
            if(x < 2, y^2, z) + abs(z - 3);     0;        2;        1
            max(x^2, y + 5) + min(z^3, x + 5);  0;        1;        3
            if(x < 0.5, y, 1);                  Infinity; 1;        0
            abs(x - y) + z;                     Infinity; Infinity; 1
            1/x + sqrt(y + 1) + tan(2*z);       Infinity; Infinity; Infinity
            log(x) + asin(y) + (z + 1)^1.5;     Infinity; Infinity; Infinity
            atan2(y, x);                        Infinity; Infinity; 0
            """)
    void polynomialsAreExactAndSingularitiesUnbounded(String formula, double x, double y, double z) {
        assertArrayEquals(new double[] {x, y, z}, of(formula).degrees());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sin(200*x)",
                "cos(0.01*x)",
                "exp(-300*(x - 0.3)^2)",
                "1/(1 + 400*x^2)",
                "tanh(40*(x - 0.2))",
                "atan(30*x)",
                "tan(1.55*x)",
                "asin(0.999*x)",
                "log(1.001 + x)",
                "sqrt(x^2 + 1e-3)",
                "(x^2 + 1e-2)^-2.5",
                "(1.5 + x)^(9*x)",
                "atan2(x, 0.05 + 0*y)",
                "sin(10*tanh(8*x))",
                "sin(40*x^20)"
            })
    void eachFunctionIsNearAPolynomialOfItsDegree(String formula) {
        Field field = Formulas.field(formula, CUBE);
        assertConverges(field, LOWER, UPPER, 0, new double[3], of(formula).degrees()[0], formula);
    }

    @Test
    void soAreRandomFormulas() {
        Random random = new Random(5);
        int proved = 0;
        for (int trial = 0; trial < 400; trial++) {
            String formula =
                    RandomFormula.draw(random, 1 + trial % 3, trial % 2 == 0).text();
            double width = random.nextDouble(0.1, 3);
            double[] lower = random.doubles(3, -2, 1).toArray();
            double[] upper = Arrays.stream(lower).map(end -> end + width).toArray();
            double[] point = Arrays.stream(lower)
                    .map(end -> end + random.nextDouble(width))
                    .toArray();
            int axis = random.nextInt(3);
            if (Formulas.field(formula, CUBE) instanceof Inspectable field) {
                double degree = field.smoothness(lower, upper).degrees()[axis];
                if (degree > 0 && degree < 200) {
                    assertConverges(field, lower, upper, axis, point, degree, formula);
                    proved++;
                }
            }
        }
        assertTrue(proved > 100, "degrees that are always infinite would pass too: " + proved);
    }

    @Test
    void noiseIsThatOfTheLargestTerm() {
        assertTrue(of("(1e10 + sin(x)) - 1e10").noise() >= Math.ulp(1e10) / 2);
        assertTrue(of("sin(1e8 + 100*x)").noise() >= Math.ulp(1e8) / 2);
        assertTrue(of("(1 + x*y) * sin(3*x)").noise() < 1e-13);
    }

    /** An interpolant is a few times worse than the best polynomial, and some functions have multiple poles. */
    private static void assertConverges(
            Field field, double[] lower, double[] upper, int axis, double[] point, double degree, String formula) {
        Field.Range bounds = field.bounds(lower, upper).orElseThrow();
        double variation = bounds.greatest() - bounds.least();
        double rounding = 1e-12 * Math.max(-bounds.least(), bounds.greatest());
        for (int multiple = 1; multiple <= 2; multiple++) {
            double distance =
                    distance(field, lower[axis], upper[axis], axis, point, (int) Math.ceil(multiple * degree));
            assertTrue(
                    distance <= 20 * Math.pow(1e-3, multiple) * variation + rounding,
                    formula + " is " + distance + " from degree " + multiple * degree);
        }
    }

    /** Returns the largest error of the interpolant at Chebyshev's extrema, halfway between them. */
    private static double distance(Field field, double from, double to, int axis, double[] point, int degree) {
        double[] positions = new double[2 * degree + 1];
        Arrays.setAll(positions, i -> from + (to - from) * (1 - Math.cos(Math.PI * i / (2 * degree))) / 2);
        double[][] line = {{point[0]}, {point[1]}, {point[2]}};
        line[axis] = positions;
        double[] values = new double[positions.length];
        field.sample(line[0], line[1], line[2], values);
        double largest = 0;
        for (int i = 1; i < positions.length; i += 2) {
            double sum = 0;
            double total = 0;
            for (int j = 0; j <= degree; j++) {
                double weight = (j % 2 == 0 ? 1 : -1) * (j % degree == 0 ? 0.5 : 1) / (positions[i] - positions[2 * j]);
                sum += weight * values[2 * j];
                total += weight;
            }
            largest = Math.max(largest, Math.abs(sum / total - values[i]));
        }
        return largest;
    }
}
