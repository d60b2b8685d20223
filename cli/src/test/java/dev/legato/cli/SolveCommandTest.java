package dev.legato.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
    /** u = q (1 − x²) / 2, whatever y is. */
    private static final String SLAB = "f = 'q';boundary.y = 'neumann';[parameters];q = 2;[solver];degree = 6";

    @TempDir
    Path folder;

    /** Solves on the reference square, which takes line 1. The rest of the file has ; for a line's end. */
    private Run solve(String rest, String options) throws IOException {
        Path file = folder.resolve("p.toml");
        Files.writeString(file, "domain = [[-1, 1], [-1, 1]]\n" + rest.replace(';', '\n'));
        return Run.of(Stream.concat(Stream.of("solve", file.toString()), Stream.of(options.split(" ")))
                .filter(word -> !word.isEmpty())
                .toArray(String[]::new));
    }

    @Test
    void reportsEveryKeyOfTheContract() throws IOException {
        Run run = solve(SLAB, "--json --at -0.5,0 --at 1,-1 --set q=2*2 --degree 8,4 --repeat 2 --threads 1");
        JsonObject json = run.exiting(0).json();
        assertEquals("", run.err());
        assertEquals("[8,4]", json.get("degree").toString());
        assertEquals(7 * 5, run.number("unknowns"));
        assertEquals(1.5, run.value(0), 1e-13);
        assertEquals(0, run.value(1), 1e-13);
        assertEquals(16.0 / 3, run.number("integral"), 1e-13);
        assertTrue(json.get("converged").getAsBoolean() && json.get("error").isJsonNull());
        assertEquals("tolerance", json.get("stop").getAsString());
        assertEquals("dense", json.get("transform").getAsString());
        assertTrue(json.keySet()
                .containsAll(List.of("iterations", "residual", "preconditioner", "kernels", "resolved", "warnings")));
        JsonObject seconds = json.getAsJsonObject("seconds");
        assertEquals(
                seconds.get("total").getAsDouble(),
                seconds.get("setup").getAsDouble() + seconds.get("solve").getAsDouble());
    }

    @Test
    void printsASummary() throws IOException {
        String summary = solve(SLAB, "--at 0.5,0.25 --fluxes").exiting(0).out();
        assertTrue(summary.matches("(?s)degree +6 x 6, 35 unknowns.*u\\(0.5,0.25\\) +0.7(5|49999999999).*"), summary);
        assertTrue(summary.matches("(?s).*flow out of xmin +(4|3.99999999999).*"), summary);
    }

    @Test
    void valuesAndFluxesComeWithTheirErrors() throws IOException {
        // u = cos(πx/2), whose flow out of xmin is π.
        String wave = "f = 'pi^2/4 * cos(pi*x/2)';boundary.y = 'neumann'";
        Run rough =
                solve(wave, "--json --fluxes --degree 4 --at 0.3,0 --at 0,1").exiting(0);
        JsonObject json = rough.json();
        assertEquals(2, json.getAsJsonArray("value_errors").size());
        assertEquals(
                1, rough.value(1), json.getAsJsonArray("value_errors").get(1).getAsDouble());
        assertEquals(
                Math.PI,
                json.getAsJsonObject("fluxes").get("xmin").getAsDouble(),
                json.getAsJsonObject("flux_errors").get("xmin").getAsDouble());
        assertTrue(json.get("warnings").toString().contains("the fluxes are less accurate"), rough.out());

        JsonObject fine = solve(wave, "--json --fluxes --at 0,1").exiting(0).json();
        assertEquals(0, fine.getAsJsonArray("value_errors").get(0).getAsDouble(), 1e-8);
        assertEquals(0, fine.getAsJsonObject("flux_errors").get("xmin").getAsDouble(), 1e-6);
        assertEquals("[]", fine.get("warnings").toString());
        assertFalse(solve(wave, "--json").json().has("flux_errors"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(exp(x + 1) - 1)/(x + 1)",
                "sin(x - 1)/(x - 1)",
                "(1 - cos(x + 1))/(x + 1)^2",
                "abs(x + 2)",
                "if(x < 5, 1, 0)",
                "sqrt(3 + x*y)",
                "max(x, -1)",
                "tanh(3*x*y)",
                "if(x == 0, 1, sin(x)/x)",
                "(1e6 + x) - 1e6",
                "sin(x)^2 + cos(x)^2"
            })
    void smoothFormulasThatLookRoughAreResolved(String f) throws IOException {
        Run run = solve("f = '" + f + "';alpha = 1;boundary.y = 'neumann';[solver];accuracy = 1e-6", "--json")
                .exiting(0);
        assertTrue(run.json().get("resolved").getAsBoolean(), run.out());
        assertTrue(run.json().getAsJsonArray("degree").get(0).getAsInt() <= 64, run.out());
    }

    @Test
    void noSourceGivesZero() throws IOException {
        assertEquals(0, solve("", "--json --at 0.3,0.1").exiting(0).value(0), 0);
    }

    @Test
    void theErrorIsTheLargestDifferenceFromExact() throws IOException {
        Run run = solve("f = 0;exact = '3*(1 - x^2)*(1 - y^2)'", "--json").exiting(0);
        assertEquals(3, run.number("error"), 1e-3);
        assertTrue(run.json().get("warnings").toString().contains("check that exact"), run.out());
    }

    @Test
    void anExactSolutionWithAnotherMeanGetsAWarning() throws IOException {
        Run run = solve("exact = 'x + 5';boundary.all = 'neumann'", "--json").exiting(0);
        assertEquals(5, run.number("error"), 1e-12);
        assertTrue(run.json().get("warnings").toString().contains("differ by a constant"), run.out());
    }

    @Test
    void theIterationLimitStillReports() throws IOException {
        Run run = solve("f = 1", "--json --degree 20 --preconditioner none --max-iterations 3 --at 0,0");
        assertFalse(run.exiting(3).json().get("converged").getAsBoolean());
        assertEquals(3, run.number("iterations"));
        assertTrue(run.value(0) > 0);
        assertEquals(1, run.err().lines().count(), run.err());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            f = 1                     | --degree 1         | --degree is 1
            f = 1                     | --degree 4,4,4     | --degree has 3 values
            [solver];degree = [4,4,4] | ``                 | p.toml:3: degree has 3 values
            f = 1                     | --degree many      | --degree is "many"
            f = 1                     | --degree 1000000   | --degree
            f = 1                     | --max-iterations -1 | --max-iterations is -1
            f = 1                     | --tolerance 0      | --tolerance is 0
            f = 1                     | --preconditioner lu | one of auto, reciprocal
            f = 1                     | --repeat 0         | --repeat is 0
            f = 1                     | --degre 4          | did you mean --degree?
            f = 1                     | --at 0,1.001       | --at 0,1.001: the point is outside the box
            f = 1                     | --at 0             | --at 0: a point of a 2-D problem is X,Y
            f = 1                     | --set k=1          | --set k=1: there is no parameter "k"
            [parameters];k = 1        | --set k            | expected NAME=VALUE
            [parameters];k = 1        | --set k=1/0        | must be finite
            f = 1;beta = 'x'          | ``                 | p.toml:3: beta is -
            f = 'log(x)'              | ``                 | p.toml:2: f is NaN at
            exact = 'sqrt(x)'         | ``                 | p.toml:2:
            beta = [[2, 1], [0, 2]]   | ``                 | p.toml:2: beta is not symmetric
            [boundary];x = 'log(-1)'  | ``                 | p.toml:3: boundary.x
            f = { file = 'no.npy' }   | ``                 | no.npy: there is no such file
            """)
    void badInputGetsOneMessage(String rest, String options, String message) throws IOException {
        Run run = solve(rest, "--json " + options).exiting(2);
        assertEquals("", run.out());
        assertEquals(1, run.err().lines().count(), run.err());
        assertTrue(run.err().startsWith("legato: ") && run.err().contains(message), run.err());
    }
}
