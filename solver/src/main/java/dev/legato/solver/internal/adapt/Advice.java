package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.AxisRule;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.internal.survey.Feature;
import dev.legato.solver.internal.system.DiscreteSystem;
import dev.legato.solver.internal.system.Settings;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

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

    /** An error that shows this many times more in the weak conditions than in the tail is hidden from the nodes. */
    static final double HIDDEN = 40;

    private static final int LAYERS = 7;

    private Advice() {}

    /** Advises on the largest part of an estimate. */
    static String on(ErrorEstimate estimate) {
        DiscreteSystem system = estimate.solve().system();
        Settings settings = system.settings();
        FeatureEffects features = estimate.features();
        Feature worst = features == null ? null : features.worst();
        // A jump in the data makes a tail too, and the feature says where it is.
        boolean ofFeature = worst != null
                && (estimate.isOfFeatures()
                        || (estimate.missed() > estimate.truncated() / 100 && jumpAxis(worst, system.mesh()) >= 0));
        boolean ofRounding = estimate.isMagnifiedRounding()
                || (!estimate.isOfQuadrature() && estimate.solve().algebraicError() > estimate.truncated());
        if (ofRounding && !ofFeature) {
            return "the tolerance is too loose for that, or the problem so ill-conditioned that rounding decides";
        }
        if (settings.mesh() == null && settings.mayCut()) {
            // Breaks and grading have been tried.
            return worst != null && ofFeature ? roughness(worst, system.mesh()) : whereLargest(estimate);
        }
        String own = worst != null && ofFeature ? on(worst, system.mesh()) : onTheMesh(estimate);
        return own + "; or leave the degree, the mesh and the preconditioner automatic";
    }

    private static int worstAxis(Truncation truncation, int dimension) {
        int axis = 0;
        for (int other = 1; other < dimension; other++) {
            axis = Tensors.maxNorm(truncation.along(other)) > Tensors.maxNorm(truncation.along(axis)) ? other : axis;
        }
        return axis;
    }

    private static String onTheMesh(ErrorEstimate estimate) {
        if (estimate.isOfQuadrature()) {
            return "the data have detail between the nodes; raise the degree, or add breaks around it";
        }
        DiscreteSystem system = estimate.solve().system();
        int axis = worstAxis(estimate.truncation(), system.mesh().dimension());
        Layers layers = estimate.truncation().layers(axis);
        Tail tail = estimate.truncation().tail(axis);
        return layers != null && layers.error() > HIDDEN * tail.error()
                ? onLayer(layers.place(), axis, system.mesh(), system.grid())
                : on(tail, axis, system.mesh(), system.grid());
    }

    private static String whereLargest(ErrorEstimate estimate) {
        if (estimate.isOfQuadrature()) {
            return "the data have detail between the nodes";
        }
        Mesh mesh = estimate.solve().system().mesh();
        double[] errors = estimate.truncation().total();
        Arrays.setAll(errors, element -> errors[element] * estimate.blocks().weight(element));
        int worst = Tensors.largest(errors, errors.length);
        StringJoiner place = new StringJoiner(", ");
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            AxisMesh along = mesh.axis(axis);
            int piece = Tensors.index(mesh.pieces(), axis, worst);
            if (along.pieces() > 1) {
                place.add(Wording.position(axis, along.vertex(piece) + along.halfWidth(piece), along.length()));
            }
        }
        CurvedInterface curved = estimate.curvedInterface();
        if (curved != null) {
            return curved.worst().name() + " jumps across a curved or slanted interface, which no break can follow";
        }
        Wall wall = vanishing(estimate.solve().data(), mesh, worst);
        if (wall != null) {
            return "beta vanishes on " + wall.name() + ", where u cannot be held; give it a neumann condition, or none";
        }
        Corners corners = estimate.truncation().corners();
        if (corners.touch(worst)) {
            return corners.cause(worst) + " near " + place + ", where u varies as "
                    + Corners.law(Math.min(corners.exponent(worst), 1 / corners.strength(worst)));
        }
        return place.length() == 0 ? "u has detail that is finer than the mesh" : "u is roughest near " + place;
    }

    /** Returns the Dirichlet wall beside an element on which β is zero, if there is one. */
    private static @Nullable Wall vanishing(Model model, Mesh mesh, int element) {
        for (Wall wall : model.dirichletWalls()) {
            double[] point = new double[3];
            for (int axis = 0; axis < mesh.dimension(); axis++) {
                int piece = Tensors.index(mesh.pieces(), axis, element);
                point[axis] = mesh.axis(axis).vertex(piece) + mesh.axis(axis).halfWidth(piece);
            }
            double position = wall.plane().inside();
            boolean beside = Math.abs(point[wall.axis()] - position) < Blocks.reach(mesh.axis(wall.axis()));
            point[wall.axis()] = position;
            if (beside && model.beta(wall.axis(), wall.axis()).at(point[0], point[1], point[2]) == 0) {
                return wall;
            }
        }
        return null;
    }

    private static String roughness(Feature feature, Mesh mesh) {
        StringJoiner place = new StringJoiner(", ");
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            if (feature.datum().variesAlong(axis)) {
                place.add(Wording.position(
                        axis, feature.point()[axis], mesh.axis(axis).length()));
            }
        }
        boolean curved = jumpAxis(feature, mesh) >= 0 && mesh.dimension() > 1;
        return feature.datum().name()
                + (curved ? " jumps across a curved or slanted interface" : " is singular or has very fine detail")
                + " near " + place;
    }

    /** Advises on the tail along the axis where it is largest. */
    private static String on(Tail tail, int worstAxis, Mesh mesh, Grid grid) {
        int degree = mesh.axis(worstAxis).degree(tail.worstPiece());
        boolean inside = nearestVertex(tail, worstAxis, grid) < 0;
        if (tail.concentration() < CONCENTRATED
                || Math.pow(tail.decay(tail.worstPiece()), degree / 8.0) < SMOOTH_DECAY
                || (inside && degree < TELLING_DEGREE)) {
            return "it needs a higher degree along " + Axis.of(worstAxis) + ", or breaks if the data jump or kink";
        }
        String where = "the error is largest at " + grid.describe(tail.place(tail.worstPiece()));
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
    private static String onLayer(double[] point, int axis, Mesh mesh, Grid grid) {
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
    private static String on(Feature feature, Mesh mesh) {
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
        int node = Tensors.index(grid.shape(), axis, tail.place(tail.worstPiece()));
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
