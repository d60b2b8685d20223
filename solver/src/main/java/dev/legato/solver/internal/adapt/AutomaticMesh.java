package dev.legato.solver.internal.adapt;

import dev.legato.core.IterationListener;
import dev.legato.core.StopReason;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.support.Stopwatch;
import dev.legato.solver.internal.survey.Interfaces;
import dev.legato.solver.internal.system.Footprint;
import dev.legato.solver.internal.system.Settings;
import dev.legato.solver.internal.system.Systems;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Refines a mesh until the estimated error is within the accuracy, starting each solve from the last. */
public final class AutomaticMesh {
    /** The first mesh has degree 2 if that costs less than this, and otherwise degree 1. */
    private static final double MOST_FOR_DEGREE_TWO = 0.1 * Budget.FLOPS;

    private static final int MOST_MESHES = 60;

    /** An error that is under this and has stopped falling is rounding. */
    private static final double ROUNDING_LEVEL = 1e-10;

    private final Model model;
    private final Systems systems;
    private final Settings settings;
    private final Workspace workspace;
    private final Budget budget;
    private final Planner planner;
    private final Goal goals;
    private @Nullable Outcome previous;

    /** The last result that met the goal. */
    private @Nullable Outcome met;

    private int stalls;

    /** Prepares for one run of an analysis. */
    public AutomaticMesh(Model model, Systems systems, Workspace workspace, Stopwatch stopwatch) {
        this.model = model;
        this.systems = systems;
        this.settings = systems.settings();
        this.workspace = workspace;
        this.budget = new Budget(systems, stopwatch);
        this.planner = new Planner(model, settings.mayCut(), budget);
        this.goals = new Goal(model, settings.accuracy());
    }

    /** Returns the mesh to start from. */
    public static Mesh first(Model model, Systems systems) {
        return firstPlan(model, systems, new double[model.dimension()][0]).mesh();
    }

    /** It has the planes on which the data jump or kink, and a lower degree where the pieces are very many. */
    private static Plan firstPlan(Model model, Systems systems, double[][] planes) {
        int[] ones = new int[model.dimension()];
        Arrays.fill(ones, 1);
        Plan plan = new Plan(model.mesh(ones), model.skeleton());
        Plan cut =
                systems.settings().mayCut() ? plan.cutAt(Interfaces.of(model)).cutAt(planes) : plan;
        if (!cut.isSame(plan) && fits(systems.footprint(cut.mesh()), Budget.FLOPS)) {
            plan = cut;
        }
        for (int degree = Plan.FRESH_DEGREE; degree > 1; degree -= degree > 4 ? 2 : 1) {
            int each = degree;
            Mesh mesh = plan.mesh().withDegrees(any -> each);
            if ((degree == 2 && !mesh.isCut())
                    || fits(systems.footprint(mesh), degree == 2 ? MOST_FOR_DEGREE_TWO : Planner.CHEAP)) {
                return new Plan(mesh, plan.skeleton());
            }
        }
        return plan;
    }

    private static boolean fits(Footprint footprint, double flops) {
        return footprint.obstacle().isEmpty() && footprint.flops(10) < flops;
    }

    /** Runs an analysis on finer and finer meshes, and returns its last result. */
    public Outcome solve(Analysis analysis) {
        Plan plan = firstPlan(model, systems, analysis.planes(model.dimension()));
        plan = new Plan(analysis.enough(plan.mesh()), plan.skeleton());
        for (int count = 1; ; count++) {
            workspace.release();

            Analysis.Attempt attempt = analysis.on(plan.mesh(), plan.skeleton(), previous, listener());
            double goal = goals.on(plan.mesh());
            attempt.examine(goal);
            // A costly first mesh may be the last that the clock allows.
            if (previous != null || budget.flops(plan.mesh()) > Planner.CHEAP) {
                attempt.lookCloser(goal);
            }
            Outcome outcome = attempt.outcome();
            if (!outcome.iteration().stop().converged()) {
                return unconverged(outcome);
            }
            budget.charge(outcome, attempt.solves());

            Planner.Step step = next(plan, outcome, attempt.diagnosis(goal), goal);
            if (step == null) {
                return goals.accepted(outcome);
            }
            if (!step.obstacle().isEmpty() || count == MOST_MESHES) {
                // Even a first mesh may be right; it only lacks a second opinion.
                attempt.lookCloser(goal);
                attempt.complete();
                outcome = attempt.outcome();
                return met != null && outcome.elsewhere().relative() > goal
                        ? goals.accepted(met)
                        : goals.ended(
                                outcome, step.obstacle().isEmpty() ? "the error falls too slowly" : step.obstacle());
            }
            previous = outcome;
            plan = step.plan();
        }
    }

    /** Returns the step from a result, or null if that is the answer. */
    private Planner.@Nullable Step next(Plan plan, Outcome outcome, Diagnosis diagnosis, double goal) {
        double error = outcome.elsewhere().relative();
        if (previous == null) {
            return planner.toward(goal, plan, diagnosis, error, true);
        }
        if (error <= goal) {
            met = outcome;
            stalls = outcome.error() > previous.error() / 2 ? stalls + 1 : 0;
            Plan more = stalls >= 2
                    ? null
                    : planner.beyond(goal, plan, diagnosis, outcome.error() <= goal, goal == settings.accuracy());
            return more == null ? null : new Planner.Step(more, "");
        }
        stalls = error < ROUNDING_LEVEL && error > previous.elsewhere().relative() / 2 ? stalls + 1 : 0;
        // New layers may need a second step before they gain anything.
        if (stalls >= (plan.mesh().isCut() ? 3 : 2)) {
            return new Planner.Step(plan, "rounding keeps the error from falling");
        }
        return diagnosis.illConditioned()
                ? new Planner.Step(plan, "a finer mesh cannot help")
                : planner.toward(goal, plan, diagnosis, error, false);
    }

    private Outcome unconverged(Outcome outcome) {
        StopReason stop = outcome.iteration().stop();
        boolean late = stop == StopReason.CANCELLED && budget.isLate();
        if (met != null && (late || (stop != StopReason.CANCELLED && stop != StopReason.INTERRUPTED))) {
            return goals.accepted(met);
        }
        // A cheap first mesh has not been looked at closely, so its estimate vouches for nothing.
        boolean vouches = previous != null && previous.elsewhere().relative() > settings.accuracy();
        return late && previous != null && vouches ? goals.ended(previous, "it ran out of time") : outcome;
    }

    private IterationListener listener() {
        IterationListener users = settings.listener();
        return previous == null
                ? users
                : (iteration, residual) -> users.proceed(iteration, residual) && !budget.isLate();
    }
}
