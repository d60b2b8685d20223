package dev.legato.formats.internal.formula;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.formats.problem.Formulas;
import dev.legato.solver.internal.field.Conditional;
import dev.legato.solver.internal.field.Conditional.Switches;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SwitchSearchTest {
    private static final Box BOX = Box.of(-4, 4, -4, 4, -4, 4);
    private static final double[] ORIGIN = {0, 0, 0};
    private static final double[] CORNER = {1, 1, 0};

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sin(x*y)                                   | ''             | ''        | false
            x < 0.3                                    | 0.3            | ''        | false
            if(x < 1e-10, 5, y)                        | 1e-10          | ''        | false
            1e-30 < x < 2e-30                          | 1e-30 2e-30    | ''        | false
            0.3 < x < 0.5                              | 0.3 0.5        | ''        | false
            abs(x - 0.5) < 0.25                        | 0.25 0.75      | ''        | false
            abs(x - 0.5) < 0.49                        | 0.01 0.99      | ''        | false
            abs(x - 0.5) + sign(y - 0.1)               | 0.5            | 0.1       | false
            min(x, 0.7) * max(y, 1 - y)                | 0.7            | 0.5       | false
            (x - 0.5)*(y - 0.5) > 0                    | 0.5            | 0.5       | false
            2*(x - 0.5)*(y - 0.5) + 1 > 1              | 0.5            | 0.5       | false
            (x - 0.2)/(y - 0.6) < 0                    | 0.2            | 0.6       | false
            abs((x - 0.2)*exp(y))                      | 0.2            | ''        | false
            max(abs(x - 0.5), abs(y - 0.5)) < 0.25     | 0.25 0.75      | 0.25 0.75 | false
            1 - 2*min(x, y) > 0.8                      | 0.1            | 0.1       | false
            -max(x, y)^2 > -0.25                       | 0.5            | 0.5       | false
            x < 0.2 or not (y > 0.4 and x != 0.9)      | 0.2 0.9        | 0.4       | false
            (x < 0.2) + (y < 0.4)*(x > 0.6) == 1       | 0.2 0.6        | 0.4       | false
            if(y < 0.5, x - 0.1, x - 0.2) > 0          | 0.1 0.2        | 0.5       | false
            sin(4*pi*x)*sin(2*pi*y) > 0                | 0.25 0.5 0.75  | 0.5       | false
            sign(max(abs(x - 0.5), 0.25) - 0.25)       | 0.25 0.75      | ''        | false
            max(x - 0.5, 0) > 0                        | 0.5            | ''        | false
            1/(x - 0.5) > 4                            | 0.5 0.75       | ''        | false
            x*(1 - x) > 0.1875                         | 0.25 0.75      | ''        | false
            (x < 0.3) + (10*x >= 3)                    | 0.3            | ''        | false
            (x > 0) + (y < 1) + (x < 2) + abs(x*y)     | ''             | ''        | false
            (abs(x - 0.5) < 0.5) + (sin(13*pi*y) < 2)  | ''             | ''        | false
            (cos(x) < 1) + (y^2 > 0) + (x*y > 0)       | ''             | ''        | false
            (x^2 + y^2 < 3) + (x + y > 0)              | ''             | ''        | false
            if(x < 2, y, abs(x - y))                   | ''             | ''        | false
            atan2(y, x - 0.5) + atan2(y - 0.5, x)      | ''             | ''        | false
            atan2(y - 0.5, x - 0.5)                    | ''             | 0.5       | false
            x^2 + y^2 < 0.5                            | ''             | ''        | true
            x < y or x > 0.9                           | 0.9            | ''        | true
            abs(x - y)                                 | ''             | ''        | true
            max(x, y)                                  | ''             | ''        | true
            x*y > 0.1                                  | ''             | ''        | true
            abs((x - 0.5)*(y - 0.5)) < 0.1             | ''             | ''        | true
            (sin(x)^2 + cos(x)^2 < 1) + (y < 0.5)      | ''             | 0.5       | true
            """)
    void findsThePlanesInTheUnitSquare(String formula, String xs, String ys, boolean elsewhere) {
        Switches switches = switches(formula, ORIGIN, CORNER);
        assertArrayEquals(new double[][] {numbers(xs), numbers(ys), {}}, switches.planes());
        assertEquals(elsewhere, switches.elsewhere());
    }

    @ParameterizedTest
    @CsvSource({"x > 0", "x*y > 0", "x + 1 > 1", "x^3 < 0", "sign(x)", "abs(sin(x) - x/2)", "cos(x) < 1"})
    void findsZeroItself(String formula) {
        Switches switches = switches(formula, new double[] {-1, -1, 0}, CORNER);
        assertArrayEquals(new double[] {0}, switches.planes()[0]);
        assertFalse(switches.elsewhere());
    }

    @Test
    void onAFaceACurveIsAPoint() {
        Switches switches = switches("x^2 + y^2 < 1", new double[] {0.6, -1, 0}, new double[] {0.6, 1, 0});
        assertArrayEquals(new double[][] {{}, {-0.8, 0.8}, {}}, switches.planes());
        assertFalse(switches.elsewhere());
        Switches cut = switches("atan2(y, x - 0.5)", ORIGIN, new double[] {1, 0, 0});
        assertArrayEquals(new double[][] {{0.5}, {}, {}}, cut.planes());
    }

    @Test
    void theFormulaSwitchesWithinTwoUlps() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            double shift = trial % 2 == 0 ? 2 : random.nextInt(1000);
            double level = (random.nextDouble(2.1, 2.9) - shift) / 0.37;
            String inner = trial % 3 == 0 ? "max(x, y)" : "x";
            String formula = "(" + inner + " - " + shift + ")/0.37 " + (trial % 5 < 2 ? "> " : ">= ") + level;
            double[] planes = switches(formula, new double[] {2, 2, 0}, new double[] {3, 3, 0})
                    .planes()[0];
            assertEquals(1, planes.length, formula);
            Field field = Formulas.field(formula, BOX);
            double step = 2 * Math.ulp(planes[0]);
            assertNotEquals(field.at(planes[0] - step, 2, 0), field.at(planes[0] + step, 2, 0), formula);
        }
    }

    @Test
    void aRandomConditionIsConstantBetweenItsPlanes() {
        Random random = new Random(2);
        int checked = 0;
        for (int trial = 0; trial < 1000; trial++) {
            RandomFormula formula = RandomFormula.draw(random, 1 + trial % 3, false);
            if (!(Formulas.field(formula.text() + " > 0.4321", BOX) instanceof Conditional field)) {
                continue;
            }
            Switches switches = field.switches(new double[] {-1, -1, 0.3}, new double[] {1, 1, 0.3});
            for (int pair = 0; pair < 50 && !switches.elsewhere(); pair++) {
                double[] p = random.doubles(4, -1, 1).toArray();
                double[][] planes = switches.planes();
                if (Arrays.binarySearch(planes[0], p[0]) == Arrays.binarySearch(planes[0], p[1])
                        && Arrays.binarySearch(planes[1], p[2]) == Arrays.binarySearch(planes[1], p[3])) {
                    Field java = formula.java();
                    assertEquals(java.at(p[0], p[2], 0.3) > 0.4321, java.at(p[1], p[3], 0.3) > 0.4321, formula.text());
                    checked++;
                }
            }
        }
        assertTrue(checked > 10_000);
    }

    @Test
    void listsNoMoreThanTheMostPlanes() {
        Switches most = switches("sin(4097*pi*x) > 0", ORIGIN, CORNER);
        assertFalse(most.elsewhere());
        assertEquals(Conditional.MOST_PLANES, most.planes()[0].length);
        for (int k = 1; k <= Conditional.MOST_PLANES; k++) {
            assertEquals(k / 4097.0, most.planes()[0][k - 1], 4 * Math.ulp(k / 4097.0));
        }
        Switches more = switches("sin(1e6*x) > 0", ORIGIN, CORNER);
        assertTrue(more.elsewhere());
        assertEquals(Conditional.MOST_PLANES, more.planes()[0].length);
    }

    @ParameterizedTest
    @Timeout(20)
    @CsvSource(delimiter = '|', textBlock = """
            ''   | (x > #)*y | +  | ''
            ''   | x == #    | or | ''
            min( | abs(x - #) | , | ) <= 0
            """)
    void followsThousandsOfConditions(String prefix, String term, String joint, String suffix) {
        StringJoiner formula = new StringJoiner(" " + joint + " ", prefix, suffix);
        double[] expected = new double[4000];
        for (int k = 0; k < expected.length; k++) {
            expected[k] = (k + 1) / 5000.0;
            formula.add(term.replace("#", Double.toString(expected[k])));
        }
        Switches switches = switches(formula.toString(), ORIGIN, CORNER);
        assertArrayEquals(expected, switches.planes()[0]);
        assertFalse(switches.elsewhere());
    }

    @Test
    void onlyAConditionOnSamplesMaySwitchAnywhere() {
        Graph graph = new Graph();
        Node samples = graph.sampled(Field.of(x -> x));
        Node step = graph.bind(Parser.parse("x < 0.3", "f", 1, Map.of()), new double[0]);
        Node[] formulas = {
            graph.negate(samples), graph.add(samples, step), graph.apply(Op.LESS, samples, graph.constant(0.5))
        };
        for (Node formula : formulas) {
            Conditional field = (Conditional) FormulaField.of(formula, graph, BOX);
            assertEquals(
                    formula.op == Op.LESS,
                    field.switches(ORIGIN, new double[] {1, 0, 0}).elsewhere());
        }
    }

    private static Switches switches(String formula, double[] lower, double[] upper) {
        return ((Conditional) Formulas.field(formula, BOX)).switches(lower, upper);
    }

    private static double[] numbers(String list) {
        return list.isEmpty()
                ? new double[0]
                : Arrays.stream(list.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
    }
}
