package dev.legato.formats.internal.formula;

import java.util.Arrays;

/**
 * Mends a formula's values at a removable singularity, and beside it where terms cancel, as in (1 − cos x)/x². The
 * value is interpolated from points further off, along two lines that must agree.
 */
final class Limit {
    /** Directions that no line of symmetry follows. */
    private static final double[][] DIRECTIONS = {{1, 0.71, 0.43}, {0.59, -1, 0.83}};

    /**
     * The points of a line, in steps from the centre, with the nearest first. The second set serves at a domain's end.
     */
    private static final double[][] STENCILS = {{1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6}, {1, 2, 3, 4, 5, 6, 7, 8}};

    /** The least and the greatest step, as shares of the box's reach. */
    private static final double NEAREST = 1e-15;

    private static final double FARTHEST = 1.0 / 16;

    /** A value is clean if its rounding is under this share of it, and of no use if that is over the second. */
    private static final double CLEAN = 1e-9;

    private static final double SPOILT = 1e-6;

    /** No longer step is tried once the error is under this share. */
    private static final double EXACT = 1e-12;

    /** A limit must be known to this share of the formula's size. */
    private static final double AGREEMENT = 1e-7;

    private final Listing formula;
    private final double[] reach;

    /**
     * An interpolated value.
     *
     * @param error its rounding, and how far polynomials of lower degrees differ from it
     */
    private record Guess(double value, double error) {
        boolean isExact() {
            return error <= EXACT * Math.abs(value);
        }
    }

    /** Prepares for a formula, given how far the box reaches from 0 along x, y and z. */
    Limit(Listing formula, double[] reach) {
        this.formula = formula;
        this.reach = reach;
    }

    /** Returns a better value at a point than the one that was computed, or else that one. */
    double at(double[] point, double computed) {
        double mended = mended(point, computed);
        return Double.isNaN(mended) ? computed : mended;
    }

    /** Returns NaN where the value needs no mending, or cannot be mended. */
    private double mended(double[] point, double computed) {
        boolean failed = !Double.isFinite(computed);
        if (failed && !formula.isIndeterminateAt(point)) {
            return Double.NaN;
        }
        double rounding = failed ? Double.POSITIVE_INFINITY : formula.rounding(point);
        double size = !failed && rounding <= CLEAN * Math.abs(computed) ? 0 : sizeAround(point);
        if (size == 0 || rounding <= CLEAN * size) {
            return Double.NaN;
        }
        Guess first = along(point, DIRECTIONS[0], size);
        Guess second = along(point, DIRECTIONS[1], size);
        double error = Math.max(Math.max(first.error, second.error), Math.abs(first.value - second.value));
        return error < rounding && error <= AGREEMENT * Math.max(size, Math.abs(first.value))
                ? (first.value + second.value) / 2
                : Double.NaN;
    }

    /** Returns whether the value at a point is one that it mends. */
    boolean mends(double[] point) {
        return !Double.isNaN(mended(point, formula.value(point)));
    }

    /** Returns the size of the formula some way off, or 0 if its terms cancel there too. */
    private double sizeAround(double[] point) {
        for (double step = FARTHEST; Math.abs(step) > SPOILT; step *= -0.1) {
            double[] far = moved(point, DIRECTIONS[0], step);
            double size = Math.abs(formula.value(far));
            if (size >= Double.MIN_NORMAL && Double.isFinite(size)) {
                return formula.rounding(far) <= SPOILT * size ? size : 0;
            }
        }
        return 0;
    }

    /** The step starts where rounding has all but gone, and grows only while the error falls. */
    private Guess along(double[] point, double[] direction, double size) {
        Guess best = new Guess(Double.NaN, Double.POSITIVE_INFINITY);
        for (double step = firstStep(point, direction); step <= FARTHEST && !best.isExact(); step *= 2) {
            boolean forward = !Double.isNaN(formula.value(moved(point, direction, step)));
            boolean backward = !Double.isNaN(formula.value(moved(point, direction, -step)));
            Guess guess = interpolate(point, direction, forward ? step : -step, STENCILS[forward && backward ? 0 : 1]);
            // Clean values that no polynomial fits show a true singularity, however faint it is further off.
            if (!(guess.error < Math.min(best.error, SPOILT * Math.max(size, Math.abs(guess.value))))) {
                break;
            }
            best = guess;
        }
        return best;
    }

    /** Bisects the logarithm of the step, for the least at which the values on both sides are nearly clean. */
    private double firstStep(double[] point, double[] direction) {
        double dirty = NEAREST / 2;
        double clean = FARTHEST;
        while (clean > 2 * dirty) {
            double step = Math.sqrt(dirty * clean);
            if (isClean(moved(point, direction, step)) && isClean(moved(point, direction, -step))) {
                clean = step;
            } else {
                dirty = step;
            }
        }
        return clean;
    }

    private boolean isClean(double[] point) {
        double value = formula.value(point);
        return Double.isNaN(value)
                ? !formula.isIndeterminateAt(point)
                : formula.rounding(point) <= CLEAN * Math.abs(value) && Double.isFinite(value);
    }

    /** Uses Neville's scheme. Leaving out one point breaks the symmetry that would hide a jump or a pole. */
    private Guess interpolate(double[] point, double[] direction, double step, double[] stencil) {
        double[] values = new double[stencil.length];
        double rounding = 0;
        for (int i = 0; i < values.length; i++) {
            double[] node = moved(point, direction, stencil[i] * step);
            values[i] = formula.value(node);
            rounding = Math.max(rounding, i < 2 ? formula.rounding(node) : 0);
        }
        double change = 0;
        for (int degree = 1; degree < values.length; degree++) {
            double before = values[0];
            for (int i = 0; i + degree < values.length; i++) {
                values[i] = (stencil[i + degree] * values[i] - stencil[i] * values[i + 1])
                        / (stencil[i + degree] - stencil[i]);
            }
            change += degree >= values.length - 2 ? Math.abs(values[0] - before) : 0;
        }
        return new Guess(values[0], change + rounding);
    }

    private double[] moved(double[] point, double[] direction, double step) {
        double[] moved = new double[point.length];
        Arrays.setAll(moved, axis -> point[axis] + step * reach[axis] * direction[axis]);
        return moved;
    }
}
