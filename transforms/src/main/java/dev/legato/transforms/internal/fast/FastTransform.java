package dev.legato.transforms.internal.fast;

import dev.legato.core.Kernels;
import dev.legato.transforms.internal.gauss.LegendreRoots;

/**
 * The matrix L_k(x_i), for the n ascending Gauss nodes x_i and k below n, applied in O(n log n) time.
 *
 * <p>Plans are immutable; each thread brings its own workspace. Products allocate nothing, and read all their input
 * before they write, so the input and the output may overlap.
 */
public final class FastTransform {
    private final int size;
    private final GriddingKernels kernels;
    private final FastSeries series;
    private final Stencils stencils;

    /** Plans for {@code size} nodes, from 1 to 2²⁴. */
    public FastTransform(int size, Kernels kernels) {
        this(new LegendreRoots(size), kernels);
    }

    /** Plans for the nodes given by their roots. */
    public FastTransform(LegendreRoots roots, Kernels kernels) {
        this.size = roots.degree();
        this.kernels = GriddingKernels.of(kernels);
        this.series = new FastSeries(size, kernels);
        this.stencils = new Stencils(size, roots, series.cells());
    }

    /** Returns about how many bytes a plan of this size keeps. */
    public static long planBytes(int size) {
        return ToeplitzHankel.planBytes(size) + 70L * size + 24L * CosineTransform.cellsFor(size);
    }

    /** Returns about how many bytes a workspace for this size keeps. */
    public static long workspaceBytes(int size) {
        return 16L * CosineTransform.cellsFor(size);
    }

    /** Returns new buffers for one thread. */
    public FastWorkspace newWorkspace() {
        return series.newWorkspace();
    }

    /** Computes the values u_i = Σ_k c_k L_k(x_i). */
    public void backward(double[] coefficients, int from, double[] values, int to, FastWorkspace workspace) {
        series.load(coefficients, from, workspace);
        kernels.gather(stencils, workspace.grid, values, to);
        if (size % 2 == 1) {
            values[to + size / 2] *= 2;
        }
    }

    /** Applies the transpose of {@link #forward}. */
    public void forwardTransposed(double[] coefficients, int from, double[] values, int to, FastWorkspace workspace) {
        for (int k = 0; k < size; k++) {
            workspace.chebyshev[k] = (k + 0.5) * coefficients[from + k];
        }
        backward(workspace.chebyshev, 0, values, to, workspace);
        for (int lower = 0; lower < stencils.gaussWeights.length; lower++) {
            int upper = size - 1 - lower;
            values[to + lower] *= stencils.gaussWeights[lower];
            values[to + upper] *= upper > lower ? stencils.gaussWeights[lower] : 1;
        }
    }

    /** Computes the sums s_k = Σ_i u_i L_k(x_i), with no weights. */
    public void backwardTransposed(double[] values, int from, double[] sums, int to, FastWorkspace workspace) {
        kernels.spread(stencils, false, values, from, workspace.grid);
        series.unload(workspace, false, sums, to);
    }

    /** Computes the coefficients c_k = (k + ½) Σ_i w_i u_i L_k(x_i). */
    public void forward(double[] values, int from, double[] coefficients, int to, FastWorkspace workspace) {
        kernels.spread(stencils, true, values, from, workspace.grid);
        series.unload(workspace, true, coefficients, to);
    }
}
