package dev.legato.formats.internal.text;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * How a table is laid out, as found from the start of its file.
 *
 * @param delimiter what stands between cells; a space stands for any run of spaces
 * @param titleRows how many rows that are not empty stand above the table
 * @param rows the table's first rows, from the one that starts it; empty if none does. The first has a cell for each
 *     column, even where the file's header has not, and comments below it are left out
 * @param quotesOnlyFirstColumn whether each of those rows has its first cell in quotes, and no other
 */
record Dialect(char delimiter, int titleRows, List<List<String>> rows, boolean quotesOnlyFirstColumn) {
    private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([\\t ,;|:])\"?[\\t ,;]*\\n");
    private static final int ROWS_EXAMINED = 2000;

    /** Commas come last: they may be decimal marks beside the others, which seldom have a second use. */
    private static final String DELIMITERS = "\t;|,";

    /** Picks the delimiter under which most rows are as wide as the one that starts the table. */
    static Dialect detect(String head, Predicate<List<String>> startsTable) throws IOException {
        Matcher declaration = DECLARATION.matcher(head);
        if (declaration.lookingAt()) {
            return read(head, declaration.group(1).charAt(0), startsTable);
        }
        Dialect best = null;
        for (int i = 0; i < DELIMITERS.length(); i++) {
            if (head.indexOf(DELIMITERS.charAt(i)) < 0) {
                continue; // It would give one column, after reading the whole head in vain.
            }
            Dialect candidate = read(head, DELIMITERS.charAt(i), startsTable);
            if (candidate.width() > 1 && (best == null || candidate.regularity() > best.regularity())) {
                best = candidate;
            }
        }
        if (best != null && best.regularity() > 0.5) {
            return best;
        }
        Dialect spaces = read(head, ' ', startsTable);
        if (spaces.width() > 1 && spaces.regularity() > 0.5) {
            return spaces;
        }
        if (best != null) {
            return best;
        }
        // One column. If commas split some of its cells, they are decimal marks; other delimiters just pad it.
        for (int i = 0; i < DELIMITERS.length() - 1; i++) {
            if (head.indexOf(DELIMITERS.charAt(i) + "\n") >= 0) {
                return read(head, DELIMITERS.charAt(i), startsTable);
            }
        }
        Dialect column = read(head, head.contains(",\n") ? ',' : '\t', startsTable);
        // Under a header that does not fit them, rows of several words are ragged rows, and not one column of text.
        boolean ragged = spaces.width() > 1
                && spaces.titleRows < column.titleRows
                && spaces.rows.size() > 1
                && spaces.rows.stream().allMatch(row -> row.size() > 1);
        return ragged ? spaces : column;
    }

    private static Dialect read(String head, char delimiter, Predicate<List<String>> startsTable) throws IOException {
        TableFinder finder = new TableFinder(delimiter, startsTable);
        CSVFormat lenient = format(delimiter).builder().setLenientEof(true).get();
        try (CSVParser parser = lenient.parse(new StringReader(head))) {
            for (CSVRecord record : parser) {
                List<String> cells = withoutPadding(cells(record, delimiter));
                int start = (int) record.getCharacterPosition();
                if (!cells.isEmpty() && finder.add(cells, lineAt(head, start)) >= ROWS_EXAMINED) {
                    break;
                }
            }
        }
        return finder.dialect();
    }

    private static String lineAt(String head, int start) {
        return head.substring(start, Math.max(start, head.indexOf('\n', start)));
    }

    static CSVFormat format(char delimiter) {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(delimiter != ' ' && delimiter != '\t')
                .setTrailingData(true)
                .get();
    }

    /** Returns a record's cells with no space around them. The fence of a pasted code block has none. */
    static List<String> cells(CSVRecord record, char delimiter) {
        List<String> cells = new ArrayList<>(record.size());
        for (String value : record.values()) {
            String cell = strip(value);
            if (delimiter != ' ' || !cell.isEmpty()) {
                cells.add(cell);
            }
        }
        return cells.size() == 1 && cells.get(0).startsWith("```") ? List.of() : cells;
    }

    static List<String> withoutPadding(List<String> cells) {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width == cells.size() ? cells : cells.subList(0, width);
    }

    private static String strip(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isBlank(cell.charAt(from))) {
            from++;
        }
        while (from < to && isBlank(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    /** Includes what cannot be seen: no-break and zero-width spaces, a stray byte-order mark, DOS's end of file. */
    private static boolean isBlank(char c) {
        if (c > ' ' && c < 0x7F) {
            return false;
        }
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF || c == 0x1A;
    }

    int width() {
        return rows.isEmpty() ? 0 : rows.get(0).size();
    }

    private double regularity() {
        int width = width();
        int regular = 0;
        for (List<String> row : rows) {
            regular += row.size() == width ? 1 : 0;
        }
        return (double) regular / rows.size();
    }
}
