package dev.legato.solver.internal.form;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;

/**
 * The Galerkin equations of a model, one for each function of a basis, integrated on that basis's grid. On a finer grid
 * than the solver's own, their residual shows whatever the solver's nodes stepped over. Immutable.
 *
 * @param basis the functions and the nodes
 * @param form the left-hand side
 */
public record Equations(Basis basis, Form form) {
    /** Samples a model's coefficients on the grid of a basis. */
    public static Equations of(Model model, Basis basis, Workspace workspace) {
        return new Equations(basis, Form.of(new Coefficients(model, basis.grid(), workspace), workspace));
    }

    /** Returns the matrix. */
    public GalerkinOperator matrix(Workspace workspace) {
        return new GalerkinOperator(basis, form, workspace);
    }

    /** Returns (f, v) + ∮ g v over the Neumann and Robin walls, for each basis function v. */
    public double[] load(Model data, Workspace workspace) {
        double[] load = new double[Tensors.size(basis.shape())];
        double[] f = Load.source(data, basis.grid(), workspace);
        if (f != null) {
            basis.test(basis.values(), f, load, false, workspace);
            workspace.giveBack(f);
        }
        for (Wall wall : data.walls()) {
            double[] g = Load.inflow(data, wall, basis.grid(), workspace);
            if (g != null) {
                basis.test(basis.trace(wall.face()), g, load, true, workspace);
            }
        }
        return load;
    }

    /** Returns the load less the product of the matrix and some coefficients. */
    public double[] residual(Model data, double[] u, Workspace workspace) {
        double[] residual = load(data, workspace);
        double[] product = new double[residual.length];
        matrix(workspace).apply(u, product);
        Tensors.addMultiple(-1, product, residual);
        return residual;
    }

    /** Returns the largest difference at the nodes between a function and the Dirichlet data. */
    public double dirichletError(Model data, double[] u, Workspace workspace) {
        double error = 0;
        for (Wall wall : data.dirichletWalls()) {
            double[] difference = basis.evaluate(basis.trace(wall.face()), u, workspace);
            Grid onFace = basis.grid().face(data.box(), wall.face());
            Tensors.addMultiple(
                    -1,
                    onFace.sample(wall.condition().g(), wall.subject(), workspace)
                            .values(),
                    difference);
            error = Math.max(error, Tensors.maxNorm(difference));
        }
        return error;
    }
}
