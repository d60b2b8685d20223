package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.form.Equations;
import dev.legato.solver.internal.form.Uncertainty;
import dev.legato.solver.internal.model.Datum;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.survey.DataDegrees;
import dev.legato.solver.internal.survey.Feature;
import dev.legato.solver.internal.survey.Survey;
import dev.legato.solver.internal.system.Approximation;
import dev.legato.solver.internal.system.DiscreteSystem;
import dev.legato.solver.internal.system.GalerkinSolve;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The error of a solution in each element, as a sum of parts: the degrees that are missing, the iteration's own error,
 * and what the nodes missed of u and of the data. The last cost the most, and wait until the others are small enough
 * for them to decide, or until the solution is the last. Errors are in the units of u unless they are called relative.
 */
public final class ErrorEstimate {
    private static final double ROUNDED_TAIL = 1e-13;

    /** For each node along an axis, aliasing may move u by up to this many times the tail. */
    private static final double ALIASING = 30;

    private final Approximation solve;
    private final boolean automatic;
    private final Workspace workspace;
    private final Mesh planes;
    private final Truncation truncation;
    private final Blocks blocks;
    private final double sizeOutside;
    private double disagreement;
    private boolean looked;
    private final @Nullable CurvedInterface curved;
    private @Nullable DataDegrees degrees;
    private @Nullable Quadrature quadrature;
    private @Nullable FeatureEffects features;

    /**
     * Reads the decay of the coefficients of a solution that converged.
     *
     * @param skeleton the planes around whose crossings blocks may be given up, or null if none may
     */
    public ErrorEstimate(Approximation solve, @Nullable Mesh skeleton, Workspace workspace) {
        DiscreteSystem system = solve.system();
        Corners corners = new Corners(solve.data(), system.space());
        this.solve = solve;
        this.automatic = system.settings().mesh() == null;
        this.workspace = workspace;
        this.planes = skeleton == null ? solve.data().skeleton() : skeleton;
        this.curved = skeleton != null && system.settings().mayCut() && CurvedInterface.mayShowOn(system.mesh())
                ? CurvedInterface.of(solve.data(), skeleton, system.grid(), workspace)
                : null;
        this.truncation = new Truncation(solve, skeleton, corners, curved, automatic, workspace);
        this.blocks = new Blocks(solve.data(), system.mesh(), skeleton, corners);
        Expansion u = solve.function();
        this.sizeOutside = blocks.exist() && u.offset() == 0
                ? blocks.largestOutside(solve.basis().maxima(u.coefficients(), workspace))
                : solve.reference() > 0 ? solve.sizeLessOffset() : solve.size();
    }

    /**
     * Compares with the solution on a coarser mesh. The change shows how large that one's error really was, and if its
     * estimate fell short, as it does near a resonance or a strong singularity, this one is raised in proportion.
     */
    public void calibrate(Expansion u, Verdict coarser) {
        double[] changes = distances(u, solve);
        double tail = truncation.tails();
        // At a pole u grows with every layer, which says nothing of the estimate.
        if (solve.data().infinitePoles().isEmpty()) {
            calibrate(Tensors.maxNorm(changes), coarser.whole().absolute(), tail);
        }
        if (blocks.exist()) {
            double outside = blocks.largestWeighted(truncation.total());
            calibrate(blocks.largestOutside(changes), coarser.elsewhere().absolute(), outside);
        }
    }

    private void calibrate(double change, double before, double now) {
        if (now > 0) {
            truncation.calibrate((change - 2 * solve.algebraicError()) / Math.max(before, now));
        }
    }

    /** Compares with a solution at a higher degree, for a mesh with too few degrees to show their own decay. */
    public void compareWithRicher(GalerkinSolve richer) {
        disagreement = richer.stop().converged()
                ? Tensors.maxNorm(distances(solve.solution(), richer))
                        + Tensors.maxNorm(new ErrorEstimate(richer, null, workspace).errors())
                : Double.POSITIVE_INFINITY;
    }

    /** Notes that such a mesh could not be compared with anything. */
    public void leaveUnknown() {
        disagreement = Double.POSITIVE_INFINITY;
    }

