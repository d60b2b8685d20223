package dev.legato.solver;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.solver.internal.adapt.Outcome;
import dev.legato.solver.internal.adapt.Verdict;
import dev.legato.solver.internal.analysis.Probes;
import dev.legato.solver.internal.analysis.SteadyExtremes;
import dev.legato.solver.internal.analysis.SteadyFlows;
import dev.legato.solver.internal.form.Flows;
import dev.legato.solver.internal.model.Block;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Extremes;
import dev.legato.solver.internal.support.Tables;
import dev.legato.solver.internal.system.Settings;
import dev.legato.solver.internal.tensor.Lazy;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.internal.time.Still;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The function u: a polynomial on each piece of the box, continuous across them but for contacts.
 *
 * <p>Immutable, and safe to share between threads. It keeps none of the arrays that it is given or returns. Costs below
 * are for degree N in d dimensions. Points may lie on the faces and on the walls of holes, to within rounding. One
 * outside the box gets an {@link IllegalArgumentException}, and so does a single point inside a hole; on a grid, holes
 * are NaN.
 */
public final class Solution {
    private final Problem problem;
    private final Model model;
    private final Expansion expansion;
    private final Settings settings;
    private final Kernels kernels;
    private final Report report;
    private final Verdict verdict;
    private final @Nullable Still frame;
    private final Lazy<Extremes> extremes = new Lazy<>();
    private final Lazy<Flows> flows = new Lazy<>();
    private final Lazy<List<String>> fluxNames = new Lazy<>();

    Solution(Problem problem, Model model, Outcome outcome, Settings settings, Report report) {
        this(problem, model, outcome, settings, report, null);
    }

    Solution(Problem problem, Still frame, Settings settings, Report report) {
        this(problem, frame.data(), frame.outcome(), settings, report, frame);
    }

    private Solution(
            Problem problem, Model model, Outcome outcome, Settings settings, Report report, @Nullable Still frame) {
        this.frame = frame;
        this.problem = problem;
        this.model = model;
        this.expansion = outcome.u();
        this.verdict = outcome.verdict();
        this.settings = settings;
        this.kernels = report.kernels();
        this.report = report;
    }

    /** Returns the problem that this solves. */
    public Problem problem() {
        return problem;
    }

    /** Returns whether a point is in the domain: in the box, and not inside a hole. A hole's walls are in it. */
    public boolean contains(double... point) {
        Points.requireDimension(box(), point.length);
        boolean inBox = true;
        for (Axis axis : box().axes()) {
            inBox &= box().contains(axis, point[axis.ordinal()]);
        }
        return inBox && Probes.isInDomain(model, point);
    }

    /** Returns the box. */
    public Box box() {
        return model.box();
    }

    /** Returns how this solution was found, and how good it is. */
    public Report report() {
        return report;
    }

    /** Returns u at a point, given as one coordinate for each axis, in O(N<sup>d</sup>). At a point source in 2-D
     * or 3-D it is infinite, though a grid gets a finite value from nearby.
     */
    public double at(double... point) {
        Points.requireInDomain(model, point);
        return evaluate(Points.asGrid(point), Expansion.VALUE)[0] + Probes.infinityAt(model, point);
    }

    /**
     * Returns an estimate of the absolute error of u {@linkplain #at at a point}. It errs on the high side, and is
     * infinite at a point source in 2-D or 3-D, or if the iteration did not converge.
     */
    public double errorAt(double... point) {
        return Math.ulp(at(point)) + verdict.errorAt(point);
    }

    /** Returns ∇u at a point, in O(N<sup>d</sup>). On a break it is the limit from above, unless a hole is there. */
    public double[] gradient(double... point) {
        Points.requireInDomain(model, point);
        double[][] grid = Points.asGrid(point);
        double[] gradient = new double[box().dimension()];
        for (int axis = 0; axis < gradient.length; axis++) {
            gradient[axis] = evaluate(grid, axis)[0];
        }
        return gradient;
    }

    /**
     * Returns u on a tensor grid, in O(N) a point once there are about as many points as unknowns.
     *
     * @param coordinates the coordinates along each axis, in any order
     * @return the values in row-major order, so that the index along x varies slowest
     */
    public double[] onGrid(double[]... coordinates) {
        return evaluate(coordinates, Expansion.VALUE);
    }

    /** Returns the derivative of u along an axis, laid out as by {@link #onGrid}. */
    public double[] derivativeOnGrid(Axis direction, double[]... coordinates) {
        return evaluate(coordinates, index(direction));
    }

    /**
     * Returns a component of the flux −β∇u, laid out as by {@link #onGrid}. On a break it is on the gradient's side.
     */
    public double[] fluxOnGrid(Axis direction, double[]... coordinates) {
        double[] flux = new double[Points.requireInBox(box(), coordinates)];
        for (Axis column : model.isDiagonal() ? List.of(direction) : box().axes()) {
            double[] beta = betaOnGrid(direction, column, coordinates);
            double[] slope = derivativeOnGrid(column, coordinates);
            for (int i = 0; i < flux.length; i++) {
                flux[i] -= beta[i] * slope[i];
            }
        }
        return flux;
    }

    /**
     * Returns an entry of β, with its regions, laid out as by {@link #onGrid}. On a break it is on the gradient's side.
     */
    public double[] betaOnGrid(Axis row, Axis column, double[]... coordinates) {
        Field entry = model.beta(index(row), index(column));
        return Points.requireInBox(box(), coordinates) == 0
                ? new double[0]
                : new Probes(model, coordinates).data(entry, expansion.space().mesh());
    }

    /**
     * Returns how many numbers β has at a point, in d dimensions: 1 if it is a scalar, d if diagonal, and otherwise d².
     */
    public int betaComponents() {
        int dimension = model.dimension();
        return model.isIsotropic() ? 1 : model.isDiagonal() ? dimension : dimension * dimension;
    }

