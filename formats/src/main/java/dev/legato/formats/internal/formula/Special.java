package dev.legato.formats.internal.formula;

/** The elementary functions that {@link Math} lacks, each to a few ulps. */
final class Special {
    /** Past this, x² + 1 is x². */
    private static final double LARGE = 1e9;

    private static final double LOG_2 = Math.log(2);

    /** Below this the recurrence of {@link #sinc} cancels, and its series does not. */
    private static final double SERIES_REACH = 3;

    private Special() {}

    /** Returns the remainder with the divisor's sign. */
    static double mod(double a, double b) {
        double rest = a % b;
        return rest * Math.signum(b) < 0 ? rest + b : rest + 0.0;
    }

    /** Is exact at the powers of 2. */
    static double log2(double x) {
        int exponent = x >= Double.MIN_NORMAL && x < Double.MAX_VALUE / 2 ? Math.getExponent(x * Math.sqrt(2)) : 0;
        return exponent + Math.log(Math.scalb(x, -exponent)) / LOG_2;
    }

    static double asinh(double x) {
        double size = Math.abs(x);
        return Math.copySign(
                size > LARGE ? Math.log(size) + LOG_2 : Math.log1p(size + x * x / (1 + Math.sqrt(1 + x * x))), x);
    }

    static double acosh(double x) {
        return x < 1 ? Double.NaN : x > LARGE ? Math.log(x) + LOG_2 : Math.log1p(x - 1 + Math.sqrt((x - 1) * (x + 1)));
    }

    static double atanh(double x) {
        return (Math.log1p(x) - Math.log1p(-x)) / 2;
    }

    /**
     * Returns sin(x)/x for n = 0, and otherwise the spherical Bessel function jₙ(x) over xⁿ. The derivative of each is
     * −x times the next, so none has a pole at 0.
     */
    static double sinc(double n, double x) {
        if (Double.isInfinite(x)) {
            return 0;
        }
        if (Math.abs(x) >= SERIES_REACH || (n == 0 && x != 0)) {
            double before = Math.cos(x);
            double value = Math.sin(x) / x;
            for (int k = 0; k < n; k++) {
                double next = ((2 * k + 1) * value - before) / (x * x);
                before = value;
                value = next;
            }
            return value;
        }
        double term = 1;
        for (int k = 1; k <= n; k++) {
            term /= 2 * k + 1;
        }
        double sum = term;
        for (int k = 1; k < 16; k++) {
            term *= -x * x / (2 * k * (2 * n + 2 * k + 1));
            sum += term;
        }
        return sum;
    }
}
