package dev.legato.solver.internal.analysis;

import dev.legato.core.IterationListener;
import dev.legato.solver.internal.adapt.Analysis;
import dev.legato.solver.internal.adapt.AutomaticMesh;
import dev.legato.solver.internal.adapt.Balance;
import dev.legato.solver.internal.adapt.Diagnosis;
import dev.legato.solver.internal.adapt.ErrorEstimate;
import dev.legato.solver.internal.adapt.LookSize;
import dev.legato.solver.internal.adapt.Outcome;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.support.Stopwatch;
import dev.legato.solver.internal.system.CoarseGuess;
import dev.legato.solver.internal.system.DiscreteSystem;
import dev.legato.solver.internal.system.GalerkinSolve;
import dev.legato.solver.internal.system.Settings;
import dev.legato.solver.internal.system.Systems;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.InvalidProblemException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The solution of −div(β∇u) + αu = f for one right-hand side. One thread uses it, for one solve. */
public final class Steady implements Analysis {
    private static final int TELLING_DEGREE = 4;
    private static final int MANY_CELLS = 100_000;

    private final Model data;
    private final Systems systems;
    private final Settings settings;
    private final @Nullable Expansion guess;
    private final Workspace workspace;
    private final Stopwatch stopwatch;

    /**
     * Prepares to solve.
     *
     * @param data a model with the same operator as the systems
     * @param guess a function on the same box to start from
     */
    public Steady(Model data, Systems systems, @Nullable Expansion guess, Workspace workspace, Stopwatch stopwatch) {
        this.data = data;
        this.systems = systems;
        this.settings = systems.settings();
        this.guess = guess;
        this.workspace = workspace;
        this.stopwatch = stopwatch;
    }

    /** Solves on the user's mesh, or on as many as it takes. */
    public Outcome solve() {
        Mesh fixed = settings.mesh();
        if (fixed == null) {
            return new AutomaticMesh(data, systems, workspace, stopwatch).solve(this);
        }
        Attempt attempt = on(fixed, null, null, settings.listener());
        attempt.lookCloser(settings.accuracy());
        attempt.complete();
        return attempt.outcome().warnedIfShortOf(settings.accuracy());
    }

    @Override
    public Attempt on(Mesh mesh, @Nullable Mesh skeleton, @Nullable Outcome before, IterationListener listener) {
        DiscreteSystem system = systems.on(mesh, workspace);
        List<String> imbalance = system.parts().anyFloats()
                ? Balance.check(data, system.parts(), system.grid(), LookSize.forBalance(data, system), workspace)
                : List.of();
        Expansion start = before == null ? start(system) : before.u().onPiecesOf(system.completeSpace());
        GalerkinSolve solve = new GalerkinSolve(data, system, start, listener, workspace);
        stopwatch.addIterating(solve.iterationNanos());
        ErrorEstimate estimate = solve.stop().converged() ? new ErrorEstimate(solve, skeleton, workspace) : null;
        if (before != null && start != null && estimate != null) {
            estimate.calibrate(start, before.verdict());
        }
        return new Attempt() {
            @Override
            public void examine(double goal) {
                if (estimate != null) {
                    estimate.examineIfRough(goal);
                }
            }

            @Override
            public void lookCloser(double goal) {
                if (estimate != null) {
                    estimate.lookCloser(goal);
                    if (before == null && estimate.relativeAtBest() <= goal) {
                        compareIfTooCoarse(solve, estimate);
                    }
                }
            }

            @Override
            public void complete() {
                if (estimate != null) {
                    estimate.complete();
                }
            }

            @Override
            public Outcome outcome() {
                return Outcome.of(solve, estimate, imbalance);
            }

            @Override
            public Diagnosis diagnosis(double goal) {
                return Objects.requireNonNull(estimate).diagnosis(goal);
            }
        };
    }

    /** A piece of very low degree has too few coefficients to show how they fall, so it gets a second opinion. */
    private void compareIfTooCoarse(GalerkinSolve solve, ErrorEstimate estimate) {
        Mesh mesh = solve.system().mesh();
        Mesh richer = mesh.withDegrees(degree -> degree < TELLING_DEGREE ? degree + 2 : degree);
        // The cells of an image, or of hundreds of blocks, are too many for that, and the flux's jumps between them
        // show the error.
        if (richer.equals(mesh)
                || (settings.mesh() == null
                        && (data.hasCells() || data.domain().parts().tiling().size() > MANY_CELLS))) {
            return;
        }
        try {
            estimate.compareWithRicher(new GalerkinSolve(
                    data, systems.on(richer, workspace), solve.solution(), (iteration, residual) -> true, workspace));
        } catch (InvalidProblemException tooLargeOrBadThere) {
            estimate.leaveUnknown();
        }
    }

    private @Nullable Expansion start(DiscreteSystem system) {
        // A preconditioner that is asked for by name starts from zero, so that its iterations can be compared.
        return guess == null && settings.mesh() != null && settings.hasAutomaticPreconditioner()
                ? CoarseGuess.of(data, system, systems, workspace)
                : guess;
    }
}
