package dev.legato.formats.sweep;

import dev.legato.formats.internal.text.CsvRow;
import dev.legato.formats.sweep.CaseReader.Case;
import java.util.Collection;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognizes the rows that a spreadsheet puts around its cases: one of units above them, and one of totals below. */
final class OddRows {
    private static final int LONGEST_UNIT = 40;

    /** A bare word counts only if it is a common symbol, since any other may be a case that was mistyped. */
    private static final Pattern UNIT = Pattern.compile("[-–—%]|[(\\[].*[)\\]]"
            + "|(?!(?i:n/a|#.*))(?:1/)?[\\p{L}°].*[/^·*²³].*|[°℃℉]\\p{L}?|1/\\p{L}+"
            + "|[nµμumckMG]?(?:m|g|s|A|K|W|J|N|Pa|V|S|F|C|Hz|Ω|mol|L|bar)[23]?|deg[CF]?|rad|h|min|in|ft|psi");

    private static final Pattern TOTAL = Pattern.compile("(?i)(?:grand )?(?:totals?|sum):?");

    /** A spreadsheet saves a sum with the digits that it shows. */
    private static final double ROUNDING = 1e-3;

    private double @Nullable [] sums;
    private long cases;
    private @Nullable CsvRow totals;

    /** Tells whether a row has a unit in some column of a parameter, and nothing else in the others. */
    static boolean holdsUnits(CsvRow row, Collection<Integer> parameterColumns) {
        var cells = parameterColumns.stream()
                .map(row::text)
                .filter(cell -> !cell.isEmpty())
                .toList();
        return !cells.isEmpty()
                && cells.stream()
                        .allMatch(cell -> cell.length() <= LONGEST_UNIT
                                && UNIT.matcher(cell).matches());
    }

    /** Takes the next case. */
    void add(Case next) {
        totals = null;
        if (next.fault() != null) {
            return;
        }
        double[] values = next.values();
        double[] above = sums == null ? new double[values.length] : sums;
        boolean summed = cases++ > 1;
        for (int i = 0; i < values.length; i++) {
            summed &= Math.abs(values[i] - above[i]) <= ROUNDING * Math.abs(above[i]);
            above[i] += values[i];
        }
        sums = above;
        if (summed && next.row().cells().stream().anyMatch(TOTAL.asMatchPredicate())) {
            totals = next.row();
        }
    }

    /** Returns the last case, if it is labelled as a total and holds the sums of the others. */
    Optional<CsvRow> totals() {
        return Optional.ofNullable(totals);
    }
}
