package dev.legato.solver.internal.precondition.loworder;

import dev.legato.solver.internal.form.Coefficients;
import dev.legato.solver.internal.form.Network;
import dev.legato.solver.internal.space.AxisSpace;
import dev.legato.solver.internal.space.Lobatto;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.sparse.CsrMatrix;
import java.util.Arrays;
import java.util.Map;

/**
 * Makes the finite-volume operator on the Lobatto points, with the trapezoid rule across each link. It has the diagonal
 * of β, and the magnitudes of α and h.
 *
 * <p>A piece has as many Gauss nodes as Lobatto points, and they interlace. So each node lends its coefficients to its
 * own point, and to half of the link on either side.
 */
final class LowOrderOperator {
    private final Coefficients coefficients;
    private final Network network;
    private final boolean holes;
    private final Share[] shares = new Share[3];

    /** What each node of an axis gives to the points. A point that is fixed has the index −1. */
    private static final class Share {
        final int size;
        final int[] point;

        final double[] width;

        /** Half the conductance of the link after its point, for β = 1; or 0 at the end of a piece. */
        final double[] up;

        private Share(int size, int nodes) {
            this.size = size;
            this.point = new int[nodes];

            this.width = new double[nodes];

            this.up = new double[nodes];
        }

        /** Returns the share along a face's normal, or along an axis that the box lacks. */
        static Share single(int size, int point) {
            Share share = new Share(size, 1);
            share.point[0] = point;
            share.width[0] = 1;
            return share;
        }

        static Share of(AxisSpace space, double[] gaps) {
            Share share = new Share(space.size(), (int) space.mesh().nodes());
            int node = 0;
            for (int piece = 0; piece < space.pieces(); piece++) {
                for (int i = 0; i <= space.degree(piece); i++, node++) {
                    int place = node - piece;
                    double below = i > 0 ? gaps[place - 1] : 0;
                    double above = i < space.degree(piece) ? gaps[place] : 0;
                    share.point[node] = index(space, space.firstPoint(piece) + i);

                    share.width[node] = (below + above) / 2;

                    share.up[node] = above > 0 ? 0.5 / above : 0;
                }
            }
            return share;
        }

        private static int index(AxisSpace space, int index) {
            return index < space.size() ? index : space.isPeriodic() ? 0 : -1;
        }
    }

    private LowOrderOperator(Coefficients coefficients, Space space, Lobatto[] points) {
        this.coefficients = coefficients;
        this.holes = space.domain().hasHoles();
        this.network = new Network(space.shape(), space);
        // The box's axes come last, so that the innermost loops are long.
        Arrays.fill(shares, Share.single(1, 0));
        for (int axis = 0; axis < points.length; axis++) {
            shares[slot(axis)] = Share.of(space.axis(axis), points[axis].gaps());
        }
    }

    /** Returns the matrix on the points that a space does not fix, in row-major order. */
    static CsrMatrix matrix(Coefficients coefficients, Space space, Lobatto[] points) {
        LowOrderOperator operator = new LowOrderOperator(coefficients, space, points);
        for (int axis = 0; axis < points.length; axis++) {
            operator.addLinks(axis);
        }
        Samples alpha = coefficients.alpha();
        if (alpha != null) {
            operator.add(operator.shares, operator.inDomain(alpha), operator.network.leaks());
        }
        for (Map.Entry<Plane, Samples> h : coefficients.robin().entrySet()) {
            Plane plane = h.getKey();
            AxisSpace along = space.axis(plane.axis());
            int piece = plane.piece(space.mesh());
            Share[] onPlane = operator.shares.clone();
            onPlane[operator.slot(plane.axis())] = Share.single(
                    along.size(),
                    Share.index(along, along.firstPoint(piece) + (plane.isUpper() ? along.degree(piece) : 0)));
            // A contact is the link between the two points of a split vertex.
            Network network = operator.network;
            operator.add(
                    onPlane,
                    h.getValue().values(),
                    plane.end() == Plane.End.JUMP ? network.links(plane.axis()) : network.leaks());
        }
        return operator.network.matrix();
    }

    private int slot(int axis) {
        return axis + shares.length - coefficients.box().dimension();
    }

    private double[] inDomain(Samples samples) {
        return holes ? coefficients.grid().fillHoles(samples.values().clone(), 0) : samples.values();
    }

    private void add(Share[] on, double[] values, double[] sums) {
        int place = 0;
        for (int i = 0; i < on[0].point.length; i++) {
            for (int j = 0; j < on[1].point.length; j++) {
                boolean free = on[0].point[i] >= 0 && on[1].point[j] >= 0;
                int line = (on[0].point[i] * on[1].size + on[1].point[j]) * on[2].size;
                double area = on[0].width[i] * on[1].width[j];
                for (int k = 0; k < on[2].point.length; k++, place++) {
                    if (free && on[2].point[k] >= 0) {
                        sums[line + on[2].point[k]] += Math.abs(values[place]) * area * on[2].width[k];
                    }
                }
            }
        }
    }

    private void addLinks(int axis) {
        int[] nodes = {shares[0].point.length, shares[1].point.length, shares[2].point.length};
        int[] points = {shares[0].size, shares[1].size, shares[2].size};
        double[] beta = inDomain(coefficients.beta(axis));
        int along = slot(axis);
        int first = along == 0 ? 1 : 0;
        int second = along == 2 ? 1 : 2;
        for (int i = 0; i < nodes[first]; i++) {
            for (int j = 0; j < nodes[second]; j++) {
                if (shares[first].point[i] >= 0 && shares[second].point[j] >= 0) {
                    addLine(
                            axis,
                            beta,
                            i * Tensors.inner(nodes, first) + j * Tensors.inner(nodes, second),
                            Tensors.inner(nodes, along),
                            shares[first].point[i] * Tensors.inner(points, first)
                                    + shares[second].point[j] * Tensors.inner(points, second),
                            Tensors.inner(points, along),
                            shares[first].width[i] * shares[second].width[j]);
                }
            }
        }
    }

    private void addLine(
            int axis, double[] beta, int firstNode, int nodeStride, int firstPoint, int pointStride, double area) {
        Share share = shares[slot(axis)];

        double[] links = network.links(axis);
        double[] leaks = network.leaks();
        for (int node = 0; node < share.point.length; node++) {
            if (share.up[node] == 0) {
                continue;
            }
            int at = firstNode + node * nodeStride;
            double link = (beta[at] + beta[at + nodeStride]) * share.up[node] * area;
            int from = share.point[node];
            int to = share.point[node + 1];
            if (from >= 0 && to >= 0) {
                links[firstPoint + from * pointStride] += link;
            } else if (from >= 0 || to >= 0) {
                leaks[firstPoint + Math.max(from, to) * pointStride] += link;
            }
        }
    }
}
