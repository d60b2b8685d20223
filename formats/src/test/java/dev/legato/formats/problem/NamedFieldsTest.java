package dev.legato.formats.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.formats.FormatException;
import dev.legato.solver.Legato;
import dev.legato.solver.Options;
import dev.legato.solver.Solution;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The table [fields], and samples as the data of faces. */
class NamedFieldsTest {
    private static final String SQUARE = "domain = [[0, 1], [0, 1]]; ";
    private static final String ACROSS = "; [boundary]; xmin = 1; y = 'neumann'";

    @TempDir
    Path folder;

    private ProblemFile file(String lines) {
        return ProblemFile.parse(lines.replace("; ", "\n"), folder.resolve("p.toml"));
    }

    private Solution solve(String lines) {
        return Legato.solve(file(lines).problem());
    }

    @BeforeEach
    void writeSamples() throws IOException {
        Files.writeString(folder.resolve("ramp.csv"), "1.0,1.0\n1.25,1.25\n1.5,1.5\n1.75,1.75\n2.0,2.0\n");
        Files.writeString(folder.resolve("layers.csv"), "0.5,0.5\n2.0,2.0\n1.0,1.0\n");
        Files.writeString(folder.resolve("along-x.csv"), "x,value\n0,1\n0.5,2\n1,3\n");
        Files.writeString(folder.resolve("along-y.csv"), "y,value\n0,1\n0.5,2\n1,3\n");
    }

    @Test
    void aFieldUsesEarlierOnesAndFollowsTheParameters() {
        ProblemFile file = file(SQUARE + "exact = 'r2 * bump'; beta = 'bump'"
                + "; [parameters]; c = 1; [fields]; r2 = '(x - c)^2 + y^2'; bump = 'exp(-r2)'");
        assertEquals(
                0.13 * Math.exp(-0.13),
                Legato.solve(file.problem(Map.of("c", 0.5))).at(0.3, 0.3),
                1e-8);
        assertEquals(List.of("c"), file.parameters());
    }

    /** ∫dx/(1 + x)³ is 3/8. */
    @Test
    void aFormulaOfSamplesIsAsAccurateAsTheyAre() {
        Solution u = solve(SQUARE + "beta = '3 * phi^3'; [fields]; phi = { file = 'ramp.csv' }" + ACROSS);
        assertTrue(u.report().resolved());
        assertEquals(8, u.flux(Face.X_MAX), 1e-7);
    }

    @ParameterizedTest
    @CsvSource({"'phi^3', 1", "'phi^3 * (1 + y)', 1.5", "'if(phi > 1.5, 8, phi^3)', 1"})
    void theCellsOfAnImageAreBreaksOfAnyFormulaOfIt(String beta, double factor) {
        Problem problem = file(SQUARE + "beta = '" + beta
                        + "'; [fields]; phi = { file = 'layers.csv', interpolation = 'cells' }" + ACROSS)
                .problem();
        for (Options options : List.of(Options.defaults(), Options.defaults().degree(4))) {
            assertEquals(
                    factor * 3 / (8 + 0.125 + 1), Legato.solve(problem, options).flux(Face.X_MAX), 1e-9);
        }
    }

    @Test
    void aPulseThroughAMaskIsNotMissed() {
        Problem problem = file(SQUARE + "f = '(mask - 0.5) * pulse'"
                        + "; [fields]; mask = { file = 'layers.csv', interpolation = 'cells' }"
                        + "; pulse = 'exp(-((t - 3.3) / 0.01)^2) / sqrt(pi)'; [boundary]; all = 'neumann'")
                .problem();
        assertEquals(
                0.01 * 2 / 3,
                Legato.evolve(problem, new double[] {20}, Options.defaults().accuracy(1e-4))
                        .last()
                        .heat(),
                1e-6);
    }

