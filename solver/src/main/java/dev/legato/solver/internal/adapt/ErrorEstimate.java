package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.form.Definiteness;
import dev.legato.solver.internal.form.DirichletData;
import dev.legato.solver.internal.form.Equations;
import dev.legato.solver.internal.form.Uncertainty;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.survey.Feature;
import dev.legato.solver.internal.survey.Survey;
import dev.legato.solver.internal.system.DiscreteSystem;
import dev.legato.solver.internal.system.GalerkinSolve;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The largest error of a solution, as a sum of parts: the degrees that are missing, the iteration's own error, and what
 * the nodes missed of u and of the data. The last cost the most, and wait until the others are small enough for them to
 * decide, or until the solution is the last. Errors are in the units of u unless they are called relative.
 */
public final class ErrorEstimate {
    private static final double ROUNDED_TAIL = 1e-13;

    /** No grid has a node on a vertex, where Dirichlet data and their interpolant differ most. */
    private static final double DIRICHLET_MARGIN = 2;

    /** An error that falls as one over the degree will not fall by this much within the budget. */
    private static final double OUT_OF_REACH = 1000;

    /** For each node along an axis, aliasing may move u by up to this many times the tail. */
    private static final double ALIASING = 30;

    private final GalerkinSolve solve;
    private final boolean thorough;
    private final Workspace workspace;
    private final Tail[] tails;
    private double calibration = 1;
    private double disagreement;
    private double quadrature;
    private boolean looked;
    private Layers @Nullable [] layers;
    private @Nullable FeatureEffects features;

    /** Reads the decay of a solution's coefficients. One that did not converge has an infinite error. */
    public ErrorEstimate(GalerkinSolve solve, Workspace workspace) {
        this.solve = solve;
        this.thorough = solve.system().settings().mesh() == null;
        this.workspace = workspace;
        this.tails = new Tail[solve.stop().converged() ? solve.data().dimension() : 0];
        for (int axis = 0; axis < tails.length; axis++) {
            tails[axis] = Tail.of(solve.function(), solve.basis(), axis, solve.sizeLessOffset(), workspace);
        }
        // u takes the mean where Dirichlet data jump.
        for (DirichletData.Jump jump : solve.jumps()) {
            disagreement = Math.max(disagreement, jump.height() / 2);
        }
    }

    /**
     * Compares with the solution at a lower degree. The change shows how large that one's error really was, and if its
     * estimate fell short, as it does near a resonance or a strong singularity, this one is raised in proportion.
     */
    public void calibrate(Outcome lower) {
        double change = distance(lower.u(), solve) - 2 * solve.algebraicError();
        double tail = tail();
        double lowerEstimate = lower.uncertainty().absolute();
        double expected = tail < lowerEstimate ? change * tail / lowerEstimate : change;
        if (expected > tail && tail > 0) {
            calibration = expected / tail;
        }
    }

    /** Compares with a solution at a higher degree, for a mesh with too few degrees to show their own decay. */
    public void compareWithRicher(GalerkinSolve richer) {
        double error = distance(solve.solution(), richer) + new ErrorEstimate(richer, workspace).absolute();
        disagreement = Math.max(disagreement, error);
    }

    /** Notes that such a mesh could not be compared with anything. */
    public void leaveUnknown() {
        disagreement = Double.POSITIVE_INFINITY;
    }

    private double distance(Expansion lower, GalerkinSolve higher) {
        Expansion u = higher.function();
        double[] difference = lower.coefficientsIn(u.space(), u.offset());
        Tensors.addMultiple(-1, u.coefficients(), difference);
        return higher.basis().maxNorm(difference, workspace);
    }

    /** Adds what the nodes missed, part by part, for as long as the relative error is still within a goal. */
    public void lookCloser(double goal) {
        if (relative() <= goal) {
            examineLayers();
        }
        if (relative() <= goal) {
            surveyData();
        }
        if (relative() <= goal && !looked) {
            looked = true;
            quadrature = quadratureError();
        }
    }

    /** Adds all the parts, unless the solution has no digit left to lose. */
    public void complete() {
        if (solve.stop().converged()) {
            examineLayers();
            surveyData();
            // Where rounding decides, a second grid would only show other rounding.
            if (solve.algebraicError() < truncation() + missedData()) {
                lookCloser(Math.nextDown(1.0));
            }
        }
    }

    private void examineLayers() {
        if (layers == null) {
            layers = Layers.of(solve, workspace);
        }
    }

    private void surveyData() {
        if (features == null) {
            DiscreteSystem system = solve.system();
            List<Feature> found = Survey.of(solve.data(), system.mesh(), system.grid(), thorough);
            features = new FeatureEffects(solve, found, workspace);
            if (system.definiteness() == Definiteness.SINGULAR && Balance.mayAbsorb(found)) {
                // The mean of u was taken to be free, and it is not.
                quadrature = Double.POSITIVE_INFINITY;
            }
        }
    }

    /** Returns how far the solution would move if its equations were integrated on a finer grid. */
    private double quadratureError() {
        DiscreteSystem system = solve.system();
        Mesh fine = LookSize.forEstimate(solve.data(), system, thorough, thorough || mayBeAliased());
        if (fine.equals(system.mesh())) {
            return 0;
        }
        Equations look = system.completeEquationsOn(fine, workspace);
        if (system.definiteness() == Definiteness.SINGULAR && look.form().absorbs()) {
            return Double.POSITIVE_INFINITY;
        }
        double[] residual = system.completeSpace()
                .transfer(look.residual(solve.data(), solve.solution(), workspace), system.space());
        system.balance(residual);
        return solve.errorOf(residual)
                + DIRICHLET_MARGIN * look.dirichletError(solve.data(), solve.solution(), workspace);
    }

