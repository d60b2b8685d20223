package dev.legato.solver.internal.precondition.separable;

import dev.legato.solver.internal.form.Coefficients;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Axis;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Fits a {@link SeparableOperator} to a problem's coefficients.
 *
 * <p>The stiffness profile of an axis comes from β's entry along it, and its mass profile from the other entries.
 * The shift and the Robin constants are geometric means of α and h, which are first raised clear of zero. Where α is
 * large and follows another profile than β, a potential takes the place of the shift.
 */
public final class SeparableFit {
    /** An indefinite operator is worth diagonalizing exactly in 1-D up to this size; a banded one has no |K|. */
    private static final int LARGEST_INDEFINITE_LINE = 1500;

    /** α's floor follows β only this far. Beyond, it would tie down a conducting island that in truth floats. */
    private static final double FLOOR_CONTRAST = 1e4;

    /** An α under this many times β/L² matters too little for its profile to be worth finding. */
    private static final double SLIGHT = 100;

    /** An α is left out only if it is nowhere more than this many times its floor. */
    private static final double NEGLIGIBLE = 10;

    /** On fewer nodes, leaving α out saves too little to risk an iteration. */
    private static final int MANY_NODES = 10_000;

    private final Coefficients coefficients;
    private final Space space;
    private final Grid grid;
    private final Workspace workspace;
    private final int dimension;
    private final int bandedAxis;
    private final double[][] stiffness;
    private final double[][] mass;
    private final @Nullable Angle angle;
    private final @Nullable Samples alpha;
    private double @Nullable [] positiveAlpha;

    /** Finds the profiles. */
    public SeparableFit(Coefficients coefficients, Space space, Workspace workspace) {
        this.coefficients = coefficients;
        this.space = space;
        this.grid = coefficients.grid();
        this.workspace = workspace;
        this.dimension = space.dimension();
        this.bandedAxis = SeparableOperator.bandedAxis(space);
        this.stiffness = new double[dimension][];
        this.mass = new double[dimension][];
        Profiles[] entries = new Profiles[dimension];
        for (int i = 0; i < dimension; i++) {
            double[] values = coefficients.beta(i).values();
            boolean asBefore = i > 0 && values == coefficients.beta(i - 1).values();
            entries[i] = asBefore
                    ? entries[i - 1]
                    : Profiles.of(values, grid, workspace).balanced(values, grid);
        }
        this.alpha = isAlphaNegligible(entries) ? null : coefficients.alpha();
        this.angle = bandedAxis == SeparableOperator.NO_AXIS ? Angle.of(entries, space) : null;
        for (int axis = 0; axis < dimension; axis++) {
            stiffness[axis] = profile(entries[axis].logs()[axis], Math.exp(entries[axis].logMean()), axis);
            mass[axis] = profile(logMass(entries, axis), 1, axis);
        }
    }

    /**
     * Returns whether α is under the floor that α₊ would add to it, where β has its mean. Leaving it out then costs no
     * more iterations than that floor does, so long as a Dirichlet face holds u.
     */
    private boolean isAlphaNegligible(Profiles[] entries) {
        Samples given = coefficients.alpha();
        if (given == null
                || dimension == 1
                || grid.size() < MANY_NODES
                || !coefficients.robin().isEmpty()) {
            return false;
        }
        double ofFloor = given.greatest() * longestSide() * longestSide();
        boolean held = false;
        boolean small = true;
        for (int axis = 0; axis < dimension; axis++) {
            held |= space.axis(axis).isFixed(false) || space.axis(axis).isFixed(true);
            small &= ofFloor <= Math.exp(entries[axis].logMean())
                    && ofFloor <= NEGLIGIBLE * coefficients.beta(axis).least();
        }
        return held && small;
    }

    private double[] logMass(Profiles[] entries, int axis) {
        if (angle != null && angle.radius() == axis) {
            return entries[angle.height()].logs()[axis];
        }
        double[] logs = new double[grid.rule(axis).size()];
        for (int other = 0; other < dimension; other++) {
            if (other != axis) {
                Tensors.addMultiple(1.0 / (dimension - 1), entries[other].logs()[axis], logs);
            }
        }
        // In 1-D the mass profile multiplies nothing but the shift, so it is free to follow α.
        if (dimension == 1 && alpha != null && alpha.least() < alpha.greatest()) {
            return Profiles.of(alpha.least() > 0 ? alpha.values() : positiveAlpha(alpha), grid, workspace)
                    .logs()[0];
        }
        return logs;
    }

