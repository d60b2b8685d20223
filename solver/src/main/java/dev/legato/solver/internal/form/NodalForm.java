package dev.legato.solver.internal.form;

import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.transforms.internal.dense.LineMap;
import java.util.List;

/** The volume terms of a form on values at the nodes: Σ D_iᵀ (wβ_ij) D_j u + wα u, where D_i differentiates there. */
final class NodalForm {
    private final Form form;
    private final int[] nodes;
    private final List<LineMap> differentiation;

    NodalForm(Form form, int[] nodes, List<LineMap> differentiation) {
        this.form = form;
        this.nodes = nodes;
        this.differentiation = differentiation;
    }

    void apply(double[] u, double[] sum, Workspace workspace) {
        double[] mass = form.mass();
        if (mass != null) {
            workspace.multiply(mass, u, sum);
        }
        if (form.isTensor()) {
            applyTensor(u, sum, mass != null, workspace);
            return;
        }
        for (int axis = 0; axis < nodes.length; axis++) {
            applyTerm(axis, u, sum, axis > 0 || mass != null, workspace);
        }
    }

    private void applyTerm(int axis, double[] u, double[] sum, boolean add, Workspace workspace) {
        int outer = Tensors.outer(nodes, axis);
        int inner = Tensors.inner(nodes, axis);
        workspace
                .sweeper()
                .sweepWeighted(differentiation.get(axis), form.stiffness()[axis][axis], outer, inner, u, sum, add);
    }

    private void applyTensor(double[] u, double[] sum, boolean add, Workspace workspace) {
        double[][] gradient = new double[nodes.length][];
        for (int axis = 0; axis < nodes.length; axis++) {
            gradient[axis] = workspace.borrow(Tensors.size(nodes));
            sweep(differentiation.get(axis), axis, u, gradient[axis], false, workspace);
        }
        form.toFlux(gradient, workspace);
        for (int axis = 0; axis < nodes.length; axis++) {
            sweep(differentiation.get(axis).transposed(), axis, gradient[axis], sum, add || axis > 0, workspace);
            workspace.giveBack(gradient[axis]);
        }
    }

    private void sweep(LineMap map, int axis, double[] source, double[] target, boolean add, Workspace workspace) {
        workspace.sweeper().sweep(map, Tensors.outer(nodes, axis), Tensors.inner(nodes, axis), source, target, add);
    }
}