    /** A source that one node overrates moves u across the whole box, but shows in the tail only across one gap. */
    private boolean mayBeAliased() {
        Mesh mesh = solve.system().mesh();
        double aliased = 0;
        for (int axis = 0; axis < tails.length; axis++) {
            aliased += ALIASING * mesh.axis(axis).nodes() * tails[axis].error();
        }
        return (features != null && features.worst() != null)
                || (solve.relative(aliased) > solve.system().settings().accuracy()
                        && Aliasing.showsIn(solve.data(), solve.system().grid(), workspace));
    }

    private double tail() {
        double sum = 0;
        for (Tail tail : tails) {
            sum += tail.error();
        }
        return sum;
    }

    /** The tail and the weak conditions see the same error in two ways, so the larger counts. */
    private double truncation(int axis) {
        double tail = tails[axis].error();
        if (layers == null) {
            return calibration * tail;
        }
        double amplification = tails[axis].isRounding() ? 1 : layers[axis].amplification();

        return Math.max(Math.max(calibration, amplification) * tail, layers[axis].error());
    }

    private double truncation() {
        double sum = 0;
        for (int axis = 0; axis < tails.length; axis++) {
            sum += truncation(axis);
        }
        return Math.max(sum, disagreement);
    }

    private double missedData() {
        return features == null ? 0 : features.error();
    }

    private double absolute() {
        // The residual on the finer grid includes the iteration's own.
        return truncation() + Math.max(solve.algebraicError(), quadrature) + missedData();
    }

    /** Returns the error over the largest |u|, and at most 1. */
    public double relative() {
        return solve.relative(absolute());
    }

    /** Returns how well the solution is known. */
    Uncertainty uncertainty() {
        return new Uncertainty(relative(), absolute(), solve.spread(), features == null ? 0 : features.flow());
    }

    /** Says what stands between this solution, whose iteration converged, and a relative goal. */
    public Diagnosis diagnosis(double goal) {
        double[] along = new double[tails.length];
        double[] decay = new double[tails.length];
        boolean[] missesData = new boolean[tails.length];
        for (int axis = 0; axis < tails.length; axis++) {
            along[axis] = solve.relative(truncation(axis));
            decay[axis] = tails[axis].decay();
            missesData[axis] = (features != null && isOfFeatures())
                    ? features.isNarrowAlong(axis)
                    : isOfQuadrature() && solve.data().variesAlong(axis);
        }
        double algebraic = solve.relative(solve.algebraicError());
        boolean illConditioned = (algebraic > goal && solve.algebraicError() > 10 * (truncation() + missedData()))
                || isMagnifiedRounding();
        return new Diagnosis(along, decay, missesData, illConditioned, futility(goal), solve.relative(solve.scale()));
    }

    private String futility(double goal) {
        if (!solve.jumps().isEmpty()) {
            return "no degree can follow the jump in the Dirichlet data";
        }
        Feature worst = features == null ? null : features.worst();
        boolean hopeless = worst != null
                && solve.relative(missedData()) > OUT_OF_REACH * goal
                && Advice.jumpAxis(worst, solve.system().mesh()) >= 0;
        return worst != null && hopeless
                ? "no degree can follow the jump in " + worst.datum().name()
                : "";
    }

    private boolean isOfFeatures() {
        return missedData() > Math.max(truncation(), solve.algebraicError());
    }

    private boolean isOfQuadrature() {
        return quadrature > Math.max(truncation(), 2 * solve.algebraicError());
    }

    /** Nodes that outnumber any look's, with no tail to show for it, miss nothing: the rules differ by rounding. */
    private boolean isMagnifiedRounding() {
        return !isOfFeatures()
                && solve.relative(Math.max(tail(), truncation() / calibration)) < ROUNDED_TAIL
                && solve.system().grid().size() > LookSize.thoroughNodes(tails.length);
    }

    /** Says in a clause where the error comes from, and what would lower it. */
    String advice() {
        DiscreteSystem system = solve.system();
        Feature worst = features == null ? null : features.worst();
        // A jump in the data makes a tail too, and the feature says where it is.
        if (worst != null
                && (isOfFeatures()
                        || (missedData() > truncation() / 100 && Advice.jumpAxis(worst, system.mesh()) >= 0))) {
            return Advice.on(worst, system.mesh());
        }
        if (isMagnifiedRounding() || (!isOfQuadrature() && solve.algebraicError() > truncation())) {
            return "the tolerance is too loose for that, or the problem so ill-conditioned that rounding decides";
        }
        int axis = 0;
        for (int other = 1; other < tails.length; other++) {
            axis = truncation(other) > truncation(axis) ? other : axis;
        }
        if (isOfQuadrature()) {
            return "the data have detail between the nodes; raise the degree, or add breaks around it";
        }
        if (layers != null && layers[axis].error() > Layers.GREATEST_FACTOR * tails[axis].error()) {
            return Advice.onLayer(layers[axis].place(), axis, system.mesh(), system.grid());
        }
        return Advice.on(tails[axis], axis, system.mesh(), system.grid());
    }
}
