package dev.legato.solver;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.solver.internal.adapt.Outcome;
import dev.legato.solver.internal.adapt.Verdict;
import dev.legato.solver.internal.analysis.SteadyFlows;
import dev.legato.solver.internal.form.Flows;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Extremes;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.system.Settings;
import dev.legato.solver.internal.tensor.Lazy;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Problem;

/**
 * The function u: a polynomial on each piece of the box, continuous across them.
 *
 * <p>Immutable, and safe to share between threads. It keeps none of the arrays that it is given or returns. Costs below
 * are for degree N in d dimensions. Points may lie on the faces, to within rounding; one outside the box gets an {@link
 * IllegalArgumentException}.
 */
public final class Solution {
    private final Problem problem;
    private final Model model;
    private final Expansion expansion;
    private final Settings settings;
    private final Kernels kernels;
    private final Report report;
    private final Verdict verdict;
    private final Lazy<Extremes> extremes = new Lazy<>();
    private final Lazy<Flows> flows = new Lazy<>();

    Solution(Problem problem, Model model, Outcome outcome, Settings settings, Report report) {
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
        return box().contains(Axis.X, point[0]);
    }

    public double fluxThrough(String name) {
        return flows.get(this::findFlows).outward()[problem.fluxNames().indexOf(name)];
    }

    public double fluxErrorThrough(String name) {
        return flows.get(this::findFlows).errors()[problem.fluxNames().indexOf(name)];
    }

    public RegionSummary region(String name) {
        throw new UnsupportedOperationException(name);
    }

    public int betaComponents() {
        return model.isIsotropic() ? 1 : model.isDiagonal() ? model.dimension() : model.dimension() * model.dimension();
    }

    public double[] betaOnGrid(Axis row, Axis column, double[]... coordinates) {
        double[][] at = {{0}, {0}, {0}};
        System.arraycopy(coordinates, 0, at, 0, coordinates.length);
        double[] values = new double[at[0].length * at[1].length * at[2].length];
        model.beta(index(row), index(column)).sample(at[0], at[1], at[2], values);
        return values;
    }

    public double[] fluxOnGrid(Axis direction, double[]... coordinates) {
        double[] flux = new double[onGrid(coordinates).length];
        for (Axis column : box().axes()) {
            double[] beta = betaOnGrid(direction, column, coordinates);
            double[] slope = derivativeOnGrid(column, coordinates);
            for (int i = 0; i < flux.length; i++) {
                flux[i] -= beta[i] * slope[i];
            }
        }
        return flux;
    }

    /** Returns the box. */
    public Box box() {
        return model.box();
    }

    /** Returns how this solution was found, and how good it is. */
    public Report report() {
        return report;
    }

    /** Returns u at a point, given as one coordinate for each axis, in O(N<sup>d</sup>). */
    public double at(double... point) {
        return evaluate(asGrid(point), Expansion.VALUE)[0];
    }

    /**
     * Returns an estimate of the absolute error of u {@linkplain #at at a point}. It errs on the high side, and is
     * infinite if the iteration did not converge.
     */
    public double errorAt(double... point) {
        return Math.ulp(at(point)) + verdict.errorAt(point);
    }

    /** Returns ∇u at a point, in O(N<sup>d</sup>). On a break it is the limit from above. */
    public double[] gradient(double... point) {
        double[][] grid = asGrid(point);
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

    /** Returns the greatest value of u, to the accuracy of u. The first call to any of the extremes finds them all. */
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
        double elsewhere = verdict.elsewhere().absolute();
        return extremes.get(() -> Extremes.of(
                expansion, point -> verdict.singular().isEmpty() ? 0 : verdict.errorAt(point) - elsewhere, kernels));
    }

    /** Returns the ends of the pieces of an axis in ascending order, with the breaks that the solver added. */
    public double[] vertices(Axis axis) {
        return expansion.space().axis(index(axis)).mesh().vertices();
    }

    /** Returns the degree on each piece of an axis. */
    public int[] degrees(Axis axis) {
        return expansion.space().axis(index(axis)).mesh().degrees();
    }

    /** Returns the integral of u over the box. */
    public double integral() {
        return expansion.integral();
    }

    /**
     * Returns the flow out through a face, −∫ n·β∇u with n the outward normal. The flows of all the faces sum to
     * ∫(f − αu). The first call samples the data again, and costs about as much as two iterations. With data on cells
     * it may take half as long as the solve, to bound the errors.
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

    Model model() {
        return model;
    }

    Expansion expansion() {
        return expansion;
    }

    private Flows findFlows() {
        try (Workers workers = Workers.of(settings.threads())) {
            return SteadyFlows.of(model, expansion, verdict.elsewhere(), settings, new Workspace(kernels, workers));
        }
    }

    private double[] evaluate(double[][] coordinates, int direction) {
        Box box = box();
        if (coordinates.length != box.dimension()) {
            throw new IllegalArgumentException(
                    "a point has " + coordinates.length + " coordinates, but the problem is " + box.dimension() + "-D");
        }
        double points = 1;
        for (Axis axis : box.axes()) {
            points *= coordinates[axis.ordinal()].length;
            for (double position : coordinates[axis.ordinal()]) {
                if (!box.contains(axis, position)) {
                    throw new IllegalArgumentException(axis + " = " + position + " is outside the box " + box);
                }
            }
        }
        if (points > Grid.MOST_NODES) {
            throw new IllegalArgumentException(
                    "the grid has " + (long) points + " points; one call takes 2^30 at most");
        }
        return points == 0 ? new double[0] : expansion.evaluate(coordinates, direction, kernels);
    }

    private static double[][] asGrid(double[] point) {
        double[][] grid = new double[point.length][1];
        for (int axis = 0; axis < point.length; axis++) {
            grid[axis][0] = point[axis];
        }
        return grid;
    }

    private int index(Axis axis) {
        if (axis.ordinal() >= box().dimension()) {
            throw new IllegalArgumentException("a " + box().dimension() + "-D box has no axis " + axis);
        }
        return axis.ordinal();
    }
}
