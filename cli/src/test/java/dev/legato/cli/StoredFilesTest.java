package dev.legato.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What users stored with release 1.0.0 opens whole. Each problem file states its solution. */
class StoredFilesTest {
    private static final Path STORED = Path.of("src/test/resources/release-1.0.0");

    /** The default accuracy, for solutions of size 1 to 20. */
    private static final double ERROR = 1e-8;

    @TempDir
    Path folder;

    @BeforeEach
    void copyTheFiles() throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(STORED)) {
            for (Path file : files) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
    }

    private String file(String name) {
        return folder.resolve(name).toString();
    }

    private Run solve(String name, String point) {
        return Run.of("solve", file(name), "--json", "--fluxes", "--at", point).exiting(0);
    }

    @Test
    void aWallKeepsItsPiecesConditionsAndSolverOptions() {
        Run run = solve("wall.toml", "0.25,1");
        assertEquals(20 - 10 * (0.2 / 0.8 + 0.05 / 0.04), run.value(0), ERROR);
        JsonObject report = run.json();
        assertEquals(10 * 2, report.getAsJsonObject("fluxes").get("xmax").getAsDouble(), ERROR);
        assertEquals("[4,2]", report.get("degree").toString());
        assertEquals((3 * 4) * (3 * 2 + 1), run.number("unknowns"));
        assertEquals("separable", report.get("preconditioner").getAsString());
    }

    @Test
    void parametersKeepTheirNames() {
        assertEquals(18 * 0.25 * 0.75, solve("names.toml", "0.25").value(0), ERROR);
    }

    @Test
    void dataAreDerivedFromAPastedSolution() {
        assertEquals(
                Math.exp(0.5) * Math.cos(1) * 1.75,
                solve("tensor.toml", "0.5,1,0.5").value(0),
                ERROR);
    }

    @Test
    void theSeriesPreconditionerIsStillChosenByTheFile() {
        Run run = solve("series.toml", "0.5,0.25");
        assertEquals(Math.sqrt(0.5), run.value(0), ERROR);
        assertEquals("ilu", run.json().get("preconditioner").getAsString());
    }

    @Test
    void outputFilesOpenAsSamples() {
        Run run = solve("sampled.toml", "0.3,0.7");
        assertEquals(0.3 + 2 * 0.7, run.value(0), ERROR);
        // The integral of beta = 1 + 2y over the face.
        assertEquals(6, run.json().getAsJsonObject("fluxes").get("xmin").getAsDouble(), ERROR);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plain.csv   | 0 | --threads 2
            options.csv | 2 | --at 0.5,1 --at 1,2 --degree 6,5 --accuracy 1e-7 --tolerance 1e-13 --max-iterations 300 \
                              --preconditioner ilu --beta-degree 1 --alpha-degree 0 --transform dense
            """)
    void aHalfFinishedSweepResumes(String results, int points, String options) throws IOException {
        List<String> words = new ArrayList<>(List.of("sweep", file("sampled.toml"), "--resume"));
        words.addAll(List.of("--cases", file("cases.csv"), "--output", file(results)));
        words.addAll(List.of(options.split(" +")));

        Run run = Run.of(words.toArray(String[]::new)).exiting(0);

        assertTrue(run.out().contains("6 kept"), run.out());
        assertFalse(Files.exists(folder.resolve(results + ".journal")));
        List<String> rows = Files.readAllLines(folder.resolve(results));
        assertEquals(1 + 12, rows.size());
        for (int c = 1; c <= 12; c++) {
            List<String> cells = List.of(rows.get(c).split(",", -1));
            assertEquals(List.of("case " + c, "" + c, "ok"), cells.subList(0, 3));
            assertEquals(6 + points, cells.size());
            assertEquals(5 + 2 * c, Double.parseDouble(cells.get(5)), ERROR);
            for (int point = 1; point <= points; point++) {
                assertEquals(2.5 * point + c, Double.parseDouble(cells.get(5 + point)), ERROR);
            }
        }
    }
}
