package dev.legato.transforms;

import dev.legato.core.Kernels;
import dev.legato.transforms.internal.fast.FastSeries;
import dev.legato.transforms.internal.fast.FastWorkspace;
import java.util.Arrays;

/**
 * The Legendre polynomials, L_0 = 1, L_1 = x, (k + 1) L_{k+1} = (2k + 1) x L_k − k L_{k−1}, and series Σ c_k L_k of
 * them. An empty array of coefficients is the series 0.
 *
 * <p>Each method takes O(n) time for n terms, unless it says otherwise, keeps no state, and may be called
 * from any thread.
 */
public final class Legendre {
    /** Below so many terms or points, the recurrence is faster than planning and gridding. */
    private static final int FEWEST_FOR_GRIDDING = 128;

    /** From here outward, a series is summed by the recurrence that is accurate near the ends. */
    private static final double OUTER_HALF = 0.5;

    /** Tables are built by the million entries, so they keep the faster recurrence while it loses under 1e-12. */
    private static final double NEAR_END = 1 - 1e-6;

    private Legendre() {}

    /**
     * Computes L_k(x) for every k below the length of {@code out}.
     *
     * @param out overwritten with the values
     */
    public static void values(double x, double[] out) {
        if (Math.abs(x) > NEAR_END) {
            EndRecurrence polynomial = new EndRecurrence(x);
            for (int k = 0; k < out.length; k++) {
                out[k] = Math.scalb(polynomial.scaled(), polynomial.exponent());
                polynomial.advance();
            }
            return;
        }
        double previous = 0;
        double current = 1;
        for (int k = 0; k < out.length; k++) {
            out[k] = current;
            double next = next(k, x, current, previous);
            previous = current;
            current = next;
        }
    }

    /**
     * Returns Σ c_k L_k(x), for x outside [−1, 1] too. It is infinite only if the sum is, however large the L_k are.
     *
     * @param coefficients the c_k; not modified
     */
    public static double evaluate(double[] coefficients, double x) {
        if (Math.abs(x) >= OUTER_HALF) {
            return evaluateTowardEnd(coefficients, x);
        }
        double previous = 0;
        double current = 1;
        double sum = 0;
        for (int k = 0; k < coefficients.length; k++) {
            sum += coefficients[k] * current;
            double next = next(k, x, current, previous);
            previous = current;
            current = next;
        }
        return sum;
    }

    private static double evaluateTowardEnd(double[] coefficients, double x) {
        // The sum is kept on the scale of the last polynomial, beside which a padded series would underflow.
        int last = coefficients.length - 1;
        while (last >= 0 && coefficients[last] == 0) {
            last--;
        }
        EndRecurrence polynomial = new EndRecurrence(x);
        double sum = 0;
        for (int k = 0; k <= last; k++) {
            int shift = k == 0 ? 0 : polynomial.advance();
            sum = (shift == 0 ? sum : Math.scalb(sum, -shift)) + coefficients[k] * polynomial.scaled();
        }
        return Math.scalb(sum, polynomial.exponent());
    }

    /**
     * Returns Σ c_k L_k(x) at each of m points, in O(n log n + m) time. The error is about that of moving a point by
     * 2e-16.
     *
     * @param coefficients the c_k, at most {@link GaussLegendre#MAX_POINTS}; not modified
     * @param points numbers from −1 to 1, in any order; not modified
     * @throws IllegalArgumentException if a point is outside that range, or there are too many coefficients
     */
    public static double[] evaluate(double[] coefficients, double[] points) {
        Checks.inRange("the number of coefficients", coefficients.length, 0, GaussLegendre.MAX_POINTS);
        for (int i = 0; i < points.length; i++) {
            if (!(Math.abs(points[i]) <= 1)) {
                throw new IllegalArgumentException("points[" + i + "] is " + points[i] + "; it must be from -1 to 1");
            }
        }
        double[] values = new double[points.length];
        if (Math.min(coefficients.length, points.length) < FEWEST_FOR_GRIDDING) {
            Arrays.setAll(values, i -> evaluate(coefficients, points[i]));
        } else {
            // One product costs far less than its plan, and less than compiling the SIMD kernels.
            FastSeries series = new FastSeries(coefficients.length, Kernels.scalar());
            FastWorkspace workspace = series.newWorkspace();
            series.load(coefficients, 0, workspace);
            Arrays.setAll(values, i -> series.valueAt(points[i], workspace));
        }
        return values;
    }

    /**
     * Returns the coefficients of the derivative of Σ c_k L_k, which are d_k = (2k + 1)(c_{k+1} + c_{k+3} + …).
     *
     * @param coefficients the c_k; not modified
     * @return a new array of the same length, whose last entry is 0
     */
    public static double[] derivative(double[] coefficients) {
        double[] derivative = new double[coefficients.length];
        double tail = 0;
        double otherTail = 0;
        for (int k = coefficients.length - 2; k >= 0; k--) {
            double sum = otherTail + coefficients[k + 1];
            derivative[k] = (2.0 * k + 1) * sum;
            otherTail = tail;
            tail = sum;
        }
        return derivative;
    }

    /** Returns L_{k+1}(x), in a form that is exact at ±1 and keeps the division off the chain of dependencies. */
    private static double next(int k, double x, double current, double previous) {
        double scaled = x * current;
        return scaled + k / (k + 1.0) * (scaled - previous);
    }
}
