package dev.legato.formats.internal.text;

import dev.legato.formats.FormatException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * Streams the rows of a table, in constant memory, from a CSV file in any encoding that {@link Text} reads.
 *
 * <p>The delimiter is a comma, semicolon, tab, bar or run of spaces, found from the first rows or from Excel's
 * {@code sep=} line. Rows above the table, empty rows and empty cells at the end of a row are passed over. Every
 * failure, of input too, is a {@link FormatException} that names the file. Not thread-safe.
 */
public final class CsvReader implements AutoCloseable {
    /** The most characters in a row; it stops a quote that is never closed from swallowing a large file. */
    public static final int MAX_ROW_CHARACTERS = 1_000_000;

    private final String file;
    private final RowSource source;
    private final Dialect dialect;
    private final Numbers numbers;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private final List<CsvRow> titles = new ArrayList<>();
    private final CsvRow first;

    private CsvReader(String file, Reader text, String expected, Predicate<List<String>> startsTable)
            throws IOException {
        this.file = file;
        this.source = new RowSource(text, MAX_ROW_CHARACTERS);
        String head = source.head();
        requireText(file, head);
        this.dialect = Dialect.detect(head, startsTable);
        this.numbers = new Numbers(dialect.rows(), dialect.delimiter() == ';');
        this.parser = Dialect.format(dialect.delimiter()).parse(source);
        this.records = parser.iterator();
        CsvRow row = next(false);
        while (row != null && titles.size() < dialect.titleRows()) {
            titles.add(row);
            row = next(false);
        }
        if (row == null || dialect.rows().isEmpty()) {
            throw titles.isEmpty()
                    ? new FormatException(file, "the file is empty; it needs " + expected)
                    : titles.get(0)
                            .error("expected " + expected + ", here or below, but found "
                                    + Text.quote(String.join(",", titles.get(0).cells())));
        }
        List<String> cells = dialect.rows().get(0);
        // A row that is longer than the head is cut short there.
        boolean asFound = cells.equals(row.cells()) || dialect.rows().size() == 1;
        this.first = asFound ? row : new CsvRow(file, row.line(), cells, row.afterGap(), dialect.delimiter(), numbers);
    }

    /**
     * Opens a file and reads up to the row that starts its table.
     *
     * @param expected what starts the table, for the message if nothing does, such as "a header that names k"
     * @param startsTable tells that row, by its cells, from the titles above it
     */
    public static CsvReader open(Path file, String expected, Predicate<List<String>> startsTable) {
        return open(file.toString(), InputFiles.open(file), expected, startsTable);
    }

    /** Does the same for a stream, which it will close, under the name that messages are to give it. */
    public static CsvReader open(String file, InputStream in, String expected, Predicate<List<String>> startsTable) {
        try {
            return new CsvReader(file, Text.open(in), expected, startsTable);
        } catch (IOException | FormatException failure) {
            try {
                in.close();
            } catch (IOException second) {
                failure.addSuppressed(second);
            }
            throw failure instanceof IOException cause ? InputFiles.unreadable(file, cause) : (FormatException) failure;
        }
    }

    private static void requireText(String file, String head) {
        if (head.startsWith("PK\u0003\u0004") || head.startsWith("ÐÏ\u0011")) {
            throw new FormatException(file, "this is a workbook or an archive, not text; save it as CSV");
        }
        if (head.indexOf('\0') >= 0) {
            throw new FormatException(file, "this is a binary file, not CSV text");
        }
    }

    /** Returns the row that starts the table: its header, if it has one. */
    public CsvRow first() {
        return first;
    }

    /** Returns the rows above the table that are not empty. */
    public List<CsvRow> titles() {
        return List.copyOf(titles);
    }

    /** Tells whether a column, from 0, is meant for numbers, to judge by the rows just below {@link #first()}. */
    public boolean holdsNumbers(int column) {
        boolean filled = false;
        boolean allStartWithDigits = true;
        for (List<String> row : dialect.rows().subList(1, dialect.rows().size())) {
            String cell = column < row.size() ? row.get(column) : "";
            if (Numbers.isNumber(cell)) {
                return true;
            }
            filled |= !cell.isEmpty();
            allStartWithDigits &= cell.isEmpty() || Character.isDigit(cell.charAt(0));
        }
        return filled && allStartWithDigits;
    }

    /** Tells whether the table's rows start with a cell in quotes and have no other, as R writes row names. */
    public boolean quotesOnlyFirstColumn() {
        return dialect.quotesOnlyFirstColumn();
    }

    /** Returns the next row after {@link #first()} that is not empty, or null at the end. */
    public @Nullable CsvRow next() {
        return next(true);
    }

    private @Nullable CsvRow next(boolean isData) {
        for (boolean afterGap = false; ; afterGap = true) {
            long line = parser.getCurrentLineNumber() + 1;
            source.startRow();
            try {
                if (!records.hasNext()) {
                    return null;
                }
            } catch (UncheckedIOException failure) {
                throw explained(line, Objects.requireNonNull(failure.getCause()));
            }
            CSVRecord record = records.next();
            List<String> cells = Dialect.cells(record, dialect.delimiter());
            long lastLine = parser.getCurrentLineNumber();
            if (lastLine > line
                    && OpenQuotes.swallowRow(record.toList(), dialect.delimiter(), dialect.width(), isData)) {
                throw new FormatException(
                        file,
                        line,
                        "a quote in this row is left open, and swallows the rows down to line " + lastLine
                                + "; close it, or if the cell is meant to hold those lines, join them");
            }
            if (!Dialect.withoutPadding(cells).isEmpty()) {
                return new CsvRow(file, line, cells, afterGap, dialect.delimiter(), numbers);
            }
        }
    }

    private FormatException explained(long line, IOException cause) {
        if (cause instanceof RowSource.RowTooLongException) {
            return new FormatException(
                    file,
                    line,
                    "the row is longer than the limit of " + MAX_ROW_CHARACTERS
                            + " characters, or a quote in it is never closed");
        }
        return cause instanceof CSVException
                ? new FormatException(file, line, "a quote in this row is never closed")
                : InputFiles.unreadable(file, cause);
    }

    @Override
    public void close() {
        try {
            parser.close();
        } catch (IOException cause) {
            throw InputFiles.unreadable(file, cause);
        }
    }
}
