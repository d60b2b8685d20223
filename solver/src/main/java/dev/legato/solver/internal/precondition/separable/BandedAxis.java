package dev.legato.solver.internal.precondition.separable;

import dev.legato.solver.internal.space.AxisSpace;
import java.util.Arrays;

/**
 * Solves (S + λM) x = r along an axis whose profiles are constant on each piece, in O(N) with no set-up.
 *
 * <p>On a piece, the even functions 1, φ_0, φ_2, … couple only to their neighbours in that list, as do the odd ones.
 * Eliminating each list from its top leaves a chain of conductances between the hats, each with a leak. A contact is
 * one more link. The chain
 * is eliminated without a subtraction, so that a tiny leak beside a large conductance keeps its digits.
 *
 * <p>It holds scratch space, so each thread needs its own.
 */
final class BandedAxis {
    private final AxisOperator operator;
    private final AxisSpace space;
    private final double[] inversePivots;
    private final double[] conductance;
    private final double[] toFirst;
    private final double[] leak;
    private final double[] load;

    /** The place in the chain of each piece's lower end, and then that of the last upper end. */
    private final int[] place;

    BandedAxis(AxisOperator operator) {
        this.operator = operator;
        this.space = operator.space();
        this.inversePivots = new double[space.bubbles()];
        this.place = new int[space.pieces() + 1];
        for (int piece = 0; piece < space.pieces(); piece++) {
            place[piece + 1] = place[piece] + (space.isSplit(piece + 1) ? 2 : 1);
        }
        this.conductance = new double[place[space.pieces()]];
        this.toFirst = new double[conductance.length + 1];
        this.leak = new double[toFirst.length];
        this.load = new double[toFirst.length];
        for (int vertex = 1; vertex < space.pieces(); vertex++) {
            if (space.isSplit(vertex)) {
                conductance[place[vertex] - 1] = operator.robin()[vertex];
            }
        }
    }

    /** Solves for λ ≥ 0. Where the matrix is singular, it returns the solution that is zero at the lower end. */
    void solve(double lambda, double[] r, double[] x) {
        int last = space.pieces();
        System.arraycopy(r, 0, x, 0, space.bubbles());
        Arrays.fill(leak, 0);
        leak[0] = operator.robinAt(false);
        leak[place[last]] = operator.robinAt(true);
        for (int piece = 0; piece < last; piece++) {
            load[place[piece]] = space.atHat(r, piece, false);
            load[place[piece] + 1] = piece == last - 1 && space.isPeriodic() ? 0 : space.atHat(r, piece, true);
        }
        for (int piece = 0; piece < last; piece++) {
            condense(piece, lambda, x);
        }
        solveChain();
        for (int end = 0; end < 2 * last; end++) {
            int hat = space.hat(end / 2, end % 2 == 1);
            if (hat != AxisSpace.ABSENT) {
                x[hat] = load[place[end / 2] + end % 2];
            }
        }
        for (int piece = 0; piece < last; piece++) {
            substitute(piece, lambda, x);
        }
    }

    private double massFactor(int piece, double lambda) {
        return lambda * operator.mass()[operator.rule().first(piece)] * space.halfWidth(piece);
    }

    /** Returns the product of φ_k with the function before it in its list: 1, ξ or φ_{k−2}. */
    private static double coupling(int k) {
        return (k < 2 ? 2.0 : -2.0) / (2.0 * k + 1);
    }

    private void condense(int piece, double lambda, double[] x) {
        double s = operator.stiffness()[operator.rule().first(piece)] / space.halfWidth(piece);
        double m = massFactor(piece, lambda);
        int first = space.bubble(piece, 0);
        int bubbles = space.degree(piece) - 1;
        for (int k = bubbles - 1; k >= 0; k--) {
            double pivot = s * (4.0 * k + 6) + m * (2 / (2.0 * k + 1) + 2 / (2.0 * k + 5));
            if (k + 2 < bubbles) {
                double multiplier = m * coupling(k + 2) * inversePivots[first + k + 2];
                pivot -= multiplier * m * coupling(k + 2);
                x[first + k] -= multiplier * x[first + k + 2];
            }
            inversePivots[first + k] = 1 / pivot;
        }
        double evenMultiplier = bubbles > 0 ? m * coupling(0) * inversePivots[first] : 0;
        double oddMultiplier = bubbles > 1 ? m * coupling(1) * inversePivots[first + 1] : 0;
        double even = m * coupling(0) * (1 - evenMultiplier);
        double odd = 2 * s + m * coupling(1) * (1 - oddMultiplier);
        double evenLoad = bubbles > 0 ? evenMultiplier * x[first] : 0;
        double oddLoad = bubbles > 1 ? oddMultiplier * x[first + 1] : 0;
        int at = place[piece];
        conductance[at] = (odd - even) / 4;
        leak[at] += even / 2;
        leak[at + 1] += even / 2;
        load[at] -= (evenLoad - oddLoad) / 2;
        load[at + 1] -= (evenLoad + oddLoad) / 2;
    }

    /** Replaces the loads of the vertices by their values. Each inner one in turn is tied to the first and removed. */
    private void solveChain() {
        int last = conductance.length;
        toFirst[1] = conductance[0];
        for (int v = 1; v < last; v++) {
            double total = toFirst[v] + conductance[v] + leak[v];
            double back = toFirst[v] / total;
            double on = conductance[v] / total;
            toFirst[v + 1] = back * conductance[v];
            leak[0] += back * leak[v];
            leak[v + 1] += on * leak[v];
            load[0] += back * load[v];
            load[v + 1] += on * load[v];
        }
        solveEnds(last, toFirst[last]);
        for (int v = last - 1; v >= 1; v--) {
            load[v] = (load[v] + toFirst[v] * load[0] + conductance[v] * load[v + 1])
                    / (toFirst[v] + conductance[v] + leak[v]);
        }
    }

    private void solveEnds(int last, double link) {
        if (space.isFixed(false)) {
            load[0] = 0;
        } else if (space.isFixed(true)) {
            load[0] /= link + leak[0];
        } else {
            double share = space.isPeriodic() ? 1 : link / (link + leak[last]);
            double total = leak[0] + share * leak[last];
            load[0] = total > 0 ? (load[0] + share * load[last]) / total : 0;
        }
        if (space.isPeriodic()) {
            load[last] = load[0];
        } else {
            load[last] = space.isFixed(true) ? 0 : (load[last] + link * load[0]) / (link + leak[last]);
        }
    }

    private void substitute(int piece, double lambda, double[] x) {
        double m = massFactor(piece, lambda);
        int first = space.bubble(piece, 0);
        int at = place[piece];
        for (int k = 0; k < space.degree(piece) - 1; k++) {
            double before = k >= 2 ? x[first + k - 2] : (load[at + 1] + (k == 0 ? load[at] : -load[at])) / 2;
            x[first + k] = (x[first + k] - m * coupling(k) * before) * inversePivots[first + k];
        }
    }
}
