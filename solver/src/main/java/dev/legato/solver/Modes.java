package dev.legato.solver;

import dev.legato.solver.internal.adapt.Outcome;
import dev.legato.solver.internal.adapt.Verdict;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Timeline;
import dev.legato.solver.internal.modes.Modal;
import dev.legato.solver.internal.modes.Spectrum;
import dev.legato.solver.internal.support.Stopwatch;
import dev.legato.solver.internal.system.Settings;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.solver.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The smallest eigenvalues of −div(β∇u) + αu = λρu in ascending order, repeated ones repeated, with their modes. They
 * are counted from 0. Immutable.
 */
public final class Modes {
    /** The most modes that one call finds. */
    public static final int MAX_COUNT = 500;

    private final double[] eigenvalues;
    private final double[] errors;
    private final List<Solution> modes;

    private Modes(double[] eigenvalues, double[] errors, List<Solution> modes) {
        this.eigenvalues = eigenvalues;
        this.errors = errors;
        this.modes = modes;
    }

    static Modes of(Problem problem, int count, Options options) {
        if (count < 1 || count > MAX_COUNT) {
            throw new InvalidProblemException("count", "is " + count + "; it must be from 1 to " + MAX_COUNT);
        }
        Model model = Model.unloaded(problem);
        Settings settings = options.settings(model);
        Stopwatch stopwatch = new Stopwatch();
        Modal.Answer answer =
                Jobs.run(options, workspace -> new Modal(model, settings, count, workspace, stopwatch).solve());
        Outcome outcome = Timeline.isLoaded(problem)
                ? answer.outcome()
                        .warned("f, point sources and the g of each condition play no part in modes,"
                                + " and were taken as 0")
                : answer.outcome();
        Report report = new Report(outcome, "lobpcg", options, stopwatch);
        Spectrum spectrum = answer.spectrum();
        List<Solution> solutions = new ArrayList<>();
        for (int j = 0; j < count; j++) {
            Verdict verdict =
                    new Verdict(spectrum.shapes().get(j), spectrum.shapes().get(j), List.of());
            Outcome own = new Outcome(spectrum.modes().get(j), outcome.iteration(), verdict, "", List.of(), "");
            // A mode is a steady solution for α − λρ, which gives it its flows.
            solutions.add(new Solution(problem, model.shifted(-spectrum.values()[j]), own, settings, report));
        }
        Modes modes = new Modes(spectrum.values(), spectrum.errors(), List.copyOf(solutions));
        if (!outcome.failure().isEmpty()) {
            throw new UnsolvedException(outcome.failure(), modes);
        }
        return modes;
    }

    /** Returns how many there are. */
    public int count() {
        return eigenvalues.length;
    }

    /** Returns a copy of the eigenvalues. */
    public double[] eigenvalues() {
        return eigenvalues.clone();
    }

    /** Returns one of them. */
    public double eigenvalue(int index) {
        return eigenvalues[index];
    }

    /** Returns a copy of the estimates of their absolute errors, which err on the high side. */
    public double[] estimatedErrors() {
        return errors.clone();
    }

    /**
     * Returns a mode, with ∫ρu² = 1 and its highest peak positive. It has about half the digits of its eigenvalue, as
     * {@link Solution#errorAt} tells. Those of a repeated eigenvalue are any that are orthogonal in ρ.
     */
    public Solution mode(int index) {
        return modes.get(index);
    }

    /** Returns how they were found, and how good the eigenvalues are. */
    public Report report() {
        return modes.get(0).report();
    }

    @Override
    public String toString() {
        return "eigenvalues " + Arrays.toString(eigenvalues);
    }
}
