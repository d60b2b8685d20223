package dev.legato.solver.internal.form;

import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.tensor.DenseMap;
import dev.legato.solver.internal.tensor.Singles;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.transforms.internal.dense.Kronecker;
import dev.legato.transforms.internal.dense.LineMap;
import dev.legato.transforms.internal.dense.Precision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The product of a Galerkin matrix in single precision, which takes under half the time. The form has a diagonal β and
 * no Robin term, and the basis is dense on two or three axes. Immutable.
 */
public final class SingleProduct {
    private final NodalProduct<float[]> product;
    private final int size;
    private final int nodes;

    /** The size of the largest term, which the product is held without. */
    private final double unit;

    /** Rounds the tables and the weights of some equations. */
    public SingleProduct(Equations equations, Workspace workspace) {
        Basis basis = equations.basis();
        List<double[]> beta = equations.form().diagonal();
        double[] alpha = equations.form().mass();
        this.size = Tensors.size(basis.shape());
        this.nodes = basis.grid().size();
        List<float[]> stiffness = new ArrayList<>();
        List<LineMap<double[]>> differentiation = new ArrayList<>();
        double[] peaks = new double[beta.size()];
        double largest = alpha == null ? 0 : Tensors.maxNorm(workspace, alpha, nodes);
        for (int axis = 0; axis < peaks.length; axis++) {
            boolean asBefore = axis > 0 && beta.get(axis) == beta.get(axis - 1);
            peaks[axis] = asBefore ? peaks[axis - 1] : Tensors.maxNorm(workspace, beta.get(axis), nodes);
            stiffness.add(
                    asBefore
                            ? stiffness.get(axis - 1)
                            : Singles.rounded(beta.get(axis), nodes, 1 / peaks[axis], workspace));
            differentiation.add(Objects.requireNonNull(basis.axis(axis).differentiation()));
            double half = basis.grid().mesh().axis(axis).halfWidth(0);
            largest = Math.max(largest, peaks[axis] / half / half);
        }
        this.unit = largest;
        double[] factors = new double[peaks.length];
        Arrays.setAll(factors, axis -> Math.sqrt(peaks[axis]) / Math.sqrt(unit));
        double[] ones = new double[peaks.length];
        Arrays.fill(ones, 1);
        List<LineMap<double[]>> values =
                Objects.requireNonNull(DenseMap.product(basis.values())).maps();
        this.product = new NodalProduct<>(
                Precision.SINGLE,
                new Kronecker<>(Singles.rounded(values, ones)),
                Singles.rounded(differentiation, factors),
                stiffness,
                alpha == null ? null : Singles.rounded(alpha, nodes, 1 / unit, workspace));
    }

    /**
     * Returns about how far such a product of a search direction is from the true one, as a share of its norm. It is
     * differentiation at the nodes that makes this grow with their number.
     */
    public static double roughness(Basis basis) {
        int most = 0;
        for (int count : basis.grid().shape()) {
            most = Math.max(most, count);
        }
        return most * (double) Math.ulp(1f);
    }

    /** Computes y ≈ A x. */
    public void apply(double[] x, double[] y, Workspace workspace) {
        boolean solid = product.differentiation().size() == 3;
        float[][] arrays = workspace.singles(solid ? 2 : 3, nodes);
        float[] vector = arrays[1];
        float[] result = arrays[solid ? 0 : 1];
        double scale = Singles.narrow(x, size, vector, workspace);
        product.apply(vector, arrays[0], arrays[solid ? 1 : 2], result, workspace.singleSweeper(), workspace);
        Singles.widen(result, size, unit * scale, y, workspace);
    }
}
