package dev.legato.formats.problem;

import static dev.legato.formats.problem.ProblemFileTest.parse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.formats.FormatException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadProblemFileTest {
    private static final String SQUARE = "domain = [[0, 1], [0, 1]]\n";

    /** Each text follows a line that gives the unit square, and has ; for a line's end. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            bta = 1                                 | 2 | unknown key "bta"; did you mean "beta"?
            degree = 8                              | 2 | belongs under [solver]
            [solver];f = 1                          | 3 | belongs at the top
            [parameters];f = 1                      | 3 | move the line above
            [parameters];e = 0.1                    | 3 | already has a meaning
            [parameters];a = 'b';b = 1              | 3 | unknown name "b"
            [parameters];a = 'x'                    | 3 | must be a constant
            [solver];max-iterations = 1             | 3 | did you mean "max_iterations"?
            [solver];degree = 1                     | 3 | degree is 1
            [solver];degree = 2.5                   | 3 | whole number
            [solver];transform = 'fft'              | 3 | one of auto, dense, fast
            f = sin(x)                              | 2 | goes in quotes
            f = { file = "C:\\data.csv" }           | 2 | write a path with /
            f = 1,5                                 | 2 | decimals with a point
            f = .5                                  | 2 | a digit on each side
            f = 1;f = 2                             | 3 | previously defined
            ;# a comment;;f = 1; ;f = 2             | 7 | previously defined at line 5
            ;f = '''1;;+ 2''' # 'a;;bta = 1         | 7 | unknown key
            f = true                                | 2 | f: expected a number or a formula
            f = nan                                 | 2 | must be finite
            f = 'z'                                 | 2 | no coordinate z
            f = { path = 'a.csv' }                  | 2 | unknown key "path" in f
            f = { file = 'a.csv', interpolation = 'cubc' } | 2 | did you mean "cubic"?
            beta = [1, 2, 3]                        | 2 | expected a list of 2
            beta = [;[1, 0],;[0, 'k'],;]            | 4 | unknown name "k"
            beta = [[1, 0], 1]                      | 2 | expected a list of 2
            breaks = { x = [2] }                    | 2 | breaks.x has 2.0
            breaks = { z = [0.5] }                  | 2 | has no axis z
            grade = { xmin = 1.5 }                  | 2 | whole number
            [grade];xmin = 99                       | 3 | grade.xmin is 99
            [boundary];left = 0                     | 3 | unknown key "left" in boundary
            [boundary];xmin = 'periodic'            | 3 | xmax is not
            [boundary];all = 'periodic';ymax = 0    | 3 | ymax is not
            [boundary];x = 'Neumann.'               | 3 | did you mean "neumann"?
            [boundary];x = 'neuman'                 | 3 | did you mean "neumann"?
            [boundary];x = { robin = { g = 1 } }    | 3 | needs its h
            [boundary];x = { neumann = 0, dirichlet = 0 } | 3 | exactly one
            """)
    void namesTheLineAndTheCause(String text, int line, String cause) {
        String message = refusal(SQUARE + text.replace(';', '\n'));
        assertTrue(message.startsWith("p.toml:" + line + ": ") && message.contains(cause), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            f = 1                | domain is missing
            domain = [0, 1]      | one interval per axis
            domain = []          | 0 intervals
            domain = [[0, 0,5]]  | two ends
            domain = [[1, 1]]    | empty
            domain = [[0, "1/0"]] | must be finite
            """)
    void needsABox(String text, String cause) {
        assertTrue(refusal(text).contains(cause), refusal(text));
    }

    @Test
    void holdsItsLimits() {
        String full = SQUARE + "#".repeat(ProblemFile.MAX_BYTES - SQUARE.length());
        assertEquals(2, parse(full).dimension());
        assertTrue(refusal(full + "#").contains("at most " + ProblemFile.MAX_BYTES));
        String gaps = "\n".repeat(100_000);
        assertEquals(1, parse("domain = [[0, 1]" + gaps + "]" + gaps).dimension());
        assertTrue(refusal("f = " + "[".repeat(10_000)).contains("too deep"));
        assertTrue(refusal("f = [" + "1,".repeat(TomlText.MAX_UNQUOTED / 2)).contains("outside quotes"));
    }

    @Test
    void anyDamageGivesAProblemOrAClearError() {
        String[] splinters = "[ ] { } = , . \" ' \n # \\ “ − 0 x e - _ \0 \"\"\" [[ ]] 1979-05-27 inf".split(" ");
        Random random = new Random(4);
        int accepted = 0;
        for (int trial = 0; trial < 2000; trial++) {
            StringBuilder text = new StringBuilder(ProblemFileTest.PLATE);
            for (int n = random.nextInt(2); n >= 0; n--) {
                int at = random.nextInt(text.length());
                String splinter = random.nextBoolean() ? "" : splinters[random.nextInt(splinters.length)];
                text.replace(at, at + random.nextInt(4), splinter);
            }
            try {
                assertEquals(2, parse(text.toString()).problem().box().dimension());
                accepted++;
            } catch (FormatException refusal) {
                assertTrue(refusal.place().startsWith("p.toml"), refusal.getMessage());
            }
        }
        assertTrue(accepted > 100, "only " + accepted + " damaged files were problems");
    }

    private static String refusal(String text) {
        return assertThrows(FormatException.class, () -> parse(text).problem()).getMessage();
    }
}
