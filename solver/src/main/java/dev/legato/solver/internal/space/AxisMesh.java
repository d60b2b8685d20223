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

    /** A narrower piece has too few doubles in it to keep the nodes of a low degree apart and off its ends. */
    private static final int NARROWEST_ULPS = 256;

    /** Toward 0 doubles allow any width, but the squares of derivatives must stay in range. */
    private static final double NARROWEST = 1e-40;

    private final double[] vertices;
    private final int[] degrees;

    private final boolean averaged;

    private AxisMesh(double[] vertices, int[] degrees, boolean averaged) {
        this.averaged = averaged;
        if (vertices.length != degrees.length + 1) {
            throw new IllegalArgumentException(degrees.length + " degrees for " + (vertices.length - 1) + " pieces");
        }
        this.vertices = vertices;
        this.degrees = degrees;
    }

    /** Returns the mesh with these ascending vertices, the interval's ends among them, and a degree for each piece. */
    public static AxisMesh of(double[] vertices, int... degrees) {
        return new AxisMesh(vertices.clone(), degrees.clone(), false);
    }

    /** Returns the mesh with one degree on all its pieces. */
    public static AxisMesh uniform(double[] vertices, int degree) {
        int[] degrees = new int[vertices.length - 1];
        Arrays.fill(degrees, degree);
        return new AxisMesh(vertices.clone(), degrees, false);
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
        return new AxisMesh(vertices, changed, averaged);
    }

    /**
     * Returns this mesh with breaks at some ascending positions, but for those too near a vertex or each other.
     *
     * @param degree gives each part of a piece that is cut its degree, from that of the piece
     */
    public AxisMesh cutAt(double[] positions, IntUnaryOperator degree) {
        double[] ends = new double[vertices.length + positions.length];
        int[] parts = new int[ends.length];
        int count = 0;
        int next = 0;
        for (int piece = 0; piece < pieces(); piece++) {
            int first = count;
            ends[count++] = vertices[piece];
            for (; next < positions.length && positions[next] < vertices[piece + 1]; next++) {
                if (isWideEnough(ends[count - 1], positions[next])
                        && isWideEnough(positions[next], vertices[piece + 1])) {
                    ends[count++] = positions[next];
                }
            }
            Arrays.fill(parts, first, count, count > first + 1 ? degree.applyAsInt(degrees[piece]) : degrees[piece]);
        }
        ends[count] = vertices[pieces()];
        return new AxisMesh(Arrays.copyOf(ends, count + 1), Arrays.copyOf(parts, count), averaged);
    }

    private boolean isWideEnough(double lower, double upper) {
        return upper - lower >= Math.max(NARROWEST_ULPS * Math.ulp(Math.max(-lower, upper)), NARROWEST * length());
    }

    /**
     * Returns the same mesh, across whose pieces of degree 1 β is averaged and not sampled, as it jumps inside them.
     */
    public AxisMesh averaged() {
        return new AxisMesh(vertices, degrees, true);
    }

    /** Returns whether it is such a mesh. */
    public boolean isAveraged() {
        return averaged;
    }

    /** Returns whether β is averaged across one piece. */
    public boolean isAveraged(int piece) {
        return averaged && degrees[piece] == 1;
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

    /** Returns whether a position is exactly that of a vertex. */
    public boolean hasVertex(double position) {
        return vertices[pieceOf(position)] == position || vertices[pieces()] == position;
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
                && Arrays.equals(degrees, mesh.degrees)
                && averaged == mesh.averaged;
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(vertices) + Arrays.hashCode(degrees);
    }
}
