package dev.legato.solver.internal.adapt;

import dev.legato.core.IterationListener;
import dev.legato.core.StopReason;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.support.Stopwatch;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.internal.system.DiscreteSystem;
import dev.legato.solver.internal.system.Footprint;
import dev.legato.solver.internal.system.Systems;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.Arrays;

/**
 * Raises the degree of each axis until the estimated error is within the accuracy, starting each solve from the last.
 *
 * <p>It gives up on a budget of arithmetic, so that the answer is the same on every run. The clock is only a backstop,
 * for a slow machine or slow data.
 */
public final class AutomaticDegree {
    private static final int FIRST_DEGREE = 8;
    private static final int HIGHEST_DEGREE = 1 << 21;

    /** About a quarter of a minute on one core. */
    private static final double BUDGET_FLOPS = 3e11;

    /** Where no degree can help, this share of the budget buys a good answer away from the jump. */
    private static final double HOPELESS_SHARE = 0.02;

    private static final double PLANNED_SECONDS = 35;
    private static final double DEADLINE_SECONDS = 50;

    /** An error that is under this and has stopped falling is rounding. */
    private static final double ROUNDING_LEVEL = 1e-10;

    /** However rough the samples, their interpolant is solved for at least this closely, if their count allows. */
    private static final double LOOSEST_SAMPLED_GOAL = 1e-5;

    /** Samples with jumps support no more than a digit, but an answer with none is no answer. */
    private static final double LOOSEST_GOAL = 0.1;

    private final Model model;
    private final Systems systems;
    private final double accuracy;
    private final Workspace workspace;
    private final Stopwatch stopwatch;
    private double flops;

    /** Why no degree will do, if any mesh has shown that. A finer one has larger errors that hide it. */
    private String futility = "";

    /** Prepares for one run of an analysis. */
    public AutomaticDegree(Model model, Systems systems, Workspace workspace, Stopwatch stopwatch) {
        this.model = model;
        this.systems = systems;
        this.accuracy = systems.settings().accuracy();
        this.workspace = workspace;
        this.stopwatch = stopwatch;
    }

    /** Returns the mesh to start from, whose degree is lower where there are very many pieces. */
    public static Mesh firstMesh(Model model, Systems systems) {
        int[] degrees = new int[model.dimension()];
        for (int degree = FIRST_DEGREE; degree >= 2; degree -= 2) {
            Arrays.fill(degrees, degree);
            Footprint footprint = systems.footprint(model.mesh(degrees));
            if (footprint.obstacle().isEmpty() && footprint.flops(10) < BUDGET_FLOPS / 4) {
                break;
            }
        }
        return model.mesh(degrees);
    }

    /** Runs an analysis on finer and finer meshes, and returns its last result. */
    public Outcome solve(Analysis analysis) {
        Mesh mesh = firstMesh(model, systems);
        Outcome previous = null;
        int stalls = 0;
        while (true) {
            workspace.release();
            DiscreteSystem system = systems.on(mesh, workspace);
            Analysis.Attempt attempt = analysis.on(system, previous, listener(previous != null));
            double goal = goal(mesh);
            if (previous != null) {
                attempt.lookCloser(goal);
            }
            Outcome outcome = attempt.outcome();
            StopReason stop = outcome.iteration().stop();
            if (!stop.converged()) {
                boolean late = stop == StopReason.CANCELLED && stopwatch.seconds() > DEADLINE_SECONDS;
                return late && previous != null ? gaveUp(previous, "it ran out of time") : outcome;
            }
            Diagnosis diagnosis = attempt.diagnosis(goal);
            futility = diagnosis.futility().isEmpty() ? futility : diagnosis.futility();
            int iterations = outcome.iteration().count();
            flops += system.footprint().flops(iterations);
            Mesh next = Refinement.next(mesh, diagnosis, goal, previous == null);
            if (previous != null && outcome.error() <= goal) {
                next = Refinement.next(mesh, diagnosis, goal * diagnosis.variation(), false);
                stalls = outcome.error() > previous.error() / 2 ? stalls + 1 : 0;
                if (stalls >= 2 || !isWorthMore(diagnosis, goal) || !isCheap(next, iterations)) {
                    return accepted(outcome);
                }
            } else if (previous != null) {
                stalls = outcome.error() < ROUNDING_LEVEL && outcome.error() > previous.error() / 2 ? stalls + 1 : 0;
                if (stalls == 2) {
                    return gaveUp(
                            last(attempt).withAdvice("ask for less accuracy"), "rounding keeps the error from falling");
                }
                if (diagnosis.illConditioned()) {
                    return gaveUp(last(attempt), "a higher degree cannot help");
                }
            }
            if (!obstacle(next, iterations).isEmpty()) {
                next = Refinement.cautious(mesh, next);
            }
            String obstacle = obstacle(next, iterations);
            if (!obstacle.isEmpty()) {
                // Even a first mesh may be right; it only lacks a second opinion.
                attempt.lookCloser(goal);
                outcome = last(attempt);
                boolean enough = outcome.error() <= Math.max(accuracy, Math.min(model.samplingError(), LOOSEST_GOAL));
                return enough ? accepted(outcome) : gaveUp(outcome, obstacle);
            }
            previous = outcome;
            mesh = next;
        }
    }

