package dev.legato.formats.internal.formula;

/**
 * Encloses the functions that take an order, from their values at the ends of an interval and bounds on their slopes.
 */
final class Waves {
    private Waves() {}

    /** Encloses {@link Special#sinc} or one of the {@link Bessel} functions. */
    static Interval enclose(Op op, double order, Interval operand) {
        boolean entire = isEntire(op, order);
        Interval x = entire ? operand : operand.clamp(0, Double.POSITIVE_INFINITY);
        Interval ends = Interval.between(op.apply(order, x.low(), 0), op.apply(order, x.high(), 0));
        if (x.width() == 0 || op == Op.BESSEL_K) {
            return ends;
        }
        if (op == Op.BESSEL_I && (entire || order > 0)) {
            double atZero = op.apply(order, 0, 0);
            return x.holdsZero() ? ends.hull(Interval.of(atZero, atZero)) : ends;
        }
        if (op == Op.BESSEL_I) {
            double share = 2 / Math.PI * Math.sin(-order * Math.PI);
            Interval rest = enclose(Op.BESSEL_K, order, x).times(Interval.of(share, share));
            Interval rising = enclose(op, -order, x);
            return Interval.of(rising.low() + rest.low(), rising.high() + rest.high());
        }
        double height = height(op, order, x);
        double slope = op == Op.SINC
                ? Math.min(Special.sinc(order, 0), x.greatestSize() * height(op, order + 1, x))
                : (height(op, order - 1, x) + height(op, order + 1, x)) / 2;
        double middle = (ends.low() + ends.high()) / 2;
        double reach = slope * x.width() / 2;
        return Interval.of(middle - reach, middle + reach).hull(ends).clamp(-height, height);
    }

    /** Returns whether it has no singularity at 0, and so is real on both sides. */
    static boolean isEntire(Op op, double order) {
        return op == Op.SINC || ((op == Op.BESSEL_J || op == Op.BESSEL_I) && order == Math.rint(order));
    }

    /** Bounds the magnitude of sinc, J or Y. The modulus √(J² + Y²) falls as x grows, at every order. */
    private static double height(Op op, double order, Interval x) {
        if (op == Op.SINC) {
            return Math.min(Special.sinc(order, 0), (order == 0 ? 1 : 2) / Math.pow(x.leastSize(), order + 1));
        }
        double[] jy = Bessel.jy(Math.abs(order), x.leastSize());
        double modulus = Math.hypot(jy[0], jy[1]);
        return op == Op.BESSEL_J && (order >= 0 || isEntire(op, order))
                ? Math.min(
                        Math.min(1, modulus),
                        Bessel.leadingTerm(Math.abs(order), Math.min(x.greatestSize(), Bessel.HIGHEST_ORDER)))
                : modulus;
    }
}
