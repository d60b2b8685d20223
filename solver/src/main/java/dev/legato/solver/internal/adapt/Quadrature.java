package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.form.Equations;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Elements;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.system.Approximation;
import dev.legato.solver.internal.system.DiscreteSystem;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;

/** How far a solution would move in each element if its equations were integrated on a finer grid. */
final class Quadrature {
    /** No grid has a node on a vertex, where Dirichlet data and their interpolant differ most. */
    private static final double DIRICHLET_MARGIN = 2;

    private final Approximation solve;
    private final Workspace workspace;
    private final int[] pieces;
    private final double[] errors;
    private final double[] onWalls;
    private final double[] correction;
    private final double work;

    /** Takes the complete equations on the finer grid. */
    Quadrature(Approximation solve, Equations look, Workspace workspace) {
        DiscreteSystem system = solve.system();
        this.solve = solve;
        this.workspace = workspace;
        this.pieces = system.mesh().pieces();
        double[] residual = system.completeSpace().transfer(solve.residual(look), system.space());
        system.balance(residual);
        this.correction = solve.correction(residual);
        this.work = Math.abs(Tensors.dot(residual, solve.solution().coefficientsIn(system.space(), 0)))
                + Math.abs(Tensors.dot(residual, correction));
        this.errors = system.equations().basis().maxima(correction, workspace);
        this.onWalls = new double[errors.length];
        for (Wall wall : solve.data().dirichletWalls()) {
            double[] misses = Elements.maxima(
                    look.basis().grid().on(wall.plane()), look.dirichletError(wall, solve.solution(), workspace));

            for (int place = 0; place < misses.length; place++) {
                int element = wall.element(system.mesh(), place);
                onWalls[element] = Math.max(onWalls[element], DIRICHLET_MARGIN * misses[place]);
            }
        }
        Tensors.addMultiple(1, onWalls, errors);
    }

    /** Returns how far the finer grid would move the energy of u, to the second order. */
    double work() {
        return work;
    }

    /** Returns the error in each element. The array is shared. */
    double[] errors() {
        return errors;
    }

    /**
     * Returns, for each axis, how much of the error each element is to blame for. Data that the nodes misjudge move u
     * far and wide, but the move is rough only in their own element.
     */
    double[][] blame(Blocks blocks) {
        Basis basis = solve.system().equations().basis();
        Expansion move = new Expansion(solve.system().space(), correction, 0);
        double[][] blame = new double[pieces.length][errors.length];
        double roughest = 0;
        for (int axis = 0; axis < blame.length; axis++) {
            if (solve.data().variesAlong(axis)) {
                blame[axis] = new Tail(move, basis, axis, 0, true, workspace).errors();
                roughest = Math.max(roughest, Tensors.maxNorm(blame[axis]));
            }
        }
        double moved = blocks.largestWeighted(basis.maxima(correction, workspace));
        for (int axis = 0; axis < blame.length; axis++) {
            for (int element = 0; solve.data().variesAlong(axis) && element < errors.length; element++) {
                double share = errors.length == 1 ? 1 : blame[axis][element] / roughest;
                blame[axis][element] = onWalls[element] + (share > 0 ? share * moved / blocks.weight(element) : 0);
            }
        }
        return blame;
    }
}
