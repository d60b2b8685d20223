package dev.legato.solver.internal.adapt;

import dev.legato.core.StopReason;
import dev.legato.solver.internal.form.Definiteness;
import dev.legato.solver.internal.form.Uncertainty;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.internal.system.DiscreteSystem;
import dev.legato.solver.internal.system.GalerkinSolve;
import dev.legato.solver.internal.system.Resolvent;
import dev.legato.solver.internal.system.Settings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of a solve on one mesh, once its set-up can be let go.
 *
 * @param u the solution
 * @param iteration how it was found
 * @param verdict how well it is known
 * @param advice what would lower that
 * @param warnings what the user should know
 * @param failure why it is not the answer that was asked for, or ""
 */
public record Outcome(
        Expansion u, Iteration iteration, Verdict verdict, String advice, List<String> warnings, String failure) {
    /** Past this ratio of β's values, the least are near the rounding of the greatest. */
    private static final double HIGHEST_CONTRAST = 1e10;

    /** How the system was solved. */
    public record Iteration(
            int unknowns,
            boolean minres,
            String preconditioner,
            boolean[] fast,
            StopReason stop,
            double residual,
            double[] history) {
        /** Returns that of a method that uses the inverse of A + σM. */
        public static Iteration of(Resolvent resolvent, StopReason stop, double[] history) {
            DiscreteSystem system = resolvent.system();
            return new Iteration(
                    system.unknowns(),
                    false,
                    resolvent.preconditionerName(),
                    system.footprint().fastAxes(),
                    stop,
                    history[history.length - 1],
                    history);
        }

        /** Says why it did not converge on a mesh. */
        public String failure(Mesh mesh) {
            return "did not converge at degree " + mesh.describe() + ": " + stop.description() + " at iteration "
                    + count() + ", with a residual of " + Wording.rounded(residual, 2);
        }

        /** Returns the number of iterations. */
        public int count() {
            return history.length - 1;
        }
    }

    /**
     * Sums up a solve, with any further warnings.
     *
     * @param estimate its error, or null if it did not converge
     */
    public static Outcome of(GalerkinSolve solve, @Nullable ErrorEstimate estimate, List<String> further) {
        DiscreteSystem system = solve.system();
        Settings settings = system.settings();
        Iteration iteration = new Iteration(
                system.unknowns(),
                system.definiteness() == Definiteness.UNKNOWN,
                solve.preconditionerName(),
                system.footprint().fastAxes(),
                solve.stop(),
                solve.residual(),
                solve.history());
        Verdict verdict = estimate == null ? Verdict.unknown(solve.spread()) : estimate.verdict(settings.accuracy());
        String advice =
                estimate != null && verdict.elsewhere().relative() > settings.accuracy() ? Advice.on(estimate) : "";
        List<String> warnings = new ArrayList<>(solve.warnings());
        warnings.addAll(further);
        Outcome outcome = new Outcome(solve.solution(), iteration, verdict, advice, warnings, "");
        // The floor matters only where it is what keeps u from the accuracy.
        if (solve.stop() == StopReason.ROUNDING_FLOOR
                && !advice.isEmpty()
                && solve.relative(solve.algebraicError()) > settings.accuracy()) {
            return outcome.warned("rounding holds the residual at " + Wording.rounded(solve.residual(), 2)
                    + ", above the tolerance of " + Wording.rounded(settings.tolerance(), 2));
        }
        if (solve.stop().converged()) {
            return outcome;
        }
        return outcome.failed(iteration.failure(system.mesh()) + likelyCause(solve));
    }

    private static String likelyCause(GalerkinSolve solve) {
        if (solve.stop() == StopReason.CANCELLED || solve.stop() == StopReason.INTERRUPTED) {
            return "";
        }
        double contrast = solve.system().contrast();
        if (contrast > HIGHEST_CONTRAST && Double.isFinite(contrast)) {
            return "; beta varies by a factor of " + Wording.rounded(contrast, 1) + ", so add breaks to share that out";
        }
        return solve.system().definiteness() == Definiteness.UNKNOWN
                ? "; a negative alpha or h may be at or near a resonance, where there is no unique solution"
                : "";
    }

    /** Returns how well u is known on the whole box. */
    public Uncertainty uncertainty() {
        return verdict.whole();
    }

    /** Returns how well it is known outside the singular blocks. */
    public Uncertainty elsewhere() {
        return verdict.elsewhere();
    }

    /** Returns the estimated error on the whole box, over the size of u. */
    public double error() {
        return uncertainty().relative();
    }

    /** Returns this outcome of a fixed degree, with a warning if it misses an accuracy. */
    public Outcome warnedIfShortOf(double accuracy) {
        return advice.isEmpty() ? this : warned("not resolved: " + shortfall(accuracy));
    }

    /** Says by how much the accuracy was missed, and what to do about it. */
    public String shortfall(double accuracy) {
        return "the estimated error is " + Wording.rounded(elsewhere().relative(), 3) + ", above the accuracy of "
                + Wording.rounded(accuracy, 2) + "; " + advice;
    }

    /** Returns this outcome with one more warning. */
    public Outcome warned(String warning) {
        List<String> all = new ArrayList<>(warnings);
        all.add(warning);
        return new Outcome(u, iteration, verdict, advice, all, failure);
    }

    /** Returns this outcome with another verdict. */
    public Outcome judged(Verdict other) {
        return new Outcome(u, iteration, other, advice, warnings, failure);
    }

    /** Returns this outcome as a failure. */
    public Outcome failed(String reason) {
        return new Outcome(u, iteration, verdict, advice, warnings, reason);
    }
}
