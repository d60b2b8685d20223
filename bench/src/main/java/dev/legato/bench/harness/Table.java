package dev.legato.bench.harness;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table of results. Doubles show three digits in Markdown and all in CSV; NaN is a gap. A {@link Measured} cell also
 * shows its error bar and its flags, which in CSV have columns of their own.
 */
public final class Table {
    private static final MathContext DIGITS = new MathContext(3);

    private final String title;
    private final List<String> columns;
    private final List<List<Object>> rows = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private String bars = "± gives a 95% confidence interval.";

    /** Starts a table. A column's heading carries its unit. */
    public Table(String title, String... columns) {
        this.title = title;
        this.columns = List.of(columns);
    }

    /** Adds a row, with one cell for each column. */
    public Table row(Object... cells) {
        if (cells.length != columns.size()) {
            throw new IllegalArgumentException("a row has " + cells.length + " cells for the columns " + columns);
        }
        rows.add(List.of(cells));
        return this;
    }

    /** Adds a sentence under the table. */
    public Table note(String sentence) {
        notes.add(sentence);
        return this;
    }

    /** Says what the error bars are, where they are not confidence intervals. */
    public Table bars(String sentence) {
        bars = sentence;
        return this;
    }

    /** Returns a number with three significant digits, as a cell shows it. */
    public static String format(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "–" : Double.toString(value);
        }
        double size = Math.abs(value);
        return size != 0 && (size < 1e-4 || size >= 1e9)
                ? String.format(Locale.ROOT, "%.1e", value)
                : BigDecimal.valueOf(value).round(DIGITS).toPlainString();
    }

    /** Returns the cell for a count, which shows all its digits, or is a gap if NaN. */
    public static Object count(double value) {
        return Double.isNaN(value) ? (Object) value : (Object) Math.round(value);
    }

    String markdown() {
        StringBuilder text = new StringBuilder("**" + title + "**\n\n");
        text.append(markdownLine(columns.stream()));
        text.append(markdownLine(IntStream.range(0, columns.size()).mapToObj(c -> isNumeric(c) ? "--:" : "---")));
        rows.forEach(row -> text.append(markdownLine(row.stream().map(Table::markdownCell))));
        List<String> sentences = new ArrayList<>(notes);
        if (IntStream.range(0, columns.size()).anyMatch(this::isMeasured)) {
            sentences.add(legend());
        }
        if (!sentences.isEmpty()) {
            text.append('\n').append(String.join(" ", sentences)).append('\n');
        }
        return text.toString();
    }

    private String legend() {
        String marks = rows.stream()
                .flatMap(List::stream)
                .flatMap(cell -> flags(cell).stream())
                .distinct()
                .sorted()
                .map(flag -> flag.mark() + " marks a figure that rests on a time that is " + flag.meaning() + ".")
                .collect(Collectors.joining(" "));
        return bars + " " + (marks.isEmpty() ? "No cell is flagged." : marks);
    }

    /** Returns a line for each flagged cell, which names its row by the cells before the first measured one. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (List<Object> row : rows) {
            String label = row.stream()
                    .takeWhile(cell -> !(cell instanceof Measured))
                    .map(Table::markdownCell)
                    .collect(Collectors.joining(", "));
            for (int c = 0; c < row.size(); c++) {
                if (!flags(row.get(c)).isEmpty()) {
                    warnings.add("row '" + label + "', column '" + columns.get(c) + "': " + meanings(row.get(c)));
                }
            }
        }
        return warnings;
    }

    private static List<Flag> flags(Object cell) {
        return cell instanceof Measured figure
                ? figure.flags().stream().sorted().toList()
                : List.of();
    }

    private static String meanings(Object cell) {
        return flags(cell).stream().map(Flag::meaning).collect(Collectors.joining(" and "));
    }

    private boolean isNumeric(int column) {
        return isMeasured(column) || rows.stream().anyMatch(row -> row.get(column) instanceof Number);
    }

    private boolean isMeasured(int column) {
        return rows.stream().anyMatch(row -> row.get(column) instanceof Measured);
    }

    private static String markdownCell(Object cell) {
        if (cell instanceof Measured figure) {
            String marks = flags(cell).stream().map(Flag::mark).collect(Collectors.joining());
            return (format(figure.value()) + errorBar(figure) + " " + marks).strip();
        }
        return cell instanceof Double number ? format(number) : cell.toString();
    }

    /** It is rounded up, to the last digit that the value shows. */
    private static String errorBar(Measured figure) {
        if (!(figure.error() > 0 && Double.isFinite(figure.error()) && Double.isFinite(figure.value()))) {
            return "";
        }
        int scale = BigDecimal.valueOf(figure.value()).round(DIGITS).scale();
        BigDecimal error = BigDecimal.valueOf(figure.error()).setScale(scale, RoundingMode.UP);
        return " ± " + (format(figure.value()).contains("e") ? format(figure.error()) : error.toPlainString());
    }

    private static String markdownLine(Stream<String> cells) {
        return cells.map(cell -> cell.replace("|", "\\|")).collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    /** The constants fill further columns, so that the files of several machines can be joined. */
    String csv(Map<String, String> constants) {
        List<String> headings = new ArrayList<>();
        for (int c = 0; c < columns.size(); c++) {
            String name = columns.get(c);
            headings.addAll(isMeasured(c) ? List.of(name, name + " ±", name + " flags") : List.of(name));
        }
        StringBuilder text = new StringBuilder(csvLine(headings, constants.keySet()));
        rows.forEach(row -> text.append(csvLine(spread(row), constants.values())));
        return text.toString();
    }

    private List<Object> spread(List<Object> row) {
        List<Object> cells = new ArrayList<>();
        for (int c = 0; c < row.size(); c++) {
            if (row.get(c) instanceof Measured figure) {
                cells.addAll(List.of(figure.value(), figure.error(), meanings(figure)));
            } else {
                cells.addAll(isMeasured(c) ? List.of(row.get(c), "", "") : List.of(row.get(c)));
            }
        }
        return cells;
    }

    private static String csvLine(List<?> cells, Collection<String> more) {
        return Stream.<Object>concat(cells.stream(), more.stream())
                .map(Table::csvCell)
                .collect(Collectors.joining(",", "", "\n"));
    }

    private static String csvCell(Object cell) {
        String text = cell instanceof Double number && number.isNaN() ? "" : cell.toString();
        boolean plain = text.chars().noneMatch(c -> c == ',' || c == '"' || c == '\n');
        return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}
