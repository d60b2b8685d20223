package dev.legato.solver.internal.precondition.separable;

import dev.legato.solver.internal.form.Coefficients;
import dev.legato.solver.internal.form.NodalProduct;
import dev.legato.solver.internal.precondition.Inverse;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.internal.tensor.DenseMap;
import dev.legato.solver.internal.tensor.Singles;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.transforms.internal.dense.Kronecker;
import dev.legato.transforms.internal.dense.KroneckerSweeper;
import dev.legato.transforms.internal.dense.LineMap;
import dev.legato.transforms.internal.dense.Precision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The {@link ReciprocalInverse} in single precision, which takes half the time and half the memory. Its rounding only
 * turns the search directions a little: the residual and the solution keep all their digits.
 *
 * <p>Floats have a short range, so each factor is held without its units: as if the box had sides of 2, and K's lowest
 * eigenvalue were 1.
 */
final class SingleReciprocal implements Inverse {
    /** On fewer nodes it saves less than its second set of tables and of compiled kernels costs. */
    private static final int FEWEST_NODES = 8000;

    /**
     * Rounding moves a result's energy norm by at most about a float's epsilon times the root of the product of K's
     * condition number and β's contrast. Up to this product, the iterations are as few as in double precision.
     */
    private static final double WORST_CONDITION = 1e13;

    private final Kronecker<float[]> fromModes;
    private final Kronecker<float[]> toModes;
    private final float[] diagonal;
    private final NodalProduct<float[]> middle;
    private final int nodes;

    /** What gives the result its units. */
    private final double unit;

    private SingleReciprocal(
            Eigenbasis eigenbasis,
            Kronecker<double[]> modes,
            List<LineMap<double[]>> differentiation,
            SeparableFit fit,
            Workspace workspace) {
        SeparableOperator k = eigenbasis.operator;
        Coefficients coefficients = fit.coefficients();
        Grid grid = coefficients.grid();
        double lowest = eigenbasis.extreme(false);
        double[] roots = new double[grid.dimension()];
        double volume = 1;
        double length = 0;
        for (int axis = 0; axis < roots.length; axis++) {
            double half = k.axis(axis).space().length() / 2;
            roots[axis] = Math.sqrt(half);
            volume *= half;
            length = Math.max(length, half);
        }
        this.nodes = grid.size();
        this.unit = 1 / (volume * lowest);
        this.fromModes = new Kronecker<>(Singles.rounded(modes.maps(), roots));
        this.toModes = fromModes.transposed();

        double[] scratch = workspace.borrow(nodes);
        eigenbasis.listEigenvalues(scratch);
        workspace.forRanges(eigenbasis.size(), (from, to) -> invert(scratch, from, to));
        this.diagonal = Singles.rounded(scratch, eigenbasis.size(), lowest, workspace);
        List<float[]> stiffness = new ArrayList<>();
        for (int axis = 0; axis < roots.length; axis++) {
            if (axis > 0 && coefficients.isScalar()) {
                stiffness.add(stiffness.get(0));
            } else {
                ReciprocalInverse.reflect(
                        k.beta(axis), 1, coefficients.beta(axis).values(), grid, scratch, workspace);
                stiffness.add(Singles.rounded(scratch, nodes, unit / length / length, workspace));
            }
        }
        float[] mass = null;
        Samples alpha = fit.alpha();
        if (alpha != null) {
            ReciprocalInverse.reflect(k.alpha(), 1, fit.positiveAlpha(alpha), grid, scratch, workspace);
            mass = Singles.rounded(scratch, nodes, unit, workspace);
        }
        workspace.giveBack(scratch);

        double[] lengths = new double[roots.length];
        Arrays.fill(lengths, length);
        List<LineMap<double[]>> values = Objects.requireNonNull(DenseMap.product(eigenbasis.basis.values()))
                .maps();
        this.middle = new NodalProduct<>(
                Precision.SINGLE,
                new Kronecker<>(Singles.rounded(values, roots)),
                Singles.rounded(differentiation, lengths),
                stiffness,
                mass);
    }

    /** Builds the preconditioner, or returns null where single precision would not do or would not pay. */
    static @Nullable Inverse of(Eigenbasis eigenbasis, SeparableFit fit, Workspace workspace) {
        Coefficients coefficients = fit.coefficients();
        Basis basis = eigenbasis.basis;
        Kronecker<double[]> modes = DenseMap.product(eigenbasis.fromModes);
        if (modes == null
                || basis.grid().size() < FEWEST_NODES
                || coefficients.isTensor()
                || !coefficients.robin().isEmpty()
                || !(eigenbasis.extreme(true) / eigenbasis.extreme(false) * fit.contrast() <= WORST_CONDITION)) {
            return null;
        }
        List<LineMap<double[]>> differentiation = new ArrayList<>();
        for (int axis = 0; axis < basis.dimension(); axis++) {
            LineMap<double[]> matrix = basis.axis(axis).differentiation();
            if (matrix == null) {
                return null;
            }
            differentiation.add(matrix);
        }
        return new SingleReciprocal(eigenbasis, modes, differentiation, fit, workspace);
    }

    private static void invert(double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            values[i] = 1 / values[i];
        }
    }

    @Override
    public boolean isCompact() {
        return true;
    }

    @Override
    public boolean isSingle() {
        return true;
    }

    @Override
    public void apply(double[] r, double[] z, Workspace workspace) {
        boolean solid = fromModes.maps().size() == 3;
        KroneckerSweeper<float[]> sweeper = workspace.singleSweeper();
        float[][] arrays = workspace.singles(solid ? 2 : 3, nodes);
        float[] first = arrays[0];
        float[] second = arrays[1];
        float[] spare = arrays[solid ? 1 : 2];
        float[] between = solid ? first : second;
        float[] last = solid ? second : first;
        double size = Singles.narrow(r, diagonal.length, first, workspace);
        sweeper.apply(toModes, first, spare, second);
        divide(second, workspace);
        middle.apply(second, first, spare, between, sweeper, workspace);
        divide(between, workspace);
        sweeper.apply(fromModes, between, spare, last);
        Singles.widen(last, diagonal.length, unit * size, z, workspace);
    }

    private void divide(float[] modes, Workspace workspace) {
        workspace.forRanges(diagonal.length, (from, to) -> Precision.SINGLE.multiply(diagonal, modes, modes, from, to));
    }
}
