package dev.legato.formats.internal.formula;

import dev.legato.solver.internal.field.Smoothness;

/**
 * Finds the {@link Smoothness} of a formula on a region, line by line, from the ranges of its subexpressions.
 *
 * <p>A sum has the higher degree of its terms, and a product the sum of its factors' degrees. If a function is close to
 * a polynomial of degree n on its operand's range, the composition has n times the operand's degree. Heights play no
 * part, so a faint ripple counts in full. A condition that the region does not decide has an infinite degree.
 */
final class Degrees {
    private static final int AXES = 3;

    /** The logarithm of the factor by which a function's Chebyshev coefficients have fallen at its degree. */
    private static final double FALL = 7;

    private static final double UNKNOWN = Double.POSITIVE_INFINITY;

    private final Interval[] ranges;
    private final double[] degrees;
    private final double[] noise;

    /** Starts with every line a constant. */
    Degrees(Interval[] ranges) {
        this.ranges = ranges;
        this.degrees = new double[AXES * ranges.length];
        this.noise = new double[ranges.length];
    }

    /** Notes that a line is a coordinate. */
    void coordinate(int line, int axis) {
        degrees[AXES * line + axis] = 1;
    }

    /** Notes that a line applies an operation to earlier ones. Operands that it does not take are ignored. */
    void operation(int line, Op op, int a, int b, int c) {
        Interval first = ranges[a];
        Interval second = ranges[b];
        switch (op) {
            case ADD, SUBTRACT -> sum(line, a, b);
            case NEGATE -> copy(line, a);
            case MULTIPLY -> {
                add(line, a, 1, second.greatestSize());
                add(line, b, 1, first.greatestSize());
            }
            case DIVIDE -> {
                add(line, a, 1, 1 / second.leastSize());
                add(line, b, beside(second, second.leastSize()), ranges[line].greatestSize() / second.leastSize());
            }
            case POWER -> power(line, a, b);
            case ATAN2 -> angle(line, a, b);
            case ABS -> compose(line, a, first.low() >= 0 || first.high() <= 0 ? 1 : UNKNOWN);
            case MIN, MAX -> extreme(line, op, a, b);
            case IF -> choice(line, a, b, c);
            case SIGN, FLOOR, CEIL, ROUND -> undecided(line, a, a);
            case LESS, LESS_OR_EQUAL, EQUAL -> undecided(line, a, b);
            case MOD -> remainder(line, a, b);
            case SINC, BESSEL_J, BESSEL_Y, BESSEL_I, BESSEL_K -> compose(line, b, ofWave(op, first.low(), second));
            default -> compose(line, a, degree(op, first, ranges[line]));
        }
        noise[line] += Math.ulp(ranges[line].greatestSize());
    }

    /** Returns that of the last line. */
    Smoothness result() {
        int last = ranges.length - 1;
        return new Smoothness(
                new double[] {degrees[AXES * last], degrees[AXES * last + 1], degrees[AXES * last + 2]}, noise[last]);
    }

    /** Adds a multiple of an operand's degrees to a line's, and a multiple of its noise. */
    private void add(int line, int operand, double factor, double slope) {
        for (int axis = 0; axis < AXES; axis++) {
            degrees[AXES * line + axis] +=
                    Interval.product(Double.isNaN(factor) ? UNKNOWN : factor, degrees[AXES * operand + axis]);
        }
        noise[line] += Interval.product(slope, noise[operand]);
    }

    private void copy(int line, int operand) {
        add(line, operand, 1, 1);
    }

    /** Adds a function of an operand, which is about a polynomial of a degree on the operand's range. */
    private void compose(int line, int operand, double degree) {
        add(line, operand, degree, degree * ranges[line].width() / ranges[operand].width());
    }

    private void sum(int line, int a, int b) {
        for (int axis = 0; axis < AXES; axis++) {
            degrees[AXES * line + axis] = Math.max(degrees[AXES * a + axis], degrees[AXES * b + axis]);
        }
        noise[line] = noise[a] + noise[b];
    }

    private void undecided(int line, int a, int b) {
        add(line, a, UNKNOWN, 0);
        add(line, b, UNKNOWN, 0);
    }

