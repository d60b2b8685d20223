package dev.legato.solver.internal.precondition.separable;

import dev.legato.solver.internal.space.AxisRule;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.RowMap;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The product of one function of each coordinate that is nearest to a positive field, in the least squares of their
 * logarithms.
 *
 * @param logMean the mean of the field's logarithm
 * @param logs for each axis, the logarithm's mean over the other axes at each node, less {@code logMean}
 */
record Profiles(double logMean, double[][] logs) {
    /** A product this close to a field, relatively, is as good as the field itself to a preconditioner. */
    private static final double EXACT = 1e-9;

    /** With so many values and so many lines, a mean takes one line in so many. */
    private static final int MANY_VALUES = 10_000;

    private static final int MANY_LINES = 100;
    private static final int LINE_STEP = 7;

    /** A profile averages at least about so many nodes across each other axis, at most so many apart. */
    private static final int FEWEST_KEPT = 12;

    private static final int WIDEST_STEP = 5;

    /** A peak that rises so many times from one node to the next is a few nodes wide, and costs few iterations. */
    private static final double JUMP = 100;

    static Profiles of(double[] values, Grid grid, Workspace workspace) {
        double[][] weights = new double[grid.dimension()][];
        boolean smooth = weights.length > 1 && !grid.mesh().isCut();
        Arrays.setAll(
                weights,
                axis -> smooth ? thinned(grid.rule(axis)) : grid.rule(axis).meanWeights());
        // Relative to one of the values, so that the data's scale costs no digits.
        double unit = Math.scalb(1.0, -Math.getExponent(values[0]));
        double[] logarithms = logarithms(values, unit, weights, workspace);
        double[][] logs = new double[weights.length][];
        double logMean = -Math.log(unit);
        for (int axis = 0; axis < logs.length; axis++) {
            @Nullable AxisMap[] averages = new AxisMap[logs.length];
            for (int other = 0; other < logs.length; other++) {
                averages[other] = other == axis ? null : RowMap.of(weights[other]);
            }
            logs[axis] = Tensors.sweep(workspace, averages, grid.shape(), logarithms);
            double mean = mean(logs[axis], grid.rule(axis));
            // Each later axis makes up for what its thinned weights missed, so that a product is fitted exactly.
            logMean += axis == 0 ? mean : mean - Tensors.dot(weights[axis], logs[axis]);
            for (int i = 0; i < logs[axis].length; i++) {
                logs[axis][i] -= mean;
            }
        }
        workspace.giveBack(logarithms);
        return new Profiles(logMean, logs);
    }

    /** Returns the weights of the mean, gathered on one node in every few where there are many. */
    private static double[] thinned(AxisRule rule) {
        double[] weights = rule.meanWeights();
        int step = Math.min(WIDEST_STEP, (weights.length / FEWEST_KEPT - 1) | 1);
        double[] thinned = new double[weights.length];
        for (int i = 0, j = weights.length - 1; step > 1 && i <= j; i++, j--) {
            int kept = Math.min(i / step * step + step / 2, (weights.length - 1) / 2);
            thinned[kept] += i < j ? weights[i] : weights[i] / 2;
            thinned[weights.length - 1 - kept] += i < j ? weights[j] : weights[j] / 2;
        }
        return step > 1 ? thinned : weights;
    }

    /** Returns a borrowed array of the logarithms on the lines that have a weight, with zeros between them. */
    private static double[] logarithms(double[] values, double unit, double[][] weights, Workspace workspace) {
        double[] logarithms = workspace.borrow(values.length);
        double[] along = weights[weights.length - 1];
        workspace.forRanges(values.length, (from, to) -> {
            for (int line = from / along.length; line * along.length < to; line++) {
                int skipped = 0;
                for (int axis = weights.length - 2, rest = line; axis >= 0; rest /= weights[axis--].length) {
                    skipped += weights[axis][rest % weights[axis].length] == 0 ? 1 : 0;
                }
                int start = line * along.length;
                int first = Math.max(from, start);
                int end = Math.min(to, start + along.length);
                Arrays.fill(logarithms, first, end, 0);
                for (int i = first; skipped < 2 && i < end; i++) {
                    if (skipped == 0 || along[i - start] != 0) {
                        logarithms[i] = Math.log(values[i] * unit);
                    }
                }
            }
        });
        return logarithms;
    }

