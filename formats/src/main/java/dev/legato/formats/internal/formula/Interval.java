package dev.legato.formats.internal.formula;

/**
 * The numbers from low to high, with arithmetic that encloses every real result to within rounding. Arguments outside a
 * function's domain are left out, since an enclosure of the argument may stray there where the argument does not.
 */
record Interval(double low, double high) {
    static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Returns the interval with these ends, where NaN stands for no bound. */
    static Interval of(double low, double high) {
        return new Interval(Double.isNaN(low) ? ALL.low : low, Double.isNaN(high) ? ALL.high : high);
    }

    /** Encloses an operation's values. Operands that it does not take are ignored. */
    static Interval apply(Op op, Interval a, Interval b, Interval c) {
        return switch (op) {
            case ADD -> of(a.low + b.low, a.high + b.high);
            case MIN, MAX -> of(op.apply(a.low, b.low, 0), op.apply(a.high, b.high, 0));
            case SUBTRACT -> of(a.low - b.high, a.high - b.low);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.times(b.reciprocal());
            case POWER -> a.power(b);
            case NEGATE, ATAN, SINH, TANH, ASINH, EXP, CBRT, ERF, ERFC, SIGN, FLOOR, CEIL, ROUND -> a.monotone(op);
            case ACOSH -> a.clamp(1, ALL.high).monotone(op);
            case MOD -> a.mod(b);
            case SINC, BESSEL_J, BESSEL_Y, BESSEL_I, BESSEL_K -> Waves.enclose(op, a.low, b);
            case LOG, LOG2, LOG10, SQRT -> a.clamp(0, ALL.high).monotone(op);
            case ASIN, ACOS, ATANH -> a.clamp(-1, 1).monotone(op);
            case ABS -> a.abs();
            case COSH -> a.abs().monotone(op);
            case SIN -> a.wave(op, Math.PI / 2);
            case COS -> a.wave(op, 0);
            case TAN -> a.meets(Math.PI / 2, Math.PI) ? ALL : a.monotone(op);
            case ATAN2 -> angle(a, b);
            case LESS -> truth(a.high < b.low, a.low >= b.high);
            case LESS_OR_EQUAL -> truth(a.high <= b.low, a.low > b.high);
            case EQUAL -> truth(a.low == b.high && a.high == b.low, a.high < b.low || a.low > b.high);
            case IF -> !a.holdsZero() ? b : a.low == a.high ? c : b.hull(c);
            case CONSTANT, COORDINATE, PARAMETER, SAMPLED -> throw new IllegalStateException(op + " is a leaf");
        };
    }

    Interval times(Interval other) {
        double a = product(low, other.low);
        double b = product(high, other.low);
        if (other.low == other.high) {
            return a < b ? new Interval(a, b) : new Interval(b, a);
        }
        double c = product(low, other.high);
        double d = product(high, other.high);
        return new Interval(Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
    }

    double width() {
        return low == high ? 0 : high - low;
    }

    double leastSize() {
        return holdsZero() ? 0 : Math.min(Math.abs(low), Math.abs(high));
    }

    double greatestSize() {
        return Math.max(-low, high);
    }

    Interval squared() {
        Interval size = abs();
        return size.times(size);
    }

    /** An infinite end stands for large finite numbers, so 0 times it is 0. */
    static double product(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    private Interval reciprocal() {
        if (low < 0 && high > 0) {
            return ALL;
        }
        return of(high == 0 ? ALL.low : 1 / high, low == 0 ? ALL.high : 1 / low);
    }

    /** Returns whether the remainder by a divisor is free of jumps here. */
    boolean isWithinOnePeriod(Interval divisor) {
        if (divisor.width() == 0) {
            return width() < Math.abs(divisor.low)
                    && Special.mod(high, divisor.low) - Special.mod(low, divisor.low) >= width() / 2;
        }
        return times(divisor.reciprocal()).monotone(Op.FLOOR).width() == 0;
    }

    private Interval mod(Interval divisor) {
        Interval any = divisor.hull(of(0, 0));
        if (!isWithinOnePeriod(divisor)) {
            return any;
        }
        if (divisor.width() == 0) {
            return between(Special.mod(low, divisor.low), Special.mod(high, divisor.low));
        }
        Interval taken = times(divisor.reciprocal()).monotone(Op.FLOOR).times(divisor);
        return of(low - taken.high, high - taken.low).clamp(any.low, any.high);
    }

    private Interval power(Interval exponent) {
        boolean fixed = exponent.low == exponent.high;
        if (low < 0 && Math.floor(exponent.high) >= exponent.low) {
            // A negative base has real powers at whole exponents, and odd ones are negative.
            Interval size = abs().power(exponent);
            return fixed && exponent.low % 2 == 0 ? size : of(-size.high, size.high);
        }
        Interval base = clamp(0, ALL.high);
        return between(Math.pow(base.low, exponent.low), Math.pow(base.low, exponent.high))
                .hull(between(Math.pow(base.high, exponent.low), Math.pow(base.high, exponent.high)));
    }

    /** Away from the cut along the negative x axis, the extreme angles are at a rectangle's corners. */
    private static Interval angle(Interval y, Interval x) {
        if (y.holdsZero() && x.low <= 0) {
            return of(-Math.PI, Math.PI);
        }
        return between(Math.atan2(y.low, x.low), Math.atan2(y.low, x.high))
                .hull(between(Math.atan2(y.high, x.low), Math.atan2(y.high, x.high)));
    }

    private Interval wave(Op op, double crest) {
        boolean top = meets(crest, 2 * Math.PI);
        boolean bottom = meets(crest + Math.PI, 2 * Math.PI);
        Interval ends = top && bottom ? ALL : monotone(op);
        return of(bottom ? -1 : ends.low, top ? 1 : ends.high);
    }

    /** Returns whether it may hold a point plus a multiple of a period. */
    private boolean meets(double point, double period) {
        return !(Math.ceil((low - point) / period) > (high - point) / period);
    }

    private Interval monotone(Op op) {
        return between(op.apply(low, 0, 0), op.apply(high, 0, 0));
    }

    private Interval abs() {
        return of(leastSize(), greatestSize());
    }

    Interval clamp(double least, double most) {
        return of(Math.min(Math.max(low, least), most), Math.min(Math.max(high, least), most));
    }

    Interval hull(Interval other) {
        return of(Math.min(low, other.low), Math.max(high, other.high));
    }

    boolean holdsZero() {
        return low <= 0 && high >= 0;
    }

    static Interval between(double one, double other) {
        return of(Math.min(one, other), Math.max(one, other));
    }

    private static Interval truth(boolean always, boolean never) {
        return of(always ? 1 : 0, never ? 0 : 1);
    }
}