    private double[] distances(Expansion coarser, Approximation finer) {
        Expansion u = finer.function();
        double[] difference = coarser.coefficientsIn(u.space(), u.offset());
        Tensors.addMultiple(-1, u.coefficients(), difference);
        return finer.basis().maxima(difference, workspace);
    }

    /** Adds what the nodes missed, part by part, for as long as the relative error elsewhere is still within a goal. */
    public void lookCloser(double goal) {
        if (relativeAtBest() <= goal) {
            truncation.examineLayers();
        }
        if (relativeAtBest() <= goal) {
            surveyData();
        }
        if (relativeAtBest() <= goal) {
            lookAtData();
        }
    }

    /** Adds the parts that tell where u or the data are rough, if either seems so and a relative goal is missed. */
    public void examineIfRough(double goal) {
        if (curved != null || solve.system().mesh().isCut()) {
            truncation.examineLayers();
        }
        if (curved == null && relativeAtBest() > goal && Irregularity.isSuspected(this)) {
            examine();
        }
    }

    /** Says what stands between the solution and a relative goal. */
    public Diagnosis diagnosis(double goal) {
        return Symptoms.diagnose(this, goal);
    }

    private void examine() {
        truncation.examineLayers();
        surveyData();
    }

    /** Adds what the nodes miss and misjudge of the data, however large the other parts are. */
    public void lookAtData() {
        examine();
        if (!looked) {
            looked = true;
            lookOnFinerGrid();
        }
    }

    /** Adds all the parts, unless the solution has no digit left to lose. */
    public void complete() {
        examine();
        // Where rounding decides, a second grid would only show other rounding.
        if (solve.algebraicError() < truncated() + missed()) {
            lookCloser(Math.nextDown(1.0));
        }
    }

    private void surveyData() {
        if (features == null) {
            DiscreteSystem system = solve.system();
            List<Feature> found = Survey.of(
                    solve.data(),
                    degrees().mayHideFrom(system.mesh()),
                    system.mesh(),
                    system.grid(),
                    automatic && !system.mesh().isAveraged());
            if (curved != null && system.mesh().isAveraged()) {
                found = curved.unseen(found);
            }
            features = new FeatureEffects(solve, found, blocks, workspace);

            if (Balance.mayAbsorb(found, solve.data(), system.parts()::floats)) {
                // The mean of u was taken to be free, and it is not.
                leaveUnknown();
            }
        }
    }

    private DataDegrees degrees() {
        if (degrees == null) {
            degrees = new DataDegrees(solve.data(), planes);
        }
        return degrees;
    }

    private void lookOnFinerGrid() {
        DiscreteSystem system = solve.system();
        // With a curved interface the nodes are already as many as a look's, and the data are averaged between them.
        boolean needless = system.mesh().isAveraged();
        for (Datum datum : solve.data().data()) {
            needless &= datum.wall() == null;
        }
        Mesh fine = LookSize.forEstimate(
                solve.data(), system, degrees(), automatic ? !system.mesh().isAveraged() : mayBeAliased());
        if (!needless && !fine.equals(system.mesh())) {
            Equations look = solve.equationsOn(fine);
            if (system.parts().anyFloats()
                    && system.parts().areHeldBy(look.form(), look.basis().grid())) {
                leaveUnknown();
            } else {
                quadrature = new Quadrature(solve, look, workspace);
            }
        }
    }

