package dev.legato.solver.internal.space;

import dev.legato.solver.problem.Field;

/**
 * The values of a field on a {@link Grid}. The array is shared, not copied.
 *
 * @param values the values, in row-major order
 * @param least the least of them, or NaN if one is
 * @param greatest the greatest of them
 */
public record Samples(double[] values, double least, double greatest) {
    /** Finds the range of some values. */
    public static Samples of(double[] values) {
        Field.Range range = range(values, values.length);
        return new Samples(values, range.least(), range.greatest());
    }

    /** Finds the range of the first so many. */
    static Field.Range range(double[] values, int count) {
        double least = values[0];
        double greatest = values[0];
        for (int i = 0; i < count; i++) {
            double value = values[i];
            // One branch that is seldom taken is several times faster than Math.min and Math.max.
            if (!(value >= least && value <= greatest)) {
                least = Math.min(least, value);
                greatest = Math.max(greatest, value);
            }
        }
        return new Field.Range(least, greatest);
    }

    /** Returns these values less a constant, which it subtracts in place. */
    public Samples less(double constant) {
        for (int i = 0; constant != 0 && i < values.length; i++) {
            values[i] -= constant;
        }
        return new Samples(values, least - constant, greatest - constant);
    }

    /** Returns the largest magnitude. */
    public double maxNorm() {
        return Math.max(Math.abs(least), Math.abs(greatest));
    }

    /** Returns whether every value is zero. */
    public boolean isZero() {
        return least == 0 && greatest == 0;
    }
}
