package dev.legato.solver.internal.time;

import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.transforms.GaussLegendre;

/**
 * How every mode answers an impulse or a load within a window, as a Chebyshev series in Z = σ(A + σM)⁻¹M.
 *
 * <p>Time is counted as a share θ of the window's length τ, and y = λτ. A mode has the eigenvalue z = s/(s + y) of Z,
 * where s = στ. An impulse J at the start leaves (s + y) e^(−θy) times (A + σM)⁻¹ J/τ. A load T_j(2r − 1) W leaves
 * (s + y) ∫ e^(−y(θ − r)) T_j(2r − 1) dr, from 0 to θ, times (A + σM)⁻¹ W. Both are smooth in z for all λ, up to ∞.
 */
final class Response {
    /** The terms that are worked out. Rounding is reached well before. */
    static final int TERMS = 56;

    /** Past this, e^(−y) is rounding. */
    private static final double FADED = 38;

    private static final GaussLegendre RULE = GaussLegendre.withPoints(40);
    private static final double[][] COSINES = cosines();

    /** Coefficients under this share of the largest are rounding. */
    private static final double ROUNDING = 2e-15;

    private final double s;
    private final double top;

    /**
     * Prepares for a window.
     *
     * @param growth a bound on −λτ, which is at least 0 and less than s
     */
    Response(double s, double growth) {
        this.s = s;
        this.top = s / (s - growth);
    }

    /** Returns the s that takes the fewest terms for a relative error, at times from a share of the window on. */
    static double bestShift(double error, double earliest) {
        return 2 * Math.max(3, Math.min(14, -Math.log10(error))) / Math.sqrt(earliest);
    }

    private static double[][] cosines() {
        double[][] cosines = new double[TERMS][TERMS];
        for (int i = 0; i < TERMS; i++) {
            for (int k = 0; k < TERMS; k++) {
                cosines[i][k] = (k == 0 ? 1.0 : 2.0)
                        / TERMS
                        * Math.cos(Math.PI * (k * (2 * i + 1) % (4 * TERMS)) / (2 * TERMS));
            }
        }
        return cosines;
    }

    /** Returns the largest z, which the series' variable 2z/top − 1 takes to 1. */
    double top() {
        return top;
    }

    /** Returns the coefficients at a time: for the impulse, and then for a load of each degree up to one. */
    double[][] at(double theta, int degree) {
        double[][] series = new double[degree + 2][TERMS];
        for (int i = 0; i < TERMS; i++) {
            double y = s / (top * Math.pow(Math.cos(Math.PI * (2 * i + 1) / (4 * TERMS)), 2)) - s;
            Tensors.addMultiple((s + y) * Math.exp(-theta * y), COSINES[i], series[0]);
            double[] integrals = integrals(theta, y, degree);
            for (int j = 0; j <= degree; j++) {
                Tensors.addMultiple((s + y) * integrals[j], COSINES[i], series[j + 1]);
            }
        }
        for (double[] coefficients : series) {
            double noise = ROUNDING * Tensors.maxNorm(coefficients);
            for (int k = TERMS - 1; k > 0 && Math.abs(coefficients[k]) <= noise; k--) {
                coefficients[k] = 0;
            }
        }
        return series;
    }

    private static double[] integrals(double theta, double y, int degree) {
        if (degree == 0) {
            return new double[] {y == 0 ? theta : -Math.expm1(-theta * y) / y};
        }
        double[] integrals = new double[degree + 1];
        double half = (y * theta > FADED ? FADED / y : theta) / 2;
        double[] x = new double[RULE.size()];
        double[] last = new double[x.length];
        double[] beforeLast = new double[x.length];
        for (int q = 0; q < x.length; q++) {
            double delay = half * (1 + RULE.node(q));
            x[q] = 2 * (theta - delay) - 1;
            last[q] = half * RULE.weight(q) * Math.exp(-y * delay);
            // The recurrence starts from T₋₁, which is T₁.
            beforeLast[q] = x[q] * last[q];
        }
        for (int j = 0; j <= degree; j++) {
            for (int q = 0; q < x.length; q++) {
                double term = last[q];
                integrals[j] += term;
                last[q] = 2 * x[q] * term - beforeLast[q];
                beforeLast[q] = term;
            }
        }
        return integrals;
    }

    /** Returns how many terms leave out no more than an error, given a bound on the size of each. */
    static int termsFor(double[] sizes, double error) {
        int terms = sizes.length;
        for (double left = 0; terms > 0 && left + sizes[terms - 1] <= error; terms--) {
            left += sizes[terms - 1];
        }
        return terms;
    }
}
