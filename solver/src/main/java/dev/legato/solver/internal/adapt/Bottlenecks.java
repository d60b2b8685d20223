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
        double[] downs = new double[weights.length];
        double[] ups = new double[weights.length];
        for (int node = 1; node < weights.length - 1; node++) {
            downs[node] = weights[node] / weights[node - 1];
            ups[node] = weights[node] / weights[node + 1];
        }
        for (int piece = 0; piece < rule.pieces(); piece++) {
            double deepest = GENTLE;
            for (int line = 0; line < stiffness.length; line += weights.length * inner) {
                int end = rule.first(piece + 1) - 1;
                if (inner == 1) {
                    deepest = deepestAlong(deepest, stiffness, line, rule.first(piece) + 1, end, downs, ups);
                }
                for (int node = rule.first(piece) + 1; inner > 1 && node < end; node++) {
                    deepest = deepestAcross(deepest, stiffness, line + node * inner, inner, downs[node], ups[node]);
                }
            }
            factors[piece] = Math.max(factors[piece], amplification(deepest));
        }
    }

    private static double deepestAlong(
            double known, double[] values, int line, int first, int end, double[] downs, double[] ups) {
        double deepest = known;
        for (int node = first, i = line + first; node < end; node++, i++) {
            deepest = deeper(deepest, downs[node] * values[i - 1], values[i], ups[node] * values[i + 1]);
        }
        return deepest;
    }

    private static double deepestAcross(double known, double[] values, int at, int inner, double down, double up) {
        double deepest = known;
        for (int i = at; i < at + inner; i++) {
            deepest = deeper(deepest, down * values[i - inner], values[i], up * values[i + inner]);
        }
        return deepest;
    }

    /** The first test seldom passes, so that the processor guesses it right. */
    private static double deeper(double known, double below, double here, double above) {
        boolean dips = below + above > (1 + GENTLE) * here && below >= here && above >= here && here > 0;
        return dips ? Math.max(known, Math.max(below, above) / here) : known;
    }

    /** Returns the factor by which the top degrees understate the error where β changes by a ratio within one gap. */
    static double amplification(double ratio) {
        return Math.min(HIDDEN_STEP, GROWTH * (ratio - GENTLE));
    }
}
