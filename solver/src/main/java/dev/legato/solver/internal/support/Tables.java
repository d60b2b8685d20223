package dev.legato.solver.internal.support;

/** How messages name a region, a patch, a point or a contact. */
public final class Tables {
    private static final int LONGEST_NAME = 60;

    private Tables() {}

    /** Names the table of a kind at an index from 0, as in {@code region[1]} for the first. */
    public static String subject(String kind, int index) {
        return kind + "[" + (index + 1) + "]";
    }

    /** Returns a user's name in brackets and then a space, or "" for none. */
    public static String aside(String name) {
        return name.isBlank() ? "" : "('" + printable(name) + "') ";
    }

    /** Returns a user's name on one short line, with nothing in it that a terminal would obey. */
    public static String printable(String name) {
        StringBuilder text = new StringBuilder();
        int at = 0;
        for (int count = 0; at < name.length() && count < LONGEST_NAME; count++) {
            int character = name.codePointAt(at);
            boolean hidden = Character.isISOControl(character) || Character.getType(character) == Character.FORMAT;
            text.appendCodePoint(hidden ? '?' : character);
            at += Character.charCount(character);
        }
        return at < name.length() ? text + "..." : text.toString();
    }
}
