package dev.legato.solver.internal.form;

import dev.legato.core.LinearOperator;
import dev.legato.core.internal.Norms;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.DenseMap;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.transforms.internal.dense.Kronecker;
import dev.legato.transforms.internal.dense.LineMap;
import dev.legato.transforms.internal.dense.Precision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The matrix of a {@link Form} in a {@link Basis}, known only by its product, which it can take in two ways.
 *
 * <p><b>By terms</b>, as in the paper, each derivative is taken of the coefficients. The terms share what sweeps they
 * can, which leaves 4, 10 and 16 in one, two and three dimensions, and 2 fewer without α.
 *
 * <p><b>At the nodes</b>, u is swept there once and differentiated there: 4d sweeps. It needs dense transforms, and
 * rounds about N times worse. That shows in the residual in 2-D, where N is large and little is saved anyway.
 *
 * <p>It uses its workspace, so one thread applies it at a time. Making one costs nothing.
 */
public final class GalerkinOperator implements LinearOperator {
    /** No power of two, so that scaling by it rounds every entry afresh. */
    private static final double JITTER = 0.7853981633974483;

    /** The iterate carries the rounding of a few updates, beside that of the product. */
    private static final double ROUNDING_MARGIN = 8;

    private final Basis basis;
    private final Form form;
    private final Workspace workspace;
    private final int[] nodes;
    private final List<LineMap<double[]>> differentiation = new ArrayList<>();

    /** Makes the operator of a system, whose residual must be accurate; the form is on the basis's grid. */
    public GalerkinOperator(Basis basis, Form form, Workspace workspace) {
        this(basis, form, workspace, basis.dimension() == 3);
    }

    private GalerkinOperator(Basis basis, Form form, Workspace workspace, boolean atNodes) {
        this.basis = basis;
        this.form = form;
        this.workspace = workspace;
        this.nodes = basis.grid().shape();
        for (int axis = 0; atNodes && axis < nodes.length; axis++) {
            LineMap<double[]> matrix = basis.axis(axis).differentiation();
            if (matrix != null) {
                differentiation.add(matrix);
            }
        }
    }

    /** Makes the operator that rounds least. */
    public static GalerkinOperator byTerms(Basis basis, Form form, Workspace workspace) {
        return new GalerkinOperator(basis, form, workspace, false);
    }

    /** Makes the operator for a preconditioner, to which the rounding does not matter. */
    public static GalerkinOperator cheapest(Basis basis, Form form, Workspace workspace) {
        return new GalerkinOperator(basis, form, workspace, basis.dimension() > 1);
    }

    @Override
    public int size() {
        return Tensors.size(basis.shape());
    }

    @Override
    public void apply(double[] x, double[] y) {
        boolean atNodes = form.hasStiffness() && differentiation.size() == nodes.length;
        Kronecker<double[]> values = atNodes ? DenseMap.product(basis.values()) : null;
        if (values != null) {
            applyAtNodes(values, x, y);
        } else {
            applyByTerms(x, y);
        }
        for (Map.Entry<Plane, double[]> h : form.robin().entrySet()) {
            addTerm(basis.trace(h.getKey()), h.getValue(), x, y);
        }
    }

    private void applyAtNodes(Kronecker<double[]> values, double[] x, double[] y) {
        double[] u = workspace.borrow(Tensors.size(nodes));
        double[] sum = workspace.borrow(Tensors.size(nodes));
        if (form.isTensor()) {
            workspace.sweeper().apply(values, x, sum, u);
            applyTensor(u, sum);
            workspace.sweeper().apply(values.transposed(), sum, u, y);
        } else {
            new NodalProduct<>(Precision.DOUBLE, values, differentiation, form.diagonal(), form.mass())
                    .apply(x, u, sum, y, workspace.sweeper(), workspace);
        }
        workspace.giveBack(sum);
        workspace.giveBack(u);
    }

    /** Computes Σ D_iᵀ (wβ_ij) D_j u + wα u, where D_i differentiates at the nodes. */
    private void applyTensor(double[] u, double[] sum) {
        double[] mass = form.mass();
        if (mass != null) {
            workspace.multiply(mass, u, sum);
        }
        double[][] gradient = new double[nodes.length][];
        for (int axis = 0; axis < nodes.length; axis++) {
            gradient[axis] = workspace.borrow(Tensors.size(nodes));
            sweep(differentiation.get(axis), axis, u, gradient[axis], false);
        }
        form.toFlux(gradient, workspace);
        for (int axis = 0; axis < nodes.length; axis++) {
            sweep(differentiation.get(axis).transposed(), axis, gradient[axis], sum, mass != null || axis > 0);
            workspace.giveBack(gradient[axis]);
        }
    }

