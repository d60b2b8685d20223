package dev.legato.solver.internal.space;

import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.SparseMap;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The functions on an interval that are polynomials on each of its pieces, of that piece's degree N.
 *
 * <p>The basis has the bubbles φ_k = L_k − L_{k+2}, for k from 0 to N − 2, on each piece in turn; then a hat function
 * at each vertex. An end with a Dirichlet condition has no hat, and the ends of a periodic axis share one. A vertex
 * that is split has a hat for each side, and only there may a function jump. One piece with no hats is the paper's
 * space.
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

    private final BitSet splits;

    /** The place among the hats of that at the lower end of each piece, which is −1 if that end is fixed. */
    private final int[] lowerHat;

    /** Makes the continuous space of a mesh, whose functions are zero at the ends that are fixed. */
    public AxisSpace(AxisMesh mesh, boolean lowerFixed, boolean upperFixed, boolean periodic) {
        this(mesh, lowerFixed, upperFixed, periodic, new BitSet());
    }

    /** Makes a space in which some of the inner vertices are split, and keeps that set. */
    AxisSpace(AxisMesh mesh, boolean lowerFixed, boolean upperFixed, boolean periodic, BitSet splits) {
        this.mesh = mesh;
        this.lowerFixed = lowerFixed;
        this.upperFixed = upperFixed;
        this.periodic = periodic;
        this.splits = splits;
        this.firstBubble = new int[mesh.pieces() + 1];
        this.lowerHat = new int[mesh.pieces() + 1];
        lowerHat[0] = lowerFixed ? -1 : 0;
        for (int piece = 0; piece < mesh.pieces(); piece++) {
            firstBubble[piece + 1] = Math.addExact(firstBubble[piece], mesh.degree(piece) - 1);
            lowerHat[piece + 1] = lowerHat[piece] + (splits.get(piece + 1) ? 2 : 1);
        }
    }

    /** Returns the space of a mesh in which every piece has its own two hats. */
    public static AxisSpace broken(AxisMesh mesh) {
        BitSet all = new BitSet();
        all.set(1, mesh.pieces());
        return new AxisSpace(mesh, false, false, false, all);
    }

    /** Returns the complete space with other degrees on the same pieces. */
    AxisSpace withDegrees(int[] degrees) {
        return new AxisSpace(AxisMesh.of(mesh.vertices(), degrees), false, false, periodic, splits);
    }

    /** Returns the complete space on the pieces from one up to, not including, another. */
    AxisSpace between(int from, int to) {
        AxisMesh part = AxisMesh.of(
                Arrays.copyOfRange(mesh.vertices(), from, to + 1), Arrays.copyOfRange(mesh.degrees(), from, to));
        BitSet inner = splits.get(from, to);
        inner.clear(0);
        return new AxisSpace(part, false, false, false, inner);
    }

    /** Returns this space with the hats that Dirichlet conditions took away. */
    public AxisSpace complete() {
        return new AxisSpace(mesh, false, false, periodic, splits);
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

    /** Returns whether a vertex has a hat for each side. */
    public boolean isSplit(int vertex) {
        return splits.get(vertex);
    }

    /** Returns whether the two ends share a hat. */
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
        return bubbles() + lowerHat[pieces()] + 1 - (upperFixed || periodic ? 1 : 0);
    }

    /** Returns the index of φ_k on a piece. */
    public int bubble(int piece, int k) {
        return firstBubble[piece] + k;
    }

    /** Returns the piece of a bubble. */
    int pieceOfBubble(int bubble) {
        int found = Arrays.binarySearch(firstBubble, bubble);
        int piece = found >= 0 ? found : -found - 2;
        // A piece of degree 1 has no bubble, and starts where the next does.
        while (firstBubble[piece + 1] <= bubble) {
            piece++;
        }
        return piece;
    }

    /** Returns the index of the hat at one end of a piece, or {@link #ABSENT}. */
    public int hat(int piece, boolean upper) {
        if (upper && piece == pieces() - 1 && (upperFixed || periodic)) {
            return periodic ? bubbles() : ABSENT;
        }
        int place = lowerHat[piece] + (upper ? 1 : 0);
        return place < 0 ? ABSENT : bubbles() + place;
    }

    /** Returns the index of a piece's first {@link Lobatto} point, which is −1 at a fixed end. */
    public int firstPoint(int piece) {
        return firstBubble[piece] + lowerHat[piece];
    }

    /** Returns the index of the hat at an end, or {@link #ABSENT}. */
    public int endHat(boolean upper) {
        return hat(upper ? pieces() - 1 : 0, upper);
    }

    /** Returns, for each basis function, its index in a space that has these pieces from one on, or {@link #ABSENT}. */
    public int[] indicesIn(AxisSpace other, int first) {
        int[] indices = new int[size()];
        for (int piece = 0; piece < pieces(); piece++) {
            for (int k = 0; k < degree(piece) - 1; k++) {
                indices[bubble(piece, k)] =
                        k < other.degree(first + piece) - 1 ? other.bubble(first + piece, k) : ABSENT;
            }
            for (int end = 0; end < 2; end++) {
                if (hat(piece, end == 1) != ABSENT) {
                    indices[hat(piece, end == 1)] = other.hat(first + piece, end == 1);
                }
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
            addAtHat(integrals, piece, false, halfWidth(piece));
            addAtHat(integrals, piece, true, halfWidth(piece));
        }
        return integrals;
    }

    /** Returns the coefficient of a hat, which is 0 where the space lacks it. */
    public double atHat(double[] line, int piece, boolean upper) {
        int hat = hat(piece, upper);
        return hat == ABSENT ? 0 : line[hat];
    }

    /** Adds to the coefficient of a hat, if the space has it. */
    public void addAtHat(double[] line, int piece, boolean upper, double value) {
        int hat = hat(piece, upper);
        if (hat != ABSENT) {
            line[hat] += value;
        }
    }

    /** Returns the map from the coefficients of a complete space to the integral over each piece. */
    AxisMap pieceIntegrals() {
        int[] start = new int[pieces() + 1];
        int[] column = new int[3 * pieces()];
        double[] entries = new double[column.length];
        for (int piece = 0, count = 0; piece < pieces(); start[++piece] = count) {
            for (int term = 0; term < (degree(piece) > 1 ? 3 : 2); term++) {
                column[count] = term == 2 ? bubble(piece, 0) : hat(piece, term == 1);
                entries[count++] = (term == 2 ? 2 : 1) * halfWidth(piece);
            }
        }
        return new SparseMap(size(), start, column, entries);
    }

    /** Returns whether another space is this one moved along its axis. */
    public boolean isCongruent(AxisSpace other) {
        return mesh.isCongruent(other.mesh)
                && lowerFixed == other.lowerFixed
                && upperFixed == other.upperFixed
                && periodic == other.periodic
                && splits.equals(other.splits);
    }
}
