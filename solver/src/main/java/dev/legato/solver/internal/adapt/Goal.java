package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.support.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The error that an automatic mesh aims at, and what its result is called if it stops there or short of there. */
public final class Goal {
    /** However rough the samples, their interpolant is solved for at least this closely, if their count allows. */
    private static final double LOOSEST_SAMPLED = 1e-5;

    /** Samples with jumps support no more than a digit, but an answer with none is no answer. */
    private static final double LOOSEST = 0.1;

    /** A run that asks for less takes other meshes, so the accuracy that is advised leaves this much to spare. */
    private static final double SPARE = 1.5;

    private final Model model;
    private final double accuracy;

    /** Takes the accuracy that was asked of a model. */
    public Goal(Model model, double accuracy) {
        this.model = model;
        this.accuracy = accuracy;
    }

    /** Returns the error to reach: the accuracy, unless sampled data are less certain than that themselves. */
    public double on(Mesh mesh) {
        boolean pastSamples = true;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            pastSamples &= mesh.axis(axis).nodes() - mesh.axis(axis).pieces() >= model.sampleCount(axis);
        }
        double sampled = pastSamples ? model.samplingError() : Math.min(model.samplingError() / 10, LOOSEST_SAMPLED);
        return Math.max(accuracy, Math.min(sampled, LOOSEST));
    }

    /** Returns a result that met the goal, with a warning if that is not the accuracy on the whole box. */
    Outcome accepted(Outcome outcome) {
        double error = outcome.elsewhere().relative();
        return error <= accuracy
                ? withPlaces(outcome)
                : withPlaces(outcome)
                        .warned("the degree stopped at what the samples support: they are good to about "
                                + Wording.rounded(model.samplingError(), 1) + ", and the estimated error is "
                                + Wording.rounded(error, 2));
    }

    /** Returns the last result of a run that could not go on, as a failure unless the data excuse it. */
    Outcome ended(Outcome outcome, String obstacle) {
        double error = outcome.elsewhere().relative();
        if (error <= Math.max(accuracy, Math.min(model.samplingError(), LOOSEST))) {
            return accepted(outcome);
        }
        String why = ", as " + obstacle + ": " + outcome.shortfall(accuracy);
        if (model.hasCells()) {
            return withPlaces(outcome).warned("the mesh stopped at what the cells allow" + why);
        }
        Mesh mesh = outcome.u().space().mesh();
        return withPlaces(outcome)
                .failed("the automatic degree gave up at "
                        + (mesh.isCut() ? outcome.iteration().unknowns() + " unknowns" : mesh.describe()) + why
                        + reachable(SPARE * error));
    }

    private static String reachable(double error) {
        double rounded = new BigDecimal(error, new MathContext(1, RoundingMode.UP)).doubleValue();
        return rounded < 1 ? ". What it reached is within --accuracy " + Wording.rounded(rounded, 1) : "";
    }

    private Outcome withPlaces(Outcome solved) {
        Outcome outcome = solved.judged(solved.verdict().withCores(model));
        return outcome.verdict().singular().isEmpty()
                ? outcome
                : outcome.warned(outcome.verdict().places(outcome.u().space().mesh()));
    }
}