    private static Outcome last(Analysis.Attempt attempt) {
        attempt.complete();
        return attempt.outcome();
    }

    /** A u that is mostly a constant meets the goal long before its flows do, so it goes on while the error falls. */
    private boolean isWorthMore(Diagnosis diagnosis, double goal) {
        return goal == accuracy && Tensors.sum(diagnosis.truncation()) > goal * diagnosis.variation();
    }

    private boolean isCheap(Mesh mesh, int iterations) {
        return obstacle(mesh, iterations).isEmpty()
                && systems.footprint(mesh).flops(iterations) < HOPELESS_SHARE * BUDGET_FLOPS;
    }

    private IterationListener listener(boolean withDeadline) {
        IterationListener users = systems.settings().listener();
        return withDeadline
                ? (iteration, residual) -> users.proceed(iteration, residual) && stopwatch.seconds() <= DEADLINE_SECONDS
                : users;
    }

    /** Returns the error to reach: the accuracy, unless sampled data are less certain than that themselves. */
    private double goal(Mesh mesh) {
        boolean pastSamples = true;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            pastSamples &= mesh.axis(axis).nodes() - mesh.axis(axis).pieces() >= model.sampleCount(axis);
        }
        double sampled =
                pastSamples ? model.samplingError() : Math.min(model.samplingError() / 10, LOOSEST_SAMPLED_GOAL);
        return Math.max(accuracy, Math.min(sampled, LOOSEST_GOAL));
    }

    /** Returns why not to go on to a mesh, or "". */
    private String obstacle(Mesh mesh, int iterations) {
        String name = "degree " + mesh.describe();
        for (int degree : mesh.highestDegrees()) {
            if (degree > HIGHEST_DEGREE) {
                return name + " is past the automatic range";
            }
        }
        Footprint footprint = systems.footprint(mesh);
        if (!footprint.obstacle().isEmpty()) {
            return name + " " + footprint.obstacle();
        }
        double total = flops + footprint.flops(iterations);
        if (!futility.isEmpty() && total > HOPELESS_SHARE * BUDGET_FLOPS) {
            return futility;
        }
        // The first second goes to the compiler, and says nothing of the pace.
        double seconds = (stopwatch.seconds() - 2) * total / flops;
        return total > BUDGET_FLOPS || (stopwatch.seconds() > 8 && seconds > PLANNED_SECONDS)
                ? name + " would take too long"
                : "";
    }

    private Outcome gaveUp(Outcome best, String obstacle) {
        return best.failed("the automatic degree gave up at "
                + best.u().space().mesh().describe() + ", as " + obstacle + ": " + best.shortfall(accuracy));
    }

    private Outcome accepted(Outcome outcome) {
        if (outcome.error() <= accuracy) {
            return outcome;
        }
        return outcome.warned("the degree stopped at what the samples support: they are good to about "
                + Wording.rounded(model.samplingError(), 1) + ", and the estimated error is "
                + Wording.rounded(outcome.error(), 2));
    }
}
