package dev.legato.formats.internal.formula;

import dev.legato.formats.FormatException;
import dev.legato.formats.internal.text.Text;
import java.util.HexFormat;
import java.util.Set;

/** Cuts a formula into tokens, one at a time, and points at faults in it. */
final class Lexer {
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
    private static final String ON_THE_LINE = "0123456789+-";

    /** Python's modules, whose names may stand before a function or a constant. */
    private static final Set<String> MODULES = Set.of("np", "numpy", "math");

    private final String text;
    private final String place;
    private int position;

    enum Kind {
        NUMBER,
        NAME,
        /** An operator, a bracket or a comma. */
        SYMBOL,
        /** A raised whole number, as in x². */
        SUPERSCRIPT,
        END
    }

    /** A token in its plain spelling, with the index at which it starts. */
    record Token(Kind kind, String text, int start) {
        boolean is(String spelling) {
            return text.equals(spelling);
        }

        String described() {
            return kind == Kind.END ? "the end of the formula" : Text.quote(text);
        }
    }

    Lexer(String text, String place) {
        this.text = text;
        this.place = place;
    }

    static boolean isName(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (!isLetter(name.charAt(i)) && !(i > 0 && isDigit(name.charAt(i)))) {
                return false;
            }
        }
        return !name.isEmpty();
    }

    Token next() {
        while (position < text.length() && Character.isWhitespace(peek(0))) {
            position++;
        }
        int start = position;
        char c = peek(0);
        if (position == text.length()) {
            return new Token(Kind.END, "", start);
        }
        if (isDigit(c) || (c == '.' && isDigit(peek(1)))) {
            return new Token(Kind.NUMBER, number(), start);
        }
        if (c == 'π') {
            position++;
            return new Token(Kind.NAME, "pi", start);
        }
        if (isLetter(c)) {
            return new Token(Kind.NAME, name(), start);
        }
        if (SUPERSCRIPTS.indexOf(c) >= 0) {
            return new Token(Kind.SUPERSCRIPT, superscript(), start);
        }
        return new Token(Kind.SYMBOL, symbol(), start);
    }

    /** Returns an error that shows the text around an index, with a caret under it. */
    FormatException fault(int index, String reason) {
        return new FormatException(place, reason + Spelling.pointAt(text, index));
    }

    private String name() {
        StringBuilder name = new StringBuilder();
        while (isLetter(peek(0)) || isDigit(peek(0))) {
            name.append(take());
            if (peek(0) == '.' && isLetter(peek(1)) && MODULES.contains(name.toString())) {
                name.append(take());
            }
        }
        return name.toString();
    }

    private String number() {
        StringBuilder number = new StringBuilder();
        digits(number);
        if (peek(0) == '.') {
            digits(number.append(take()));
        }
        boolean signed = peek(1) == '+' || peek(1) == '-';
        if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(signed ? 2 : 1))) {
            digits(number.append(take()).append(take()));
        }
        return number.toString();
    }

    private void digits(StringBuilder number) {
        while (isDigit(peek(0))) {
            number.append(take());
            if (peek(0) == '_' && isDigit(peek(1))) {
                position++;
            }
        }
    }

    private String superscript() {
        StringBuilder number = new StringBuilder();
        do {
            number.append(ON_THE_LINE.charAt(SUPERSCRIPTS.indexOf(take())));
        } while (SUPERSCRIPTS.lastIndexOf(peek(0), 9) >= 0);
        if (!isDigit(number.charAt(number.length() - 1))) {
            throw fault(position - 1, "a raised sign needs raised digits after it");
        }
        return number.toString();
    }

    private String symbol() {
        int start = position;
        char c = take();
        if (c == '*' && peek(0) == '*') {
            position++;
            return "^";
        }
        if ("<>=!".indexOf(c) >= 0 && peek(0) == '=') {
            position++;
            return c + "=";
        }
        return switch (c) {
            case '+', '-', '*', '/', '%', '^', '(', ')', ',', '<', '>', '√' -> String.valueOf(c);
            case '≤' -> "<=";
            case '≥' -> ">=";
            case '≠' -> "!=";
            default -> throw fault(start, "unexpected character " + describe(c) + adviceOn(c));
        };
    }

    private static String describe(char c) {
        return c > ' ' && c <= '~'
                ? "'" + c + "'"
                : "U+" + HexFormat.of().withUpperCase().toHexDigits(c);
    }

    private static String adviceOn(char c) {
        return switch (c) {
            case '=' -> "; to compare, write ==";
            case '&' -> "; write 'and'";
            case '|' -> "; write abs(...), or 'or'";
            case '[', ']', '{', '}' -> "; use round brackets";
            case ';' -> "; separate arguments with commas";
            case '?' -> "; write if(condition, a, b)";
            default -> "";
        };
    }

    private char peek(int ahead) {
        return position + ahead < text.length() ? Signs.plain(text.charAt(position + ahead)) : '\0';
    }

    private char take() {
        return Signs.plain(text.charAt(position++));
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isLetter(char c) {
        return c == '_' || (Character.isLetter(c) && c != 'π');
    }
}
