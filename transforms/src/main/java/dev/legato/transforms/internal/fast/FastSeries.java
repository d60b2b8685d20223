package dev.legato.transforms.internal.fast;

import dev.legato.core.Kernels;
import java.util.Arrays;

/** Evaluates Legendre series of n terms anywhere in [−1, 1], in O(n log n + points) time. Plans are immutable. */
public final class FastSeries {
    private final int size;
    private final LegendreToChebyshev conversion;
    private final CosineTransform cosines;

    /** Plans for series of {@code size} terms, at least 1. */
    public FastSeries(int size, Kernels kernels) {
        this.size = size;
        this.conversion = new LegendreToChebyshev(size, kernels);
        this.cosines = new CosineTransform(size);
    }

    /** Returns new buffers for one thread. */
    public FastWorkspace newWorkspace() {
        return new FastWorkspace(conversion.scratchLength(), cells());
    }

    /** Takes a series into the workspace in O(n log n) time, for {@link #valueAt} until the workspace's next use. */
    public void load(double[] coefficients, int offset, FastWorkspace workspace) {
        conversion.apply(coefficients, offset, workspace.chebyshev, workspace.tree);
        Arrays.fill(workspace.chebyshev, size, workspace.chebyshev.length, 0);
        cosines.apply(workspace);
    }

    /** Returns the loaded series at x in [−1, 1], in O(1) time. It only reads the workspace. */
    public double valueAt(double x, FastWorkspace workspace) {
        return workspace.grid.interpolate(x);
    }

    /** Applies the transpose of {@link #load} to the workspace's grid, and if asked multiplies term k by k + ½. */
    void unload(FastWorkspace workspace, boolean normalizes, double[] coefficients, int offset) {
        cosines.applyTransposed(workspace);
        conversion.applyTransposed(workspace.chebyshev, normalizes, coefficients, offset, workspace.tree);
    }

    int cells() {
        return cosines.cells();
    }
}
