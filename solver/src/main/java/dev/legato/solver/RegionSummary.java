package dev.legato.solver;

import dev.legato.solver.internal.space.Extremes;

/**
 * The mean and the extremes of u over a named region: over all of its block that is not in a hole, whatever later
 * regions overlap it. If holes cover the block, each figure is NaN. Immutable.
 */
public final class RegionSummary {
    private final double mean;
    private final Extremes extremes;

    RegionSummary(double mean, Extremes extremes) {
        this.mean = mean;
        this.extremes = extremes;
    }

    /** Returns the integral of u over the region, divided by its volume. */
    public double mean() {
        return mean;
    }

    /** Returns the greatest value of u in it, as {@link Solution#max} does for the whole domain. */
    public double max() {
        return extremes.max().value();
    }

    /** Returns a point where u has that value. */
    public double[] maxAt() {
        return extremes.max().point().clone();
    }

    /** Returns the least value of u in it. */
    public double min() {
        return extremes.min().value();
    }

    /** Returns a point where u has that value. */
    public double[] minAt() {
        return extremes.min().point().clone();
    }
}
