package dev.legato.solver.internal.space;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** An interval cut into pieces, with a polynomial degree on each. Immutable, and equal by value. */
public final class AxisMesh {
    /** A position this many clearances from a vertex is on it. */
    private static final int ON_A_VERTEX = 4;

    private static final int CLEARANCE_ULPS = 4;
    private static final double THINNEST_SHARE = 1e-8;

    private final double[] vertices;
    private final int[] degrees;

    private AxisMesh(double[] vertices, int[] degrees) {
        if (vertices.length != degrees.length + 1) {
            throw new IllegalArgumentException(degrees.length + " degrees for " + (vertices.length - 1) + " pieces");
        }
        this.vertices = vertices;
        this.degrees = degrees;
    }

    /** Returns the mesh with these ascending vertices, the interval's ends among them, and a degree for each piece. */
    public static AxisMesh of(double[] vertices, int... degrees) {
        return new AxisMesh(vertices.clone(), degrees.clone());
    }

    /** Returns the mesh with one degree on all its pieces. */
    public static AxisMesh uniform(double[] vertices, int degree) {
        int[] degrees = new int[vertices.length - 1];
        Arrays.fill(degrees, degree);
        return new AxisMesh(vertices.clone(), degrees);
    }

    /** Returns the same pieces, with a function of each one's degree as its new degree. */
    public AxisMesh withDegrees(IntUnaryOperator change) {
        return byPiece(piece -> change.applyAsInt(degrees[piece]));
    }

    /** Returns the same pieces, with a function of each one's index as its degree. */
    public AxisMesh byPiece(IntUnaryOperator degree) {
        int[] changed = new int[degrees.length];
        for (int piece = 0; piece < changed.length; piece++) {
            changed[piece] = degree.applyAsInt(piece);
        }
        return new AxisMesh(vertices, changed);
    }

    /** Returns the number of pieces. */
    public int pieces() {
        return degrees.length;
    }

    /** Returns the degree on a piece. */
    public int degree(int piece) {
        return degrees[piece];
    }

    /** Returns the highest degree of any piece. */
    public int highestDegree() {
        int highest = 0;
        for (int degree : degrees) {
            highest = Math.max(highest, degree);
        }
        return highest;
    }

    /** Returns the number of nodes in the mesh's rule, which has N + 1 on a piece of degree N. */
    public long nodes() {
        long nodes = degrees.length;
        for (int degree : degrees) {
            nodes += degree;
        }
        return nodes;
    }

    /** Returns the sum of the squares of the degrees: about the entries of a dense map on every piece. */
    public double tableEntries() {
        double entries = 0;
        for (int degree : degrees) {
            entries += (double) degree * degree;
        }
        return entries;
    }

    /** Returns a copy of the vertices. */
    public double[] vertices() {
        return vertices.clone();
    }

    /** Returns a copy of the degrees. */
    public int[] degrees() {
        return degrees.clone();
    }

    /** Returns whether another mesh differs from this one in its degrees at most. */
    public boolean hasSamePieces(AxisMesh other) {
        return Arrays.equals(vertices, other.vertices);
    }

    /** Returns the position of a vertex, from 0 to {@link #pieces()}. */
    public double vertex(int vertex) {
        return vertices[vertex];
    }

    /** Returns half the length of a piece: dx/dξ, where ξ runs from −1 to 1 over it. */
    public double halfWidth(int piece) {
        return (vertices[piece + 1] - vertices[piece]) / 2;
    }

    /** Returns the length of the interval. */
    public double length() {
        return vertices[pieces()] - vertices[0];
    }

    /**
     * Returns how far from a vertex the data are first looked at. Any nearer, rounding would decide which side of a
     * break a formula takes a point to be on.
     */
    public double clearance(int piece) {
        double rounding = CLEARANCE_ULPS * Math.ulp(Math.max(-vertices[0], vertices[pieces()]));
        // Grading toward 0 makes pieces that are narrower than that.
        double local = Math.ulp(Math.max(-vertices[piece], vertices[piece + 1]));
        return Math.max(local, Math.min(rounding, THINNEST_SHARE * halfWidth(piece)));
    }

    /** Returns the position nearest to one end of a piece at which the data are looked at. */
    public double inside(int piece, boolean upper) {
        return upper ? vertices[piece + 1] - clearance(piece) : vertices[piece] + clearance(piece);
    }

    /** Returns the piece that holds a position; a break belongs to the piece above it. */
    public int pieceOf(double position) {
        int found = Arrays.binarySearch(vertices, position);
        return Math.max(0, Math.min(pieces() - 1, found >= 0 ? found : -found - 2));
    }

    /** Returns the vertex that a position is on, as nearly as the data are looked at, or −1. */
    public int vertexAt(double position) {
        int piece = pieceOf(position);
        int vertex = position - vertex(piece) < halfWidth(piece) ? piece : piece + 1;
        return Math.abs(position - vertex(vertex)) <= ON_A_VERTEX * clearance(piece) ? vertex : -1;
    }

    /** Returns whether another mesh is this one moved along its axis. */
    public boolean isCongruent(AxisMesh other) {
        boolean same = Arrays.equals(degrees, other.degrees);
        for (int piece = 0; same && piece < pieces(); piece++) {
            same = halfWidth(piece) == other.halfWidth(piece);
        }
        return same;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AxisMesh mesh
                && Arrays.equals(vertices, mesh.vertices)
                && Arrays.equals(degrees, mesh.degrees);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(vertices) + Arrays.hashCode(degrees);
    }
}
