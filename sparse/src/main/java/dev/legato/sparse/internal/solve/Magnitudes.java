package dev.legato.sparse.internal.solve;

import dev.legato.core.internal.Norms;

/** Norms of vectors whose squares may be out of range. Each is NaN or infinite if an entry is. */
final class Magnitudes {
    /** A sum of squares above this has lost nothing that matters to underflow. */
    private static final double SMALLEST_SAFE_SUM = 1e-280;

    private Magnitudes() {}

    static double norm(double[] v) {
        double sum = 0;
        for (double value : v) {
            sum += value * value;
        }
        return isSafe(sum) ? Math.sqrt(sum) : Norms.rootOfDot(v, v);
    }

    /** Returns the 2-norm of the quotients. */
    static double norm(double[] v, double[] divisors) {
        double sum = 0;
        for (int i = 0; i < v.length; i++) {
            double quotient = v[i] / divisors[i];
            sum += quotient * quotient;
        }
        return isSafe(sum) ? Math.sqrt(sum) : norm(quotients(v, divisors));
    }

    static double[] quotients(double[] v, double[] divisors) {
        double[] quotients = new double[v.length];
        for (int i = 0; i < v.length; i++) {
            quotients[i] = v[i] / divisors[i];
        }
        return quotients;
    }

    static double largest(double[] v) {
        double largest = 0;
        for (double value : v) {
            if (!(Math.abs(value) <= largest)) {
                largest = Math.max(largest, Math.abs(value));
            }
        }
        return largest;
    }

    private static boolean isSafe(double sum) {
        return sum > SMALLEST_SAFE_SUM && Double.isFinite(sum);
    }
}
