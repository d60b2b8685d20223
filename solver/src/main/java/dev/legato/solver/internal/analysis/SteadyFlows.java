package dev.legato.solver.internal.analysis;

import dev.legato.solver.internal.form.Flows;
import dev.legato.solver.internal.form.Fluxes;
import dev.legato.solver.internal.form.Uncertainty;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.support.Heap;
import dev.legato.solver.internal.system.Footprint;
import dev.legato.solver.internal.system.Settings;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The flows of a steady solution, with their errors. Those of an image are checked against {@link FiniteVolumes}. */
public final class SteadyFlows {
    /**
     * The flows count as resolved if each error is within this many times the accuracy, as a share of all that flows.
     */
    private static final double ALLOWANCE = 10;

    /**
     * The finite volumes hold about so many bytes for each cell and each axis, besides what the solution's flows do.
     */
    private static final double BYTES = 250;

    private SteadyFlows() {}

    /**
     * Finds the flows of a solution, which samples the data again.
     *
     * @param rate as for {@link Fluxes}
     */
    public static Flows of(
            Model model,
            Expansion u,
            double @Nullable [] rate,
            Uncertainty uncertainty,
            Settings settings,
            Workspace workspace) {
        Space space = u.space();
        Footprint footprint = new Footprint(model, space.mesh(), settings);
        Basis basis = Basis.of(space, model.grid(space.mesh()), footprint.fastAxes(), workspace.kernels());
        Fluxes fluxes = new Fluxes(model, u, rate, basis, workspace);
        Flows flows = fluxes.with(uncertainty);
        boolean vouched = uncertainty.relative() <= settings.accuracy();
        if (!model.hasCells()
                || rate != null
                || !model.isDiagonal()
                || !model.geometry().isPlain()
                || !model.poles().isEmpty()
                || !Double.isFinite(uncertainty.absolute())
                || (vouched && areResolved(flows, settings.accuracy()))
                || new Heap(BYTES * space.dimension() * space.size()).spare() < 0) {
            return flows;
        }
        Fluxes.Energy energy = fluxes.energy();
        workspace.release();
        FiniteVolumes volumes = new FiniteVolumes(model, space);
        // The gap between the energies is that of both errors, and a flow's error goes as the energy of u's.
        double share = 2 * Math.abs(energy.functional() - volumes.solve(workspace)) / energy.dissipation();
        double[] errors = flows.errors().clone();
        for (Wall wall : Double.isFinite(share) ? model.walls() : List.<Wall>of()) {
            int place = wall.cover().of(0);
            double bound = Math.max(share * flows.throughput(), Math.abs(flows.outward()[place] - volumes.flow(wall)));
            if (!model.geometry().outlets().get(place).hasGivenFlow() && Double.isFinite(errors[place])) {
                errors[place] = flows.negligible() + (vouched ? Math.min(errors[place], bound) : bound);
            }
        }
        return new Flows(flows.outward(), errors, flows.throughput(), flows.negligible());
    }

    /** Returns whether some flows are as accurate as was asked. */
    public static boolean areResolved(Flows flows, double accuracy) {
        // Where nothing flows, the errors are those of rounding u.
        return Tensors.maxNorm(flows.errors()) <= ALLOWANCE * accuracy * flows.throughput() + flows.negligible();
    }
}
