package dev.legato.solver.internal.precondition.separable;

import dev.legato.solver.internal.space.AxisRule;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.tensor.Tensors;
import java.util.Arrays;

/**
 * Fits {@link Profiles} to a smooth β on a large grid, from some of its lines.
 *
 * <p>The reciprocal is slowest where the ratio ρ of β to its fit is furthest from 1, above or below. Means of logarithms
 * leave a peak mostly above. So each profile then moves to where the mean of ρ + 1/ρ is least.
 */
final class BalancedFit {
    /** The lines along an axis go through about so many nodes of each other axis. */
    private static final int LINES = 16;

    private final double[] values;
    private final int[] shape;

    /** Values are taken relative to one of them, so that the data's scale costs no digits. */
    private final double unit;

    /** For each axis, the nodes that lines go through, and their weights, which sum to 1. */
    private final int[][] nodes;

    private final double[][] weights;
    private final double[][] profiles;

    private BalancedFit(double[] values, Grid grid) {
        this.values = values;
        this.shape = grid.shape();
        this.unit = Math.scalb(1.0, -Math.getExponent(values[0]));
        this.nodes = new int[shape.length][];
        this.weights = new double[shape.length][];
        this.profiles = new double[shape.length][];
        for (int axis = 0; axis < shape.length; axis++) {
            pick(axis, grid.rule(axis));
        }
    }

    /** Returns whether a grid has so many nodes on every axis that a part of them shows a β that they resolve. */
    static boolean suits(Grid grid) {
        return grid.dimension() > 1
                && !grid.mesh().isCut()
                && Arrays.stream(grid.shape()).allMatch(count -> count > 2 * LINES);
    }

    static Profiles of(double[] values, Grid grid) {
        BalancedFit fit = new BalancedFit(values, grid);
        double[][] logs = new double[grid.dimension()][];
        Arrays.setAll(logs, fit::meanLogarithms);
        // Each axis's means hold the mean of the whole. All axes move at once, so that equal ones stay equal.
        double excess = fit.meanOnLines(logs[0], 0) * (logs.length - 1) / logs.length;
        Arrays.setAll(
                fit.profiles,
                axis -> Arrays.stream(logs[axis])
                        .map(log -> Math.exp(log - excess))
                        .toArray());
        double logMean = -Math.log(fit.unit);
        for (int axis = 0; axis < logs.length; axis++) {
            double[] move = fit.balance(axis);
            logMean += Profiles.mean(logs[axis], grid.rule(axis))
                    - excess
                    + Profiles.mean(move, grid.rule(axis)) / logs.length;
            Tensors.addMultiple(1, move, logs[axis]);
            double mean = Profiles.mean(logs[axis], grid.rule(axis));
            logs[axis] = Arrays.stream(logs[axis]).map(log -> log - mean).toArray();
        }
        return new Profiles(logMean, logs);
    }

    /** Picks nodes that are their own mirror image, so that a symmetric β keeps its symmetric profiles. */
    private void pick(int axis, AxisRule rule) {
        int count = rule.size();
        int pairs = Math.max(LINES, count / 4) / 2;
        nodes[axis] = new int[2 * pairs];
        for (int i = 0; i < pairs; i++) {
            nodes[axis][i] = (2 * i + 1) * count / (4 * pairs);
            nodes[axis][2 * pairs - 1 - i] = count - 1 - nodes[axis][i];
        }
        double[] own = Arrays.stream(nodes[axis])
                .mapToDouble(node -> rule.weights()[node])
                .toArray();
        double sum = Tensors.sum(own);
        weights[axis] = Arrays.stream(own).map(weight -> weight / sum).toArray();
    }

    private double meanOnLines(double[] profile, int axis) {
        double mean = 0;
        for (int i = 0; i < nodes[axis].length; i++) {
            mean += weights[axis][i] * profile[nodes[axis][i]];
        }
        return mean;
    }

    private double[] meanLogarithms(int axis) {
        int[] starts = starts(axis);
        double[] shares = across(axis, weights);
        int step = Tensors.inner(shape, axis);
        double[] means = new double[shape[axis]];
        for (int line = 0; line < starts.length; line++) {
            for (int i = 0; i < means.length; i++) {
                means[i] += shares[line] * Math.log(values[starts[line] + i * step] * unit);
            }
        }
        return means;
    }

    /** Returns the logarithm of the factor that a profile needs, if the others stay as they are. */
    private double[] balance(int axis) {
        double[][] onLines = new double[shape.length][];
        Arrays.setAll(
                onLines,
                other -> Arrays.stream(nodes[other])
                        .mapToDouble(node -> profiles[other][node])
                        .toArray());
        int[] starts = starts(axis);
        double[] shares = across(axis, weights);
        double[] fits = across(axis, onLines);
        int step = Tensors.inner(shape, axis);
        double[] profile = profiles[axis];
        double[] above = new double[profile.length];
        double[] below = new double[profile.length];
        for (int line = 0; line < starts.length; line++) {
            for (int i = 0; i < profile.length; i++) {
                double ratio = values[starts[line] + i * step] * unit / (fits[line] * profile[i]);
                above[i] += shares[line] * ratio;
                below[i] += shares[line] / ratio;
            }
        }
        Arrays.setAll(above, i -> (Math.log(above[i]) - Math.log(below[i])) / 2);
        return above;
    }

    /** Returns where each line along an axis starts. */
    private int[] starts(int axis) {
        int[] starts = {0};
        for (int other = 0; other < shape.length; other++) {
            starts = Tensors.extend(starts, shape[other], other == axis ? new int[1] : nodes[other]);
        }
        return starts;
    }

    /** Returns for each of those lines the product of one factor from each other axis. */
    private static double[] across(int axis, double[][] factors) {
        double[][] others = factors.clone();
        others[axis] = new double[] {1};
        return Tensors.outerProduct(others);
    }
}
