package dev.legato.solver.internal.model;

/** The generalized exponential integrals E_ν(z) = ∫ e^(−zs) s^(−ν) ds, from 1 to ∞, for z above 0. */
final class ExponentialIntegral {
    private static final double EULER = 0.5772156649015329;

    /** The series is used up to here, and the continued fraction beyond. Each then needs under so many terms. */
    private static final double SERIES_UP_TO = 3;

    private static final int TERMS = 40;

    private ExponentialIntegral() {}

    /** Returns E_ν(z) for ν = 1 or ½. */
    static double of(double order, double z) {
        if (z > SERIES_UP_TO) {
            double rest = 0;
            for (int k = TERMS; k > 0; k--) {
                rest = k * (order + k - 1) / (z + order + 2 * k - rest);
            }
            return Math.exp(-z) / (z + order - rest);
        }
        double sum = order == 1 ? -EULER - Math.log(z) : Math.sqrt(Math.PI / z) - 2;
        double power = 1;
        for (int k = 1; Math.abs(power) > 1e-18; k++) {
            power *= -z / k;
            sum -= power / (k + 1 - order);
        }
        return sum;
    }
}
