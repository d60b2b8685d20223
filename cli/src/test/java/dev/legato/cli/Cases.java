package dev.legato.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A folder of problems, with a table of what their answers must be. */
record Cases(String folder) {
    private record Row(String problem, String quantity, String at, double value, double tolerance) {
        static Row of(String line) {
            String[] cells = line.split(",", 6);
            return new Row(cells[0], cells[1], cells[2], Double.parseDouble(cells[3]), Double.parseDouble(cells[4]));
        }

        double time() {
            return Double.parseDouble(at.split(" ", 2)[0]);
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

    /** Finds as many modes as its rows need. */
    Run modes(String problem) throws IOException {
        int count = rows(problem).stream()
                .mapToInt(row -> Integer.parseInt(row.at))
                .max()
                .orElseThrow();
        return Run.of("modes", path(problem + ".toml").toString(), "--json", "--count=" + count);
    }

    /** Evolves it to the times of its rows, and asks for the point of each. */
    Run evolve(String problem) throws IOException {
        List<String> words =
                new ArrayList<>(List.of("evolve", path(problem + ".toml").toString(), "--json"));
        words.add(times(problem).stream().map(String::valueOf).collect(Collectors.joining(",", "--times=", "")));
        rows(problem).forEach(row -> words.add("--at=" + row.at.split(" ", 2)[1].replace(' ', ',')));
        return Run.of(words.toArray(String[]::new));
    }

    private List<Double> times(String problem) throws IOException {
        return rows(problem).stream().map(Row::time).distinct().sorted().toList();
    }

    void assertEveryRow(String problem, Run run) throws IOException {
        int point = 0;
        for (Row row : rows(problem)) {
            double found = switch (row.quantity) {
                case "value" -> run.value(point++);
                case "eigenvalue" -> run.numbers("eigenvalues")[Integer.parseInt(row.at) - 1];
                case "value_at_time" -> run.value(times(problem).indexOf(row.time()), point++);
                case "flux" -> run.json().getAsJsonObject("fluxes").get(row.at).getAsDouble();
                default -> run.number(row.quantity);
            };
            assertEquals(row.value, found, row.tolerance, row.toString());
        }
    }
}