    private double[] profile(double[] logs, double factor, int axis) {
        double[] profile = logs.clone();
        if (axis == bandedAxis) {
            Profiles.flatten(profile, grid.rule(axis));
        }
        Arrays.setAll(profile, i -> factor * Math.exp(profile[i]));
        return profile;
    }

    /** Returns the problem's own operator if that is separable, and otherwise null. */
    public @Nullable SeparableOperator exact() {
        if (coefficients.isTensor()) {
            return null;
        }
        double[][] robin = AxisOperator.noRobin(space);
        for (Map.Entry<Plane, Samples> h : coefficients.robin().entrySet()) {
            double eta = Profiles.ratio(h.getValue().values(), faceDensity(h.getKey(), 1));
            if (!(eta > 0)) {
                return null;
            }
            robin[h.getKey().axis()][AxisOperator.vertex(h.getKey(), grid.mesh())] = eta;
        }
        SeparableOperator bare = operator(robin, Potentials.uniform(0, mass), bandedAxis);
        for (int axis = 0; axis < dimension; axis++) {
            if (!Profiles.isExact(1, Profiles.ratio(coefficients.beta(axis).values(), bare.beta(axis)))) {
                return null;
            }
        }
        Samples given = coefficients.alpha();
        Potentials potentials =
                given == null ? Potentials.uniform(0, mass) : Potentials.exact(given.values(), mass, bandedAxis);
        if (potentials == null) {
            return null;
        }
        int banded = potentials.shift() < 0 && dimension == 1 && space.size() <= LARGEST_INDEFINITE_LINE
                ? SeparableOperator.NO_AXIS
                : bandedAxis;
        return potentials.shift() < 0 && banded != SeparableOperator.NO_AXIS
                ? null
                : operator(robin, potentials, banded);
    }

    /** Returns the greatest ratio of β to its fit over the least, along the axis where that is largest. */
    public double contrastLeft() {
        SeparableOperator fitted = operator(AxisOperator.noRobin(space), Potentials.uniform(0, mass), bandedAxis);
        double contrast = 1;
        for (int axis = 0; axis < dimension; axis++) {
            double[] beta = coefficients.beta(axis).values();
            double[] ratios = Tensors.outerProduct(fitted.beta(axis));
            for (int i = 0; i < ratios.length; i++) {
                ratios[i] /= beta[i];
            }
            Samples range = Samples.of(ratios);
            contrast = Math.max(contrast, range.greatest() / range.least());
        }
        return contrast;
    }

    /** Returns the greater of the contrasts of β and of α₊. */
    double contrast() {
        double floor = coefficients.beta(0).least() / (dimension * longestSide() * longestSide());
        double ofAlpha =
                alpha == null ? 1 : (Math.max(0, alpha.greatest()) + floor) / (Math.max(0, alpha.least()) + floor);
        return Math.max(coefficients.contrast(), ofAlpha);
    }

    /** Returns the nearest separable operator that is positive wherever the problem has an α that matters or an h. */
    public SeparableOperator nearest() {
        double[][] robin = AxisOperator.noRobin(space);
        for (Plane plane : coefficients.robin().keySet()) {
            robin[plane.axis()][AxisOperator.vertex(plane, grid.mesh())] =
                    Profiles.geometricMean(positiveRobin(plane), coefficients.grid(plane));
        }
        return operator(robin, nearestPotentials(), bandedAxis);
    }

