package dev.legato.formats.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The lines that start with a comment mark, as {@code numpy.savetxt} writes its header and footer. */
final class Comments {
    /** A spreadsheet's {@code #N/A} or {@code #####} stands where a number should, and is no comment. */
    private static final Pattern MARK = Pattern.compile("(?:##?|%%?|//)(?=\\s|$)");

    private static final Pattern MARK_BEFORE_WORD = Pattern.compile("(?:#++|%++|//)\\s*+(?=\\S)");

    /** A word, with its unit if it has one. */
    private static final Pattern WORD = Pattern.compile("[^\\s,;|(\\[]++(?:\\s?+[(\\[][^)\\]]{0,40}+[)\\]])?");

    private static final Pattern PROSE = Pattern.compile(
            "(?i)and|or|by|vs\\.?|versus|of|for|on|at|is|are|the|with|along|over|rows|columns|×|.*[:=]");

    private Comments() {}

    static boolean isComment(List<String> cells, char delimiter) {
        if ("#%/".indexOf(cells.get(0).isEmpty() ? ' ' : cells.get(0).charAt(0)) < 0) {
            return false; // Every row is asked, and most are spared the pattern.
        }
        // Among other cells, a lone # heads a column of row numbers.
        return MARK.matcher(cells.get(0)).lookingAt()
                && (delimiter == ' ' || cells.size() == 1 || cells.get(0).length() > 2);
    }

    /**
     * Returns the headings that a comment lists, whatever stands between them: NumPy writes a header as it was given,
     * and not with the table's delimiter. The first keeps its mark. There are none if the line reads as prose.
     */
    static List<String> headings(List<String> cells) {
        String line = String.join(" ", cells);
        var mark = MARK_BEFORE_WORD.matcher(line);
        if (!mark.lookingAt()) {
            return List.of();
        }
        List<String> words = new ArrayList<>(words(line.substring(mark.end())));
        if (words.isEmpty()
                || words.stream().anyMatch(word -> PROSE.matcher(word).matches() || Numbers.isNumber(word))) {
            return List.of();
        }
        words.set(0, mark.group() + words.get(0));
        return words;
    }

    /** Splits a line into words, and keeps each unit in brackets with its word. */
    static List<String> words(String line) {
        return WORD.matcher(line).results().map(MatchResult::group).toList();
    }
}
