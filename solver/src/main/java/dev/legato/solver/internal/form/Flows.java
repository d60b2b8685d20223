package dev.legato.solver.internal.form;

import java.util.Arrays;

/**
 * The flows out of the domain, in the order of the outlets. The arrays are shared, not copied.
 *
 * @param outward the flows
 * @param errors an estimate of the absolute error of each
 * @param throughput all that enters the box or is made in it, which is as much as leaves or is absorbed
 * @param negligible the flow that the last few bits of u would drive
 */
public record Flows(double[] outward, double[] errors, double throughput, double negligible) {
    /** Returns those through so many outlets, where nothing is known of them. */
    public static Flows unknown(int outlets) {
        Flows flows = new Flows(new double[outlets], new double[outlets], 0, 0);
        Arrays.fill(flows.outward, Double.NaN);
        Arrays.fill(flows.errors, Double.POSITIVE_INFINITY);
        return flows;
    }
}
