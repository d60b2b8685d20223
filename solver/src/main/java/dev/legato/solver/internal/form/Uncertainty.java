package dev.legato.solver.internal.form;

/**
 * How well a solution is known.
 *
 * @param relative the estimated largest error over the largest |u|, and at most 1
 * @param absolute the same error in the units of u
 * @param spread the difference between the greatest and the least u
 * @param hiddenFlow the sources that the nodes miss, which may leave by the nearest wall and hardly change u
 */
public record Uncertainty(double relative, double absolute, double spread, double hiddenFlow) {}
