package dev.legato.solver.internal.system;

import dev.legato.core.LinearOperator;
import dev.legato.core.internal.Relaxable;
import dev.legato.solver.internal.form.Equations;
import dev.legato.solver.internal.form.SingleProduct;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.tensor.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * The matrix of some equations for one solve, with a {@link BandLimitedProduct} for the start and their
 * {@link SingleProduct} for the last iterations.
 */
final class RelaxedMatrix implements LinearOperator, Relaxable {
    private final Model model;
    private final Equations equations;
    private final LinearOperator exact;
    private final Workspace workspace;
    private @Nullable SingleProduct single;

    RelaxedMatrix(Model model, Equations equations, Workspace workspace) {
        this.model = model;
        this.equations = equations;
        this.exact = equations.matrix(workspace);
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
        single = null; // That makes room for the vectors of the measurement.
        return exact.roundingError(x);
    }

    @Override
    public double roughness() {
        return SingleProduct.roughness(equations.basis());
    }

    @Override
    public void applyRoughly(double[] x, double[] y) {
        if (single == null) {
            single = new SingleProduct(equations, workspace);
        }
        single.apply(x, y, workspace);
    }

    @Override
    public boolean applyToStart(double[] x, double[] y, double error) {
        return new BandLimitedProduct(model, equations, workspace).apply(x, y, error);
    }
}
