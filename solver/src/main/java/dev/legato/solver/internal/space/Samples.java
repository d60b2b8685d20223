package dev.legato.solver.internal.space;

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
        double least = values[0];
        double greatest = values[0];
        for (double value : values) {
            // One branch that is seldom taken is several times faster than Math.min and Math.max.
            if (!(value >= least && value <= greatest)) {
                least = Math.min(least, value);
                greatest = Math.max(greatest, value);
            }
        }
        return new Samples(values, least, greatest);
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
