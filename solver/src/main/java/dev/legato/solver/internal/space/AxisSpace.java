package dev.legato.solver.internal.space;

import java.util.Arrays;

/**
 * The continuous functions on an interval that are polynomials on each of its pieces, of that piece's degree N.
 *
 * <p>The basis has the bubbles φ_k = L_k − L_{k+2}, for k from 0 to N − 2, on each piece in turn; then a hat function
 * at each vertex. An end with a Dirichlet condition has no hat, and the ends of a periodic axis share one. One piece
 * with no hats is the paper's space.
 */
public final class AxisSpace {
    /** The index of a hat that the space lacks. */
    public static final int ABSENT = -1;

    private final AxisMesh mesh;
    private final boolean lowerFixed;
    private final boolean upperFixed;
    private final boolean periodic;

    /** The index of each piece's first bubble, and then the number of bubbles. */
    private final int[] firstBubble;

    /** Makes the space of a mesh, whose functions are zero at the ends that are fixed. */
    public AxisSpace(AxisMesh mesh, boolean lowerFixed, boolean upperFixed, boolean periodic) {
        this.mesh = mesh;
        this.lowerFixed = lowerFixed;
        this.upperFixed = upperFixed;
        this.periodic = periodic;
        this.firstBubble = new int[mesh.pieces() + 1];
        for (int piece = 0; piece < mesh.pieces(); piece++) {
            firstBubble[piece + 1] = Math.addExact(firstBubble[piece], mesh.degree(piece) - 1);
        }
    }

    /** Returns this space with the hats that Dirichlet conditions took away. */
    public AxisSpace complete() {
        return new AxisSpace(mesh, false, false, periodic);
    }

    /** Returns the pieces and their degrees. */
    public AxisMesh mesh() {
        return mesh;
    }

    /** Returns the number of pieces. */
    public int pieces() {
        return mesh.pieces();
    }

    /** Returns N on a piece. */
    public int degree(int piece) {
        return mesh.degree(piece);
    }

    /** Returns half the length of a piece. */
    public double halfWidth(int piece) {
        return mesh.halfWidth(piece);
    }

    /** Returns the length of the interval. */
    public double length() {
        return mesh.length();
    }

    /** Returns whether the two ends are joined. */
    public boolean isPeriodic() {
        return periodic;
    }

    /** Returns whether the functions are zero at this end. */
    public boolean isFixed(boolean upper) {
        return upper ? upperFixed : lowerFixed;
    }

    /** Returns the number of bubbles on all the pieces, which is the index of the first hat. */
    public int bubbles() {
        return firstBubble[pieces()];
    }

    /** Returns the number of basis functions. */
    public int size() {
        return bubbles() + pieces() + 1 - (lowerFixed ? 1 : 0) - (upperFixed || periodic ? 1 : 0);
    }

    /** Returns the index of φ_k on a piece. */
    public int bubble(int piece, int k) {
        return firstBubble[piece] + k;
    }

    /** Returns the index of the hat at a vertex, or {@link #ABSENT}. */
    public int hat(int vertex) {
        if ((vertex == 0 && lowerFixed) || (vertex == pieces() && upperFixed)) {
            return ABSENT;
        }
        return bubbles() + (periodic && vertex == pieces() ? 0 : vertex) - (lowerFixed ? 1 : 0);
    }

    /** Returns the index of the hat at an end, or {@link #ABSENT}. */
    public int endHat(boolean upper) {
        return hat(upper ? pieces() : 0);
    }

    /** Returns, for each basis function, its index in a space on the same pieces, or {@link #ABSENT}. */
    public int[] indicesIn(AxisSpace other) {
        int[] indices = new int[size()];
        for (int piece = 0; piece < pieces(); piece++) {
            for (int k = 0; k < degree(piece) - 1; k++) {
                indices[bubble(piece, k)] = k < other.degree(piece) - 1 ? other.bubble(piece, k) : ABSENT;
            }
        }
        for (int vertex = 0; vertex <= pieces(); vertex++) {
            if (hat(vertex) != ABSENT) {
                indices[hat(vertex)] = other.hat(vertex);
            }
        }
        return indices;
    }

    /** Returns the coefficients of the function 1, as far as the space has its hats. */
    public double[] one() {
        double[] one = new double[size()];
        Arrays.fill(one, bubbles(), one.length, 1);
        return one;
    }

    /** Returns the integral of each basis function. */
    public double[] integrals() {
        double[] integrals = new double[size()];
        for (int piece = 0; piece < pieces(); piece++) {
            if (degree(piece) > 1) {
                integrals[bubble(piece, 0)] = 2 * halfWidth(piece);
            }
            addAtHat(integrals, piece, halfWidth(piece));
            addAtHat(integrals, piece + 1, halfWidth(piece));
        }
        return integrals;
    }

    /** Returns the coefficient of a hat, which is 0 where the space lacks it. */
    public double atHat(double[] line, int vertex) {
        return hat(vertex) == ABSENT ? 0 : line[hat(vertex)];
    }

    /** Adds to the coefficient of a hat, if the space has it. */
    public void addAtHat(double[] line, int vertex, double value) {
        if (hat(vertex) != ABSENT) {
            line[hat(vertex)] += value;
        }
    }

    /** Returns whether another space is this one moved along its axis. */
    public boolean isCongruent(AxisSpace other) {
        return mesh.isCongruent(other.mesh)
                && lowerFixed == other.lowerFixed
                && upperFixed == other.upperFixed
                && periodic == other.periodic;
    }
}
