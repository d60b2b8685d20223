package dev.legato.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the command reports of shapes, and how it refuses those that do not fit together. */
class ShapesCommandTest {
    /** A flux of 3 crosses resistances of 1, 1/2 and 1/3, so u is 5.5 at x = 0, 2.5 at x = 1 and 1 at x = 2. */
    private static final String STRIP = """
            domain = [[0, 3], [0, 2]]
            [boundary]
            all = "neumann"
            [[region]]
            name = "core"
            x = [1, 2.5]
            beta = 2
            [[region]]
            name = "air"
            x = [2, 3]
            hole = { robin = { h = 3, ambient = 0 } }
            [[patch]]
            name = "heater"
            face = "xmin"
            y = [0, 0.5]
            neumann = 3
            [[patch]]
            face = "xmin"
            y = [0.5, 2]
            neumann = 3
            """;

    @TempDir
    Path folder;

    private Run solve(String text, String... options) throws IOException {
        List<String> words = new ArrayList<>(List.of(
                "solve", Files.writeString(folder.resolve("p.toml"), text).toString()));
        words.addAll(List.of(options));
        return Run.of(words.toArray(String[]::new));
    }

    private static double inSummary(Run run, String label) {
        String row = run.out()
                .lines()
                .filter(line -> line.startsWith(label + "  "))
                .findFirst()
                .orElseThrow(() -> new AssertionError(run.out()));
        return Double.parseDouble(row.substring(label.length()).strip().split(" ", 2)[0]);
    }

    @Test
    void jsonHasRegionsAndFlowsByName() throws IOException {
        JsonObject json = solve(STRIP, "--json", "--fluxes").exiting(0).json();
        assertEquals("[core]", json.getAsJsonObject("regions").keySet().toString());
        JsonObject core = json.getAsJsonObject("regions").getAsJsonObject("core");
        assertEquals(1.75, core.get("mean").getAsDouble(), 1e-8);
        assertEquals(2.5, core.get("max").getAsDouble(), 1e-8);
        assertEquals(1, core.get("min").getAsDouble(), 1e-8);
        List<String> names = List.of("xmin", "xmax", "ymin", "ymax", "heater", "patch[2]", "air");
        double[] flows = {0, 0, 0, 0, -1.5, -4.5, 6};
        assertEquals(names, List.copyOf(json.getAsJsonObject("fluxes").keySet()));
        for (int i = 0; i < flows.length; i++) {
            assertEquals(
                    flows[i], json.getAsJsonObject("fluxes").get(names.get(i)).getAsDouble(), 1e-8);
            assertEquals(
                    0, json.getAsJsonObject("flux_errors").get(names.get(i)).getAsDouble(), 1e-6);
        }
    }

    @Test
    void theSummaryHasThemToo() throws IOException {
        Run run = solve(STRIP, "--fluxes", "--at", "2,1").exiting(0);
        assertEquals(1.75, inSummary(run, "mean u in core"), 1e-8);
        assertEquals(2.5, inSummary(run, "max u in core"), 1e-8);
        assertEquals(1, inSummary(run, "min u in core"), 1e-8);
        assertEquals(-1.5, inSummary(run, "flow out through heater"), 1e-8);
        assertEquals(6, inSummary(run, "flow into air"), 1e-8);
        assertEquals(1, inSummary(run, "u(2,1)"), 1e-8);
    }

    @Test
    void aRegionThatHolesCoverHasNoFigures() throws IOException {
        String text = STRIP.replace("x = [1, 2.5]", "x = [2.25, 2.5]");
        JsonObject regions = solve(text, "--json").exiting(0).json().getAsJsonObject("regions");
        assertEquals(
                "{\"mean\":null,\"max\":null,\"min\":null}", regions.get("core").toString());
        assertTrue(solve(text).out().contains("holes cover it"));
    }

    @Test
    void aNameStaysText() throws IOException {
        String typed = "=a\\\",\\n\\u001b[2J\\u202e é";
        String name = "=a\",\n\u001b[2J\u202e é";
        String text = STRIP.replace("core", typed).replace("air", typed + "2");
        JsonObject json = solve(text, "--json", "--fluxes").exiting(0).json();
        assertTrue(json.getAsJsonObject("regions").has(name));
        assertEquals(6, json.getAsJsonObject("fluxes").get(name + "2").getAsDouble(), 1e-8);
        Run summary = solve(text, "--fluxes").exiting(0);
        assertEquals(1.75, inSummary(summary, "mean u in =a\",\\u000a\\u001b[2J\\u202e é"), 1e-8);
        Run refusal = solve(text, "--at", "2.5,1").exiting(2);
        assertEquals(1, refusal.err().lines().count());
        assertFalse((summary.out() + refusal.err()).contains("\u001b"));
    }

