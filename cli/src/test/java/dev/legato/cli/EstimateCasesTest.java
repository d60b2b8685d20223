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
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Problems that were built to mislead the error estimate. Each is right, or says that it is not. */
@Tag("shared")
class EstimateCasesTest {
    private record Row(String problem, String quantity, String at, double value, double tolerance) {
        static Row of(String line) {
            String[] cells = line.split(",", 6);
            return new Row(cells[0], cells[1], cells[2], Double.parseDouble(cells[3]), Double.parseDouble(cells[4]));
        }
    }

    private static Path cases() {
        return Path.of(System.getProperty("legato.shared"), "cases", "estimate");
    }

    private static Stream<Row> rows() throws IOException {
        return Files.readAllLines(cases().resolve("expected.csv")).stream()
                .skip(1)
                .map(Row::of);
    }

    static Stream<String> problems() throws IOException {
        return rows().map(Row::problem).distinct();
    }

    @ParameterizedTest
    @MethodSource("problems")
    void holdsOrIsNotCalledResolved(String problem) throws IOException {
        List<Row> rows = rows().filter(row -> row.problem.equals(problem)).toList();
        List<String> words = new ArrayList<>(
                List.of("solve", cases().resolve(problem + ".toml").toString(), "--json", "--fluxes"));
        for (Row row : rows) {
            if (row.quantity.equals("value")) {
                words.add("--at=" + row.at.replace(' ', ','));
            }
        }
        Run run = Run.of(words.toArray(String[]::new));
        assertTrue(run.exit() == 0 || run.exit() == 3, run.err());
        JsonObject json = run.json();
        if (!json.get("resolved").getAsBoolean()) {
            assertFalse(json.getAsJsonArray("warnings").isEmpty(), "nothing says why");
            return;
        }
        int point = 0;
        for (Row row : rows) {
            double found = switch (row.quantity) {
                case "value" -> run.value(point++);
                case "flux" -> json.getAsJsonObject("fluxes").get(row.at).getAsDouble();
                default -> run.number(row.quantity);
            };
            assertEquals(row.value, found, row.tolerance, row.toString());
        }
    }
}