    private void sweep(LineMap<double[]> map, int axis, double[] source, double[] target, boolean add) {
        workspace
                .sweeper()
                .whole()
                .sweep(map, Tensors.outer(nodes, axis), Tensors.inner(nodes, axis), source, target, add);
    }

    private void applyByTerms(double[] x, double[] y) {
        if (form.hasStiffness() && !form.isTensor()) {
            applyTermsFrom(0, basis.shape(), x, y);
            return;
        }
        Arrays.fill(y, 0, size(), 0);
        if (form.hasStiffness()) {
            double[][] flux = weightedFlux(x);
            for (int axis = 0; axis < nodes.length; axis++) {
                basis.test(basis.derivatives(axis), flux[axis], y, true, workspace);
                workspace.giveBack(flux[axis]);
            }
        }
        double[] mass = form.mass();
        if (mass != null) {
            addTerm(basis.values(), mass, x, y);
        }
    }

    /** Applies α and the terms of β from an axis on, to a tensor that is at the nodes along the axes before it. */
    private void applyTermsFrom(int axis, int[] shape, double[] x, double[] y) {
        applyTerm(axis, nodes.length - 1, shape, x, y);
        AxisMap values = basis.axis(axis).values();
        double[] mass = form.mass();
        if (axis < nodes.length - 1) {
            through(axis, shape, x, y, true, (mapped, u, sum) -> applyTermsFrom(axis + 1, mapped, u, sum));
        } else if (mass != null) {
            values.applyWeighted(workspace, mass, Tensors.outer(shape, axis), 1, x, y, true);
        }
    }

    /** Applies β's term along one axis, going to the nodes along the later axes first, from the last. */
    private void applyTerm(int term, int axis, int[] shape, double[] x, double[] y) {
        if (axis > term) {
            through(axis, shape, x, y, false, (mapped, u, sum) -> applyTerm(term, axis - 1, mapped, u, sum));
            return;
        }
        basis.axis(term)
                .derivatives()
                .applyWeighted(
                        workspace,
                        form.stiffness()[term][term],
                        Tensors.outer(shape, term),
                        Tensors.inner(shape, term),
                        x,
                        y,
                        false);
    }

    /** A product that overwrites its target. */
    private interface Step {
        void apply(int[] shape, double[] source, double[] target);
    }

    /** Sweeps to the nodes along one axis, takes a step there, and sweeps back. */
    private void through(int axis, int[] shape, double[] x, double[] y, boolean add, Step step) {
        AxisMap values = basis.axis(axis).values();
        int outer = Tensors.outer(shape, axis);
        int inner = Tensors.inner(shape, axis);
        int[] mapped = shape.clone();
        mapped[axis] = nodes[axis];
        double[] u = workspace.borrow(Tensors.size(nodes));
        double[] sum = workspace.borrow(Tensors.size(nodes));
        values.apply(workspace, outer, inner, x, u, false);
        step.apply(mapped, u, sum);
        values.transposed().apply(workspace, outer, inner, sum, y, add);
        workspace.giveBack(u);
        workspace.giveBack(sum);
    }

    private void addTerm(AxisMap[] maps, double[] weights, double[] x, double[] y) {
        double[] values = workspace.borrow(weights.length);
        basis.evaluate(maps, x, values, workspace);
        workspace.multiply(weights, values, values);
        basis.test(maps, values, y, true, workspace);
        workspace.giveBack(values);
    }

    /** Returns the components of wβ∇u at the nodes, in arrays borrowed from the workspace. */
    public double[][] weightedFlux(double[] x) {
        double[][] gradient = new double[nodes.length][];
        for (int axis = 0; axis < nodes.length; axis++) {
            gradient[axis] = workspace.borrow(Tensors.size(nodes));
            basis.evaluate(basis.derivatives(axis), x, gradient[axis], workspace);
        }
        form.toFlux(gradient, workspace);
        return gradient;
    }

    @Override
    public double roundingError(double[] x) {
        workspace.releaseSingles(); // That makes room for the two vectors of the measurement.
        return measureRounding(this, x);
    }

    /** Measures the rounding, as how far A(cx)/c is from Ax. A bound on it would be too large by orders. */
    static double measureRounding(LinearOperator a, double[] x) {
        double[] scaled = new double[a.size()];
        double[] difference = new double[scaled.length];
        Tensors.addMultiple(JITTER, x, scaled);
        a.apply(scaled, difference);
        a.apply(x, scaled);
        Tensors.addMultiple(-JITTER, scaled, difference);
        return ROUNDING_MARGIN * Norms.rootOfDot(difference, difference);
    }
}
