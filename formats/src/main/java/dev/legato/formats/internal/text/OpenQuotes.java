package dev.legato.formats.internal.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Tells a quote that was left open from a cell of several lines. To the grammar they are the same, since the next
 * quote in the file closes either; but the lines that an open quote swallows still look like rows.
 */
final class OpenQuotes {
    private OpenQuotes() {}

    /**
     * Tells whether a record has swallowed a row.
     *
     * @param cells as the parser gives them, with any line end at their start or end
     * @param width that of the table
     * @param isData false for a title or the header, which need not look like a row itself
     */
    static boolean swallowRow(List<String> cells, char delimiter, int width, boolean isData) {
        if (!spanLines(cells)) {
            return false;
        }
        // A quote that was meant to open a later cell leaves that cell's closing quote behind, as text.
        boolean strayQuote = cells.stream().anyMatch(cell -> cell.indexOf('\n') >= 0 && cell.endsWith("\""));
        List<List<String>> lines = lines(cells, delimiter);
        BitSet earlier = new BitSet();
        boolean earlierIsFull = false;
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).size() >= width) {
                BitSet numbers = placesOfNumbers(lines.get(i), width);
                if (isData
                        ? numbers.intersects(earlier) || (strayQuote && earlierIsFull)
                        : i > 0 && !numbers.isEmpty()) {
                    return true;
                }
                earlier.or(numbers);
                earlierIsFull = true;
            }
        }
        return false;
    }

    static boolean spanLines(List<String> cells) {
        for (String cell : cells) {
            if (cell.indexOf('\n') >= 0) {
                return true;
            }
        }
        return false;
    }

    /** Returns the cells of each line, as they would be without the quotes that span lines. */
    private static List<List<String>> lines(List<String> cells, char delimiter) {
        Pattern between = Pattern.compile(delimiter == ' ' ? " +" : Pattern.quote(String.valueOf(delimiter)));
        List<List<String>> lines = new ArrayList<>(List.of(new ArrayList<>()));
        for (String cell : cells) {
            if (delimiter == ' ' && cell.isEmpty()) {
                continue;
            }
            String[] pieces = cell.split("\n", -1);
            for (int i = 0; i < pieces.length; i++) {
                if (i > 0) {
                    lines.add(new ArrayList<>());
                }
                lines.get(lines.size() - 1)
                        .addAll(pieces.length == 1 ? List.of(cell) : List.of(between.split(pieces[i], -1)));
            }
        }
        return lines;
    }

    /** Counts from the start, and then from the end, since a label that holds the delimiter shifts one of the two. */
    private static BitSet placesOfNumbers(List<String> line, int width) {
        BitSet places = new BitSet();
        for (int column = 0; column < width; column++) {
            places.set(column, isNumber(line.get(column)));
            places.set(width + column, isNumber(line.get(line.size() - 1 - column)));
        }
        return places;
    }

    private static boolean isNumber(String cell) {
        return Numbers.isNumber(cell.replace("\"", "").strip());
    }
}
