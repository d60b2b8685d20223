package dev.legato.formats.internal.formula;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The Bessel functions of a real order and a real argument, and NaN where they are not real. No well-kept Java library
 * has all four. The formulas are those of chapter 10 of the NIST Digital Library of Mathematical Functions.
 */
final class Bessel {
    /** The recurrences take a step for each unit of the order. */
    static final int HIGHEST_ORDER = 1000;

    /** From here on, Hankel's expansion reaches rounding for an order under 2. */
    private static final double FAR = 25;

    /** Past these, I overflows and K underflows at every order that is allowed. */
    private static final double OVERFLOW = 1500;

    private static final double EULER = 0.5772156649015329;
    private static final double ZETA_3 = 1.2020569031595942;
    private static final double NEGLIGIBLE = 1e-18;

    private Bessel() {}

    /** Returns J or Y, as the operation says, or I or K. */
    static double of(Op kind, double order, double x) {
        boolean whole = order == Math.rint(order);
        boolean first = kind == Op.BESSEL_J || kind == Op.BESSEL_I;
        if (!(Math.abs(order) <= HIGHEST_ORDER + 2) || Double.isNaN(x) || (x < 0 && !(whole && first))) {
            return Double.NaN;
        }
        if (x < 0) {
            return cosPi(order) * of(kind, order, -x);
        }
        double size = Math.abs(order);
        if (kind == Op.BESSEL_K) {
            return k(size, x);
        }
        if (kind == Op.BESSEL_I) {
            return order >= 0 || whole ? i(size, x) : i(size, x) + 2 / Math.PI * sinPi(size) * k(size, x);
        }
        double[] jy = jy(size, x);
        double own = jy[first ? 0 : 1];
        double other = first ? -jy[1] : jy[0];
        return order >= 0 ? own : Interval.product(cosPi(size), own) + Interval.product(sinPi(size), other);
    }

    private static double sinPi(double x) {
        double whole = Math.rint(x);
        return (whole % 2 == 0 ? 1 : -1) * Math.sin(Math.PI * (x - whole));
    }

    private static double cosPi(double x) {
        return sinPi(x + 0.5);
    }

    /** Returns (x/2)^ν / Γ(ν + 1), the first term of the series of J and of I. */
    static double leadingTerm(double order, double x) {
        double fraction = order - Math.floor(order);
        double term = Math.pow(x / 2, fraction) / Gamma.value(1 + fraction);
        for (int k = 1; k <= order; k++) {
            term *= x / 2 / (k + fraction);
        }
        return term;
    }

    /** The series has only positive terms, and so loses no digits. */
    private static double i(double order, double x) {
        double term = x > OVERFLOW ? Double.POSITIVE_INFINITY : leadingTerm(order, x);
        double sum = term;
        for (int k = 1; term > NEGLIGIBLE * sum; k++) {
            term *= x / 2 / k * (x / 2 / (k + order));
            sum += term;
        }
        return sum;
    }

    /** Sums ∫ exp(−x cosh t) cosh(νt) dt by the trapezoidal rule, which converges geometrically here. */
    private static double k(double order, double x) {
        if (x < Double.MIN_NORMAL || x > OVERFLOW) {
            return x > OVERFLOW ? 0 : Double.POSITIVE_INFINITY;
        }
        // The integrand peaks where x sinh t = ν, with a width of about 1/√(x cosh t).
        double step = 0.55 / Math.sqrt(9 + Math.hypot(x, order));
        double sum = Math.exp(-x) / 2;
        for (int n = 1; ; n++) {
            double t = n * step;
            double half = Math.sinh(t / 2);
            double term = Math.exp(order * t - 2 * x * half * half - x) * (1 + Math.exp(-2 * order * t)) / 2;
            sum += term;
            if (!(term > NEGLIGIBLE * sum) && x * Math.sinh(t) > order) {
                return step * sum;
            }
        }
    }