    @Test
    void aPointInAHoleIsRefusedBeforeTheSolve() throws IOException {
        // A solve would refuse this β first.
        Run run = solve("beta = 'x - 0.5'\n" + STRIP, "--at", "1,1", "--at", "2.5,1")
                .exiting(2);
        assertTrue(run.err().startsWith("legato: --at 2.5,1: ") && run.err().contains("air"), run.err());
        assertEquals("", run.out());
    }

    @Test
    void aPointSourceMakesTheMaximumUnbounded() throws IOException {
        String text = "domain = [[0, 1], [0, 1]]\n[[point]]\nat = [0.25, 0.5]\nsource = 1";
        JsonObject json = solve(text, "--json", "--accuracy", "1e-3").exiting(0).json();
        assertTrue(json.get("max").isJsonNull());
        assertEquals("[0.25,0.5]", json.get("max_at").toString());
        Run run = solve(text, "--accuracy", "1e-3", "--at", "0.25,0.5").exiting(0);
        assertTrue(run.out().contains("unbounded at (0.25, 0.5)"), run.out());
        assertTrue(run.out().lines().anyMatch(line -> line.matches("u\\(0.25,0.5\\) +unbounded")), run.out());
    }

    @Test
    void theErrorAgainstExactLeavesOutHolesAndThePlanesOfContacts() throws IOException {
        Run run = solve("""
                domain = [[0, 3], [0, 1]]
                exact = "if(x < 1, 2*x, x + 2) + if(x > 2.5, 100, 0)"
                [boundary]
                y = "neumann"
                [[region]]
                x = [1, 3]
                beta = 2
                [[region]]
                x = [2, 3]
                hole = "dirichlet"
                [[contact]]
                x = 1
                resistance = 0.5
                """, "--json").exiting(0);
        assertEquals(0, run.number("error"), 1e-9);
        assertEquals("[]", run.json().get("warnings").toString());
    }

    @Test
    void dataAreDerivedAcrossRegionsThatOverlap() throws IOException {
        // The slope of u across each side of the first block is 0, so its flux is continuous for any β.
        Run run = solve("""
                domain = [[0, 2], [0, 2]]
                exact = "cos(pi*x) * cos(pi*y) + if(x > 1.5, (x - 1.5)^2, 0)"
                breaks = { x = [1.5] }
                [boundary]
                all = "neumann"
                xmax = { robin = { h = 2 } }
                [[region]]
                x = [1, 2]
                y = [0, 1]
                beta = ["5 + x", 3]
                [[region]]
                x = [0.4, 1.3]
                y = [0.7, 1.6]
                alpha = 20
                """, "--json").exiting(0);
        assertEquals(0, run.number("error"), 1e-7);
    }

    /** Each text follows a line that gives the unit square, and has ; for a line's end. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [[region]];[[region]];x = [0.5, 1];beta = -1                     | 5 | region[2].beta | positive
            [[region]];x = [0.5, 1];beta = [[1, 2], [2, 1]]                  | 4 | region[1].beta | definite
            [[region]];x = [0.5, 1];alpha = 'sqrt(-x)'                       | 4 | region[1].alpha | finite
            [[region]];x = [0.5, 1];f = 'sqrt(-x)'                           | 4 | region[1].f    | finite
            [[region]];x = [0.5, 1];hole = 'sqrt(-x)'                        | 4 | region[1].hole | finite
            [[region]];x = [0.5, 1];hole = { robin = { h = 'sqrt(-x)' } }    | 4 | region[1].hole | finite
            [[region]];hole = 0                                              | 3 | region[1].hole | nothing
            [[patch]];face = 'xmax';neumann = 'sqrt(-x)'                     | 2 | patch[1]       | finite
            [boundary];x = 'periodic';[[patch]];face = 'xmax';neumann = 1    | 4 | patch[1]       | periodic
            [[region]];x = [0.5, 1];hole = 0;[[point]];at = [0.7, 0.5];source = 1 | 5 | point[1]  | hole
            [[point]];at = [0, 0.5];source = 1                               | 2 | point[1]       | Dirichlet
            [[contact]];x = 0.5;resistance = 0                               | 4 | contact[1].resistance | positive
            [[contact]];x = 0.5;resistance = 1;[[contact]];x = 0.5;resistance = 2 | 5 | contact[2] | contact[1]
            f = 1;boundary = { all = 'neumann', xmin = 0 };[[region]];x = [0.4, 0.6];hole = 'neumann' \
                                                                             | 6 | region[1].hole | balance
            """)
    void theSolversRefusalNamesTheLineTheTableAndTheCause(String text, int line, String table, String cause)
            throws IOException {
        String message = solve("domain = [[0, 1], [0, 1]]\n" + text.replace(';', '\n'))
                .exiting(2)
                .err();
        assertTrue(message.contains("p.toml:" + line + ": "), message);
        assertTrue(message.contains(table) && message.contains(cause), message);
    }
}
