package dev.legato.solver.internal.form;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Outlet;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Elements;
import dev.legato.solver.internal.space.Entities;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Labels;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Axis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Finds the edges along which Dirichlet data jump: between two walls, around a periodic axis, or at a break. */
public final class DirichletJumps {
    /** Data that differ by less than this share of their size agree. */
    private static final double AGREEMENT = 1e-9;

    /** So many clearances from a break, data that are only steep have changed by more than across it. */
    private static final int STEEP = 32;

    private final Model model;
    private final Space space;
    private final Mesh mesh;
    private final Grid grid;
    private final Workspace workspace;
    private final Entities entities;
    private final Map<Integer, List<Rim>> rims = new LinkedHashMap<>();

    /**
     * An edge along which the data jump.
     *
     * @param heights the largest difference between its two sides, on each piece along it
     * @param vertices for each axis, the vertex that it lies on, or −1 if it runs along that axis
     * @param clashing the outlets that have a neighbour with other data there, and so an infinite flow
     * @param warning what to tell the user
     */
    public record Jump(double[] heights, int[] vertices, BitSet clashing, String warning) {}

    /**
     * The data along one edge of one element of a wall.
     *
     * @param edge the nodes of the whole line that it is on
     * @param values the data there, of which it has those of one piece
     * @param farther the same a little further into the element
     */
    private record Rim(int outlet, int[] vertices, int piece, Grid edge, double[] values, double[] farther) {}

    DirichletJumps(Model model, Space space, Grid grid, Workspace workspace) {
        this.model = model;
        this.space = space;
        this.mesh = space.mesh();
        this.grid = grid;
        this.workspace = workspace;
        this.entities = new Entities(space);
    }

    /** Returns the jumps of data whose largest magnitude is given. */
    List<Jump> find(double size) {
        for (Wall wall : model.dirichletWalls()) {
            int[] outlets = wall.outlets(mesh);
            for (int axis = 0; axis < mesh.dimension(); axis++) {
                boolean varies = wall.condition().g().dependsOn(Axis.of(axis));
                int ends = axis == wall.axis() ? 0 : 2 * mesh.axis(axis).pieces();
                for (int end = 0; end < ends; end++) {
                    if (varies
                            || wall.cover()
                                    .tiling()
                                    .hasPlane(axis, mesh.axis(axis).vertex((end + 1) / 2))) {
                        collect(wall, outlets, axis, end / 2, end % 2 == 1);
                    }
                }
            }
        }
        Map<String, Jump> jumps = new LinkedHashMap<>();
        for (List<Rim> meeting : rims.values()) {
            for (int i = 0; i < meeting.size(); i++) {
                for (int j = i + 1; j < meeting.size(); j++) {
                    compare(meeting.get(i), meeting.get(j), AGREEMENT * size, jumps);
                }
            }
        }
        return List.copyOf(jumps.values());
    }

    /** Notes the rims of a wall's elements at one end of a piece. */
    private void collect(Wall wall, int[] outlets, int axis, int piece, boolean upper) {
        AxisMesh along = mesh.axis(axis);
        int vertex = piece + (upper ? 1 : 0);
        int[] shape = mesh.pieces();
        shape[wall.axis()] = 1;
        Rim last = null;
        for (int lengthwise = 0; lengthwise < Elements.stripSize(shape, axis); lengthwise++) {
            int place = Elements.inStrip(shape, axis, piece, lengthwise);
            if (outlets[place] == Labels.NONE) {
                continue;
            }
            if (last == null) {
                int[] vertices = new int[shape.length];
                Arrays.fill(vertices, -1);
                vertices[wall.axis()] = wall.plane().piece(mesh) + (wall.plane().isUpper() ? 1 : 0);
                vertices[axis] = vertex;
                boolean onFace = vertex == 0 || vertex == along.pieces();
                double near = onFace ? along.vertex(vertex) : along.inside(piece, upper);
                double[] values = sample(wall, axis, near);
                double[] farther =
                        onFace ? values : sample(wall, axis, near + (upper ? -STEEP : STEEP) * along.clearance(piece));
                last = new Rim(
                        0, vertices, 0, grid.on(wall.plane()).plane(axis, along.vertex(vertex)), values, farther);
            }
            int edge = entities.edge(
                    wall.element(mesh, place), wall.axis(), wall.plane().isUpper(), axis, upper);
            rims.putIfAbsent(edge, new ArrayList<>());
            Objects.requireNonNull(rims.get(edge))
                    .add(new Rim(outlets[place], last.vertices, lengthwise, last.edge, last.values, last.farther));
        }
    }

    private double[] sample(Wall wall, int axis, double position) {
        return grid.on(wall.plane())
                .plane(axis, position)
                .sampleUnchecked(wall.condition().g(), workspace)
                .values();
    }

    private void compare(Rim one, Rim other, double agreement, Map<String, Jump> jumps) {
        int[] vertices = new int[mesh.dimension()];
        int lengthwise = -1;
        for (int axis = 0; axis < vertices.length; axis++) {
            // The two ends of a periodic axis are one vertex, which goes by the upper.
            boolean seam = one.vertices[axis] == 0 && space.domain().periodic()[axis];
            vertices[axis] = seam ? mesh.axis(axis).pieces() : one.vertices[axis];
            lengthwise = vertices[axis] < 0 ? axis : lengthwise;
        }
        int worst = -1;
        double height = agreement;
        int from = lengthwise < 0 ? 0 : grid.rule(lengthwise).first(one.piece);
        for (int i = from;
                i < from + (lengthwise < 0 ? 1 : grid.rule(lengthwise).points(one.piece));
                i++) {
            double gap = Math.abs(one.values[i] - other.values[i]);
            // Steep data differ across those few doubles too, but by more across many more.
            double slopes = Math.abs(one.values[i] - one.farther[i]) + Math.abs(other.values[i] - other.farther[i]);
            if (gap > Math.max(height, slopes) && Double.isFinite(gap)) {
                height = gap;
                worst = i;
            }
        }
        if (worst >= 0) {
            Jump before = jumps.get(Arrays.toString(vertices));
            double[] heights = before == null
                    ? new double[lengthwise < 0 ? 1 : mesh.axis(lengthwise).pieces()]
                    : before.heights;
            BitSet clashing = before == null ? new BitSet() : before.clashing;
            if (one.outlet != other.outlet) {
                clashing.set(one.outlet);
                clashing.set(other.outlet);
            }
            if (height > Tensors.maxNorm(heights)) {
                jumps.put(Arrays.toString(vertices), new Jump(heights, vertices, clashing, warning(one, other, worst)));
            }
            heights[one.piece] = Math.max(heights[one.piece], height);
        }
    }

    private String warning(Rim one, Rim other, int node) {
        List<Outlet> outlets = model.geometry().outlets();
        String fault = one.outlet != other.outlet
                ? " and " + outlets.get(other.outlet).name() + " disagree"
                : Arrays.equals(one.vertices, other.vertices) ? " disagree" : " are not periodic";
        return "the Dirichlet data of " + outlets.get(one.outlet).name() + fault + " at " + one.edge.describe(node)
                + " (" + Wording.rounded(one.values[node], 9) + " and " + Wording.rounded(other.values[node], 9)
                + "); u takes their mean there, and jumps beside it";
    }
}