    /** Each face's samples are 1 + 2s along it, and each condition holds for u = (1 + 2x)(1 + 2y). */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "ymin = { dirichlet = { file = 'along-x.csv' } }",
                "xmin = { file = 'along-y.csv', interpolation = 'linear' }",
                "xmin = { robin = { h = { file = 'along-y.csv' }, g = '(1 + 2*y) * (2*y - 1)' } }",
                "ymin = { robin = { h = 3, g = { file = 'along-x.csv' } } }",
                "[[patch]]; face = 'ymin'; x = [0.2, 0.7]; dirichlet = { file = 'along-x.csv' }"
            })
    void samplesServeOnAFace(String condition) {
        Solution u = solve(SQUARE + "[boundary]; all = '(1 + 2*x) * (1 + 2*y)'; " + condition);
        assertEquals(1.6 * 1.2, u.at(0.3, 0.1), 1e-7);
    }

    @Test
    void theSamplesOfAFaceInThreeDimensionsHaveItsTwoAxes() throws IOException {
        Files.writeString(folder.resolve("side.csv"), "x,z,value\n0,0,0\n0,3,6\n1,0,1\n1,3,7\n");
        String problem = "domain = [[0, 1], [0, 2], [0, 3]]; [boundary]; all = 'x + 2*z'"
                + "; ymax = { robin = { h = 5, ambient = { file = 'side.csv' } } }";
        assertEquals(0.3 + 2 * 2, solve(problem).at(0.3, 2, 2), 1e-7);
    }

    @Test
    void cellsServeAsAnInflowAndAsAResistance() throws IOException {
        Files.writeString(folder.resolve("steps.csv"), "y,value\n0.25,1\n0.75,5\n");
        String cells = "{ file = 'steps.csv', interpolation = 'cells' }";
        Options coarse = Options.defaults().degree(4);
        assertEquals(
                3,
                Legato.solve(
                                file(SQUARE + "[boundary]; y = 'neumann'; xmin = { neumann = " + cells + " }")
                                        .problem(),
                                coarse)
                        .flux(Face.X_MAX),
                1e-10);
        Problem joint = file(SQUARE + "beta = 1e8" + ACROSS + "; [[contact]]; x = 0.5; resistance = " + cells)
                .problem();
        assertEquals((1 + 1 / 5.0) / 2, Legato.solve(joint, coarse).flux(Face.X_MAX), 1e-5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            [fields]; a = 'b'; b = 'x'                                   | p.toml:3: fields.a: unknown name "b"
            [parameters]; k = 1; [fields]; k = 'x'                       | fields.k: this is the name of a parameter
            [fields]; t = 'x'                                            | the name of the time
            [fields]; sin = 'x'                                          | already has a meaning
            [fields]; f = 'x'                                            | no formula uses this field
            beta = 'a'; [fields]; a = '1 + t'                            | beta: this cannot depend on the time
            [fields]; a = 0.5; [[region]]; x = [0, 'a']                  | may use parameters, but no field
            exact = 'a'; [fields]; a = { file = 'ramp.csv' }             | has no derivative
            exact = 'x'; beta = '2*a'; [fields]; a = { file = 'ramp.csv' } | has no derivative
            [boundary]; xmin = { file = 'along-x.csv' }                  | need the header y,value
            """)
    void badInputNamesItsCause(String lines, String message) {
        String found = assertThrows(
                        FormatException.class, () -> file(SQUARE + lines).problem())
                .getMessage();
        assertTrue(found.contains(message), found);
    }

    /** The samples are 1 + x, so the threshold makes two layers. */
    @Test
    void aThresholdOfSamplesIsFoundAsAJump() {
        Solution u = solve(SQUARE + "beta = 'if(phi > 1.3, 7, 1)'; [fields]; phi = { file = 'ramp.csv' }" + ACROSS);
        assertTrue(u.report().resolved());
        assertEquals(1 / (0.3 + 0.7 / 7), u.flux(Face.X_MAX), 1e-7);
    }

    /** A source q at x = a raises a rod whose ends are held to q·a·(1 − a) there. */
    @Test
    void theSourceOfAPointTakesAFieldAtThePoint() {
        Solution u = solve("domain = [[0, 1]]; [fields]; q = '8*x'; [[point]]; at = [0.25]; source = '2*q'");
        assertEquals(4 * 0.25 * 0.75, u.at(0.25), 1e-12);
    }
}
