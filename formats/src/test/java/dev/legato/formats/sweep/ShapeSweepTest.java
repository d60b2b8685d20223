package dev.legato.formats.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.formats.problem.ProblemFile;
import dev.legato.formats.problem.SolverSettings;
import dev.legato.solver.Options;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sweeps whose parameters move shapes. */
class ShapeSweepTest {
    /** All of q flows to the right from p, through resistances in a row, to the air at the hole's wall. */
    private static final String ROD_TEXT = """
            domain = [[0, 10]]
            [parameters]
            p = 1
            q = 2
            from = 2
            k = 4
            c = 5
            r = 0.5
            end = 8
            h = 2
            [boundary]
            all = "neumann"
            [[region]]
            name = "core"
            x = ["from", 4]
            beta = "k"
            [[region]]
            name = "air"
            x = ["end", 10]
            hole = { robin = { h = "h", ambient = 20 } }
            [[point]]
            at = ["p"]
            source = "q"
            [[contact]]
            x = "c"
            resistance = "r"
            """;

    private static final ProblemFile ROD = ProblemFile.parse(ROD_TEXT, Path.of("rod.toml"));

    private static final ProblemFile PLATE = ProblemFile.parse("""
            domain = [[0, 1], [0, 1]]
            [parameters]
            edge = 0.5
            g = 1
            p = 0.25
            q = 0
            [boundary]
            all = "neumann"
            [[region]]
            name = "chip"
            y = [0.5, 1]
            f = "q"
            [[patch]]
            face = "ymin"
            x = [0, "edge"]
            dirichlet = "g"
            [[point]]
            at = ["p", 0.75]
            source = "1 - q"
            """, Path.of("plate.toml"));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"3", "auto"})
    void eachParameterInTurnGivesTheClosedFormsAnswer(String degree) {
        Sweep sweep = Sweep.of(ROD)
                .options(SolverSettings.options(Map.of("degree", degree)))
                .at(5.5)
                .fluxes()
                .extrema();
        Map<String, Double> v = new HashMap<>(
                Map.of("p", 1.0, "q", 2.0, "from", 2.0, "k", 4.0, "c", 5.0, "r", 0.5, "end", 8.0, "h", 2.0));
        // Each case differs from the one before in one parameter, so a set-up that is wrongly shared shows.
        for (String name : ROD.parameters()) {
            v.merge(name, 0.75, Double::sum);
            double q = v.get("q");
            double wall = 20 + q / v.get("h");
            double coreEnd = wall + q * (v.get("end") - 4 + v.get("r"));
            double coreStart = coreEnd + q * (4 - v.get("from")) / v.get("k");
            Map<String, Object> row = sweep.row(sweep.solve(v));
            assertEquals("ok", row.get("status"), name);
            Map.of(
                            "u1",
                            wall + q * (v.get("end") - 5.5 + (v.get("c") > 5.5 ? v.get("r") : 0)),
                            "flux_air",
                            q,
                            "max",
                            coreStart + q * (v.get("from") - v.get("p")),
                            "min",
                            wall,
                            "mean_core",
                            (coreStart + coreEnd) / 2,
                            "max_core",
                            coreStart)
                    .forEach((column, expected) ->
                            assertEquals(expected, (double) row.get(column), 1e-8, column + " after " + name));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"6", "auto"})
    void aSharedSetUpGivesTheAnswerOfAFreshOne(String degree) {
        Options options = SolverSettings.options(Map.of("degree", degree, "accuracy", "1e-3"));
        Sweep shared =
                Sweep.of(PLATE).options(options).at(0.9, 0.4).fluxes().extrema().errors();
        Map<String, Double> parameters = new HashMap<>();
        for (String name : List.of("edge", "g", "p", "q")) {
            for (double value : new double[] {0.6, 1}) {
                parameters.put(name, value);
                // A copy of a sweep has no set-ups yet.
                Sweep fresh = shared.options(options);
                Map<String, Object> row = shared.row(shared.solve(parameters));
                assertEquals("ok", row.get("status"), parameters.toString());
                fresh.row(fresh.solve(parameters)).forEach((column, expected) -> {
                    if (expected instanceof Double number) {
                        assertEquals(number, (double) row.get(column), column + " of " + parameters);
                    }
                });
            }
        }
    }

    @Test
    void shapesThatDoNotFitFailOnlyTheirCase() {
        Sweep sweep = Sweep.of(ROD).at(7);
        Map.of(
                        Map.of("from", 4.0), "region[1] ('core') has x = [4.0, 4.0]",
                        Map.of("p", 9.0), "point[1]",
                        Map.of("r", -1.0), "contact[1].resistance",
                        Map.of("end", 6.0), "air")
                .forEach((parameters, reason) -> {
                    CaseResult result = sweep.solve(parameters);
                    assertTrue(result.status().contains(reason), result.status());
                    assertFalse(result.hasSolution() || result.status().contains("a fault in Legato"), result.status());
                });
    }

    @Test
    void aPointThatIsInAHoleInEveryCaseIsBadInput() throws Exception {
        Path cases = Files.writeString(folder.resolve("cases.csv"), "end,p\n6,9\n6,1\n7,1\n");
        Path results = folder.resolve("results.csv");
        String message = assertThrows(
                        IllegalArgumentException.class,
                        CsvSweep.of(Sweep.of(ROD).at(7.5), cases, results)::run)
                .getMessage();
        assertTrue(message.contains("air") && message.contains("no case"), message);
        assertEquals(2, CsvSweep.of(Sweep.of(ROD).at(6.5), cases, results).run().failed());
    }

    @Test
    void aNameStaysTextInTheHeader() throws Exception {
        ProblemFile file = ProblemFile.parse(ROD_TEXT.replace("air", "a,\\\"b\\\"\\n=c"), Path.of("rod.toml"));
        CSVRecord row = onlyRow(Sweep.of(file).fluxes().extrema().errors(), "q,max\n3,label\n");
        assertEquals(3, Double.parseDouble(row.get("flux_a,\"b\"\n'=c")), 1e-8);
        assertEquals("label", row.get("case_max"));
        assertEquals("true", row.get("resolved"));
    }

    @Test
    void anUnboundedFigureIsStillANumber() throws Exception {
        CSVRecord row =
                onlyRow(Sweep.of(PLATE).options(Options.defaults().degree(4)).extrema(), "q\n2\n");
        assertEquals("-Infinity", row.get("min"));
    }

    private CSVRecord onlyRow(Sweep sweep, String cases) throws Exception {
        Path results = folder.resolve("results.csv");
        CsvSweep.of(sweep, Files.writeString(folder.resolve("cases.csv"), cases), results)
                .run();
        CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
        try (CSVParser parser = CSVParser.parse(Files.readString(results), format)) {
            List<CSVRecord> rows = parser.getRecords();
            assertEquals(1, rows.size());
            assertTrue(rows.get(0).isConsistent());
            return rows.get(0);
        }
    }
}
