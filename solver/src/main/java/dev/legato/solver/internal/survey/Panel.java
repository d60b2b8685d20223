package dev.legato.solver.internal.survey;

import dev.legato.solver.internal.space.AxisRule;
import dev.legato.solver.problem.Field;
import dev.legato.transforms.GaussLegendre;
import dev.legato.transforms.Legendre;

/** A field along a short segment, sampled at 16 Gauss points and at both ends. Immutable. */
final class Panel {
    static final int POINTS = 16;

    /** The lower end, the Gauss points, then the upper end. */
    static final int SAMPLES = POINTS + 2;

    private static final GaussLegendre RULE = GaussLegendre.withPoints(POINTS);
    private static final double[] NODES = RULE.nodes();
    private static final double[] BARYCENTRIC = AxisRule.barycentricWeights(RULE);

    /** The factors that give the two highest Legendre coefficients, and then the interpolant's values at the ends. */
    private static final double[][] CHECKS = checks();

    private final double lower;
    private final double upper;
    private final double[] values;

    /** Takes the values at the {@link #positions} of a segment, and keeps the array. */
    Panel(double lower, double upper, double[] values) {
        this.lower = lower;
        this.upper = upper;
        this.values = values;
    }

    private static double[][] checks() {
        double[][] checks = new double[4][POINTS];
        double[] legendre = new double[POINTS];
        for (int i = 0; i < POINTS; i++) {
            Legendre.values(NODES[i], legendre);
            for (int k = 0; k < POINTS; k++) {
                double factor = (k + 0.5) * RULE.weight(i) * legendre[k];
                if (k >= POINTS - 2) {
                    checks[POINTS - 1 - k][i] = factor;
                }
                checks[2][i] += k % 2 == 0 ? factor : -factor;
                checks[3][i] += factor;
            }
        }
        return checks;
    }

    /** Writes the positions of a segment's samples into an array, from a place on. */
    static void positions(double lower, double upper, double[] positions, int at) {
        for (int i = 0; i < SAMPLES; i++) {
            positions[at + i] = position(lower, upper, i);
        }
    }

    private static double position(double lower, double upper, int sample) {
        if (sample == 0 || sample == SAMPLES - 1) {
            return sample == 0 ? lower : upper;
        }
        return lower + (upper - lower) * (1 + NODES[sample - 1]) / 2;
    }

    double lower() {
        return lower;
    }

    double upper() {
        return upper;
    }

    double width() {
        return upper - lower;
    }

    double position(int sample) {
        return position(lower, upper, sample);
    }

    double value(int sample) {
        return values[sample];
    }

    /** Returns the quadrature weight of a sample, which is 0 at an end. */
    double weight(int sample) {
        return sample == 0 || sample == SAMPLES - 1 ? 0 : width() / 2 * RULE.weight(sample - 1);
    }

    /** Returns the least and the greatest sample, leaving out those that are not finite. */
    Field.Range range(boolean withEnds) {
        double least = Double.MAX_VALUE;
        double greatest = -Double.MAX_VALUE;
        for (int i = withEnds ? 0 : 1; i < (withEnds ? SAMPLES : SAMPLES - 1); i++) {
            double value = values[i];
            if (Double.isFinite(value)) {
                least = value < least ? value : least;
                greatest = value > greatest ? value : greatest;
            }
        }
        return least <= greatest ? new Field.Range(least, greatest) : new Field.Range(0, 0);
    }

    /** Returns about how far the field is from the polynomial through the Gauss points, or 0 if it has no value. */
    double misfit() {
        double misfit = 0;
        for (int check = 0; check < CHECKS.length; check++) {
            double sum = check < 2 ? 0 : values[1] - values[check == 2 ? 0 : SAMPLES - 1];
            for (int i = 0; i < POINTS; i++) {
                sum += CHECKS[check][i] * (values[i + 1] - values[1]);
            }
            misfit = Math.abs(sum) > misfit ? Math.abs(sum) : misfit;
        }
        return misfit;
    }

    /** Returns how far a sample of a wider panel is from this one's polynomial, or 0 if it is not inside this one. */
    double departure(Panel wider, int sample) {
        double position = wider.position(sample);
        double departure =
                position > lower && position < upper ? Math.abs(wider.value(sample) - interpolate(position)) : 0;
        return Double.isFinite(departure) ? departure : 0;
    }

    /** Returns the positions of the two neighbouring samples that differ most. */
    Field.Range steepest() {
        int best = 1;
        for (int i = 2; i < SAMPLES; i++) {
            best = Math.abs(values[i] - values[i - 1]) > Math.abs(values[best] - values[best - 1]) ? i : best;
        }
        return new Field.Range(position(best - 1), position(best));
    }

    /** Returns the interpolating polynomial's value. */
    double interpolate(double position) {
        double reference = 2 * (position - lower) / width() - 1;
        double sum = 0;
        double total = 0;
        for (int i = 0; i < POINTS; i++) {
            if (reference == NODES[i]) {
                return values[i + 1];
            }
            double factor = BARYCENTRIC[i] / (reference - NODES[i]);
            sum += factor * values[i + 1];
            total += factor;
        }
        return sum / total;
    }

    /** Returns the panel of a positive field's reciprocal. */
    Panel reciprocal() {
        double[] reciprocals = new double[SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            reciprocals[i] = reciprocal(values[i]);
        }
        return new Panel(lower, upper, reciprocals);
    }

    /** A conductivity that is not positive blocks all flow. */
    static double reciprocal(double conductivity) {
        return 1 / Math.max(conductivity, 1e-250);
    }
}
