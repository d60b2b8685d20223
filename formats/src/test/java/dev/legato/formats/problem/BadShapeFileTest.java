package dev.legato.formats.problem;

import static dev.legato.formats.problem.ProblemFileTest.parse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.formats.FormatException;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.solver.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is wrong with a table of shapes on its own. */
class BadShapeFileTest {
    private static final String SQUARE = "domain = [[0, 1], [0, 1]]\n";

    /** Each text follows a line that gives the unit square, and has ; for a line's end. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [region];beta = 2                                | 2 | begin with [[region]]
            point = [0.5, 0.5]                               | 2 | begin with [[point]]
            [[regions]]                                      | 2 | did you mean "region"?
            [[region]];[[region]];bta = 2                    | 4 | in region[2]; did you mean "beta"?
            [[region]];exact = 1                             | 3 | belongs at the top
            [[region]];name = 7                              | 3 | region[1].name: expected a name in quotes
            [[region]];name = ' '                            | 2 | blank name
            [[region]];name = 'xmin'                         | 2 | the name of a face
            [[region]];name = 'a';;[[region]];name = 'a'     | 5 | region[2] ('a') has the same name as region[1]
            [[region]];name = 'a';[[patch]];name = 'a';face = 'xmin';neumann = 0 | 4 | same name as region[1]
            [[region]];x = 0.5                               | 3 | region[1].x: expected a range's two ends
            [[region]];x = [0,2, 0,4]                        | 3 | with points in any decimals
            [[region]];x = [0, 'y']                          | 3 | must be a constant
            [[region]];x = [0, '1/0']                        | 3 | must be finite
            [[region]];z = [0, 1]                            | 3 | has no axis z
            [[region]];x = [0.6, 0.4]                        | 2 | the lower end comes first
            [[region]];;# why;[[region]];x = [1, 2]          | 5 | region[2] has x = [1.0, 2.0], which misses the box
            [[region]];beta = [1, 2, 3]                      | 3 | region[1].beta: expected a list of 2
            [[region]];hole = true                           | 3 | the condition on its walls
            [[region]];hole = 'periodic'                     | 3 | cannot be periodic
            [[region]];hole = 'neumann';f = 1                | 3 | a hole has no beta, alpha, f or rho
            [[region]];hole = { robin = { ambient = 1 } }    | 3 | needs its h
            exact = 'x';[[region]];hole = 'neumann'          | 4 | region[1].hole: g cannot be derived
            exact = 'x';[[region]];hole = { robin = { h = 1 } } | 4 | g cannot be derived
            [boundary];x = { robin = { h = 1, g = 2, ambient = 2 } } | 3 | either g or ambient
            [[patch]];neumann = 0                            | 2 | patch[1]: the key face is missing
            [[patch]];face = 'xmn';neumann = 0               | 3 | did you mean "xmin"?
            [[patch]];face = 'zmin';neumann = 0              | 3 | one of xmin, xmax, ymin, ymax
            [[patch]];face = ['xmin', 'xmax'];neumann = 0    | 3 | expected one face
            [[patch]];face = 'xmin'                          | 2 | exactly one of dirichlet, neumann and robin
            [[patch]];face = 'xmin';neumann = 0;dirichlet = 0 | 2 | exactly one
            [[patch]];face = 'xmin';neumann = 0;x = [0.2, 0.4] | 2 | off its face xmin
            [[patch]];face = 'xmin';neumann = 0;y = [2, 3]   | 2 | off its face xmin
            [[point]];source = 1                             | 2 | the key at is missing
            [[point]];at = [0.5, 0.5]                        | 2 | the key source is missing
            [[point]];at = [0.5, 0.5];f = 1                  | 4 | the keys here are at, source
            [[point]];at = [0.5];source = 1                  | 3 | one coordinate for each axis
            [[point]];at = [0.5, 0.5];source = 'log(x - y)'  | 4 | Infinity
            [[point]];at = [0.5, 1.5];source = 1             | 2 | point[1] is at y = 1.5, which is outside
            [[contact]];resistance = 1                       | 2 | exactly one of x, y and z
            [[contact]];x = 0.5;y = [0, 0.5];resistance = 1  | 2 | a whole plane
            [[contact]];x = 0.5                              | 2 | the key resistance is missing
            [[contact]];x = 1;resistance = 1                 | 2 | not inside the box
            """)
    void namesTheLineTheTableAndTheCause(String text, int line, String cause) {
        String message = refusal(SQUARE + text.replace(';', '\n'));
        assertTrue(message.startsWith("p.toml:" + line + ": ") && message.contains(cause), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            region[1]             | 7
            region[1].beta        | 10
            region[1].alpha       | 7
            region[2].hole        | 20
            region[2].hole h      | 20
            patch[2]              | 21
            patch[1] h            | 12
            point[1]              | 24
            contact[1].resistance | 29
            boundary.xmax h       | 6
            """)
    void aComplaintOfTheSolverGetsItsLine(String subject, int line) {
        FormatException located = parse(ShapeFileTest.BOARD).locate(new InvalidProblemException(subject, "is bad"));
        assertEquals("p.toml:" + line + ": " + subject + " is bad", located.getMessage());
    }

    @Test
    void aDerivedSourceIsBlamedOnExact() {
        ProblemFile file = parse(SQUARE + "exact = 'x'\n[[region]]\nbeta = 2");
        String message = file.locate(new InvalidProblemException("region[1].f", "is NaN"))
                .getMessage();
        assertTrue(message.startsWith("p.toml:2: region[1].f, which is derived from exact,"), message);
    }

    @Test
    void aSampledBetaNeedsItsRegionsOwnSource(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("k.csv"), "1.5,2.5\n3.5,4.5\n");
        String text = SQUARE + "exact = 'x'\n[[region]]\nbeta = { file = 'k.csv', interpolation = 'linear' }\n";
        Path file = folder.resolve("p.toml");
        String message = assertThrows(FormatException.class, () -> ProblemFile.parse(text, file))
                .getMessage();
        assertTrue(message.contains(":3: region[1]: f cannot be derived"), message);
        Problem covered =
                ProblemFile.parse(text + "f = -2\n[[region]]\nalpha = 1", file).problem();
        assertEquals(-2, covered.regions().get(1).source().orElseThrow().at(0.5, 0.5, 0));
    }

    @Test
    void theNumberOfBlocksHasALimit() {
        String message = refusal(SQUARE + "[[region]]\n".repeat(Problem.MAX_BLOCKS + 1));
        assertTrue(message.endsWith("is past the limit of " + Problem.MAX_BLOCKS), message);
    }

    @Test
    void anyDamageGivesAProblemOrAClearError() {
        String[] splinters = "[ ] { } = , . \" ' \n # 0 x e - [[ ]] [[region]] true".split(" ");
        Random random = new Random(16);
        int accepted = 0;
        for (int trial = 0; trial < 1000; trial++) {
            StringBuilder text = new StringBuilder(ShapeFileTest.BOARD);
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    at + random.nextInt(4),
                    random.nextBoolean() ? "" : splinters[random.nextInt(splinters.length)]);
            try {
                assertEquals(2, parse(text.toString()).problem().box().dimension());
                accepted++;
            } catch (FormatException refusal) {
                assertTrue(refusal.place().startsWith("p.toml"), refusal.getMessage());
            }
        }
        assertTrue(accepted > 50, "only " + accepted + " damaged files were problems");
    }

    private static String refusal(String text) {
        return assertThrows(FormatException.class, () -> parse(text).problem()).getMessage();
    }
}
