package dev.legato.solver.internal.space;

import dev.legato.transforms.GaussLegendre;
import dev.legato.transforms.internal.dense.Fold;
import java.util.Arrays;
import java.util.Map;

/** A quadrature rule along an axis: a Gauss–Legendre rule on each piece. Its arrays are shared, not copied. */
public final class AxisRule {
    private static final GaussLegendre MIDPOINT = GaussLegendre.withPoints(1);

    private final GaussLegendre[] references;
    private final int[] first;
    private final double[] nodes;
    private final double[] weights;

    private AxisRule(GaussLegendre[] references, int[] first, double[] nodes, double[] weights) {
        this.references = references;
        this.first = first;
        this.nodes = nodes;
        this.weights = weights;
    }

    /**
     * Returns the rule of a mesh, with N + 1 nodes on a piece of degree N.
     *
     * @param known the rules on (−1, 1) that are made already, by size; it gains those that this one needs
     */
    static AxisRule on(AxisMesh mesh, Map<Integer, GaussLegendre> known) {
        GaussLegendre[] references = new GaussLegendre[mesh.pieces()];
        int[] first = new int[mesh.pieces() + 1];
        double[] nodes = new double[Math.toIntExact(mesh.nodes())];
        double[] weights = new double[nodes.length];
        for (int piece = 0; piece < mesh.pieces(); piece++) {
            GaussLegendre reference = known.computeIfAbsent(mesh.degree(piece) + 1, GaussLegendre::withPoints);
            references[piece] = reference;
            first[piece + 1] = first[piece] + reference.size();
            double half = mesh.halfWidth(piece);
            double middle = mesh.vertex(piece) + half;
            // Far from the origin a node can round onto a break, where the data belong to the next piece.
            double least = Math.nextUp(mesh.vertex(piece));
            double greatest = Math.nextDown(mesh.vertex(piece + 1));
            for (int i = 0; i < reference.size(); i++) {
                nodes[first[piece] + i] = Math.max(least, Math.min(greatest, middle + half * reference.node(i)));
                weights[first[piece] + i] = half * reference.weight(i);
            }
        }
        return new AxisRule(references, first, nodes, weights);
    }

    /** Returns the rule of a face, along its normal: one node of weight 1. */
    public static AxisRule at(double position) {
        return new AxisRule(
                new GaussLegendre[] {MIDPOINT}, new int[] {0, 1}, new double[] {position}, new double[] {1});
    }

    /** Returns the positions of the nodes, ascending. */
    public double[] nodes() {
        return nodes;
    }

    /** Returns the weights of the nodes, which sum to the length of the axis. */
    public double[] weights() {
        return weights;
    }

    /** Returns the number of nodes on all the pieces. */
    public int size() {
        return nodes.length;
    }

    /** Returns the number of pieces. */
    public int pieces() {
        return references.length;
    }

    /** Returns a piece's rule on (−1, 1). Pieces with as many nodes share it. */
    public GaussLegendre reference(int piece) {
        return references[piece];
    }

    /** Returns the index of a piece's first node; past the last piece, the number of nodes. */
    public int first(int piece) {
        return first[piece];
    }

    /** Returns the number of nodes on a piece. */
    public int points(int piece) {
        return first[piece + 1] - first[piece];
    }

    /** Returns the piece that a node is on. */
    public int pieceOf(int node) {
        int found = Arrays.binarySearch(first, node);
        return found >= 0 ? found : -found - 2;
    }

    /** Returns the node that is nearest to a position, of those on one piece. */
    public int nearest(int piece, double position) {
        int found = Arrays.binarySearch(nodes, first[piece], first[piece + 1], position);
        int above = Math.min(first[piece + 1] - 1, found >= 0 ? found : -found - 1);
        return above > first[piece] && position - nodes[above - 1] < nodes[above] - position ? above - 1 : above;
    }

    /** Returns whether another rule has as many nodes as this one on each piece. */
    boolean hasSamePoints(AxisRule other) {
        return Arrays.equals(first, other.first);
    }

    /** Returns the fold that takes the values on each piece to their even and odd parts. */
    public Fold fold() {
        int[] points = new int[pieces()];
        for (int piece = 0; piece < points.length; piece++) {
            points[piece] = points(piece);
        }
        return Fold.mirrored(points);
    }

    /** Returns the weights of the mean, which sum to 1. */
    public double[] meanWeights() {
        double length = 0;
        for (double weight : weights) {
            length += weight;
        }
        double[] mean = new double[weights.length];
        for (int i = 0; i < mean.length; i++) {
            mean[i] = weights[i] / length;
        }
        return mean;
    }

    /** Returns the barycentric weights of the nodes of a Gauss rule, up to a common factor. */
    public static double[] barycentricWeights(GaussLegendre reference) {
        double[] lambda = new double[reference.size()];
        for (int i = 0; i < lambda.length; i++) {
            double x = reference.node(i);
            lambda[i] = (i % 2 == 0 ? 1 : -1) * Math.sqrt((1 - x) * (1 + x) * reference.weight(i));
        }
        return lambda;
    }

    /** Returns the factors that take the values at the nodes of a piece to their interpolant's value at one end. */
    public double[] extrapolation(int piece, boolean upper) {
        GaussLegendre reference = references[piece];
        double[] factors = barycentricWeights(reference);
        double sum = 0;
        for (int i = 0; i < factors.length; i++) {
            factors[i] /= (upper ? 1 : -1) - reference.node(i);
            sum += factors[i];
        }
        for (int i = 0; i < factors.length; i++) {
            factors[i] /= sum;
        }
        return factors;
    }
}
