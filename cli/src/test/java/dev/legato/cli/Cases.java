package dev.legato.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A folder of problems, with a table of what their answers must be. */
record Cases(String folder) {
    private record Row(String problem, String quantity, String at, double value, double tolerance) {
        static Row of(String line) {
            String[] cells = line.split(",", 6);
            return new Row(cells[0], cells[1], cells[2], Double.parseDouble(cells[3]), Double.parseDouble(cells[4]));
        }
    }

    private Path path(String name) {
        return Path.of(System.getProperty("legato.shared"), "cases", folder, name);
    }

    private Stream<Row> rows() throws IOException {
        return Files.readAllLines(path("expected.csv")).stream().skip(1).map(Row::of);
    }

    private List<Row> rows(String problem) throws IOException {
        return rows().filter(row -> row.problem.equals(problem)).toList();
    }

    Stream<String> problems() throws IOException {
        return rows().map(Row::problem).distinct();
    }

    /** Solves one with no option, and asks for all that its rows need. */
    Run solve(String problem) throws IOException {
        List<String> words =
                new ArrayList<>(List.of("solve", path(problem + ".toml").toString(), "--json", "--fluxes"));
        for (Row row : rows(problem)) {
            if (row.quantity.equals("value")) {
                words.add("--at=" + row.at.replace(' ', ','));
            }
        }
        return Run.of(words.toArray(String[]::new));
    }

    void assertEveryRow(String problem, Run run) throws IOException {
        int point = 0;
        for (Row row : rows(problem)) {
            double found = switch (row.quantity) {
                case "value" -> run.value(point++);
                case "flux" -> run.json().getAsJsonObject("fluxes").get(row.at).getAsDouble();
                default -> run.number(row.quantity);
            };
            assertEquals(row.value, found, row.tolerance, row.toString());
        }
    }
}
