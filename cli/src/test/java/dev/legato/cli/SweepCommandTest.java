package dev.legato.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private Path cases;
    private Path results;

    @TempDir
    Path folder;

    @BeforeEach
    void writeCases() throws IOException {
        cases = Files.writeString(folder.resolve("cases.csv"), "name,k\nsteel,52\nvoid,0\n");
        results = folder.resolve("results.csv");
    }

    private List<String> arguments(String... more) {
        List<String> arguments = new ArrayList<>(List.of("sweep", "../examples/heated-plate.toml"));
        arguments.addAll(List.of("--cases", cases.toString(), "--output", results.toString()));
        arguments.addAll(List.of(more));
        return arguments;
    }

    private int sweep(String... more) {
        return Main.run(
                new PrintWriter(out), new PrintWriter(err), arguments(more).toArray(String[]::new));
    }

    @Test
    void aFailedCaseGivesExitCode3AndTheRestIsReported() throws IOException {
        assertEquals(3, sweep("--at", "0.5,0.5", "--set", "power=10", "--degree", "20"));
        List<String> lines = Files.readAllLines(results);
        assertEquals("name,k,status,iterations,residual,integral,u1", lines.get(0));
        double peak = 10 / (2 * Math.PI * Math.PI * 52);
        assertEquals(peak, Double.parseDouble(lines.get(1).split(",")[6]), 1e-14);
        assertTrue(out.toString().contains("2 cases, 1 failed"), out.toString());
        assertTrue(err.toString().contains("on line 3: beta"), err.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --fluxes           | flux_xmin,flux_xmax,flux_ymin,flux_ymax
            --extrema          | max,min
            --errors --extrema | max,min,resolved,estimated_error
            """)
    void eachOptionAddsItsColumns(String options, String columns) throws IOException {
        assertEquals(3, sweep(options.split(" ")));
        List<String> lines = Files.readAllLines(results);
        assertEquals("name,k,status,iterations,residual,integral," + columns, lines.get(0));
        int added = columns.split(",").length;
        assertEquals(6 + added, lines.get(1).split(",").length);
        assertTrue(lines.get(2).endsWith(",".repeat(3 + added)), lines.get(2));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--degree=4,4,4 | --degree has 3 values",
                "--at=2,0 | outside the box",
                "--at=1 | X,Y",
                "--set=k=1 | has a column",
                "--set=kk=1 | no parameter",
                "--master=local[2] | needs Apache Spark"
            })
    void badOptionsGiveExitCode2AndNoFile(String option, String message) {
        assertEquals(2, sweep(option));
        assertTrue(err.toString().contains(message), err.toString());
        assertEquals(List.of("cases.csv"), List.of(folder.toFile().list()));
    }

    @Test
    @Timeout(120)
    @Tag("slow")
    void aKilledSweepResumesToTheSameFile() throws Exception {
        StringBuilder table = new StringBuilder("slope,power\n");
        for (int n = 0; n < 3000; n++) {
            table.append(n / 1000.0).append(',').append(n).append('\n');
        }
        Files.writeString(cases, table);
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("--add-modules=jdk.incubator.vector", "-cp", System.getProperty("java.class.path")));
        command.add(Main.class.getName());
        command.addAll(arguments("--degree=8", "--threads=1"));
        Process process = new ProcessBuilder(command).start();
        Path journal = folder.resolve("results.csv.journal");
        try {
            // The table of offsets takes 24 kB, and the rest is finished cases.
            while (process.isAlive() && journal.toFile().length() < 30_000) {
                Thread.sleep(1);
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertFalse(Files.exists(results));

        assertEquals(2, sweep("--degree=9", "--resume"));
        assertEquals(0, sweep("--degree=8", "--resume"));
        assertTrue(out.toString().contains("kept from the earlier run"), out.toString());
        String resumed = Files.readString(results);
        assertEquals(0, sweep("--degree=8"));
        assertEquals(Files.readString(results), resumed);
    }
}
