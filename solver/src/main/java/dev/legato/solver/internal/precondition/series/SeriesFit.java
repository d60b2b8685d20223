package dev.legato.solver.internal.precondition.series;

import dev.legato.solver.internal.form.Coefficients;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** Finds the series of β and α for {@link SeriesMatrix}, and their degrees where the user gave none. */
public final class SeriesFit {
    /** By dimension. A row has (2t + 5)<sup>d</sup> entries, and its factorization costs the square of that. */
    private static final int[] HIGHEST_CHOSEN_DEGREE = {24, 10, 6};

    /** A series this near its coefficient, relatively, costs only a few iterations more than an exact one. */
    private static final double CLOSE_ENOUGH = 0.25;

    private final Model model;
    private final Coefficients coefficients;
    private final Space space;
    private final Workspace workspace;
    private final int highestDegree;

    /** Prepares to fit. A degree that is chosen keeps M within so many entries, if any can. */
    public SeriesFit(Model model, Coefficients coefficients, Space space, double mostEntries, Workspace workspace) {
        this.model = model;
        this.coefficients = coefficients;
        this.space = space;
        this.workspace = workspace;
        int degree = HIGHEST_CHOSEN_DEGREE[space.dimension() - 1];
        while (degree > 0 && SeriesMatrix.entries(space.shape(), degree) > mostEntries) {
            degree--;
        }
        this.highestDegree = degree;
    }

    /**
     * Returns the series of β along each axis, then that of α if there is one.
     *
     * @param betaDegrees one for each axis, or none to have them chosen
     */
    public List<Series> terms(int[] betaDegrees, OptionalInt alphaDegree) {
        List<Series> terms = new ArrayList<>();
        for (Axis axis : model.box().axes()) {
            Field beta = model.beta(axis.ordinal(), axis.ordinal());
            terms.add(
                    betaDegrees.length > 0
                            ? Series.interpolating(beta, "beta", betaDegrees[axis.ordinal()], space, workspace)
                            : choose(beta, "beta", coefficients.beta(axis.ordinal()), 0));
        }
        Samples alpha = coefficients.alpha();
        if (alpha != null) {
            // An error in α matters only beside the lowest eigenvalue of the stiffness.
            double wavenumber = Math.PI / space.axis(0).length();
            double stiffness = coefficients.beta(0).least() * wavenumber * wavenumber;
            terms.add(
                    alphaDegree.isPresent()
                            ? Series.interpolating(model.alpha(), "alpha", alphaDegree.getAsInt(), space, workspace)
                            : choose(model.alpha(), "alpha", alpha, stiffness));
        }
        return terms;
    }

    /** Returns the first series that is close enough, or else the closest. */
    private Series choose(Field field, String subject, Samples samples, double floor) {
        Series best = Series.interpolating(field, subject, 0, space, workspace);
        double least = misfit(best, samples, floor);
        for (int degree = 1; degree <= highestDegree && least > CLOSE_ENOUGH; degree++) {
            Series series = Series.interpolating(field, subject, degree, space, workspace);
            double misfit = misfit(series, samples, floor);
            if (misfit < least) {
                best = series;
                least = misfit;
            }
        }
        return best;
    }

    /** Returns the logarithm of the condition number that the series' error alone would cause. */
    private double misfit(Series series, Samples samples, double floor) {
        double[] ratios = series.on(coefficients.grid(), workspace);
        for (int i = 0; i < ratios.length; i++) {
            double value = samples.values()[i];
            ratios[i] = 1 + (ratios[i] - value) / (Math.abs(value) + floor);
        }
        Samples range = Samples.of(ratios);
        return range.least() > 0 ? Math.log(range.greatest() / range.least()) : Double.POSITIVE_INFINITY;
    }

    /** Returns the terms with each raised by a constant where it dips below the least value of its coefficient. */
    public List<Series> raised(List<Series> terms) {
        List<Series> raised = new ArrayList<>();
        for (int term = 0; term < terms.size(); term++) {
            Samples samples = term < space.dimension() ? coefficients.beta(term) : coefficients.alpha();
            double least = Samples.of(terms.get(term).on(coefficients.grid(), workspace))
                    .least();
            double wanted = samples == null ? 0 : samples.least();
            raised.add(least <= 0 && least < wanted ? terms.get(term).plus(wanted - least) : terms.get(term));
        }
        return raised;
    }
}
