package dev.legato.transforms;

/**
 * Steps through L_0(x), L_1(x), … for |x| ≥ ½.
 *
 * <p>Near ±1 neighbouring polynomials nearly agree, and the three-term recurrence magnifies its rounding by up to k².
 * Reinsch's form carries their difference instead: (k + 1) d_{k+1} = (2k + 1)(x − 1) L_k + k d_k, and L_{k+1} = L_k +
 * d_{k+1}. Beyond ±1 the values grow without bound, so a power of two is kept apart.
 */
final class EndRecurrence {
    private static final double LARGEST_UNSCALED = 0x1p64;

    /** Past this the result is infinite whatever it is multiplied by, and the exponent must not wrap around. */
    private static final int LARGEST_EXPONENT = 1 << 20;

    private final double fromEnd;
    private final double parity;
    private int degree;
    private double sign = 1;
    private double value = 1;
    private double difference;
    private double lostToRounding;
    private int exponent;

    EndRecurrence(double x) {
        fromEnd = Math.abs(x) - 1;
        parity = Math.signum(x);
    }

    /** Returns L_k(x) over 2 to the {@link #exponent()}. */
    double scaled() {
        return sign * value;
    }

    int exponent() {
        return exponent;
    }

    /** Goes on to the next degree, and returns by how much the exponent rose. */
    int advance() {
        double ratio = degree / (degree + 1.0);
        degree++;
        sign *= parity;
        difference = (1 + ratio) * fromEnd * value + ratio * difference;
        double step = difference + lostToRounding;
        double next = value + step;
        lostToRounding = step - (next - value);
        value = next;
        return value > LARGEST_UNSCALED ? rescale() : 0;
    }

    private int rescale() {
        int shift = Math.getExponent(value);
        value = Math.scalb(value, -shift);
        difference = Math.scalb(difference, -shift);
        lostToRounding = 0;
        exponent = Math.min(LARGEST_EXPONENT, exponent + shift);
        return shift;
    }
}