    private void extreme(int line, Op op, int a, int b) {
        boolean below = ranges[a].high() <= ranges[b].low();
        if (below || ranges[b].high() <= ranges[a].low()) {
            copy(line, below == (op == Op.MIN) ? a : b);
        } else {
            undecided(line, a, b);
        }
    }

    private void remainder(int line, int a, int b) {
        if (ranges[a].isWithinOnePeriod(ranges[b])) {
            sum(line, a, b);
            noise[line] += Math.ulp(ranges[a].greatestSize());
        } else {
            undecided(line, a, b);
        }
    }

    private void choice(int line, int condition, int then, int otherwise) {
        if (!ranges[condition].holdsZero()) {
            copy(line, then);
        } else if (ranges[condition].width() == 0) {
            copy(line, otherwise);
        } else {
            sum(line, then, otherwise);
            add(line, condition, UNKNOWN, 0);
        }
    }

    /** A power is exp(b log a). With a fixed b it has the logarithm's branch point, only stronger. */
    private void power(int line, int a, int b) {
        Interval base = ranges[a];
        Interval exponent = ranges[b];
        if (!(base.low() > 0)) {
            undecided(line, a, b);
            return;
        }
        double logarithm = beside(base, base.low());
        if (exponent.width() == 0) {
            compose(line, a, logarithm * (1 + exponent.greatestSize() / 4));
        } else {
            double exponential = entire(Interval.of(Math.log(base.low()), Math.log(base.high()))
                    .times(exponent)
                    .width());
            compose(line, a, exponential * logarithm);
            compose(line, b, exponential);
        }
    }

    private void angle(int line, int y, int x) {
        boolean onTheCut = ranges[y].holdsZero() && ranges[x].low() <= 0;
        double radius = onTheCut ? 0 : Math.hypot(ranges[y].leastSize(), ranges[x].leastSize());
        compose(line, y, analytic(Math.hypot(1, 2 * radius / ranges[y].width())));
        compose(line, x, analytic(Math.hypot(1, 2 * radius / ranges[x].width())));
    }

    /** Returns the degree of a smooth function of one variable on the range of its operand. */
    private static double degree(Op op, Interval operand, Interval range) {
        return switch (op) {
            case SIN, COS, SINH, COSH, EXP -> entire(operand.width());
            case TANH -> aboveZero(operand, Math.PI / 2);
            case ATAN, ASINH -> aboveZero(operand, 1);
            case ERF, ERFC -> 2 * entire(operand.squared().width());
            case ACOSH -> beside(operand, operand.low() - 1);
            case CBRT -> beside(operand, operand.leastSize());
            case TAN -> beside(operand, Math.PI / 2 - Math.atan(range.greatestSize()));
            case ASIN, ACOS, ATANH -> beside(operand, 1 - operand.greatestSize());
            case LOG, LOG2, LOG10, SQRT -> beside(operand, operand.low());
            default -> throw new IllegalStateException(op + " is no smooth function of one variable");
        };
    }

    /** A function with an order is about a sine or an exponential, times a power of that order or a logarithm. */
    private static double ofWave(Op op, double order, Interval operand) {
        double power = Waves.isEntire(op, order)
                ? Math.abs(order)
                : beside(operand, operand.low()) * (1 + Math.abs(order) / 4);
        return entire(operand.width()) + power;
    }

    /** The coefficients of a sine on a range of half-width R are Bessel's J_n(R), which fall fast from n = R on. */
    private static double entire(double width) {
        return 2 + width / 2 + 2.5 * Math.cbrt(width / 2);
    }

    /** Returns the degree of a function whose nearest singularity is on the real axis, so far from an end. */
    private static double beside(Interval operand, double distance) {
        return analytic(1 + 2 * distance / operand.width());
    }

    /** Returns the same for one on the imaginary axis, at a height. */
    private static double aboveZero(Interval operand, double height) {
        return analytic((Math.hypot(operand.low(), height) + Math.hypot(operand.high(), height)) / operand.width());
    }

    /**
     * Returns the degree of a function that is analytic inside Bernstein's ellipse with this semi-major axis a. Its
     * coefficients fall by a + √(a² − 1) from each degree to the next.
     */
    private static double analytic(double semiMajor) {
        return semiMajor > 1 ? 2 + FALL / Math.log(semiMajor + Math.sqrt(semiMajor * semiMajor - 1)) : UNKNOWN;
    }
}
