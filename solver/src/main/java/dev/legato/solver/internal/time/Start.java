package dev.legato.solver.internal.time;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.AxisSpace;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.Arrays;

/** The initial data on a mesh. */
final class Start {
    private Start() {}

    /**
     * Returns their values at the nodes of a grid, with 0 in the holes.
     *
     * @throws InvalidProblemException if one is not finite
     */
    static double[] values(Model model, Grid grid, Workspace workspace) {
        return grid.fillHoles(grid.sample(model.initial(), "initial", workspace).values(), 0);
    }

    /** Returns their interpolant on each element, which is free to jump between them. */
    static Expansion function(Model model, Grid grid, Workspace workspace) {
        AxisSpace[] broken = new AxisSpace[grid.dimension()];
        Arrays.setAll(broken, axis -> AxisSpace.broken(grid.mesh().axis(axis)));
        Space space = new Space(model.domain(), broken);
        return new Expansion(space, space.interpolate(values(model, grid, workspace)), 0);
    }
}
