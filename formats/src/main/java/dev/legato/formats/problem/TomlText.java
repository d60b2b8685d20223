package dev.legato.formats.problem;

import dev.legato.formats.FormatException;
import dev.legato.formats.internal.formula.Signs;
import dev.legato.formats.internal.formula.Spelling;
import dev.legato.formats.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Reads TOML as people type it. Valid TOML always keeps its meaning. */
final class TomlText {
    /** A tensor of sampled files, the deepest that a problem needs, has three levels. */
    static final int MAX_NESTING = 16;

    /**
     * The parser keeps some hundred bytes for each character outside quotes and comments. So many fit a heap of 256 MB,
     * and are enough for 7000 regions in 3-D.
     */
    static final int MAX_UNQUOTED = 500_000;

    /** A fault that starts a whole number, a date or a key lies in what it means, and not in how it is written. */
    private static final Pattern WHOLE_ENTRY =
            Pattern.compile("[-+]?\\d[-\\d_:]{7,}+\\s*+(?:[,\\]}].*)?|\\w++\\s*+=.*");

    private final String file;
    private final char[] text;
    private final StringBuilder plain = new StringBuilder();

    /** The file's line for each line of the plain text. */
    private final List<Integer> lines = new ArrayList<>(List.of(1));

    private int position;
    private int unquoted;

    TomlText(String text, String file) {
        this.file = file;
        this.text = text.toCharArray();
        straighten();
    }

    String file() {
        return file;
    }

    TomlTable parse() {
        TomlParseOptions options = TomlParseOptions.sourceless().withMaxNestingDepth(MAX_NESTING);
        TomlParseResult document = Toml.parse(plain.toString(), options);
        if (document.hasErrors()) {
            throw explain(document.errors().get(0));
        }
        return document;
    }

    /** Returns the file's line for a line that the parser names. */
    int lineInFile(int parsed) {
        return lines.get(Math.min(parsed, lines.size()) - 1);
    }

    /**
     * Replaces curly quotes, long minus signs and hard spaces outside strings, where TOML forbids them. Comments and
     * empty lines are dropped, since the parser's time grows with the square of a run of them. So is the fence of a
     * pasted code block.
     */
    private void straighten() {
        int lineStart = 0;
        boolean empty = true;
        while (position < text.length) {
            int start = position;
            char typed = text[position];
            char c = Signs.plain(typed);
            text[position++] = c;
            if (c == '#' || (empty && startsTriple(start, '`'))) {
                skipComment();
            } else if (c == '\n' && empty) {
                plain.setLength(lineStart);
                lines.add(lines.remove(lines.size() - 1) + 1);
            } else {
                if (c == '"' || c == '\'') {
                    skipString(c, c != typed);
                }
                keep(start);
                empty = c == '\n' || (empty && Character.isWhitespace(c));
                lineStart = c == '\n' ? plain.length() : lineStart;
                unquoted += Character.isWhitespace(c) ? 0 : 1;
            }
        }
        if (unquoted > MAX_UNQUOTED) {
            throw new FormatException(
                    file,
                    "the file has more than " + MAX_UNQUOTED
                            + " characters outside quotes and comments, or line ends and escapes inside quotes");
        }
    }

    private void keep(int start) {
        for (int i = start; i < Math.min(position, text.length); i++) {
            plain.append(text[i]);
            // Within a string the parser makes a token of each of these, so they count toward the limit.
            unquoted += i > start && "\n\\\"'".indexOf(text[i]) >= 0 ? 1 : 0;
            if (text[i] == '\n') {
                lines.add(lines.get(lines.size() - 1) + 1);
            }
        }
    }

    private void skipComment() {
        while (position < text.length && text[position] != '\n') {
            position++;
        }
    }

    private void skipString(char quote, boolean curly) {
        boolean multiline = startsTriple(position - 1, quote);
        position += multiline ? 2 : 0;
        int lastCurly = -1;
        for (; position < text.length && (multiline || text[position] != '\n'); position++) {
            char c = text[position];
            if (c == '\\' && quote == '"') {
                position++;
            } else if (multiline ? startsTriple(position, quote) : c == quote || (curly && Signs.plain(c) == quote)) {
                text[position++] = quote;
                while (multiline && position < text.length && text[position] == quote) {
                    position++;
                }
                return;
            } else if (Signs.plain(c) == quote) {
                lastCurly = position;
            }
        }
        if (lastCurly >= 0 && !multiline) {
            // Only the closing quote was retyped in a word processor.
            text[lastCurly] = quote;
        }
    }

    private boolean startsTriple(int index, char quote) {
        return index + 2 < text.length && text[index] == quote && text[index + 1] == quote && text[index + 2] == quote;
    }

    private FormatException explain(TomlParseError error) {
        int parsed = error.position().line();
        String line = plain.toString().lines().skip(parsed - 1L).findFirst().orElse("");
        int column = Math.max(0, Math.min(error.position().column() - 1, line.length()));
        String message = Pattern.compile("(?<=at line )[1-9]\\d{0,6}(?=, column)")
                .matcher(String.valueOf(error.getMessage()))
                .replaceAll(number -> Integer.toString(lineInFile(Integer.parseInt(number.group()))));
        String reason = "this is not valid TOML: " + (message.length() > 200 ? Text.quote(message) : message);
        return new FormatException(
                file, lineInFile(parsed), reason + advice(line, column) + Spelling.pointAt(line, column));
    }

    /** Judges by what stands at the fault, since the parser's words may change. */
    private static String advice(String line, int column) {
        String before = line.substring(0, column);
        if (before.chars().filter(c -> c == '"').count() % 2 == 1) {
            return line.startsWith("\\", column) ? "; write a path with /, or in single quotes" : "";
        }
        if (before.indexOf('=') < 0
                || column == line.length()
                || WHOLE_ENTRY.matcher(line.substring(column)).matches()) {
            return "";
        }
        if (before.matches(".*\\bmap\\s*=\\s*\\{[^}]*")
                && line.substring(before.lastIndexOf('{')).matches(".*[{,]\\s*-?\\d+\\.\\d+\\s*=.*")) {
            return "; a label with a decimal point goes in quotes, as in \"0.5\" = 2";
        }
        String rest = line.substring(column);
        if (rest.matches(",\\d.*")) {
            return "; write decimals with a point, as in 1.5";
        }
        if (rest.matches("\\.(\\d.*|[\\s,\\]}].*|)")) {
            return "; a decimal point needs a digit on each side";
        }
        return "; a formula or a word goes in quotes, as in f = \"2*x\"";
    }
}
