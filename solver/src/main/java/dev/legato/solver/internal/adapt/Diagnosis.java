package dev.legato.solver.internal.adapt;

/**
 * What stands between a result and its goal.
 *
 * @param truncation for each axis, the relative error that comes of its degree
 * @param decay for each axis, the factor by which the coefficients fall from one degree to the next
 * @param missesData for each axis, whether the error comes mostly of data that its nodes miss
 * @param illConditioned whether rounding decides the error, so that a higher degree would not lower it
 * @param futility why no degree within reach will meet the goal, or ""
 * @param variation the share of u's size that the error should be small beside, for the sake of the flows
 */
public record Diagnosis(
        double[] truncation,
        double[] decay,
        boolean[] missesData,
        boolean illConditioned,
        String futility,
        double variation) {}
