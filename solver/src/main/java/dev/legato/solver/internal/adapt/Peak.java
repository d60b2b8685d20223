package dev.legato.solver.internal.adapt;

/**
 * A peak or a dip in a datum that falls between the nodes of a grid.
 *
 * @param datum the name of the datum
 * @param point the x, y and z of a point in the peak
 * @param widths its width along each axis, or infinity where it does not end
 * @param effect a rough estimate of the error that missing it causes, over the size of u
 */
public record Peak(String datum, double[] point, double[] widths, double effect) {}
