package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.model.Datum;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.AxisRule;
import dev.legato.solver.internal.space.AxisSpace;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Face;
import java.util.ArrayList;
import java.util.List;

/** Says in a clause what would lower an error, from where it is largest. */
public final class Advice {
    /** Below this ratio of the largest error to the mean, the error is everywhere and no one place is at fault. */
    private static final double CONCENTRATED = 6;

    /** The top eighth of the degrees blurs a singularity over about this many nodes. */
    private static final int BLUR = 12;

    /** Coefficients that fall by more than this over the last eighth of the degrees fall exponentially. */
    private static final double SMOOTH_DECAY = 0.3;

    /** Below this degree, smooth data that are not yet resolved look like a kink. */
    private static final int TELLING_DEGREE = 100;

    private static final int LAYERS = 7;

    private Advice() {}

    /** Advises on the tail along the axis where it is largest. */
    public static String on(Tail tail, int worstAxis, List<Datum> data, Space space, Grid grid) {
        int degree = space.axis(worstAxis)
                .degree(grid.rule(worstAxis).pieceOf(Tensors.index(grid.shape(), worstAxis, tail.place())));
        boolean inside = nearestVertex(tail, worstAxis, grid) < 0;
        if (tail.concentration() < CONCENTRATED
                || Math.pow(tail.decay(), degree / 8.0) < SMOOTH_DECAY
                || (inside && degree < TELLING_DEGREE)) {
            return "it needs a higher degree along " + Axis.of(worstAxis) + ", or breaks if the data jump or kink";
        }
        String where = "the error is largest at " + grid.describe(tail.place());
        if (inside) {
            double[] nodes = grid.coordinates(worstAxis);
            int node = Tensors.index(grid.shape(), worstAxis, tail.place());
            double position =
                    Roughness.locate(data, grid.point(tail.place()), worstAxis, nodes[node - BLUR], nodes[node + BLUR]);
            return where + "; the data seem to jump, kink or peak near "
                    + Wording.position(
                            worstAxis, position, space.axis(worstAxis).length())
                    + ", so add a break at the exact place";
        }
        List<String> keys = new ArrayList<>();
        for (int axis = 0; axis < space.dimension(); axis++) {
            int vertex = nearestVertex(tail, axis, grid);
            if (vertex >= 0) {
                keys.add(gradeKey(space.axis(axis), Axis.of(axis), vertex));
            }
        }
        return where + ", where the solution seems singular; try grade = { " + String.join(", ", keys) + " }";
    }

    /** Advises on a peak that the nodes miss. */
    public static String on(Peak peak, Space space) {
        List<String> places = new ArrayList<>();
        double narrowest = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < space.dimension(); axis++) {
            if (Double.isFinite(peak.widths()[axis])) {
                double length = space.axis(axis).length();
                // Enough digits to land inside the peak.
                places.add(Wording.position(axis, peak.point()[axis], Math.min(length, 1e3 * peak.widths()[axis])));
                narrowest = Math.min(narrowest, peak.widths()[axis]);
            }
        }
        return peak.datum() + " has a feature about " + Wording.rounded(narrowest, 1) + " wide near "
                + String.join(", ", places) + " that falls between the nodes; add breaks on both sides of it";
    }

    /** Returns the vertex that the error peaks beside, or −1. */
    private static int nearestVertex(Tail tail, int axis, Grid grid) {
        AxisRule rule = grid.rule(axis);
        int node = Tensors.index(grid.shape(), axis, tail.place());
        int piece = rule.pieceOf(node);
        int reach = Math.min(BLUR, (rule.points(piece) + 2) / 3);
        if (node - rule.first(piece) < reach) {
            return piece;
        }
        return rule.points(piece) - 1 - (node - rule.first(piece)) < reach ? piece + 1 : -1;
    }

    /** Where the axis is graded already, its smallest piece tells how many layers it has, and more are asked for. */
    private static String gradeKey(AxisSpace along, Axis axis, int vertex) {
        double smallest = along.halfWidth(Math.min(vertex, along.pieces() - 1));
        int layers = (int) Math.round(Math.log(along.length() / (2 * smallest)) / Math.log(5));
        String key = vertex == 0
                ? Face.lower(axis).toString()
                : vertex == along.pieces() ? Face.upper(axis).toString() : axis.toString();
        return key + " = " + Math.min(layers + LAYERS, Model.MAX_GRADE);
    }
}
