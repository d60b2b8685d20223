package dev.legato.formats.problem;

import dev.legato.formats.FormatException;
import dev.legato.formats.internal.formula.Spelling;
import dev.legato.formats.internal.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * A value of the TOML document, and where it stands.
 *
 * @param key its dotted key, which the items of a list share, or "" for the document
 */
record Entry(Object value, TomlText source, int line, String key) {
    static Entry document(String text, String file) {
        TomlText source = new TomlText(text, file);
        return new Entry(source.parse(), source, 1, "");
    }

    String place() {
        String file = source.file();
        return key.isEmpty() ? file : file + ":" + line + ": " + key;
    }

    FormatException fault(String reason) {
        return new FormatException(place(), reason);
    }

    /** Returns the error for a value of the wrong form. */
    FormatException expected(String form) {
        return fault("expected " + form + ", but found " + described());
    }

    boolean isTable() {
        return value instanceof TomlTable;
    }

    boolean isList() {
        return value instanceof TomlArray;
    }

    /** Returns the items of a list, where {@code form} describes the list. */
    List<Entry> items(String form) {
        if (!(value instanceof TomlArray array)) {
            throw expected(form);
        }
        List<Entry> items = new ArrayList<>();
        for (int i = 0; i < array.size(); i++) {
            items.add(new Entry(array.get(i), source, lineOf(array.inputPositionOf(i)), key));
        }
        return items;
    }

    /** Returns the items of a list, or else this value alone. */
    List<Entry> oneOrMore() {
        return isList() ? items("a list") : List.of(this);
    }

    /** Returns the tables under a header such as [[region]], whose keys are region[1], region[2] and so on. */
    List<Entry> tables() {
        String form = "tables that each begin with [[" + key + "]], in double brackets";
        List<Entry> tables = new ArrayList<>();
        for (Entry item : items(form)) {
            if (!item.isTable()) {
                throw item.expected(form);
            }
            tables.add(new Entry(item.value, source, item.line, key + "[" + (tables.size() + 1) + "]"));
        }
        return tables;
    }

    /** Returns a member that a table must have, where {@code example} is a value for it. */
    Entry required(String name, String example) {
        Entry member = members().get(name);
        if (member == null) {
            throw fault("the key " + name + " is missing; add a line such as " + name + " = " + example);
        }
        return member;
    }

    /** Returns the text of a string, where {@code form} describes it. */
    String text(String form) {
        if (!(value instanceof String text)) {
            throw expected(form);
        }
        return text;
    }

    /** Returns the members of a table, in the file's order. */
    Map<String, Entry> members() {
        if (!(value instanceof TomlTable table)) {
            throw expected("a table");
        }
        Map<String, Entry> members = new LinkedHashMap<>();
        for (String name : table.keySet()) {
            List<String> path = List.of(name);
            Object member = Objects.requireNonNull(table.get(path));
            String dotted = key.isEmpty() ? name : key + "." + name;
            members.put(name, new Entry(member, source, lineOf(table.inputPositionOf(path)), dotted));
        }
        return members;
    }

    /** Returns the members of a table that may have only these keys. */
    Map<String, Entry> members(List<String> known) {
        Map<String, Entry> members = members();
        for (Map.Entry<String, Entry> member : members.entrySet()) {
            String name = member.getKey();
            if (!known.contains(name)) {
                String where = key.isEmpty() ? "" : " in " + key;
                throw new FormatException(
                        source.file(),
                        member.getValue().line,
                        "unknown key " + Text.quote(name) + where + advice(name, known));
            }
        }
        return members;
    }

    private String advice(String name, List<String> known) {
        if (Keys.TOP.contains(name)) {
            // In a point or a patch, f or beta is as likely to be a guess at its own keys.
            String own = key.endsWith("]") ? ", and the keys here are " + String.join(", ", known) : "";
            return "; it belongs at the top of the file, above the first [section]" + own;
        }
        if (Keys.SOLVER.contains(name)) {
            return "; it belongs under [solver]";
        }
        return Spelling.advice(name, known);
    }

    private int lineOf(@Nullable TomlPosition position) {
        return position == null ? line : source.lineInFile(position.line());
    }

    private String described() {
        if (value instanceof TomlArray array) {
            return "a list of " + array.size();
        }
        if (value instanceof String text) {
            return Text.quote(text);
        }
        return isTable() ? "a table" : value.toString();
    }
}
