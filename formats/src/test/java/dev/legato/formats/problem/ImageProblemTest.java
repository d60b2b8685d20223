package dev.legato.formats.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.formats.FormatException;
import dev.legato.solver.internal.field.Cellwise;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The picture is 2 by 2 pixels of 1 bit, black but for the one at the top left. */
class ImageProblemTest {
    private static final String PHASES = "beta = { file = 'a.png', map = { 0 = 0.1, 255 = '2*k' } }";

    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        writePicture(0);
        Files.writeString(folder.resolve("a.csv"), "-1,0.5\n1,0\n");
    }

    private void writePicture(int whiteColumn) throws IOException {
        BufferedImage image = new BufferedImage(2, 2, BufferedImage.TYPE_BYTE_BINARY);
        image.getRaster().setSample(whiteColumn, 0, 0, 1);
        ImageIO.write(image, "png", folder.resolve("a.png").toFile());
    }

    @Test
    void aPictureIsCellsWhoseValuesFollowTheParameters() {
        Field beta = parse(PHASES).problem(Map.of("k", 4.0)).beta(Axis.X, Axis.X);
        assertInstanceOf(Cellwise.class, beta);
        assertEquals(8, beta.at(0.49, 0.51, 0));
        assertEquals(0.1, beta.at(0.49, 0.49, 0));
        assertEquals(0.1, beta.at(0.51, 0.51, 0));
    }

    @Test
    void everyKindOfKeyAndEveryDatum() {
        String image = "{ file = 'a.csv', interpolation = 'Cells', map = { -1 = 2, '0.5' = 3, true = 4, False = 5 } }";
        Problem problem = parse("beta = [1, " + image + "]\nalpha = " + image + "\nf = " + image)
                .problem();
        for (Field field : new Field[] {problem.beta(Axis.Y, Axis.Y), problem.alpha(), problem.source()}) {
            assertEquals(2, field.at(0.4, 0.4, 0));
            assertEquals(3, field.at(0.4, 0.6, 0));
            assertEquals(4, field.at(0.6, 0.4, 0));
            assertEquals(5, field.at(0.6, 0.6, 0));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cells", "linear", "cubic"})
    void equalValuesShareASetUp(String interpolation) {
        ProblemFile file = parse(PHASES.replace("map", "interpolation = '" + interpolation + "', map"));
        Problem first = file.problem();
        assertFalse(first.hasSameOperator(file.problem(Map.of("k", 4.0))));
        assertTrue(first.hasSameOperator(file.problem()));
    }

    @Test
    void theSourceIsDerivedWithAnImageForAlpha() {
        Field source = parse(PHASES.replace("beta", "alpha") + "\nexact = 'x^2'")
                .problem()
                .source();
        assertEquals(-2 + 6 * 0.0625, source.at(0.25, 0.75, 0), 1e-15);
        assertEquals(-2 + 0.1 * 0.0625, source.at(0.25, 0.25, 0), 1e-15);
    }

    @Test
    void thePictureTravelsWithItsProblem() throws IOException, ClassNotFoundException {
        ProblemFile file = parse(PHASES);
        String fingerprint = file.fingerprint();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(file);
        }
        writePicture(1);
        assertNotEquals(fingerprint, parse(PHASES).fingerprint());
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            ProblemFile copy = (ProblemFile) in.readObject();
            assertEquals(fingerprint, copy.fingerprint());
            assertTrue(copy.problem(Map.of("k", 9.0)).hasSameOperator(file.problem(Map.of("k", 9.0))));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            { 0 = 1 }                    | a.png: the map lacks the label 1, which is at pixel (0, 0) from the top left
            {}                           | a.png: the map lacks the label 0
            { 0 = 1, 1 = 2, true = 3 }   | p.toml:2: beta.map: "1" and "true" are the same label
            { 0 = 1, '-0.0' = 2 }        | "0" and "-0.0" are the same label
            { 0 = 1, 0 = 2 }             | p.toml:2: this is not valid TOML
            { 0.5 = 1 }                  | put the label in quotes: "0.5"
            { 0 = 1, 0.5 = 2 }           | p.toml:2: this is not valid TOML
            { white = 1 }                | "white" is no label
            { 1e999 = 1 }                | "1e999" is no label
            [1, 2]                       | expected a value for each label
            { 0 = 'x', 1 = 1 }           | p.toml:2: beta.map.0:
            { 0 = true, 1 = 1 }          | expected a number or a formula
            """)
    void aBadMapIsRefusedWhenTheFileIsRead(String map, String cause) {
        String message = assertThrows(
                        FormatException.class, () -> parse("beta = { file = 'a.png', map = " + map + " }"))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void anImageForBetaIsPositiveAndHasNoDerivative() {
        ProblemFile file = parse(PHASES);
        String message = assertThrows(FormatException.class, () -> file.problem(Map.of("k", 0.0)))
                .getMessage();
        assertTrue(message.contains("pixel (0, 0) from the top left is 0; all must be positive"), message);
        message = assertThrows(FormatException.class, () -> parse(PHASES + "\nexact = 'x'"))
                .getMessage();
        assertTrue(message.contains("give f too"), message);
    }

    private ProblemFile parse(String data) {
        return ProblemFile.parse(
                "domain = [[0, 1], [0, 1]]\n" + data + "\n[parameters]\nk = 3", folder.resolve("p.toml"));
    }
}