    /**
     * Returns these moved to where the mean of ρ + 1/ρ is least along each line, for the ratio ρ of a field to its fit.
     * The reciprocal is slowest where ρ is furthest from 1, and means of logarithms leave a peak far above it. This is
     * for one element in 2-D. In 3-D it saves about what it costs, and a mesh with breaks can turn to multigrid.
     */
    Profiles balanced(double[] values, Grid grid) {
        if (logs.length != 2
                || grid.mesh().isCut()
                || jumps(values, grid.rule(1).size())) {
            return this;
        }
        double[] alongX = grid.rule(0).meanWeights();
        double[] alongY = grid.rule(1).meanWeights();
        double[] fit = Arrays.stream(logs[1]).map(Math::exp).toArray();
        double[][] above = {new double[alongX.length], new double[alongY.length]};
        double[][] below = {new double[alongX.length], new double[alongY.length]};
        for (int i = 0; i < alongX.length; i++) {
            double factor = Math.exp(logMean + logs[0][i]);
            for (int j = 0; j < alongY.length; j++) {
                double ratio = values[i * alongY.length + j] / factor / fit[j];
                above[0][i] += alongY[j] * ratio;
                below[0][i] += alongY[j] / ratio;
                above[1][j] += alongX[i] * ratio;
                below[1][j] += alongX[i] / ratio;
            }
        }
        // Both axes move at once, so that equal ones stay equal. Each move has the whole change of the mean in it.
        double[][] moved = new double[2][];
        double change = 0;
        for (int axis = 0; axis < 2; axis++) {
            double[] move = new double[logs[axis].length];
            for (int i = 0; i < move.length; i++) {
                move[i] = Math.log(above[axis][i] / below[axis][i]) / 2;
            }
            double mean = mean(move, grid.rule(axis));
            Tensors.addMultiple(1, logs[axis], move);
            moved[axis] = Arrays.stream(move).map(log -> log - mean).toArray();
            change += mean / 2;
        }
        return Double.isFinite(change) ? new Profiles(logMean + change, moved) : this;
    }

    private static boolean jumps(double[] values, int line) {
        for (int start = 0; start < values.length; start += line) {
            for (int i = start + 1; i < start + line; i++) {
                if (values[i] > JUMP * values[i - 1] || values[i - 1] > JUMP * values[i]) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns about the geometric mean of positive values. Of a large grid it takes only some of the lines. */
    static double geometricMean(double[] values, Grid grid) {
        int last = grid.dimension() - 1;
        double[][] leading = new double[last][];
        Arrays.setAll(leading, axis -> grid.rule(axis).meanWeights());
        double[] lines = Tensors.outerProduct(leading);
        double[] along = grid.rule(last).meanWeights();
        double unit = Math.scalb(1.0, -Math.getExponent(values[0]));
        int step = values.length < MANY_VALUES
                        || lines.length < MANY_LINES
                        || grid.mesh().isCut()
                ? 1
                : LINE_STEP;
        double sum = 0;
        double weight = 0;
        for (int line = step / 2; line < lines.length; line += step) {
            sum += lines[line] * meanLog(values, line * along.length, unit, along);
            weight += lines[line];
        }
        return Math.exp(sum / weight) / unit;
    }

    private static double meanLog(double[] values, int start, double unit, double[] weights) {
        double mean = 0;
        for (int i = 0; i < weights.length; i++) {
            mean += weights[i] * Math.log(values[start + i] * unit);
        }
        return mean;
    }

    static double mean(double[] profile, AxisRule rule) {
        double[] weights = rule.meanWeights();
        double mean = 0;
        for (int i = 0; i < profile.length; i++) {
            mean += weights[i] * profile[i];
        }
        return mean;
    }

    /** Replaces a profile on each piece by its mean there. */
    static void flatten(double[] profile, AxisRule rule) {
        for (int piece = 0; piece < rule.pieces(); piece++) {
            int first = rule.first(piece);
            double mean = 0;
            for (int i = 0; i < rule.points(piece); i++) {
                mean += rule.reference(piece).weight(i) / 2 * profile[first + i];
            }
            Arrays.fill(profile, first, rule.first(piece + 1), mean);
        }
    }

    /** Returns c if the values are c times the product of the factors, and otherwise NaN. */
    static double ratio(double[] values, double[][] factors) {
        double[] leading = Tensors.outerProduct(Arrays.copyOf(factors, factors.length - 1));
        double[] last = factors[factors.length - 1];
        double ratio = values[0] / (leading[0] * last[0]);
        for (int row = 0; row < leading.length; row++) {
            for (int i = 0; i < last.length; i++) {
                if (!isExact(values[row * last.length + i], ratio * leading[row] * last[i])) {
                    return Double.NaN;
                }
            }
        }
        return ratio;
    }

    static boolean isExact(double value, double fitted) {
        return Math.abs(value - fitted) <= EXACT * Math.abs(value);
    }
}
