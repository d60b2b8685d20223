package dev.legato.solver;

import dev.legato.core.Kernels;
import dev.legato.core.StopReason;
import dev.legato.solver.internal.adapt.Outcome;
import dev.legato.solver.internal.adapt.SingularBlock;
import dev.legato.solver.internal.support.Stopwatch;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.problem.Axis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * How a {@link Solution} was found, and how good it is. With an automatic degree, it tells of the last. Immutable.
 *
 * <p>For {@link Modes}, its errors and residuals are those of the eigenvalues, over the largest of them. For an
 * {@link Evolution}, its errors cover all the frames, and its iterations are those of the longest linear solve.
 */
public final class Report {
    private final Outcome.Iteration iteration;
    private final int[] degree;
    private final double estimatedError;
    private final double estimatedErrorElsewhere;
    private final List<Singularity> singularities;
    private final boolean resolved;
    private final String method;
    private final List<String> warnings;
    private final Kernels kernels;
    private final double solveSeconds;
    private final double totalSeconds;

    Report(Outcome outcome, Options options, Stopwatch stopwatch) {
        this(outcome, outcome.iteration().minres() ? "minres" : "cg", options, stopwatch);
    }

    Report(Outcome outcome, String method, Options options, Stopwatch stopwatch) {
        this.method = method;
        this.iteration = outcome.iteration();
        this.degree = outcome.u().space().mesh().highestDegrees();
        this.estimatedError = outcome.error();
        this.estimatedErrorElsewhere = outcome.elsewhere().relative();
        List<Singularity> blocks = new ArrayList<>();
        for (SingularBlock block : outcome.verdict().singular()) {
            blocks.add(new Singularity(block));
        }
        this.singularities = List.copyOf(blocks);
        this.resolved = outcome.error() <= options.accuracy();
        this.warnings = List.copyOf(outcome.warnings());
        this.kernels = options.kernels();
        this.solveSeconds = stopwatch.iteratingSeconds();
        this.totalSeconds = stopwatch.seconds();
    }

    /** Returns whether the residual met the tolerance, or came as near as rounding lets it. */
    public boolean converged() {
        return iteration.stop().converged();
    }

    /** Returns why the iteration stopped. */
    public StopReason stop() {
        return iteration.stop();
    }

    /** Returns a copy of the highest degree along each axis. */
    public int[] degree() {
        return degree.clone();
    }

    /** Returns the size of the linear system. */
    public int unknowns() {
        return iteration.unknowns();
    }

    /** Returns the number of iterations. */
    public int iterations() {
        return iteration.count();
    }

    /** Returns ‖F − A u‖₂ / ‖F‖₂, recomputed from the solution. */
    public double residual() {
        return iteration.residual();
    }

    /** Returns a copy of the relative residual before the first iteration and after each. */
    public double[] history() {
        return iteration.history().clone();
    }

    /** Returns {@code cg}, or {@code minres} where the operator may be indefinite; for modes, {@code lobpcg}. */
    public String method() {
        return method;
    }

    /**
     * Returns the preconditioner that was used, which is never {@link Preconditioner#AUTO}. One that has no constant is
     * given as {@link Preconditioner#RECIPROCAL}; see {@link #preconditionerName()}.
     */
    public Preconditioner preconditioner() {
        return Preconditioner.nearest(iteration.preconditioner());
    }

    /** Returns the name of the preconditioner that was used, which is never {@code auto}. */
    public String preconditionerName() {
        return iteration.preconditioner();
    }

    /** Returns the transform that was used along an axis of the box, which is never {@link Transform#AUTO}. */
    public Transform transform(Axis axis) {
        if (axis.ordinal() >= degree.length) {
            throw new IllegalArgumentException("axis is " + axis + ", which a " + degree.length + "-D box lacks");
        }
        return iteration.fast()[axis.ordinal()] ? Transform.FAST : Transform.DENSE;
    }

    /** Returns the kernels. */
    public Kernels kernels() {
        return kernels;
    }

    /** Returns the seconds spent on everything but iterating: sampling, preconditioners and error estimates. */
    public double setupSeconds() {
        return totalSeconds - solveSeconds;
    }

    /** Returns the seconds spent iterating, at all the degrees tried. */
    public double solveSeconds() {
        return solveSeconds;
    }

    /** Returns the seconds from the call to the solution. */
    public double totalSeconds() {
        return totalSeconds;
    }

    /** Returns whether the {@linkplain #estimatedError estimated error} is within the accuracy on the whole box. */
    public boolean resolved() {
        return resolved;
    }

    /** Returns the estimated largest error over the largest |u|, from 0 to 1. It errs on the high side. */
    public double estimatedError() {
        return estimatedError;
    }

    /** Returns the places where the automatic degree did not reach the accuracy, since u is singular there. */
    public List<Singularity> singularities() {
        return singularities;
    }

    /**
     * Returns the estimated largest error outside the {@link #singularities}, over the largest |u| there. With none, it
     * is the {@link #estimatedError}.
     */
    public double estimatedErrorElsewhere() {
        return estimatedErrorElsewhere;
    }

    /** Returns what the user should know about this solve, one sentence each. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        String verdict =
                !converged() ? "not converged, as " + stop().description() : resolved ? "resolved" : "not resolved";
        return verdict + ": estimated error " + Wording.rounded(estimatedError, 2)
                + (singularities.isEmpty()
                        ? ""
                        : " (" + Wording.rounded(estimatedErrorElsewhere, 2) + " outside the singular places)")
                + ", degree " + Arrays.toString(degree) + ", " + unknowns() + " unknowns, " + method + " with "
                + preconditionerName()
                + ", iterations " + iterations() + ", residual " + Wording.rounded(residual(), 2) + ", "
                + Wording.rounded(totalSeconds, 2) + " s"
                + warnings.stream().map(warning -> "; warning: " + warning).collect(Collectors.joining());
    }
}
