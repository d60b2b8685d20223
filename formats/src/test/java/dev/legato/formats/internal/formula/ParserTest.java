package dev.legato.formats.internal.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.formats.FormatException;
import dev.legato.formats.problem.Formulas;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
    private static final Box PLANE = Box.of(-4, 4, -4, 4);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -12^2                 | -144
            2^3^2                 | 512
            2**-1                 | 0.5
            -x^-y                 | -0.125
            2^-1*4                | 2
            1/2                   | 0.5
            12/x/y                | 2
            1 - x - y             | -4
            - - x + +y            | 5
            2E-14                 | 2e-14
            .5 + 1. + 1_000       | 1001.5
            log(e) + cos(pi)      | 0
            e^(x - 2)             | 1
            min(y, 7, x) + max(x, y) | 5
            1 < x < 3             | 1
            3 > y > x             | 0
            x == 2 or y < 0 and x < 0 | 1
            not x > 2 and y != 2  | 1
            (x > 1) * 7           | 7
            x + 1 >= y            | 1
            −x × y ÷ 2 · 3        | -9
            cos(π) – x² + 2⁻¹     | -4.5
            -x²                   | -4
            √(x + 2) * y          | 6
            1e−1 * (x ≤ y)        | 0.1
            x\u00a0＋\u200b（y）   | 5
            if(x > 0, 1, log(-x)) | 1
            x < 0 and log(-x) > 0 | 0
            x > 0 or log(-x) > 0  | 1
            if(log(-x) > 0, 1, 2) | NaN
            """)
    void readsAsInMathematics(String formula, double atTwoThree) {
        assertEquals(atTwoThree, Formulas.field(formula, PLANE).at(2, 3, 0), 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``            | 0 | the end of the formula
            1 + * 2       | 4 | expected a number
            2x            | 1 | write a product with *
            1,5 * x       | 1 | decimals with a point
            sin(x         | 3 | never closed
            x)            | 1 | closes nothing
            sin x         | 4 | expected '('
            x + z         | 4 | 2-D problem has no coordinate z
            1 + sine(x)   | 4 | did you mean "sin"
            arctn(x)      | 0 | did you mean "arctan"
            sum(x)        | 0 | lists them
            kapa * x      | 0 | did you mean "kappa"
            X             | 0 | did you mean "x"
            atan2(x)      | 0 | takes 2 arguments, but has 1
            x = 1         | 2 | write ==
            1e999         | 0 | too large
            x ∞           | 2 | U+221E
            1 if x else 2 | 2 | if(condition, a, b)
            """)
    void pointsAtTheFault(String formula, int index, String cause) {
        String[] lines = refusal(formula).split("\n", -1);
        assertTrue(lines[0].startsWith("beta: ") && lines[0].contains(cause), lines[0]);
        assertEquals("    " + formula, lines[1]);
        assertEquals(" ".repeat(4 + index) + "^", lines[2]);
    }

    @ParameterizedTest
    @CsvSource({"(, )", "abs(, )", "-, ''", "1^, ''", "0 or 1 and 0 < 0 + 1 * (, )"})
    void nestsUpToTheLimit(String open, String close) {
        int limit = Parser.MAX_NESTING;
        assertEquals(
                1,
                Formulas.field(open.repeat(limit) + "x" + close.repeat(limit), PLANE)
                        .at(1, 0, 0));
        assertTrue(
                refusal(open.repeat(limit + 1) + "x" + close.repeat(limit + 1)).contains("limit of " + limit));
    }

    @Test
    void takesLengthsUpToTheLimit() {
        String longest = "+x".repeat(Parser.MAX_LENGTH / 2);
        assertEquals(Parser.MAX_LENGTH / 2, Formulas.field(longest, PLANE).at(1, 0, 0));
        assertTrue(refusal(longest + " ").contains("limit is " + Parser.MAX_LENGTH));
    }

    @Test
    void anyTextGivesAFieldOrAClearError() {
        String[] pieces =
                ("x y z k 1 0 2.5 1e . e _ + - * / ^ ** ( ( ) ) , < >= == != = and or not if( min( sin( atan2( π"
                                + " √ ² ⁻ − \0 \ud83d 1e308")
                        .split(" ");
        Random random = new Random(1);
        int accepted = 0;
        for (int trial = 0; trial < 10_000; trial++) {
            StringBuilder text = new StringBuilder();
            for (int n = random.nextInt(8); n >= 0; n--) {
                text.append(pieces[random.nextInt(pieces.length)]).append(random.nextBoolean() ? " " : "");
            }
            try {
                Field field = Formulas.field(text.toString(), PLANE);
                assertEquals(field.at(0.5, -1, 0), field.at(0.5, -1, 7), text.toString());
                accepted++;
            } catch (FormatException refusal) {
                assertTrue(refusal.getMessage().endsWith("^"), refusal.getMessage());
            }
        }
        assertTrue(accepted > 200, "only " + accepted + " texts were formulas");
    }

    private static String refusal(String formula) {
        return assertThrows(
                        FormatException.class, () -> Parser.parse(formula, "beta", 2, Map.of("kappa", new Name(0, 0))))
                .getMessage();
    }
}
