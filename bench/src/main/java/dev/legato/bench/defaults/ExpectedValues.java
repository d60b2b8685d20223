package dev.legato.bench.defaults;

import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The values of u at points that the file {@code expected.csv} gives for the problems in its folder. */
final class ExpectedValues {
    /** A value with fewer digits, such as 0.5, is taken to be exact. */
    private static final int LEAST_ROUNDED_DIGITS = 4;

    private final List<Row> rows;

    /**
     * How far a solution is from the expected values.
     *
     * @param size the largest difference, or the rounding of the expected value that hides it
     * @param bound whether it is the latter
     */
    record Difference(double size, boolean bound) {}

    private record Row(String problem, List<Double> point, BigDecimal value, double tolerance) {
        double distance(ToDoubleFunction<double[]> u) {
            double[] at = point.stream().mapToDouble(x -> x).toArray();
            return Math.abs(u.applyAsDouble(at) - value.doubleValue());
        }

        double rounding() {
            return value.precision() < LEAST_ROUNDED_DIGITS ? 0 : value.ulp().doubleValue();
        }
    }

    private ExpectedValues(List<Row> rows) {
        this.rows = rows;
    }

    /** Reads the file in a folder. If it has none, nothing is expected. */
    static ExpectedValues in(Path folder) throws IOException {
        Path file = folder.resolve("expected.csv");
        List<Row> rows = new ArrayList<>();
        if (Files.exists(file)) {
            CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
            try (Reader reader = Files.newBufferedReader(file);
                    CSVParser records = format.parse(reader)) {
                records.forEach(record -> read(file, record).ifPresent(rows::add));
            }
        }
        return new ExpectedValues(rows);
    }

    private static Optional<Row> read(Path file, CSVRecord record) {
        try {
            if (!record.get("quantity").equals("value")) {
                return Optional.empty();
            }
            return Optional.of(new Row(
                    record.get("problem"),
                    Arrays.stream(record.get("at").split(" "))
                            .map(Double::valueOf)
                            .toList(),
                    new BigDecimal(record.get("value")),
                    Double.parseDouble(record.get("tolerance"))));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(file + ", row " + record.getRecordNumber() + ": " + e.getMessage(), e);
        }
    }

    /** Compares at the points with the problem's tightest tolerance, since the others' values are only rough. */
    Optional<Difference> compare(String problem, ToDoubleFunction<double[]> u) {
        List<Row> own =
                rows.stream().filter(row -> row.problem().equals(problem)).toList();
        double tightest = own.stream().mapToDouble(Row::tolerance).min().orElse(0);
        return own.stream()
                .filter(row -> row.tolerance() == tightest)
                .map(row -> new Difference(Math.max(row.distance(u), row.rounding()), row.distance(u) < row.rounding()))
                .max(Comparator.comparingDouble(Difference::size));
    }
}
