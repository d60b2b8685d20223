package dev.legato.solver.internal.system;

import dev.legato.core.LinearOperator;
import dev.legato.core.internal.Relaxable;
import dev.legato.solver.internal.form.Equations;
import dev.legato.solver.internal.form.SingleProduct;
import dev.legato.solver.internal.tensor.Lazy;
import dev.legato.solver.internal.tensor.Workspace;

/** The matrix of some equations for one solve, with their {@link SingleProduct} for the last iterations. */
final class RelaxedMatrix implements LinearOperator, Relaxable {
    private final Equations equations;
    private final LinearOperator exact;
    private final Lazy<SingleProduct> single;
    private final Workspace workspace;

    /** Takes the place where the equations' solves keep that product, once one has made it. */
    RelaxedMatrix(Equations equations, Lazy<SingleProduct> single, Workspace workspace) {
        this.equations = equations;
        this.exact = equations.matrix(workspace);
        this.single = single;
        this.workspace = workspace;
    }

    @Override
    public int size() {
        return exact.size();
    }

    @Override
    public void apply(double[] x, double[] y) {
        exact.apply(x, y);
    }

    @Override
    public double roundingError(double[] x) {
        return exact.roundingError(x);
    }

    @Override
    public double roughness() {
        return SingleProduct.roughness(equations.basis());
    }

    @Override
    public void applyRoughly(double[] x, double[] y) {
        single.getUnlessInterrupted(() -> new SingleProduct(equations, workspace))
                .apply(x, y, workspace);
    }
}
