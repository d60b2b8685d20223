package dev.legato.transforms.internal.gauss;

/**
 * The roots cos θ_k of L_n that are not negative, with their Gauss weights, each found in O(1) time.
 *
 * <p>Root k, counted from 0 at the end x = 1, has the angle θ_k = (4k + 3) π / (4n + 2) + δ_k. The offset δ_k is below
 * 0.05/n, so one double for it fixes the phase n θ_k to 1e-17, where one double for θ_k would lose log₁₀ n digits.
 */
public final class LegendreRoots {
    /** From this root on, the smallest term of Stieltjes's series is below 1e-20. */
    private static final int FIRST_INTERIOR = 7;

    private static final double NEGLIGIBLE_TERM = 1e-19;
    private static final int MAX_NEWTON_STEPS = 10;
    private static final int TAYLOR_TERMS = 10;
    private static final int TAYLOR_STEPS = 4;

    private final int degree;
    private final double frequency;
    private final DoubleDouble angleUnit;
    private final double[] offsets;
    private final double[] weights;

    /** Finds the roots of L_n for n = {@code degree}, which is at least 1 and below 2²⁶. */
    public LegendreRoots(int degree) {
        this.degree = degree;
        this.frequency = degree + 0.5;
        this.angleUnit = DoubleDouble.PI.over(4.0 * degree + 2);
        this.offsets = new double[(degree + 1) / 2];
        this.weights = new double[offsets.length];
        for (int k = 0; k < offsets.length; k++) {
            offsets[k] = isMiddle(k) ? 0 : 1 / (8 * frequency * frequency * Math.tan(angle(k).high()));
            if (k < FIRST_INTERIOR) {
                refineNearEnd(k);
            } else {
                refineInInterior(k);
            }
        }
    }

    /** Returns n. */
    public int degree() {
        return degree;
    }

    /** Returns the number of roots held, ⌈n/2⌉. */
    public int count() {
        return offsets.length;
    }

    /** Returns θ_k / 2π, which is in (0, ¼]. */
    public DoubleDouble turns(int k) {
        return DoubleDouble.sum(4.0 * k, 3).over(8.0 * degree + 4).plus(offsets[k] / (2 * Math.PI));
    }

    private DoubleDouble angle(int k) {
        return angleUnit.times(4.0 * k + 3).plus(offsets[k]);
    }

    /** Returns cos θ_k to within about an ulp. */
    public double root(int k) {
        return complement(k).roundedSin();
    }

    /** Returns cos θ_k to the full accuracy of the angle. */
    public DoubleDouble exactRoot(int k) {
        return complement(k).sin();
    }

    /** Returns the Gauss weight of root k. */
    public double weight(int k) {
        return weights[k];
    }

    /** Returns π/2 − θ_k, formed without cancellation. */
    private DoubleDouble complement(int k) {
        return angleUnit.times(2.0 * (degree - 1 - 2 * k)).plus(-offsets[k]);
    }

    private boolean isMiddle(int k) {
        return 2 * k + 1 == degree;
    }

