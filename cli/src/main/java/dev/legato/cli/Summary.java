package dev.legato.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;

/** A short report for a person: labels in one column and their texts in another, the same in every locale. */
final class Summary {
    /** The significant digits of a result. */
    static final int VALUE_DIGITS = 15;

    private static final double SMALLEST_PLAIN = 1e-3;
    private static final double LARGEST_PLAIN = 1e9;
    private static final int PLACE_DIGITS = 7;

    /** A longer label, such as one with a user's name in it, pushes only its own text to the right. */
    private static final int WIDEST_ALIGNED = 60;

    private final List<String> labels = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();

    /** Returns a number rounded to so many significant digits, with an exponent if it is very small or large. */
    static String digits(double value, int digits) {
        if (value == 0 || !Double.isFinite(value)) {
            return value == 0 ? "0" : Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        if (Math.abs(value) >= SMALLEST_PLAIN && Math.abs(value) < LARGEST_PLAIN) {
            return rounded.toPlainString();
        }
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** Returns a number and a noun that agrees with it. */
    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Returns an extreme of u and its place. u is flat there, so the place has half the digits at best. */
    static String extreme(double value, double[] point) {
        StringJoiner place = new StringJoiner(", ", " at (", ")");
        for (double coordinate : point) {
            place.add(digits(coordinate, PLACE_DIGITS));
        }
        return (Double.isInfinite(value) ? "unbounded" : digits(value, VALUE_DIGITS)) + place;
    }

    /** Returns a user's name on one line, with an escape for each character that a terminal would obey or hide. */
    static String printable(String name) {
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < name.length(); at = name.offsetByCodePoints(at, 1)) {
            int character = name.codePointAt(at);
            int type = Character.getType(character);
            if (type == Character.CONTROL
                    || type == Character.FORMAT
                    || type == Character.LINE_SEPARATOR
                    || type == Character.PARAGRAPH_SEPARATOR) {
                for (char half : Character.toChars(character)) {
                    text.append("\\u").append(HexFormat.of().toHexDigits(half));
                }
            } else {
                text.appendCodePoint(character);
            }
        }
        return text.toString();
    }

    Summary row(String label, String text) {
        labels.add(label);
        texts.add(text);
        return this;
    }

    @Override
    public String toString() {
        int width = 0;
        for (String label : labels) {
            width = label.length() > WIDEST_ALIGNED ? width : Math.max(width, label.length());
        }
        StringBuilder lines = new StringBuilder();
        for (int i = 0; i < labels.size(); i++) {
            String gap = " ".repeat(2 + Math.max(0, width - labels.get(i).length()));
            lines.append(labels.get(i)).append(gap).append(texts.get(i)).append(System.lineSeparator());
        }
        return lines.toString();
    }
}
