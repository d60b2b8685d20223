package dev.legato.formats.internal.formula;

import dev.legato.formats.internal.text.Text;
import java.util.Collection;
import java.util.Locale;

/** Shows a user the fault in what they typed. */
public final class Spelling {
    private static final int LONGEST_NAME = 60;
    private static final int MOST_LISTED = 20;
    private static final int SHOWN_EACH_SIDE = 40;

    private Spelling() {}

    /** Returns the end of a message: two more lines, with the text around an index and a caret under it. */
    public static String pointAt(String text, int index) {
        int from = Math.max(0, index - SHOWN_EACH_SIDE);
        int to = Math.min(text.length(), index + SHOWN_EACH_SIDE);
        StringBuilder shown = new StringBuilder(from > 0 ? "    ..." : "    ");
        int caret = shown.length() + index - from;
        for (int i = from; i < to; i++) {
            shown.append(Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i));
        }
        return "\n" + shown + (to < text.length() ? "..." : "") + "\n" + " ".repeat(caret) + "^";
    }

    /** Returns the end of a message: the nearest known name, or else the known ones if they are few. */
    public static String advice(String typed, Collection<String> known) {
        String nearest = null;
        // One slip in a short name is close, and one more for each further three letters.
        int least = Math.max(1, (Math.min(LONGEST_NAME, typed.length()) + 1) / 3) + 1;
        for (String name : known) {
            if (Math.abs(name.length() - typed.length()) < least && name.length() <= LONGEST_NAME) {
                int distance = distance(typed.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
                // Replacing every letter is no resemblance.
                if (distance < least && distance < Math.max(name.length(), typed.length())) {
                    nearest = name;
                    least = distance;
                }
            }
        }
        if (nearest != null) {
            return "; did you mean " + Text.quote(nearest) + "?";
        }
        return known.isEmpty() || known.size() > MOST_LISTED ? "" : "; the choices are " + String.join(", ", known);
    }

    /** Counts insertions, deletions, replacements and swaps of neighbours. */
    private static int distance(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                d[i][j] = Math.min(replace, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
