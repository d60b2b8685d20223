package dev.legato.formats.internal.formula;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The limit of a formula at a point where its operations fail, as sin(x)/x does at 0. */
final class Limit {
    /** Directions that no line of symmetry follows. Each is taken both ways. */
    private static final double[][] DIRECTIONS = {{1, 0.71, 0.43}, {0.59, -1, 0.83}};

    /** The values at so many even steps along a ray are extrapolated to its start. */
    private static final int STEPS = 8;

    /** The least and the greatest step, as shares of the box's reach. */
    private static final double NEAREST = 1e-15;

    private static final double FARTHEST = 1.0 / 32;

    /** Where terms cancel, the step grows until rounding is under this share of the value. */
    private static final double CLEAN = 1e-13;

    /** The rays must agree to this share of the formula's size. */
    private static final double AGREEMENT = 1e-8;

    private final Listing formula;
    private final double[] reach;

    /** Prepares for a formula, given how far the box reaches from 0 along x, y and z. */
    Limit(Listing formula, double[] reach) {
        this.formula = formula;
        this.reach = reach;
    }

    /** Returns the limit at a point if all the rays on which the formula is defined agree on it, or else a fallback. */
    double at(double[] point, double fallback) {
        DoubleSummaryStatistics limits = new DoubleSummaryStatistics();
        double slack = 0;
        int rays = formula.isIndeterminateAt(point) ? 2 * DIRECTIONS.length : 0;
        for (int ray = 0; ray < rays; ray++) {
            double[] direction = DIRECTIONS[ray / 2];
            double sign = ray % 2 == 0 ? 1 : -1;
            double step = sign * cleanStep(point, direction, sign);
            if (step != 0) {
                double[] values = new double[STEPS];
                Arrays.setAll(values, i -> formula.value(along(point, direction, (i + 1) * step)));
                double far = Math.abs(formula.value(along(point, direction, Math.copySign(FARTHEST, step))));
                slack = Math.max(slack, AGREEMENT * Math.max(Math.abs(values[0]), Double.isFinite(far) ? far : 0));
                limits.accept(extrapolate(values, STEPS));
                limits.accept(extrapolate(values, STEPS - 1));
            }
        }
        return limits.getCount() > 0 && limits.getMax() - limits.getMin() <= slack ? limits.getAverage() : fallback;
    }

    /** Returns the shortest step at which the value is clean, or else the cleanest; or 0 if it has no value. */
    private double cleanStep(double[] point, double[] direction, double sign) {
        double best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (double step = NEAREST; step <= FARTHEST && least > CLEAN; step *= 2) {
            double[] near = along(point, direction, sign * step);
            double share = formula.rounding(near) / Math.max(Math.abs(formula.value(near)), Double.MIN_NORMAL);
            if (share < least) {
                least = share;
                best = step;
            }
        }
        return best;
    }

    private double[] along(double[] point, double[] direction, double step) {
        double[] moved = new double[point.length];
        Arrays.setAll(moved, axis -> point[axis] + step * reach[axis] * direction[axis]);
        return moved;
    }

    /** Returns at 0 the polynomial through so many values at 1, 2, …, whose weights are binomial coefficients. */
    private static double extrapolate(double[] values, int count) {
        double sum = 0;
        double weight = count;
        for (int i = 1; i <= count; i++) {
            sum += weight * values[i - 1];
            weight *= -(count - i) / (i + 1.0);
        }
        return sum;
    }
}