    /** Returns J and Y of an order that is not negative, from those of an order μ within ½ of 0. */
    static double[] jy(double order, double x) {
        if (x < Double.MIN_NORMAL || Double.isInfinite(x)) {
            return x < 1 ? new double[] {order == 0 ? 1 : 0, Double.NEGATIVE_INFINITY} : new double[2];
        }
        int steps = (int) Math.rint(order);
        double mu = order - steps;
        if (x >= FAR && x > order) {
            double[] low = hankel(mu, x);
            double[] high = hankel(mu + 1, x);
            return new double[] {raise(low[0], high[0], mu, steps, x), raise(low[1], high[1], mu, steps, x)};
        }
        double[] j = miller(mu, Math.max(steps, x), x);
        double[] y = neumann(mu, j, x);
        return new double[] {j[steps], raise(y[0], y[1], mu, steps, x)};
    }

    /** The recurrence is stable upward for Y, and for J while the order is below x. */
    private static double raise(double atMu, double atNext, double mu, int steps, double x) {
        double low = atMu;
        double high = atNext;
        for (int k = 1; k <= steps && Double.isFinite(low); k++) {
            double next = 2 * (mu + k) / x * high - low;
            low = high;
            high = next;
        }
        return low;
    }

    private static double[] hankel(double order, double x) {
        double[] sums = {1, 0};
        double term = 1;
        for (int k = 1; Math.abs(term) > NEGLIGIBLE; k++) {
            term *= (4 * order * order - (2 * k - 1) * (2 * k - 1)) / (8 * k * x) * (k % 2 == 0 ? -1 : 1);
            sums[k % 2] += term;
        }
        // The phase x − (ν/2 + ¼)π is not formed, as that would round a large x.
        double lag = order / 2 + 0.25;
        double cos = Math.cos(x) * cosPi(lag) + Math.sin(x) * sinPi(lag);
        double sin = Math.sin(x) * cosPi(lag) - Math.cos(x) * sinPi(lag);
        double amplitude = Math.sqrt(2 / Math.PI / x);
        return new double[] {amplitude * (sums[0] * cos - sums[1] * sin), amplitude * (sums[0] * sin + sums[1] * cos)};
    }

    /** Returns J of the orders μ, μ + 1, … until well past one, from their ratios and Neumann's sum for (x/2)^μ. */
    private static double[] miller(double mu, double past, double x) {
        double[] j = new double[(int) (past + 16 + 13 * Math.cbrt(x))];
        double ratio = 0;
        for (int k = j.length - 1; k > 0; k--) {
            double denominator = 2 * (mu + k) - x * ratio;
            ratio = x / (denominator == 0 ? NEGLIGIBLE : denominator);
            j[k] = ratio;
        }
        j[0] = 1;
        double sum = 1;
        double weight = 1;
        for (int k = 1; k < j.length; k++) {
            j[k] *= j[k - 1];
            if (k % 2 == 0) {
                sum += (mu + k) * weight * j[k];
                weight *= (2 * mu + k) / (k + 2);
            }
        }
        double factor = Math.pow(x / 2, mu) / Gamma.value(1 + mu) / sum;
        Arrays.setAll(j, k -> factor * j[k]);
        return j;
    }

    /** Returns Y of the orders μ and μ + 1, from Neumann's series in the J of even steps and from its derivative. */
    private static double[] neumann(double mu, double[] j, double x) {
        double z = Math.PI * mu;
        boolean small = Math.abs(mu) < 1e-3;
        double logGammaOverMu = small
                ? -EULER + mu * (Math.PI * Math.PI / 12 - mu * (ZETA_3 / 3 - mu * Math.pow(Math.PI, 4) / 360))
                : LogGamma.value(1 + mu) / mu;
        double exponent = 2 * (logGammaOverMu - Math.log(x / 2));
        double power = 2 / Math.PI * Math.exp(mu * exponent);
        double weight = (small ? -z / 3 * (1 + z * z / 15) : 1 / Math.tan(z) - 1 / z)
                - (mu == 0 ? exponent : Math.expm1(mu * exponent) / mu) / Math.PI;
        double y = weight * j[0];
        double next = weight * j[1] - power * j[0] / x;
        weight = power * (mu + 2) / (1 - mu);
        for (int k = 1; 2 * k + 1 < j.length; k++) {
            y += weight * j[2 * k];
            next += weight * (j[2 * k + 1] + 2 * (mu - k) / x * j[2 * k]);
            weight *= -(mu + 2 * k + 2) * (2 * mu + k) * (mu + k) / ((k + 1) * (k + 1 - mu) * (mu + 2 * k));
        }
        return new double[] {y, next};
    }
}
