package dev.legato.formats.internal.text;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's heading, taken apart. In {@code # k (W/mK) old} the name is {@code k}, the unit {@code W/mK} and the rest
 * {@code old}.
 *
 * @param name what is left without a comment mark, quotes or emphasis; all of the heading if nothing would be
 * @param unit what stands in the brackets after the name, if there are any
 * @param rest what follows the brackets
 */
public record Heading(String name, String unit, String rest) {
    private static final int LONGEST = 200;
    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
    private static final Pattern COMMENT_MARK = Pattern.compile("^(?:#++|%++|//)\\s*+");
    private static final Pattern WRAPPED = Pattern.compile("(?s)['\"‘“„«`$*]++(.+?)['\"’”“»`$*]++");
    private static final Pattern PARTS =
            Pattern.compile("(?s)(.+?)[\\s/,:=]*+(?:[(\\[{<](.*?)(?:[)\\]}>]([^)\\]}>]*?))?[\\s:=]*+)?");

    /** Takes a cell apart. */
    public static Heading of(String cell) {
        if (cell.length() <= LONGEST) {
            String plain = INVISIBLE
                    .matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC))
                    .replaceAll("");
            Matcher parts =
                    PARTS.matcher(unwrapped(COMMENT_MARK.matcher(plain.strip()).replaceFirst("")));
            if (parts.matches()) {
                return new Heading(unwrapped(parts.group(1)), group(parts, 2), group(parts, 3));
            }
        }
        return new Heading(cell, "", "");
    }

    private static String unwrapped(String text) {
        Matcher wrapped = WRAPPED.matcher(text);
        return wrapped.matches() ? wrapped.group(1) : text;
    }

    private static String group(Matcher parts, int group) {
        return parts.group(group) == null ? "" : parts.group(group).strip();
    }
}
