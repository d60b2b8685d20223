package dev.legato.formats.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.formats.FormatException;
import dev.legato.solver.Legato;
import dev.legato.solver.Options;
import dev.legato.solver.Solution;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The functions of formulas: their values, their derivatives, their bounds and their jumps. */
class FunctionsTest {
    private static final Box LINE = Box.of(0, 1);

    private static ProblemFile file(String lines) {
        return ProblemFile.parse(lines.replace("; ", "\n"), Path.of("p.toml"));
    }

    /** The special values are from Abramowitz and Stegun's tables 7.1, 9.1, 9.4, 9.8 and 9.11, or closed forms. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            erf(1)                 | 0.8427007929    | 1e-10
            erfc(2)                | 0.0046777350    | 1e-8
            besselj(0, 1)          | 0.765197686557967 | 1e-14
            besselj(1, 10)         | 0.0434727462    | 1e-9
            besselj(50, 100)       | -3.869833973e-2 | 1e-9
            besselj(100, 1)        | 8.431828790e-189 | 1e-9
            bessely(0, 1)          | 0.0882569642    | 1e-9
            bessely(10, 5)         | -2.512911010e1  | 1e-9
            bessely(0, 100)        | -7.724431337e-2 | 1e-9
            besseli(0, 1)          | 1.266065878     | 1e-9
            besseli(20, 50)        | 5.442008403e18  | 1e-9
            besselk(0, 1)          | 0.4210244382    | 1e-9
            besselk(5, 10)         | 5.754184999e-5  | 1e-9
            besselj(-3, -2)        | 0.1289432495    | 1e-9
            besselj(0.5, pi/2) * pi | 2              | 1e-14
            bessely(-0.5, pi/2) * pi | 2             | 1e-14
            besselk(0.5, 2) * e^2 / sqrt(pi) | 0.5   | 1e-14
            besseli(-0.5, 2) * sqrt(pi) / cosh(2) | 1 | 1e-14
            asinh(0.75) / ln(2)    | 1               | 1e-15
            acosh(1.25) / ln(2)    | 1               | 1e-15
            atanh(0.6) / ln(2)     | 1               | 1e-15
            asinh(-1e-200)         | -1e-200         | 1e-15
            log2(2^29)             | 29              | 0
            log(81, 3)             | 4               | 1e-15
            cbrt(-27)              | -3              | 0
            hypot(2, 3, 6)         | 7               | 0
            pow(2, 10)             | 1024            | 0
            -7 % 3                 | 2               | 0
            mod(7, -3)             | -2              | 0
            1 + 2 * 7 % 4          | 3               | 0
            floor(-1.5) * ceil(2.5) | -6             | 0
            round(2.5) + round(3.5) | 6              | 0
            heaviside(0) + heaviside(3) + heaviside(-3) | 1.5 | 0
            np.heaviside(0, 7)     | 7               | 0
            sinc(0) + sinc(pi/2) * pi | 3            | 1e-15
            np.sinc(0.5) * np.pi   | 2               | 1e-15
            sech(ln(2)) + cot(pi/4) | 1.8            | 1e-15
            math.sqrt(4) * numpy.exp(1) / math.e | 2 | 1e-15
            np.arctan2(1, 1) / arcsin(1) | 0.5       | 1e-15
            np.where(1 < 2, np.maximum(3, 4), 5) | 4 | 0
            np.clip(9, 1, 3) * square(2) | 12        | 0
            """)
    void hasItsPublishedValue(String formula, double value, double share) {
        assertEquals(value, Formulas.constant(formula, "f"), share * Math.abs(value));
    }

    @Test
    void theBesselFunctionsHaveTheirWronskians() {
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            double n = (i % 3 == 0 ? random.nextInt(40) : random.nextDouble(-3, 40)) + (i % 6 == 0 ? 1e-12 : 0);
            double x = Math.pow(10, random.nextDouble(n < 0 ? 0 : -3, 2.5));
            String waves = "besselj(n + 1, x) * bessely(n, x) - besselj(n, x) * bessely(n + 1, x)";
            String growths = "besseli(n, x) * besselk(n + 1, x) + besseli(n + 1, x) * besselk(n, x)";
            Map.of(waves, 2 / Math.PI / x, growths, 1 / x)
                    .forEach((formula, value) -> assertEquals(
                            value,
                            Formulas.field(formula.replace("n", "(" + n + ")"), LINE)
                                    .at(x, 0, 0),
                            2e-12 * value,
                            n + " at " + x));
        }
    }

    static Stream<String> smooth() {
        return Stream.of(
                "erf(3*x - 1)",
                "erfc(3*x)",
                "asinh(4*x - 2)",
                "acosh(x + 1.5)",
                "atanh(x - 0.4)",
                "log2(x + 1)",
                "cbrt(x - 2)",
                "hypot(x, 1)",
                "pow(x + 1, x)",
                "sinc(20*x - 10)",
                "3*sin(5*(x - 0.5))/(x - 0.5)",
                "(1 - cos(5*x - 2.5))/(x - 0.5)",
                "x/(exp(x) - 1)",
                "sin(pi*x)/(x - 1)",
                "besselj(0, 30*x - 15)",
                "besselj(2.5, 9*x + 1)",
                "bessely(1, 30*x + 1)",
                "besseli(1, 4*x - 2)",
                "besseli(-0.3, x + 1)",
                "besselk(0, x + 0.5)",
                "mod(x^2 + 7, x + 3)",
                "x^2 * (floor(x/2 + 1.2) + ceil(x/2 + 0.2) + round(x/3)) * heaviside(x + 1)");
    }

    /** A wrong first or second derivative would give a wrong f or g, and so another u. */
    @ParameterizedTest
    @MethodSource("smooth")
    void worksInExact(String formula) {
        ProblemFile file =
                file("domain = [[0, 1]]; beta = '1 + x'; exact = '" + formula + "'; [boundary]; xmax = 'neumann'");
        Solution u = Legato.solve(file.problem(), Options.defaults().accuracy(1e-10));
        for (double x : new double[] {0.3, 0.5, 1}) {
            assertEquals(Formulas.field(formula, LINE).at(x, 0, 0), u.at(x), 1e-9);
        }
    }

