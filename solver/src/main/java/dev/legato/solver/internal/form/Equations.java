package dev.legato.solver.internal.form;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Pole;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import org.jspecify.annotations.Nullable;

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
        return new Equations(basis, Form.replacing(new Coefficients(model, basis.grid(), workspace), workspace));
    }

    /** Returns the matrix. */
    public GalerkinOperator matrix(Workspace workspace) {
        return new GalerkinOperator(basis, form, workspace);
    }

    /**
     * Returns the load of u less a constant c, for each basis function v: (f − αc, v) + ∮ (g − hc) v over the Neumann
     * and Robin walls, and q v at the poles. The constant is taken out at the nodes, where it cancels exactly if it
     * can.
     */
    public double[] load(Model data, double offset, Workspace workspace) {
        double[] load = new double[Tensors.size(basis.shape())];
        double uniform = offset == 0 || form.mass() == null ? Load.uniformSource(data, basis.grid()) : Double.NaN;
        double[] f = Double.isNaN(uniform) ? source(data, offset, workspace) : null;
        if (f != null) {
            basis.test(basis.values(), f, load, false, workspace);
            workspace.giveBack(f);
        } else if (Math.abs(uniform) > 0) {
            basis.testConstant(uniform, load, workspace);
        }
        for (Wall wall : data.walls()) {
            double[] g = inflow(wall, offset, workspace);
            if (g != null) {
                basis.test(basis.trace(wall.plane()), g, load, true, workspace);
            }
        }
        addPoles(data, load, workspace);
        return load;
    }

    /** Adds the point sources to a load. */
    void addPoles(Model data, double[] load, Workspace workspace) {
        for (Pole pole : data.poles()) {
            for (Plane[] corner : pole.corners()) {
                basis.test(basis.trace(corner), new double[] {pole.share()}, load, true, workspace);
            }
        }
    }

    /** Returns f − αc at the nodes, times their weights, or null if it is zero. */
    double @Nullable [] source(Model data, double offset, Workspace workspace) {
        return less(Load.source(data, basis.grid(), workspace), offset, form.mass());
    }

    private double @Nullable [] inflow(Wall wall, double offset, Workspace workspace) {
        return less(
                Load.inflow(wall, basis.grid(), workspace),
                wall.isContact() ? 0 : offset,
                form.robin().get(wall.plane()));
    }

    private static double @Nullable [] less(double @Nullable [] weighted, double factor, double @Nullable [] other) {
        if (factor == 0 || other == null) {
            return weighted;
        }
        double[] difference = weighted == null ? new double[other.length] : weighted;
        Tensors.addMultiple(-factor, other, difference);
        return difference;
    }

    /** Returns g − hu at the nodes of a Neumann or Robin wall, times their weights: n·β∇u by its condition. On a
     * contact, that is for the side below it.
     */
    public double[] inflowByCondition(Wall wall, Expansion u, Workspace workspace) {
        double[] g = inflow(wall, u.offset(), workspace);
        double[] inflow = g == null ? new double[basis.grid().on(wall.plane()).size()] : g;
        double[] h = form.robin().get(wall.plane());
        if (h != null) {
            double[] values = basis.evaluate(basis.trace(wall.plane()), u.coefficients(), workspace);
            workspace.multiply(h, values, values);
            Tensors.addMultiple(-1, values, inflow);
        }
        return inflow;
    }

    /** Returns the load less the product of the matrix and a function in this basis. */
    public double[] residual(Model data, Expansion u, Workspace workspace) {
        double[] residual = load(data, u.offset(), workspace);
        double[] product = new double[residual.length];
        matrix(workspace).apply(u.coefficients(), product);
        Tensors.addMultiple(-1, product, residual);
        return residual;
    }

    /** Returns the difference at the nodes of a Dirichlet wall between a function in this basis and the wall's data. */
    public double[] dirichletError(Wall wall, Expansion u, Workspace workspace) {
        double[] difference = basis.evaluate(basis.trace(wall.plane()), u.coefficients(), workspace);
        Samples g = basis.grid().on(wall.plane()).sample(wall.condition().g(), wall.subject(), workspace);
        Tensors.addMultiple(-1, g.less(u.offset()).values(), difference);
        return wall.restrict(basis.grid(), difference);
    }
}
