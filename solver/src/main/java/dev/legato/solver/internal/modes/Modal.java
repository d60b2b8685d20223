package dev.legato.solver.internal.modes;

import dev.legato.core.IterationListener;
import dev.legato.solver.internal.adapt.Analysis;
import dev.legato.solver.internal.adapt.AutomaticMesh;
import dev.legato.solver.internal.adapt.Outcome;
import dev.legato.solver.internal.form.Form;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.support.Stopwatch;
import dev.legato.solver.internal.system.Dynamics;
import dev.legato.solver.internal.system.Settings;
import dev.legato.solver.internal.system.Systems;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.InvalidProblemException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The smallest eigenvalues of −div(β∇u) + αu = λρu, on as many meshes as they take. One thread uses it, once. */
public final class Modal implements Analysis {
    /** The iteration's vectors and their products, twice over while they are combined, for each one of the block. */
    private static final int ARRAYS_PER_VECTOR = 16;

    /** A fixed degree starts from half that degree if it has so many nodes, and the half has this degree. */
    private static final int FEWEST_NODES_TO_NEST = 3000;

    private static final int LOWEST_NESTED_DEGREE = 8;

    /** The levels below that half differ from it by more than this, however well they are solved. */
    private static final double EARLY_TOLERANCE = 1e-6;

    /** A mesh resolves about one mode for each so many of its unknowns that have mass. */
    private static final int UNKNOWNS_PER_MODE = 2;

    /** Past so many nodes, a ρ that is 0 at nearly all of them is not sought any further. */
    private static final double MOST_NODES_FOR_MASS = 1e5;

    private final Model model;
    private final Settings settings;
    private final int count;
    private final Workspace workspace;
    private final Stopwatch stopwatch;
    private final Map<Mesh, ModesOnMesh.Result> results = new HashMap<>();

    /**
     * What it came to.
     *
     * @param outcome how that went; its errors are those of the eigenvalues
     */
    public record Answer(Outcome outcome, Spectrum spectrum) {}

    /** Prepares to find so many. */
    public Modal(Model model, Settings settings, int count, Workspace workspace, Stopwatch stopwatch) {
        this.model = model;
        this.settings = settings.holding(ARRAYS_PER_VECTOR * Eigensolver.width(count));
        this.count = count;
        this.workspace = workspace;
        this.stopwatch = stopwatch;
    }

    /** Finds them on the user's mesh, or on as many as it takes. */
    public Answer solve() {
        Mesh fixed = settings.mesh();
        Outcome outcome;
        if (fixed == null) {
            outcome = new AutomaticMesh(model, new Systems(model, settings, false), workspace, stopwatch).solve(this);
        } else {
            Attempt attempt = on(fixed, null, null, settings.listener());
            attempt.complete();
            outcome = attempt.outcome().warnedIfShortOf(settings.accuracy());
        }
        return new Answer(outcome, resultOf(outcome).spectrum());
    }

    private ModesOnMesh.Result resultOf(Outcome outcome) {
        return Objects.requireNonNull(results.get(outcome.u().space().mesh()));
    }

    @Override
    public Mesh enough(Mesh first) {
        Mesh mesh = first;
        while (!holds(mesh, UNKNOWNS_PER_MODE) && mesh.nodes() < MOST_NODES_FOR_MASS) {
            mesh = mesh.withDegrees(degree -> degree + 1 + degree / 4);
        }
        return mesh;
    }

    /** Returns whether a mesh has so many unknowns with mass for each vector of the block. */
    private boolean holds(Mesh mesh, int each) {
        double[] weights = Objects.requireNonNull(
                Form.mass(model.rho(), model.grid(mesh), workspace).mass());
        double share =
                (double) Arrays.stream(weights).filter(weight -> weight > 0).count() / weights.length;
        return share * model.space(mesh).size() >= each * Eigensolver.width(count);
    }

    @Override
    public Attempt on(Mesh mesh, @Nullable Mesh skeleton, @Nullable Outcome before, IterationListener listener) {
        Dynamics dynamics = new Dynamics(model, mesh, settings, workspace);
        if (dynamics.system().unknowns() < count) {
            throw new InvalidProblemException(
                    "count",
                    "is " + count + ", but degree " + mesh.describe() + " gives only "
                            + dynamics.system().unknowns() + " unknowns; ask for fewer modes, or raise the degree");
        }
        ModesOnMesh.Result earlier = before == null ? null : resultOf(before);
        Eigensolver solver = new Eigensolver(
                dynamics, count, earlier == null ? coarseStart(mesh, true) : earlier.pairs(), workspace);
        return new ModesOnMesh(
                model,
                dynamics,
                solver,
                count,
                skeleton,
                earlier,
                listener,
                workspace,
                stopwatch,
                result -> results.put(mesh, result));
    }

    /** Nested iteration: the pairs at half a fixed degree cost an eighth or less, and have most of the digits. */
    private Eigensolver.@Nullable Pairs coarseStart(Mesh fine, boolean last) {
        Mesh half = fine.withDegrees(degree -> Math.max(1, degree / 2));
        boolean pays = settings.mesh() != null
                && settings.hasAutomaticPreconditioner()
                && fine.dimension() > 1
                && fine.nodes() >= FEWEST_NODES_TO_NEST
                && Arrays.stream(half.highestDegrees()).allMatch(degree -> degree >= LOWEST_NESTED_DEGREE);
        try {
            if (!pays || !holds(half, 2 * UNKNOWNS_PER_MODE)) {
                return null;
            }
            Eigensolver coarse = new Eigensolver(
                    new Dynamics(model, half, settings, workspace), count, coarseStart(half, false), workspace);
            do {
                coarse.converge(
                        Math.max(settings.tolerance() / 2, last ? 0 : EARLY_TOLERANCE), (iteration, residual) -> true);
            } while (last && coarse.iteration().stop().converged() && coarse.findMissed());
            return coarse.iteration().stop().converged() ? coarse.pairs() : null;
        } catch (InvalidProblemException atOtherNodes) {
            // The data need only be good at the nodes of the degree that was asked for.
            return null;
        }
    }
}