    private Potentials nearestPotentials() {
        double least = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < dimension; axis++) {
            least = Math.min(least, coefficients.beta(axis).least());
        }
        if (alpha != null && dimension > 1 && alpha.greatest() * longestSide() * longestSide() > SLIGHT * least) {
            Potentials nearest =
                    Potentials.nearest(Profiles.of(positiveAlpha(alpha), grid, workspace), mass, bandedAxis);
            // Where α vanishes, the extreme is that of its floor, which says nothing of the iteration.
            boolean everywhere = alpha.least() * longestSide() * longestSide() > least;
            return everywhere ? nearest.times(balance(nearest, positiveAlpha(alpha))) : nearest;
        }
        // The mass profiles have a geometric mean of 1, so they drop out of these means.
        return Potentials.uniform(alpha == null ? 0 : Profiles.geometricMean(positiveAlpha(alpha), grid), mass);
    }

    /**
     * The reciprocal is slowest where α/β is furthest from K's, above or below. So this returns the factor for K's α
     * that makes the two extremes alike.
     */
    private double balance(Potentials potentials, double[] alpha) {
        SeparableOperator fitted = operator(AxisOperator.noRobin(space), potentials, bandedAxis);
        double[] ratios = Tensors.outerProduct(fitted.beta(0));
        double[] ownAlpha = Tensors.outerProduct(fitted.alpha());
        double[] beta = coefficients.beta(0).values();
        for (int i = 0; i < ratios.length; i++) {
            ratios[i] = ratios[i] / beta[i] * (alpha[i] / ownAlpha[i]);
        }
        Samples range = Samples.of(ratios);
        return Math.sqrt(range.least()) * Math.sqrt(range.greatest());
    }

    private SeparableOperator operator(double[][] robin, Potentials potentials, int banded) {
        AxisOperator[] axes = new AxisOperator[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            axes[axis] = new AxisOperator(
                    space.axis(axis),
                    grid.rule(axis),
                    stiffness[axis],
                    mass[axis],
                    potentials.along()[axis],
                    robin[axis]);
        }
        return new SeparableOperator(axes, potentials.shift(), banded, angle);
    }

    /** Returns the profiles whose product is K's h on a face, for its Robin constant. */
    double[][] faceDensity(Plane face, double eta) {
        double[][] profiles = mass.clone();
        if (angle != null && angle.axis() == face.axis()) {
            profiles[angle.radius()] = angle.mass();
        }
        profiles[face.axis()] = new double[] {eta};
        return profiles;
    }

    /** Returns α₊ = max(α, 0) + β/L², with L the longest side: a term too small to matter beside the stiffness. */
    double[] positiveAlpha(Samples alpha) {
        if (positiveAlpha == null) {
            double[] raised = new double[grid.size()];
            int entries = coefficients.isScalar() ? 1 : dimension;
            double factor = 1 / (entries * longestSide() * longestSide());
            workspace.forRanges(raised.length, (from, to) -> {
                addClamped(1, alpha.values(), Double.POSITIVE_INFINITY, raised, from, to);
                for (int axis = 0; axis < entries; axis++) {
                    Samples beta = coefficients.beta(axis);
                    addClamped(factor, beta.values(), FLOOR_CONTRAST * beta.least(), raised, from, to);
                }
            });
            positiveAlpha = raised;
        }
        return positiveAlpha;
    }

    private static void addClamped(double factor, double[] values, double cap, double[] sums, int from, int to) {
        for (int i = from; i < to; i++) {
            sums[i] += factor * Math.min(Math.max(values[i], 0), cap);
        }
    }

    /** Returns max(h, 0) on a Robin face, plus what α's floor would come to if it were gathered there. A contact's
     * h is positive as it stands.
     */
    double[] positiveRobin(Plane face) {
        int axis = face.axis();
        double floor =
                coefficients.beta(axis).least() * space.axis(axis).length() / (2 * longestSide()) / longestSide();
        double[] h = Objects.requireNonNull(coefficients.robin().get(face)).values();
        if (face.end() == Plane.End.JUMP) {
            return h;
        }
        double[] raised = new double[h.length];
        Arrays.setAll(raised, i -> Math.max(h[i], 0) + floor);
        return raised;
    }

    private double longestSide() {
        double longest = 0;
        for (Axis axis : coefficients.box().axes()) {
            longest = Math.max(longest, coefficients.box().length(axis));
        }
        return longest;
    }

    /** Returns α, or null if the nearest operator does without it. */
    @Nullable
    Samples alpha() {
        return alpha;
    }

    Coefficients coefficients() {
        return coefficients;
    }
}
