package dev.legato.solver.internal.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.StringJoiner;

/** Writes numbers for messages. */
public final class Wording {
    private static final double MEGABYTE = 1 << 20;
    private static final int ALL_DIGITS = 17;

    private Wording() {}

    /** Writes a number for a message, with so many significant digits at most. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < Math.pow(10, digits + 2));
        if (plain) {
            return decimal.toPlainString();
        }
        int exponent = decimal.precision() - decimal.scale() - 1;
        return decimal.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    /** Names a position along an axis, with as many digits as tell it apart on an axis of this length. */
    public static String position(int axis, double position, double length) {
        int digits = length > 0 ? 5 + (int) Math.log10(1 + Math.abs(position) / length) : 15;
        return "xyz".charAt(axis) + " = " + rounded(position, digits);
    }

    /** Names a point by all its coordinates. */
    public static String point(double[] point) {
        StringJoiner text = new StringJoiner(", ");
        for (int axis = 0; axis < point.length; axis++) {
            text.add(position(axis, point[axis], 0));
        }
        return text.toString();
    }

    /** Writes the shortest number between two others, which a user can paste in place of either. */
    public static String between(double lower, double upper) {
        return rounded(middle(lower, upper), digitsBetween(lower, upper));
    }

    /** Returns that number. */
    public static double shortestBetween(double lower, double upper) {
        return new BigDecimal(middle(lower, upper), new MathContext(digitsBetween(lower, upper))).doubleValue();
    }

    private static double middle(double lower, double upper) {
        return lower <= 0 && upper >= 0 ? 0 : lower + (upper - lower) / 2;
    }

    private static int digitsBetween(double lower, double upper) {
        int digits = 1;
        for (; digits < ALL_DIGITS; digits++) {
            double value = new BigDecimal(middle(lower, upper), new MathContext(digits)).doubleValue();
            if (value >= lower && value <= upper) {
                break;
            }
        }
        return digits;
    }

    /** Writes degrees as the user would: one if they are all the same. */
    public static String degrees(int[] degrees) {
        StringJoiner text = new StringJoiner(",");
        boolean same = true;
        for (int degree : degrees) {
            text.add(Integer.toString(degree));
            same &= degree == degrees[0];
        }
        return same ? Integer.toString(degrees[0]) : text.toString();
    }

    /** Writes an amount of memory. */
    public static String bytes(double bytes) {
        double megabytes = bytes / MEGABYTE;
        return megabytes < 1024 ? (long) Math.ceil(megabytes) + " MB" : rounded(megabytes / 1024, 3) + " GB";
    }
}