    /**
     * Returns the greatest value of u, to the accuracy of u. With a positive point source in 2-D or 3-D, that is
     * infinity. The first call to any of the extremes finds them all.
     */
    public double max() {
        return extremes().max().value();
    }

    /** Returns a point where u is greatest. */
    public double[] maxAt() {
        return extremes().max().point().clone();
    }

    /** Returns the least value of u, to the accuracy of u. */
    public double min() {
        return extremes().min().value();
    }

    /** Returns a point where u is least. */
    public double[] minAt() {
        return extremes().min().point().clone();
    }

    private Extremes extremes() {
        return extremes.get(() -> extremes(Block.of(box()), expansion));
    }

    private Extremes extremes(Block block, Expansion part) {
        return new SteadyExtremes(model, expansion, verdict, kernels).within(block, part);
    }

    /**
     * Returns the mean and the extremes of u over a region. Each call finds them anew, in a time that follows its size.
     *
     * @param name one of {@link Problem#regionNames}
     */
    public RegionSummary region(String name) {
        for (int i = 0; i < problem.regions().size(); i++) {
            BlockRegion region = problem.regions().get(i);
            if (region.hole().isEmpty() && name.equals(region.name().orElse(null))) {
                Block block = model.geometry().region(i);
                Expansion u = expansion.within(block.lower(), block.upper());
                double volume = u.volume();
                return new RegionSummary(
                        u.integral() / volume, volume > 0 ? extremes(block, u) : Extremes.none(model.dimension()));
            }
        }
        throw new IllegalArgumentException(
                "the problem has no region '" + Tables.printable(name) + "' that is no hole");
    }

    /** Returns the ends of the pieces of an axis in ascending order, with the breaks that the solver added. */
    public double[] vertices(Axis axis) {
        return expansion.space().axis(index(axis)).mesh().vertices();
    }

    /** Returns the degree on each piece of an axis. */
    public int[] degrees(Axis axis) {
        return expansion.space().axis(index(axis)).mesh().degrees();
    }

    /** Returns the integral of u over the domain. */
    public double integral() {
        return expansion.integral();
    }

    /**
     * Returns the flow out through a face, −∫ n·β∇u with n the outward normal. It leaves out the face's patches. The
     * flows of all the faces, patches and holes sum to ∫(f − αu) and the point sources, less any heat that is being
     * stored. At t = 0 of an evolution they are NaN. The first call samples the data
     * again, and costs about as much as two iterations. With data on cells it may take half as long as the solve, to
     * bound the errors.
     */
    public double flux(Face face) {
        index(face.axis());
        return flows.get(this::findFlows).outward()[face.ordinal()];
    }

    /** Returns an estimate of the absolute error of a {@link #flux}. It errs on the high side. */
    public double fluxError(Face face) {
        index(face.axis());
        return flows.get(this::findFlows).errors()[face.ordinal()];
    }

    /**
     * Returns the flow out of the domain through a face, a patch or the walls of a hole, as {@link #flux} does.
     *
     * @param name one of {@link Problem#fluxNames}
     */
    public double fluxThrough(String name) {
        int outlet = outlet(name);
        return flows.get(this::findFlows).outward()[outlet];
    }

    /** Returns an estimate of the absolute error of a {@link #fluxThrough}. It errs on the high side. */
    public double fluxErrorThrough(String name) {
        int outlet = outlet(name);
        return flows.get(this::findFlows).errors()[outlet];
    }

    private int outlet(String name) {
        int outlet = fluxNames.get(problem::fluxNames).indexOf(name);
        if (outlet < 0) {
            throw new IllegalArgumentException(
                    "the problem has no face, patch or hole '" + Tables.printable(name) + "'");
        }
        return outlet;
    }

    /**
     * Returns whether the {@linkplain #fluxError error of every flux} is within ten times the accuracy, as a share of
     * all that flows through the box. A flux is a derivative of u, so it can fall short where u itself is resolved.
     */
    public boolean fluxesResolved() {
        return SteadyFlows.areResolved(flows.get(this::findFlows), settings.accuracy());
    }

    /** Returns, for each degree from 0 to N along an axis, the largest magnitude of a coefficient of that degree. */
    public double[] spectrum(Axis axis) {
        return expansion.spectrum(index(axis));
    }

    Expansion expansion() {
        return expansion;
    }

    /** At t = 0 u is the initial data, which need meet no condition and may jump anywhere. */
    private boolean isInitial() {
        return frame != null && frame.wallRate() == null;
    }

    private Flows findFlows() {
        if (isInitial()) {
            return Flows.unknown(model.geometry().outlets().size());
        }
        try (Workers workers = Workers.of(settings.threads())) {
            return SteadyFlows.of(
                    model,
                    expansion,
                    frame == null ? null : frame.wallRate(),
                    verdict.elsewhere(),
                    settings,
                    new Workspace(kernels, workers));
        }
    }

    private double[] evaluate(double[][] coordinates, int direction) {
        if (Points.requireInBox(box(), coordinates) == 0) {
            return new double[0];
        }
        Probes probes = new Probes(model, coordinates);
        if (direction == Expansion.VALUE && isInitial()) {
            return probes.data(model.initial(), expansion.space().mesh());
        }
        return direction == Expansion.VALUE
                ? probes.values(expansion, kernels)
                : probes.derivatives(expansion, direction, kernels);
    }

    private int index(Axis axis) {
        if (axis.ordinal() >= box().dimension()) {
            throw new IllegalArgumentException("a " + box().dimension() + "-D box has no axis " + axis);
        }
        return axis.ordinal();
    }

    @Override
    public String toString() {
        return "solution on " + box() + ", " + report();
    }
}
