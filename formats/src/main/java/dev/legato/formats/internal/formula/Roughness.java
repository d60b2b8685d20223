package dev.legato.formats.internal.formula;

/**
 * How much of an operation's variation over a region may be too fine for a grid.
 *
 * <p>A function is as smooth as its operand is while the operand moves, from one node to the next, by no more than
 * about its distance from the function's nearest singularity. Otherwise all of its range may be detail. A condition
 * that the region does not decide is a singularity at distance 0.
 */
final class Roughness {
    /** At this step a sine still has three nodes to a wave, and a Gaussian cannot hide between two. */
    private static final double LONGEST_STEP = 2;

    /** A function's greatest slope is taken to be at most this many times its mean. */
    private static final double STEEPNESS = 4;

    private Roughness() {}

    /**
     * A subexpression on a region.
     *
     * @param range its values
     * @param detail the height of what may be too fine for the grid
     * @param steps the number of gaps between nodes across the region, along the axes that it depends on; at least 1
     */
    record Term(Interval range, double detail, double steps) {
        private boolean isTame(double distance) {
            return range.width() == 0 || range.width() <= LONGEST_STEP * steps * distance;
        }

        private double share() {
            return detail == 0 ? 0 : detail < range.width() / STEEPNESS ? STEEPNESS * detail / range.width() : 1;
        }
    }

    /** Returns the detail of an operation with this range. Operands that it does not take are ignored. */
    static double of(Op op, Interval range, Term a, Term b, Term c) {
        double all = range.width();
        double detail = switch (op) {
            case ADD, SUBTRACT -> a.detail + b.detail;
            case NEGATE -> a.detail;
            case MULTIPLY ->
                Interval.product(a.detail, b.range.greatestSize()) + Interval.product(b.detail, a.range.greatestSize());
            case DIVIDE ->
                b.isTame(b.range.leastSize())
                        ? a.detail / b.range.leastSize()
                                + Interval.product(b.detail / b.range.leastSize(), range.greatestSize())
                        : all;
            case POWER -> isTamePower(a, b) ? Interval.product(all, a.share() + b.share()) : all;
            case ATAN2 -> isTameAngle(a, b) ? all * (a.share() + b.share()) : all;
            case ABS -> a.detail + 2 * Math.max(0, Math.min(-a.range.low(), a.range.high()));
            case MIN, MAX -> a.detail + b.detail + overlap(a.range, b.range);
            case SIGN, FLOOR, CEIL, ROUND, LESS, LESS_OR_EQUAL, EQUAL -> all;
            case MOD -> a.range.isWithinOnePeriod(b.range) ? a.detail + Interval.product(all, b.share()) : all;
            case SINC, BESSEL_J, BESSEL_Y, BESSEL_I, BESSEL_K ->
                b.isTame(ofWave(op, a.range.low(), b.range)) ? Interval.product(all, b.share()) : all;
            case IF -> !a.range.holdsZero() ? b.detail : a.range.width() == 0 ? c.detail : all;
            default -> a.isTame(distance(op, a.range, range)) ? Interval.product(all, a.share()) : all;
        };
        return detail < all ? detail : all;
    }

    /** Returns how far the operand of a function of one variable is from a singularity, or 1 if it has none. */
    private static double distance(Op op, Interval operand, Interval range) {
        return switch (op) {
            case SIN, COS, SINH, COSH, EXP, ERF, ERFC -> 1;
            case TANH, ATAN, ASINH -> Math.max(1, operand.leastSize());
            case TAN -> 1 / Math.hypot(1, range.greatestSize());
            case ASIN, ACOS, ATANH -> 1 - operand.greatestSize();
            case ACOSH -> operand.low() - 1;
            case LOG, LOG2, LOG10, SQRT, CBRT -> operand.leastSize();
            default -> throw new IllegalStateException(op + " is no smooth function of one variable");
        };
    }

    /** Returns the same for a function with an order, which near 0 is like a power of that order. */
    private static double ofWave(Op op, double order, Interval operand) {
        return Waves.isEntire(op, order) ? 1 : Math.min(1, operand.leastSize() / Math.max(1, Math.abs(order)));
    }

    private static boolean isTamePower(Term base, Term exponent) {
        double logarithm = Math.max(-Math.log(base.range.leastSize()), Math.log(base.range.greatestSize()));
        return base.isTame(base.range.leastSize() / Math.max(1, exponent.range.greatestSize()))
                && exponent.isTame(1 / logarithm);
    }

    private static boolean isTameAngle(Term y, Term x) {
        double radius = Math.hypot(y.range.leastSize(), x.range.leastSize());
        return !(y.range.holdsZero() && x.range.low() <= 0) && y.isTame(radius) && x.isTame(radius);
    }

    private static double overlap(Interval a, Interval b) {
        return Math.max(0, Math.min(a.high() - b.low(), b.high() - a.low()));
    }
}