    /** A source that one node overrates moves u across the whole box, but shows in the tail only across one gap. */
    private boolean mayBeAliased() {
        Mesh mesh = solve.system().mesh();
        double aliased = 0;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            aliased +=
                    ALIASING * mesh.axis(axis).nodes() * truncation.tail(axis).error();
        }
        return (features != null && features.worst() != null)
                || (solve.relative(aliased) > solve.system().settings().accuracy()
                        && Aliasing.showsIn(
                                mayBeRough(solve.system()), solve.system().grid(), workspace));
    }

    private List<Datum> mayBeRough(DiscreteSystem system) {
        return degrees().areNoisy(system.grid(), system.settings().accuracy())
                ? solve.data().data()
                : degrees().mayReachTopOf(system.mesh());
    }

    /** Returns a new array of the error in each element. */
    private double[] errors() {
        double[] errors = truncation.total();
        double algebraic = solve.algebraicError();
        boolean averaged = solve.system().mesh().isAveraged();
        for (int element = 0; element < errors.length; element++) {
            // The residual on the finer grid includes the iteration's own.
            double misjudged =
                    Math.max(algebraic, quadrature == null ? 0 : quadrature.errors()[element]);
            double missed = features == null ? 0 : features.errors()[element];
            double truncated = Math.max(errors[element], Math.max(truncation.pollution(), disagreement));
            // At a curved interface, the first two see the same kink.
            errors[element] = missed + (averaged ? Math.max(truncated, misjudged) : truncated + misjudged);
        }
        return solve.system().grid().clearHoleElements(errors);
    }

    /** Returns the largest error from the missing degrees, as it is felt outside the blocks. */
    double truncated() {
        return Math.max(blocks.largestWeighted(truncation.total()), truncation.pollution());
    }

    /** Returns the same from the features of the data. */
    double missed() {
        return features == null ? 0 : blocks.largestOutside(features.errors());
    }

    /** Returns the same from the finer grid. */
    double misjudged() {
        return quadrature == null ? 0 : blocks.largestWeighted(quadrature.errors());
    }

    /** Returns the relative error if every block that helps is given up. */
    public double relativeAtBest() {
        double[] errors = errors();
        return Math.min(solve.relative(Tensors.maxNorm(errors)), relativeOutside(blocks.largestWeighted(errors)));
    }

    private double relativeOutside(double error) {
        return error == 0 ? 0 : error < sizeOutside() ? error / sizeOutside() : 1;
    }

    /** Returns how well the solution is known, giving up the blocks where it is short of a relative goal. */
    Verdict verdict(double goal) {
        double[] errors = errors();
        double largest = Tensors.maxNorm(errors);
        double flow = features == null ? 0 : features.flow();
        boolean unbounded = !solve.data().infinitePoles().isEmpty();
        Uncertainty whole = new Uncertainty(unbounded ? 1 : solve.relative(largest), largest, solve.spread(), flow);
        if (unbounded || (whole.relative() > goal && blocks.exist())) {
            double bound = Math.max(goal * sizeOutside(), blocks.largestWeighted(errors));
            SingularPlaces places = new SingularPlaces(solve, blocks, errors, bound);
            double relative = relativeOutside(places.elsewhere());
            if (unbounded || (relative < whole.relative() && !places.list().isEmpty())) {
                return new Verdict(
                        whole, new Uncertainty(relative, places.elsewhere(), solve.spread(), flow), places.list());
            }
        }
        return new Verdict(whole, whole, List.of());
    }

    /** Returns whether rounding decides the error, so that no finer mesh would bring it within a relative goal. */
    boolean isIllConditioned(double goal) {
        double algebraic = solve.algebraicError();
        return (solve.relative(algebraic) > goal && algebraic > 10 * (truncated() + missed())) || isMagnifiedRounding();
    }

    boolean isOfFeatures() {
        return missed() > Math.max(truncated(), solve.algebraicError());
    }

    boolean isOfQuadrature() {
        return misjudged() > Math.max(truncated(), 2 * solve.algebraicError()) || Double.isInfinite(disagreement);
    }

    /** Nodes that outnumber any look's, with no tail to show for it, miss nothing: the rules differ by rounding. */
    boolean isMagnifiedRounding() {
        return !isOfFeatures()
                && solve.relative(Math.max(truncation.tails(), truncated() / truncation.calibration())) < ROUNDED_TAIL
                && solve.system().grid().size()
                        > LookSize.thoroughNodes(solve.data().dimension());
    }

    Approximation solve() {
        return solve;
    }

    Truncation truncation() {
        return truncation;
    }

    Blocks blocks() {
        return blocks;
    }

    /** Returns the size that errors outside the blocks are relative to. */
    double sizeOutside() {
        return Math.max(sizeOutside, solve.reference());
    }

    /** Returns the largest |u| outside the blocks. */
    double ownSizeOutside() {
        return sizeOutside;
    }

    @Nullable
    FeatureEffects features() {
        return features;
    }

    @Nullable
    Quadrature quadrature() {
        return quadrature;
    }

    @Nullable
    CurvedInterface curvedInterface() {
        return curved;
    }
}
