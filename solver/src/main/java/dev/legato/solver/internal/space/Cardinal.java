package dev.legato.solver.internal.space;

import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.SparseMap;

/**
 * The Lobatto cardinal function of a vertex: ψ = (1 + ξ) L′_N / (N(N + 1)) on the piece below it, and the mirror image
 * above. It is 1 at the vertex, like the hat, but is the smallest such function in L², so a change to the value at a
 * vertex that is made with it stays local.
 */
public final class Cardinal {
    private final AxisSpace space;

    /** For each piece, the coefficients of φ_k in the ψ of its upper vertex. */
    private final double[][] bubbles;

    /** Tabulates the cardinal functions of a space. */
    public Cardinal(AxisSpace space) {
        this.space = space;
        this.bubbles = new double[space.pieces()][];
        for (int piece = 0; piece < bubbles.length; piece++) {
            int n = space.degree(piece);
            bubbles[piece] = piece > 0 && n == space.degree(piece - 1) ? bubbles[piece - 1] : bubbles(n);
        }
    }

    private static double[] bubbles(int n) {
        double[] series = new double[n + 1];
        for (int k = 0; k <= n; k++) {
            series[k] = (k < n ? 2.0 * k + 1 : n) / (n * (n + 1.0));
        }
        double[] coefficients = new double[n - 1];
        bubblesOf(series, n, coefficients, 0);
        return coefficients;
    }

    /** Writes the coefficients of φ_k in a Legendre series of degree n; what is left is linear. */
    static void bubblesOf(double[] series, int n, double[] line, int at) {
        for (int k = n - 2; k >= 0; k--) {
            line[at + k] = (k + 2 <= n - 2 ? line[at + k + 2] : 0) - series[k + 2];
        }
    }

    /** Adds to a piece the bubbles that turn multiples of its two hats into those of the cardinal functions. */
    public void addBubbles(int piece, double left, double right, double[] line) {
        for (int k = 0; k < bubbles[piece].length; k++) {
            line[space.bubble(piece, k)] += (right + (k % 2 == 0 ? left : -left)) * bubbles[piece][k];
        }
    }

    /** Takes a line with cardinal functions in place of the hats to the space's own basis, in place. */
    public void toHats(double[] line) {
        for (int piece = 0; piece < space.pieces(); piece++) {
            addBubbles(piece, space.atHat(line, piece, false), space.atHat(line, piece, true), line);
        }
    }

    /** Returns the map to the coefficients from those of 1 − ψ − ψ on each piece, and then of the ψ of each hat. */
    AxisMap partitionOfUnity() {
        int hats = space.size() - space.bubbles();
        int[] start = new int[space.size() + 1];
        int[] column = new int[3 * space.bubbles() + hats];
        double[] entries = new double[column.length];
        int count = 0;
        for (int piece = 0; piece < space.pieces(); piece++) {
            for (int k = 0; k < bubbles[piece].length; k++) {
                double right = bubbles[piece][k];
                double left = k % 2 == 0 ? right : -right;
                for (int term = 0; term < 3; term++) {
                    column[count] = term == 2 ? piece : space.pieces() + space.hat(piece, term == 1) - space.bubbles();
                    entries[count++] = term == 0 ? left : term == 1 ? right : -left - right;
                }
                start[space.bubble(piece, k) + 1] = count;
            }
        }
        for (int hat = 0; hat < hats; hat++) {
            column[count] = space.pieces() + hat;
            entries[count++] = 1;
            start[space.bubbles() + hat + 1] = count;
        }
        return new SparseMap(space.pieces() + hats, start, column, entries);
    }
}
