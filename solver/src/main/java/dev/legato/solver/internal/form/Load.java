package dev.legato.solver.internal.form;

import dev.legato.solver.internal.model.Core;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Field;
import org.jspecify.annotations.Nullable;

/** The sources of a model at the nodes of a grid, times their weights. */
public final class Load {
    private Load() {}

    /** Returns f and the smooth sources of the cores, or null if that is zero. */
    public static double @Nullable [] source(Model model, Grid grid, Workspace workspace) {
        Samples f = Laminates.meansUnlessZero(model.source(), "f", grid, workspace);
        if (f == null && model.cores().isEmpty()) {
            return null;
        }
        double[] weighted = f == null ? new double[grid.size()] : grid.weigh(f.values(), workspace);
        for (Core core : model.cores()) {
            core.addSource(grid, weighted);
        }
        return weighted;
    }

    /** Returns the value that {@link #source} weighs at every node, or NaN unless there is one and it is finite. */
    static double uniformSource(Model model, Grid grid) {
        Field f = model.source();
        boolean uniform =
                f.isConstant() && model.cores().isEmpty() && !model.geometry().isMasked();
        double value = uniform ? grid.valueOfConstant(f) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Returns g at the nodes of a wall, or null if it is zero or the wall is a Dirichlet one. */
    public static double @Nullable [] inflow(Wall wall, Grid grid, Workspace workspace) {
        if (wall.isDirichlet()) {
            return null;
        }
        Grid onFace = grid.on(wall.plane());
        Samples g = onFace.sampleUnlessZero(wall.condition().g(), wall.subject(), workspace);
        return g == null ? null : onFace.weigh(g.values(), workspace);
    }
}
