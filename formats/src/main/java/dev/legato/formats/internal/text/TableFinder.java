package dev.legato.formats.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds where the table starts among a file's first rows, under one delimiter. It also lines a header up with its
 * columns, where NumPy has made it a comment, spaces part a name from its unit, or R has left a heading out.
 */
final class TableFinder {
    private static final Pattern QUOTED_FIRST_CELL = Pattern.compile("\"[^\",]*+\"[^\"]++");

    private final char delimiter;
    private final Predicate<List<String>> startsTable;
    private final List<List<String>> titles = new ArrayList<>();
    private final List<List<String>> rows = new ArrayList<>();
    private int titleRows;
    private boolean quotesOnlyFirstColumn = true;

    /** Whether the rows below the first start with "1", "2" and so on, in quotes, as R numbers them. */
    private boolean numberedInQuotes = true;

    /** Where the comments that stand just above the next row begin, among the titles. */
    private int firstComment;

    TableFinder(char delimiter, Predicate<List<String>> startsTable) {
        this.delimiter = delimiter;
        this.startsTable = startsTable;
    }

    /**
     * Takes the next row that is not empty, and returns the number in the table so far.
     *
     * @param line its first line as it stands in the file, quotes and all
     */
    int add(List<String> cells, String line) {
        boolean quoted =
                line.startsWith("\"") && QUOTED_FIRST_CELL.matcher(line).matches();
        boolean comment = Comments.isComment(cells, delimiter);
        if (isSecondHeader(cells)) {
            titles.add(rows.remove(0));
        }
        if (rows.isEmpty() && !comment) {
            takeHeaderFromComments(cells);
        }
        if (!rows.isEmpty()) {
            if (!comment || cells.size() == rows.get(0).size()) {
                numberedInQuotes = numberedInQuotes && line.startsWith("\"" + rows.size() + "\"");
                quotesOnlyFirstColumn &= quoted;
                rows.add(cells);
            }
        } else if (comment ? isCommentedHeader(cells) : startsTable.test(cells)) {
            titleRows = titles.size();
            rows.add(cells);
            quotesOnlyFirstColumn = quoted;
        } else {
            titles.add(cells);
            titleRows = titles.size();
            if (!comment && Comments.headings(cells).isEmpty()) {
                firstComment = titles.size();
            }
        }
        return rows.size();
    }

    /** Spaces split any prose into cells, so there a comment must wait to be held against the row below it. */
    private boolean isCommentedHeader(List<String> cells) {
        long numbers = cells.stream().filter(Numbers::isNumber).count();
        return delimiter != ' ' && 2 * numbers < cells.size() && startsTable.test(cells);
    }

    private boolean isSecondHeader(List<String> cells) {
        return rows.size() == 1
                && Comments.isComment(rows.get(0), delimiter)
                && !hasNumber(cells)
                && startsTable.test(cells);
    }

    private void takeHeaderFromComments(List<String> firstData) {
        if (!hasNumber(firstData)) {
            return;
        }
        for (int i = titles.size() - 1; i >= firstComment; i--) {
            List<String> headings = Comments.headings(titles.get(i));
            if (headings.size() + 1 == firstData.size() && delimiter == ' ' && !headings.isEmpty()) {
                headings = titles.get(i); // The mark heads a column of row numbers.
            }
            if (headings.size() == firstData.size() && startsTable.test(headings)) {
                titleRows = i;
                rows.add(headings);
                return;
            }
        }
    }

    private static boolean hasNumber(List<String> cells) {
        return cells.stream().anyMatch(Numbers::isNumber);
    }

    Dialect dialect() {
        if (rows.size() > 1) {
            rows.set(0, linedUp(rows.get(0), rows.subList(1, rows.size())));
        }
        boolean quoted = quotesOnlyFirstColumn && !rows.isEmpty() && rows.get(0).size() > 1;
        return new Dialect(delimiter, titleRows, rows, quoted);
    }

    private List<String> linedUp(List<String> header, List<List<String>> below) {
        int width = below.get(0).size();
        if (delimiter == ' ' && header.size() > width && !hasNumber(header)) {
            List<String> words = Comments.words(String.join(" ", header));
            return words.size() == width && startsTable.test(words) ? words : header;
        }
        // Only the numbers of R and pandas are sure: otherwise the heading left out may be the last.
        boolean rowNames = numberedInQuotes
                || (delimiter == ' '
                        && countsFromZero(header)
                        && below.get(0).get(0).equals("0"));
        if (rowNames && header.size() + 1 == width) {
            return Stream.concat(Stream.of(""), header.stream()).toList();
        }
        return header;
    }

    private static boolean countsFromZero(List<String> cells) {
        return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(i)));
    }
}
