package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.model.Datum;
import dev.legato.solver.internal.space.AxisRule;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.transforms.GaussLegendre;
import java.util.List;

/**
 * Tells whether the nodes of a grid show any sign of data that are too rough for them.
 *
 * <p>Detail that a node overrates leaves a mark in every degree of the interpolant through that node. So where the two
 * highest degrees are mere rounding on every line, a tail in u comes of a corner or a layer, and not of aliasing.
 */
final class Aliasing {
    /** A sum with alternating signs is rounding if it is under this share of the sum of magnitudes. */
    private static final double ROUNDING = 1e-13;

    private Aliasing() {}

    /** Returns whether any of some data has more than rounding in the top degrees of some line of a grid. */
    static boolean showsIn(List<Datum> data, Grid grid, Workspace workspace) {
        for (Datum datum : data) {
            Grid nodes = datum.nodesIn(grid);
            double[] values = nodes.sampleUnchecked(datum.field(), workspace).values();
            for (int axis = 0; axis < nodes.dimension(); axis++) {
                if (datum.variesAlong(axis) && showsAlong(axis, nodes, values)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns the same for the lines along one axis of the values at the nodes. */
    static boolean showsAlong(int axis, Grid grid, double[] values) {
        AxisRule rule = grid.rule(axis);
        int stride = Tensors.inner(grid.shape(), axis);
        for (int piece = 0; piece < rule.pieces(); piece++) {
            GaussLegendre reference = rule.reference(piece);
            double[] weights = AxisRule.barycentricWeights(reference);
            double[] nodes = reference.nodes();
            for (int slab = rule.first(piece) * stride; slab < values.length; slab += rule.size() * stride) {
                for (int start = slab; start < slab + stride; start++) {
                    if (!isResolved(values, start, stride, weights, nodes)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** The barycentric weights annihilate all degrees but the highest, and times x all but the two highest. */
    private static boolean isResolved(double[] values, int start, int stride, double[] weights, double[] nodes) {
        double highest = 0;
        double next = 0;
        double size = 0;
        for (int i = 0; i < weights.length; i++) {
            double term = weights[i] * values[start + i * stride];
            highest += term;
            next += term * nodes[i];
            size += Math.abs(term);
        }
        return Math.abs(highest) + Math.abs(next) <= ROUNDING * size + Double.MIN_NORMAL;
    }
}
