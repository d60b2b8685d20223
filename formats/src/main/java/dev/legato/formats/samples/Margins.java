package dev.legato.formats.samples;

import dev.legato.formats.internal.text.CsvReader;
import dev.legato.formats.internal.text.CsvRow;
import dev.legato.formats.internal.text.Text;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The headings above a matrix and the names before its rows, as pandas, R and spreadsheets write them. They are passed
 * over where nothing else can be meant, and refused where they may say that the samples lie elsewhere.
 *
 * @param startsWithHeadings whether the reader's first row is headings, and not samples
 * @param hasRowNames whether each row starts with its name or number
 * @param hintsAtRowNames whether the title above could be headings, with or without one for the first column
 */
record Margins(boolean startsWithHeadings, boolean hasRowNames, boolean hintsAtRowNames) {
    private static final Pattern NUMBERED = Pattern.compile("\\p{L}\\D*[01]");
    private static final Pattern SUMMARY = Pattern.compile("(?i)(?:grand )?total|sum|mean|average|all");
    private static final Pattern NAMES_Y = Pattern.compile("(?is)y(?:\\P{L}.*)?");
    private static final String USE_TABLE = ", delete them, leaving one row per x, or use a table with coordinates";

    static Margins of(CsvReader csv, List<String> axes) {
        CsvRow first = csv.first();
        List<String> cells = first.cells();
        if (cells.size() == 1 && CsvTable.isValue(cells.get(0))) {
            return new Margins(true, false, false);
        }
        if (cells.size() > 1 && isCorner(cells.get(0)) && !csv.quotesOnlyFirstColumn()) {
            if (areHeadings(first)) {
                requireNoSummary(first);
                return new Margins(true, true, false);
            }
            if (cells.stream().skip(1).allMatch(CsvRow::isNumber) && csv.holdsNumbers(0)) {
                throw first.error("column 1: "
                        + (cells.get(0).isEmpty() ? "the cell is empty" : Text.quote(cells.get(0)) + " is not a number")
                        + "; if this row and the first column are coordinates" + USE_TABLE);
            }
        }
        List<CsvRow> titles = csv.titles();
        return titles.isEmpty()
                ? new Margins(false, csv.quotesOnlyFirstColumn(), false)
                : below(titles.get(titles.size() - 1), csv, axes);
    }

    /** A line of the matrix's width just above it may be a damaged row, or name columns that are not all samples. */
    private static Margins below(CsvRow above, CsvReader csv, List<String> axes) {
        List<String> cells = above.cells();
        int spare = csv.first().cells().size() - cells.size();
        boolean adjoins = !csv.first().afterGap();
        // Across an empty line, what starts in the second column is more often an indented title.
        boolean heads = adjoins
                || (cells.size() > 2 && Numbering.counts(List.of(csv.first().text(0))));
        if (csv.quotesOnlyFirstColumn()
                || (spare == 1 && adjoins && areNumbered(cells))
                || (spare == 0 && heads && cells.size() > 1 && !areNumbered(cells) && areHeadings(above))) {
            requireNoSummary(above);
            return new Margins(false, true, false);
        }
        boolean couldBeRow = cells.size() > 1 || above.text(0).chars().anyMatch(Character::isDigit);
        if (spare == 0 && adjoins && couldBeRow && !above.isComment() && !areNumbered(cells)) {
            throw above.error(Text.quote(String.join(",", cells)) + " is neither numbers nor the header "
                    + CsvTable.header(axes) + "; if it is a title, put an empty line below it, and if it heads"
                    + " an index column, empty its first cell");
        }
        return new Margins(false, false, cells.size() > 1 && (spare == 0 || (spare == 1 && adjoins)));
    }

    /** Tells whether the file itself says where its samples start. */
    boolean areKnown() {
        return startsWithHeadings || hasRowNames;
    }

    private static boolean isCorner(String cell) {
        return !CsvMatrix.isMeantAsNumber(cell);
    }

    /** Tells whether a row is a corner and then headings. A corner with text needs numbered ones to be sure. */
    private static boolean areHeadings(CsvRow row) {
        String corner = row.text(0);
        List<String> headings = row.cells().subList(1, row.cells().size());
        if (row.isComment() || !isCorner(corner) || NAMES_Y.matcher(corner).matches()) {
            return false;
        }
        if (headings.stream().anyMatch(CsvMatrix::isMeantAsNumber)) {
            return Numbering.counts(headings) && (corner.isEmpty() || headings.size() > 1);
        }
        return corner.isEmpty() ? !headings.contains("") : areNumbered(headings);
    }

    /** Tells whether headings are one word with a count, as R's V1, V2, V3 are. */
    private static boolean areNumbered(List<String> headings) {
        String first = headings.get(0);
        if (headings.size() < 2 || !NUMBERED.matcher(first).matches()) {
            return false;
        }
        String word = first.substring(0, first.length() - 1);
        return headings.stream().allMatch(heading -> heading.startsWith(word))
                && Numbering.counts(headings.stream()
                        .map(heading -> heading.substring(word.length()))
                        .toList());
    }

    private static void requireNoSummary(CsvRow headings) {
        String last = headings.text(headings.cells().size() - 1);
        if (headings.cells().size() > 2 && SUMMARY.matcher(last).matches()) {
            throw headings.error("the column " + Text.quote(last) + " does not look like samples; delete it");
        }
    }

    /** Checks the name of a row, which has so many above it. Numbers must count, or a row is lost or out of order. */
    static void requireRowName(CsvRow row, int above, CsvRow top) {
        String name = row.text(0);
        if (CsvMatrix.isMeantAsNumber(top.text(0)) || top.text(0).isEmpty()) {
            String expected = Integer.toString(above + (top.text(0).equals("1") ? 1 : 0));
            if (!name.equals(expected)) {
                throw row.error("the index column has " + Text.quote(name) + " where " + expected
                        + " should be, so a row may be missing or out of order; if the labels are coordinates"
                        + USE_TABLE);
            }
        } else if (SUMMARY.matcher(name).matches()) {
            throw row.error("the row " + Text.quote(name) + " does not look like samples; delete it");
        } else if (above == 0 && NAMES_Y.matcher(name).matches()) {
            throw row.error("the row's name " + Text.quote(name) + " suggests one row per y; a matrix has one per x");
        }
    }
}
