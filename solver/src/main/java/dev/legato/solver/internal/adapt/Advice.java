package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.AxisRule;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.internal.survey.Feature;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says in a clause what would lower an error, from where it is largest. */
final class Advice {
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
    static String on(Tail tail, int worstAxis, Mesh mesh, Grid grid) {
        int degree = mesh.axis(worstAxis)
                .degree(grid.rule(worstAxis).pieceOf(Tensors.index(grid.shape(), worstAxis, tail.place())));
        boolean inside = nearestVertex(tail, worstAxis, grid) < 0;
        if (tail.concentration() < CONCENTRATED
                || Math.pow(tail.decay(), degree / 8.0) < SMOOTH_DECAY
                || (inside && degree < TELLING_DEGREE)) {
            return "it needs a higher degree along " + Axis.of(worstAxis) + ", or breaks if the data jump or kink";
        }
        String where = "the error is largest at " + grid.describe(tail.place());
        if (inside) {
            return where + "; if the data jump, kink or peak near there, add a break at the exact place";
        }
        List<String> keys = new ArrayList<>();
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            int vertex = nearestVertex(tail, axis, grid);
            if (vertex >= 0) {
                keys.add(gradeKey(mesh.axis(axis), Axis.of(axis), vertex));
            }
        }
        return where + ", where the solution seems singular; " + tryGrading(keys);
    }

    /** Advises on what shows at a point of a plane normal to an axis: a layer, short waves or a singular corner. */
    static String onLayer(double[] point, int axis, Mesh mesh, Grid grid) {
        List<String> keys = new ArrayList<>();
        List<String> places = new ArrayList<>();
        for (int each = 0; each < mesh.dimension(); each++) {
            AxisMesh edges = mesh.axis(each);
            int piece = edges.pieceOf(point[each]);
            int node = grid.rule(each).nearest(piece, point[each])
                    - grid.rule(each).first(piece);
            int vertex = node == 0 ? piece : node == grid.rule(each).points(piece) - 1 ? piece + 1 : -1;
            // A corner inside the box is where materials meet. One on a wall may be just the first node of an even
            // layer.
            if (vertex > 0 && vertex < edges.pieces()) {
                keys.add(gradeKey(edges, Axis.of(each), vertex));
                places.add(Wording.position(each, edges.vertex(vertex), edges.length()));
            }
        }
        if (keys.size() > 1) {
            return "the solution seems singular at " + String.join(", ", places) + "; " + tryGrading(keys);
        }
        AxisMesh along = mesh.axis(axis);
        int vertex = along.vertexAt(point[axis]);
        return "u has a layer or waves at " + Wording.position(axis, point[axis], along.length())
                + " that are finer than the nodes; raise the degree if alpha is negative, and if not, "
                + tryGrading(List.of(gradeKey(along, Axis.of(axis), vertex)));
    }

    /** Advises on detail in the data that the nodes miss. */
    static String on(Feature feature, Mesh mesh) {
        String name = feature.datum().name();
        int jump = jumpAxis(feature, mesh);
        if (jump >= 0) {
            Field.Range place = feature.along(jump).abrupt().orElseThrow();
            return name + " jumps near " + Axis.of(jump) + " = " + Wording.between(place.least(), place.greatest())
                    + ", so add a break there if it does so on a whole plane";
        }
        List<String> places = new ArrayList<>();
        List<String> keys = new ArrayList<>();
        double narrowest = Double.POSITIVE_INFINITY;
        for (int axis : feature.narrowAxes()) {
            AxisMesh along = mesh.axis(axis);
            Optional<Field.Range> abrupt = feature.along(axis).abrupt();
            int vertex = abrupt.isEmpty() ? -1 : along.vertexAt(abrupt.get().least());
            double position = vertex < 0 ? feature.point()[axis] : along.vertex(vertex);
            if (vertex >= 0) {
                keys.add(gradeKey(along, Axis.of(axis), vertex));
            }
            double width = feature.widthAlong(axis);
            places.add(Axis.of(axis) + " = " + Wording.between(position - width / 2, position + width / 2));
            narrowest = Math.min(narrowest, width);
        }
        String near = " near " + String.join(", ", places);
        return keys.size() == places.size()
                ? name + " seems singular" + near + "; " + tryGrading(keys)
                : name + " has a kink or a feature about " + Wording.rounded(narrowest, 1) + " wide" + near
                        + " that falls between the nodes; add breaks at a kink, or on both sides of a feature";
    }

    /** Returns the axis across which a feature is a jump that is on no vertex, or −1. */
    static int jumpAxis(Feature feature, Mesh mesh) {
        List<Integer> axes = feature.narrowAxes();
        Optional<Field.Range> abrupt = feature.along(axes.get(0)).abrupt();
        return axes.size() == 1
                        && abrupt.isPresent()
                        && mesh.axis(axes.get(0)).vertexAt(abrupt.get().least()) < 0
                ? axes.get(0)
                : -1;
    }

    private static String tryGrading(List<String> keys) {
        return "try grade = { " + String.join(", ", keys) + " }";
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
    private static String gradeKey(AxisMesh along, Axis axis, int vertex) {
        double smallest = along.halfWidth(Math.min(vertex, along.pieces() - 1));
        int layers = (int) Math.round(Math.log(along.length() / (2 * smallest)) / Math.log(5));
        String key = vertex == 0
                ? Face.lower(axis).toString()
                : vertex == along.pieces() ? Face.upper(axis).toString() : axis.toString();
        return key + " = " + Math.min(layers + LAYERS, Model.MAX_GRADE);
    }
}
