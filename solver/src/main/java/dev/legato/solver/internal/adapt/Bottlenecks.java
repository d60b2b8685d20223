package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.space.AxisRule;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.tensor.Tensors;

/** Where β dips between two nodes, u takes a step there that the nodes take for a slope. */
final class Bottlenecks {
    /** A step where β nearly vanishes is about this many times as high as its trace in the top degrees. */
    private static final double HIDDEN_STEP = 1000;

    /** A dip by less than this ratio from node to node is wide enough for the highest degrees to show. */
    private static final double GENTLE = 1.17;

    /** Past that ratio, the step outgrows its trace this fast. */
    private static final double GROWTH = 16;

    private Bottlenecks() {}

    /** Raises the factor of each piece of an axis to that of its deepest dip, given wβ at the nodes of a grid. */
    static void amplify(Grid grid, int axis, double[] stiffness, double[] factors) {
        AxisRule rule = grid.rule(axis);
        double[] weights = rule.weights();
        int inner = Tensors.inner(grid.shape(), axis);
        for (int line = 0; line < stiffness.length; line += weights.length * inner) {
            for (int piece = 0; piece < rule.pieces(); piece++) {
                for (int node = rule.first(piece) + 1; node < rule.first(piece + 1) - 1; node++) {
                    double down = weights[node] / weights[node - 1];
                    double up = weights[node] / weights[node + 1];
                    for (int i = line + node * inner, end = i + inner; i < end; i++) {
                        double below = down * stiffness[i - inner];
                        double above = up * stiffness[i + inner];
                        if (below >= stiffness[i] && above >= stiffness[i] && stiffness[i] > 0) {
                            factors[piece] =
                                    Math.max(factors[piece], amplification(Math.max(below, above) / stiffness[i]));
                        }
                    }
                }
            }
        }
    }

    /** Returns the factor by which the top degrees understate the error where β changes by a ratio within one gap. */
    static double amplification(double ratio) {
        return Math.min(HIDDEN_STEP, GROWTH * (ratio - GENTLE));
    }
}