    @ParameterizedTest
    @MethodSource("smooth")
    @ValueSource(
            strings = {
                "mod(5*x - 2, 0.7)",
                "mod(x, -0.3)",
                "mod(3, x + 0.1)",
                "floor(7*x)",
                "bessely(-1.5, 9*x)",
                "besselj(0.3, x)",
                "besselj(-0.3, x)"
            })
    void staysWithinItsBounds(String formula) {
        Field field = Formulas.field(formula, LINE);
        Random random = new Random(2);
        for (int i = 0; i < 200; i++) {
            double width = Math.pow(10, -random.nextDouble(0, 4));
            double from = i % 10 == 0 ? 0 : random.nextDouble(1 - width);
            Field.Range range = field.bounds(new double[] {from, 0, 0}, new double[] {from + width, 0, 0})
                    .orElseThrow();
            for (int j = 0; j < 10; j++) {
                double value = field.at(from + width * random.nextDouble(), 0, 0);
                double slack = 1e-13 * (1 + Math.abs(value));
                assertTrue(
                        range.least() - slack <= value && value <= range.greatest() + slack,
                        value + " outside " + range);
            }
        }
    }

    /** A unit drop across layers in series drives the reciprocal of ∫dx/β. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 / (1 + floor(5*x))              | 3
            1 / ceil(4*x)                     | 2.5
            1 / (1 + round(2*x))              | 2
            1 / (1 + x % 0.25)                | 1.125
            if(mod(x, 0.1) < 0.02, 0.1, 1)    | 2.8
            1 / (1 + mod(floor(100*x), 2))    | 1.5
            1 / (1 + 2 * heaviside(x - 0.3))  | 2.4
            """)
    void itsJumpsBecomeBreaks(String beta, double resistance) {
        Solution u = Legato.solve(file("domain = [[0, 1]]; beta = '" + beta + "'; [boundary]; xmin = 1")
                .problem());
        assertTrue(u.report().resolved());
        assertEquals(1 / resistance, u.flux(Face.X_MAX), 1e-8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sin(x)/x                | 0 | 1
            sin(300*x)/x            | 0 | 300
            (1 - cos(x))/x^2        | 0 | 0.5
            x/(exp(x) - 1)          | 0 | 1
            x*log(x)                | 0 | 0
            sin(pi*x)/(x - 1)/pi    | 1 | -1
            besselj(1, x)/x         | 0 | 0.5
            exp(-1e6*x^2)*tan(x)/x  | 0 | 1
            """)
    void aRemovableSingularityHasItsLimit(String formula, double x, double limit) {
        assertEquals(limit, Formulas.field(formula, Box.of(-1, 2)).at(x, 0, 0), 1e-9 * Math.max(1, limit));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1/x",
                "x/x^2",
                "x/abs(x)",
                "log(abs(x))",
                "x*y/(x^2 + y^2)",
                "sqrt(x - 1)",
                "sin(1/x)",
                "1 + 1e-9/x"
            })
    void anyOtherStaysUndefined(String formula) {
        assertFalse(Double.isFinite(Formulas.field(formula, Box.reference(2)).at(0, 0, 0)));
    }

    /** With f = sin(x)/x, u(0) is Si(1) + cos 1 − 1, and Si(1) is from table 5.1. */
    @Test
    void aNodeOnARemovableSingularityIsNoFault() {
        for (String source : List.of("sin(x)/x", "2*sin(x/2)*cos(x/2)/x")) {
            Problem problem = file("domain = [[-1, 1]]; f = '" + source + "'").problem();
            assertEquals(0.9460830704 + Math.cos(1) - 1, Legato.solve(problem).at(0), 1e-9);
            assertEquals(
                    0.9460830704 + Math.cos(1) - 1,
                    Legato.solve(problem, Options.defaults().degree(12)).at(0),
                    1e-9);
        }
    }

    @Test
    void aParameterMayHaveTheNameOfANewFunction() {
        Problem problem = file("domain = [[0, 1]]; f = 'floor * erf * t * np * floor(1.5)'"
                        + "; [parameters]; floor = 2; erf = 3; t = 4; np = 5")
                .problem();
        assertEquals(120, problem.source().at(0, 0, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            besselj(x)       | the order comes first
            besselj(x, 1)    | takes first an order, which is a constant
            besselk(1e9, x)  | from -1000 to 1000
            np.flor(x)       | did you mean "floor"
            gamma(x)         | lists them
            foo(x)           | lists them
            erf              | expected '(' after the function erf
            np.x             | unknown name
            """)
    void aBadCallNamesItsCause(String formula, String message) {
        String found = assertThrows(FormatException.class, () -> Formulas.field(formula, LINE))
                .getMessage();
        assertTrue(found.contains(message), found);
    }
}