    /**
     * Sums L_n(cos θ) = ₂F₁(−n, n + 1; 1; s), s = sin²(θ/2), and its slope at the first guess. The series needs at most
     * 60 terms here whatever n is, and cancels up to 9 digits, which double-double can spare. The rest of the way is
     * under a hundredth of s, so doubles do for that.
     */
    private void refineNearEnd(int k) {
        DoubleDouble halfSine = angle(k).times(0.5).sin();
        DoubleDouble s = halfSine.times(halfSine);
        DoubleDouble term = DoubleDouble.ONE;
        DoubleDouble value = term;
        DoubleDouble slope = new DoubleDouble(0, 0); // s dL/ds
        for (int j = 1; Math.abs(term.high()) > NEGLIGIBLE_TERM / j; j++) {
            term = term.times(s).times((j - 1.0 - degree) * (degree + j)).over((double) j * j);
            value = value.plus(term);
            slope = slope.plus(term.times(j));
        }
        double[] taylor = taylor(s.high(), value.high() / slope.high());
        double t = 0;
        for (int steps = 0; steps < TAYLOR_STEPS && !isMiddle(k); steps++) {
            t -= (taylor[0] + t + t * pastLinear(taylor, t, 0)) / (1 + pastLinear(taylor, t, 1));
        }
        DoubleDouble atRoot = s.plus(s.high() * t);
        DoubleDouble slopeAtRoot = slope.plus(slope.high() * pastLinear(taylor, t, 1));
        DoubleDouble divisor =
                atRoot.times(atRoot.times(-1).plus(1)).times(slopeAtRoot).times(slopeAtRoot);
        weights[k] = 2 * s.times(s).over(divisor.high()).high();
        // The sine of half the step in θ, by the subtraction theorem and without its cancellation.
        double across = Math.sqrt(atRoot.high() * (1 - s.high())) + Math.sqrt(s.high() * (1 - atRoot.high()));
        offsets[k] += 2 * Math.asin(s.high() * t / across);
    }

    /** Returns the series in t of L_n at s (1 + t), scaled to a slope of 1, from Legendre's differential equation. */
    private double[] taylor(double s, double value) {
        double[] series = new double[TAYLOR_TERMS];
        series[0] = value;
        series[1] = 1;
        for (int j = 0; j + 2 < series.length; j++) {
            series[j + 2] = -((1 - 2 * s) * (j + 1) * (j + 1) * series[j + 1]
                            + s * (degree - j) * (degree + j + 1.0) * series[j])
                    / ((1 - s) * (j + 2) * (j + 1));
        }
        return series;
    }

    /** Returns what the terms from t² on add to a series over t, or to its derivative if the order is 1. */
    private static double pastLinear(double[] series, double t, int order) {
        double sum = 0;
        for (int j = series.length - 1; j >= 2; j--) {
            sum = (sum + (order == 0 ? 1 : j) * series[j]) * t;
        }
        return sum;
    }

    /**
     * Newton's method on the phase of Stieltjes's series. With ρ = n + ½, L_n(cos θ) is a multiple of
     * sin(ρ δ + arg S), where S = Σ h_m z^m, z = (1 − i cot θ)/2 and h_m = h_{m−1} (m − ½)² / (m (ρ + m)). By the
     * Wronskian of L_n and Q_n, the weight is π sin θ over the phase's derivative.
     */
    private void refineInInterior(int k) {
        double phaseSlope = frequency;
        for (int steps = 0; steps < MAX_NEWTON_STEPS; steps++) {
            double cot = isMiddle(k) ? 0 : 1 / Math.tan(angle(k).high());
            double termRe = 1;
            double termIm = 0;
            double sumRe = 1;
            double sumIm = 0;
            double slopeRe = 0; // z dS/dz
            double slopeIm = 0;
            for (int m = 1; Math.abs(termRe) + Math.abs(termIm) > NEGLIGIBLE_TERM; m++) {
                double ratio = 0.5 * (m - 0.5) * (m - 0.5) / (m * (frequency + m));
                double nextRe = ratio * (termRe + cot * termIm);
                termIm = ratio * (termIm - cot * termRe);
                termRe = nextRe;
                sumRe += termRe;
                sumIm += termIm;
                slopeRe += m * termRe;
                slopeIm += m * termIm;
            }
            // d(log z)/dθ = i − cot θ
            phaseSlope = frequency
                    + ((slopeRe * sumRe + slopeIm * sumIm) - cot * (slopeIm * sumRe - slopeRe * sumIm))
                            / (sumRe * sumRe + sumIm * sumIm);
            double step = (frequency * offsets[k] + Math.atan(sumIm / sumRe)) / phaseSlope;
            offsets[k] -= step;
            if (Math.abs(step) * frequency < 1e-13) {
                break;
            }
        }
        weights[k] =
                DoubleDouble.PI.times(angle(k).roundedSin()).over(phaseSlope).high();
    }
}
