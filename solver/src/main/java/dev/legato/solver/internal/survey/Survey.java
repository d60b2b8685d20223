package dev.legato.solver.internal.survey;

import dev.legato.solver.internal.model.Datum;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.AxisRule;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.tensor.Tensors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link Feature}s of a model's data that a grid does not resolve. It needs no solution.
 *
 * <p>Lines along each axis, through some of the nodes, find whatever is wide enough to cross one of them. Points that a
 * datum names itself, or that its bounds lead to, find the rest.
 */
public final class Survey {
    /** The most lines across each other axis, by the number of axes that a datum varies along. */
    private static final int[] THOROUGH_LINES = {1, 64, 16};

    /** The same at a fixed degree, where the survey must cost less than the solve. */
    private static final int[] BRISK_LINES = {1, 24, 6};

    /** Along an axis where a spot's misfit is under this share of its largest, it is not narrow. */
    private static final double FAINT = 1e-2;

    private static final int MOST_ROUNDS = 12;

    /**
     * The operations of a field that the lines along one axis may take, and the suspects too. Only a long formula with
     * much detail uses them up, and then the finer grid sees that detail.
     */
    private static final long THOROUGH_WORK = 10_000_000;

    private static final long BRISK_WORK = 2_000_000;

    private final Subject subject;
    private final Grid grid;
    private final List<Feature> features = new ArrayList<>();

    private Survey(Subject subject, Grid grid) {
        this.subject = subject;
        this.grid = grid;
    }

    /** Returns the features that the grid of a mesh does not resolve. */
    public static List<Feature> of(Model model, Mesh mesh, Grid grid, boolean thorough) {
        return of(model, model.data(), mesh, grid, thorough);
    }

    /** Returns those of some of the data. */
    public static List<Feature> of(Model model, List<Datum> data, Mesh mesh, Grid grid, boolean thorough) {
        Cells[] cells = Cells.of(mesh, grid);
        List<Feature> features = new ArrayList<>();
        for (Datum datum : data) {
            int varying = 0;
            for (int axis = 0; axis < cells.length; axis++) {
                varying += datum.variesAlong(axis) ? 1 : 0;
            }
            if (varying > 0) {
                Grid nodes = datum.nodesIn(grid);
                Survey survey = new Survey(new Subject(datum, model.box(), cells, nodes), nodes);
                features.addAll(survey.run(
                        (thorough ? THOROUGH_LINES : BRISK_LINES)[varying - 1], thorough ? THOROUGH_WORK : BRISK_WORK));
            }
        }
        return features;
    }

    private List<Feature> run(int lines, long work) {
        SuspectSearch search = new SuspectSearch(subject);
        if (search.provedSmooth()) {
            return features;
        }
        for (int axis = 0; axis < subject.dimension(); axis++) {
            if (subject.variesAlong(axis)) {
                subject.allow(work);
                sweep(axis, 0, subject.anchor(), 1, lines);
            }
        }
        for (List<double[]> points : List.of(search.suspects(), subject.landmarks())) {
            subject.allow(work);
            for (int i = 0; i < points.size() && !subject.isSpent(); i++) {
                examine(points.get(i));
            }
        }
        return features;
    }

    /** Probes the lines along an axis, choosing their coordinates from the axis {@code across} on. */
    private void sweep(int axis, int across, double[] point, double extent, int lines) {
        if (across == subject.dimension()) {
            for (Misfit misfit : new LineProbe(subject, point, axis).all()) {
                @Nullable Misfit[] misfits = new Misfit[across];
                misfits[axis] = misfit;
                double[] peak = point.clone();
                peak[axis] = misfit.peak();
                features.add(new Feature(subject.datum(), peak, misfits, extent));
            }
            return;
        }
        AxisRule rule = grid.rule(across);
        if (across == axis || !subject.variesAlong(across)) {
            sweep(axis, across + 1, point, across == axis ? extent : extent * Tensors.sum(rule.weights()), lines);
            return;
        }
        int count = Math.min(lines, rule.size());
        for (int line = 0; line < count; line++) {
            int from = (int) ((long) line * rule.size() / count);
            int to = (int) ((line + 1L) * rule.size() / count);
            point[across] = rule.nodes()[(from + to) / 2];
            sweep(axis, across + 1, point, extent * Tensors.sum(Arrays.copyOfRange(rule.weights(), from, to)), lines);
        }
    }

    /**
     * Measures the feature at a point along each axis. The point may be on its rim or its flank, so it moves on for as
     * long as the lines through it cut more of the feature.
     */
    private void examine(double[] suspect) {
        double[] point = subject.anchor();
        for (int axis = 0; axis < subject.dimension(); axis++) {
            point[axis] = subject.variesAlong(axis) ? suspect[axis] : point[axis];
        }
        @Nullable Misfit[] misfits = probe(point);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[] moved = uphill(point, misfits);
            @Nullable Misfit[] there = probe(moved);
            double gain = logMass(there) - logMass(misfits);
            if (gain > 0) {
                point = moved;
                misfits = there;
            }
            if (!(gain > 1)) {
                break;
            }
        }
        double height = 0;
        for (Misfit misfit : misfits) {
            height = misfit == null ? height : Math.max(height, misfit.height());
        }
        double extent = 1;
        for (int axis = 0; axis < misfits.length; axis++) {
            Misfit misfit = misfits[axis];
            if (misfit == null || misfit.moment() == 0 || misfit.height() < FAINT * height) {
                misfits[axis] = null;
                extent *= Tensors.sum(grid.rule(axis).weights());
            }
        }
        Feature feature = new Feature(subject.datum(), point, misfits, extent);
        if (!isWide(feature) && !isKnown(feature)) {
            features.add(feature);
        }
    }

    private @Nullable Misfit[] probe(double[] point) {
        @Nullable Misfit[] misfits = new Misfit[subject.dimension()];
        for (int axis = 0; axis < misfits.length; axis++) {
            misfits[axis] = subject.variesAlong(axis) ? new LineProbe(subject, point, axis).atThePoint() : null;
        }
        return misfits;
    }

    /** Moves a point along each axis in turn, to the peak of the misfit. */
    private double[] uphill(double[] point, @Nullable Misfit[] misfits) {
        double[] moved = point.clone();
        for (int axis = 0; axis < misfits.length; axis++) {
            Misfit misfit = misfits[axis];
            if (misfit != null) {
                moved[axis] = (Arrays.equals(moved, point) ? misfit : new LineProbe(subject, moved, axis).atThePoint())
                        .peak();
            }
        }
        return moved;
    }

    private static double logMass(@Nullable Misfit[] misfits) {
        double sum = 0;
        for (Misfit misfit : misfits) {
            sum += misfit == null ? 0 : Math.log(misfit.mass() + Double.MIN_NORMAL);
        }
        return sum;
    }

    private boolean isWide(Feature feature) {
        boolean wide = true;
        for (int axis : feature.narrowAxes()) {
            wide = wide && new LineProbe(subject, feature.point(), axis).isWideAtThePoint();
        }
        return wide;
    }

    /** Returns whether one as strong, and as narrow, was found in the same cells. */
    private boolean isKnown(Feature feature) {
        List<Integer> axes = feature.narrowAxes();
        for (Feature other : features) {
            boolean same = other.narrowAxes().equals(axes) && other.lineIntegral() > feature.lineIntegral() / 2;
            for (int axis : axes) {
                same = same && other.along(axis).lower() == feature.along(axis).lower();
            }
            if (same) {
                return true;
            }
        }
        return false;
    }
}
