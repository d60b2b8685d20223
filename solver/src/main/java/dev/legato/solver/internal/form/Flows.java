package dev.legato.solver.internal.form;

/**
 * The flows out of the domain, in the order of the outlets. The arrays are shared, not copied.
 *
 * @param outward the flows
 * @param errors an estimate of the absolute error of each
 * @param throughput all that enters the box or is made in it, which is as much as leaves or is absorbed
 * @param negligible the flow that the last few bits of u would drive
 */
public record Flows(double[] outward, double[] errors, double throughput, double negligible) {}
