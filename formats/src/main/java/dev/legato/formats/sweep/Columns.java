package dev.legato.formats.sweep;

import dev.legato.formats.internal.text.Heading;
import dev.legato.formats.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Finds the column that sets each parameter. A heading taken for a label would run every case with the default, so
 * one that nearly names a parameter either sets it or is refused, unless the parameter has a better column.
 */
final class Columns {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}_]+");
    private static final Pattern JOINTS = Pattern.compile("[\\s_.-]");
    private static final Pattern UNIT = Pattern.compile(
            "(?:[nuμmckMG]?(?:m|s|g|W|K|J|N|V|A|C|Pa|Hz)){1,3}\\d?|h|min|deg[CF]?|in|ft|bar|psi|pct|percent|per|SI");

    private final List<String> parameters;

    /** How closely a heading names a parameter, from best to worst. */
    enum Likeness {
        EXACT,
        OTHER_CASE,
        /** With a unit in brackets, a comment mark, quotes, or other joints between its words. */
        DRESSED,
        /** Among other words, as in "k W/mK" or "log k", where it may or may not be meant. */
        MENTIONED,
        NONE
    }

    private record Match(Likeness likeness, List<String> names) {}

    Columns(List<String> parameters) {
        this.parameters = parameters;
    }

    /** Tells whether a cell names one parameter, at least so closely. */
    boolean namesOne(List<String> cells, Likeness least) {
        return cells.stream()
                .map(cell -> least.compareTo(Likeness.DRESSED) < 0 ? plainMatch(cell) : match(cell))
                .anyMatch(match -> match.names().size() == 1 && match.likeness().compareTo(least) <= 0);
    }

    /**
     * Returns each parameter's column, in the header's order.
     *
     * @param fixed the parameters that are set for all cases
     * @param holdsNumbers tells a column that could set a parameter from one of text
     * @throws IllegalArgumentException if a heading is in doubt, or a parameter is set twice
     */
    Map<String, Integer> find(List<String> header, Set<String> fixed, IntPredicate holdsNumbers) {
        List<Match> matches = new ArrayList<>();
        Map<String, Likeness> best = new HashMap<>();
        for (int column = 0; column < header.size(); column++) {
            Match match = holdsNumbers.test(column) ? match(header.get(column)) : plainMatch(header.get(column));
            matches.add(match);
            if (isSure(match)) {
                best.merge(match.names().get(0), match.likeness(), (a, b) -> a.compareTo(b) < 0 ? a : b);
            }
        }
        Map<String, Integer> columns = new LinkedHashMap<>();
        for (int column = 0; column < header.size(); column++) {
            Match match = matches.get(column);
            if (!isSure(match)) {
                if (holdsNumbers.test(column)) {
                    refuseDoubt(header, column, match, name -> !best.containsKey(name) && !fixed.contains(name));
                }
            } else if (match.likeness() == best.get(match.names().get(0))) {
                add(columns, match.names().get(0), column, fixed);
            }
        }
        return Collections.unmodifiableMap(columns);
    }

    private static boolean isSure(Match match) {
        return match.names().size() == 1 && match.likeness() != Likeness.MENTIONED;
    }

    private static void refuseDoubt(List<String> header, int column, Match match, Predicate<String> keepsDefault) {
        List<String> names = match.names().stream().filter(keepsDefault).toList();
        if (!names.isEmpty()) {
            throw new IllegalArgumentException("column " + (column + 1) + ", " + Text.quote(header.get(column))
                    + ", may be meant to set " + String.join(" or ", names) + "; if so, head it " + names.get(0)
                    + " or \"" + names.get(0) + " (unit)\", and if it is a label, rename it or set " + names.get(0)
                    + " for all cases");
        }
    }

    private static void add(Map<String, Integer> columns, String name, int column, Set<String> fixed) {
        Integer earlier = columns.put(name, column);
        if (earlier != null) {
            throw new IllegalArgumentException(
                    "columns " + (earlier + 1) + " and " + (column + 1) + " both set " + name + "; remove one");
        }
        if (fixed.contains(name)) {
            throw new IllegalArgumentException(
                    name + " has a column, but is also set for all cases; remove one of the two");
        }
    }

    private Match plainMatch(String cell) {
        if (parameters.contains(cell)) {
            return new Match(Likeness.EXACT, List.of(cell));
        }
        List<String> names = where(cell::equalsIgnoreCase);
        return new Match(names.isEmpty() ? Likeness.NONE : Likeness.OTHER_CASE, names);
    }

    private Match match(String cell) {
        Match plain = plainMatch(cell);
        if (plain.likeness() != Likeness.NONE) {
            return plain;
        }
        Heading heading = Heading.of(cell);
        List<String> names = plainMatch(heading.name()).names();
        if (names.isEmpty()) {
            String joined = withoutJoints(heading.name());
            names = where(name -> withoutJoints(name).equalsIgnoreCase(joined));
        }
        if (!names.isEmpty()) {
            return new Match(heading.rest().isEmpty() ? Likeness.DRESSED : Likeness.MENTIONED, names);
        }
        List<String> words = List.of(BETWEEN_WORDS.split(heading.name()));
        names = where(name -> mentions(words, name) || (name.equals(heading.unit()) && !isUnit(name)));
        return new Match(names.isEmpty() ? Likeness.NONE : Likeness.MENTIONED, names);
    }

    /** The m of "length in m" is no parameter, and k_ref is a name of its own, but L_mm is L with a unit. */
    private static boolean mentions(List<String> words, String name) {
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            if ((i == 0 || name.length() > 1) ? word.equalsIgnoreCase(name) : word.equals(name)) {
                if (i == 0 || !isUnit(word)) {
                    return true;
                }
            } else if (word.regionMatches(true, 0, name + "_", 0, name.length() + 1)
                    && Arrays.stream(word.substring(name.length()).split("_"))
                            .allMatch(part -> part.isEmpty() || isUnit(part))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isUnit(String word) {
        return UNIT.matcher(word).matches();
    }

    private static String withoutJoints(String name) {
        return JOINTS.matcher(name).replaceAll("");
    }

    private List<String> where(Predicate<String> test) {
        return parameters.stream().filter(test).toList();
    }
}
