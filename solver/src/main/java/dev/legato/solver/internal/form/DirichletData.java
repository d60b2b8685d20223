package dev.legato.solver.internal.form;

import dev.legato.core.Workers;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.AxisSpace;
import dev.legato.solver.internal.space.Cardinal;
import dev.legato.solver.internal.space.Elements;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Interpolation;
import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.internal.tensor.Lines;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The coefficients that the Dirichlet faces fix.
 *
 * <p>Each piece of a face is interpolated at its Gauss nodes. Where pieces or faces meet, they take the mean of their
 * values, and each makes up the difference with a {@link Cardinal} function.
 */
public final class DirichletData {
    /** Faces that differ by less than this share of the data's size agree. */
    private static final double AGREEMENT = 1e-9;

    /** So many clearances from a break, data that are only steep have changed by more than across it. */
    private static final int STEEP = 32;

    private final Model model;
    private final Space space;
    private final Grid grid;
    private final Workspace workspace;
    private final List<Face> faces = new ArrayList<>();
    private final Map<Face, Samples> data = new EnumMap<>(Face.class);

    /**
     * An edge along which the data jump.
     * @param heights the largest difference between its two sides, on each piece along it
     * @param vertices for each axis, the vertex that it lies on, or −1 if it runs along that axis
     * @param warning what to tell the user
     */
    public record Jump(double[] heights, int[] vertices, String warning) {}

    /** Samples the data of a model's Dirichlet walls, less a constant, for a complete space and its own grid. */
    public DirichletData(Model model, double offset, Space space, Grid grid, Workspace workspace) {
        this.model = model;
        this.space = space;
        this.grid = grid;
        this.workspace = workspace;
        for (Wall wall : model.dirichletWalls()) {
            faces.add(wall.face());
            Samples g = grid.face(model.box(), wall.face())
                    .sample(wall.condition().g(), wall.subject(), workspace)
                    .less(offset);
            if (!g.isZero()) {
                data.put(wall.face(), g);
            }
        }
    }

    /** Returns the fixed coefficients among zeros for all the others, or null if the data are zero. */
    public double @Nullable [] lift() {
        if (data.isEmpty()) {
            return null;
        }
        double[] means = new double[space.size()];
        for (Map.Entry<Face, Samples> g : data.entrySet()) {
            double[] own = interpolate(g.getKey(), g.getValue().values());
            int[] places = places(g.getKey());
            for (int i = 0; i < places.length; i++) {
                means[places[i]] += own[i] / facesAt(places[i]);
            }
        }
        double[] lift = new double[means.length];
        for (Face face : faces) {
            int[] places = places(face);
            double[] cardinal = new double[places.length];
            Arrays.setAll(cardinal, i -> means[places[i]]);
            double[] hats = toHats(face, cardinal);
            for (int i = 0; i < places.length; i++) {
                lift[places[i]] = hats[i];
            }
        }
        return lift;
    }

    /** Returns each edge where the data jump: between two faces, around a periodic axis, or at a break. */
    public List<Jump> jumps() {
        List<Jump> jumps = new ArrayList<>();
        for (Face face : data.isEmpty() ? List.<Face>of() : faces) {
            for (Face other : model.box().faces()) {
                if (faces.contains(other) && face.axis().compareTo(other.axis()) < 0) {
                    compare(face, other, other, face, face + " and " + other + " disagree", jumps);
                } else if (model.wall(other).isPeriodic() && other.isUpper()) {
                    compare(face, Face.lower(other.axis()), face, other, face + " are not periodic", jumps);
                }
            }
            for (int axis = 0; axis < space.dimension(); axis++) {
                if (axis != face.axis().ordinal()
                        && model.wall(face).condition().g().dependsOn(Axis.of(axis))) {
                    compareAtBreaks(face, axis, jumps);
                }
            }
        }
        return jumps;
    }

    /** Compares the data of one face, on its edge with another, to those of a second face on an edge of its own. */
    private void compare(Face first, Face firstEdge, Face second, Face secondEdge, String fault, List<Jump> jumps) {
        Box box = model.box();
        Grid edge = grid.face(box, first).face(box, firstEdge);
        double[] a = edge.sampleUnchecked(model.wall(first).condition().g(), workspace)
                .values();
        double[] b = grid.face(box, second)
                .face(box, secondEdge)
                .sampleUnchecked(model.wall(second).condition().g(), workspace)
                .values();
        int axis = firstEdge.axis().ordinal();
        addJump(
                edge,
                a,
                b,
                vertices(first, axis, firstEdge.isUpper() ? space.axis(axis).pieces() : 0),
                fault,
                jumps);
    }

    private void compareAtBreaks(Face face, int axis, List<Jump> jumps) {
        AxisMesh along = space.axis(axis).mesh();
        Grid onFace = grid.face(model.box(), face);
        Field g = model.wall(face).condition().g();
        for (int vertex = 1; vertex < along.pieces(); vertex++) {
            double[] a = onFace.plane(axis, along.inside(vertex - 1, true))
                    .sampleUnchecked(g, workspace)
                    .values();
            double[] b = onFace.plane(axis, along.inside(vertex, false))
                    .sampleUnchecked(g, workspace)
                    .values();
            // Steep data differ across those few doubles too, but by more across many more.
            double farther = along.vertex(vertex) + STEEP * along.clearance(vertex);
            double[] c =
                    onFace.plane(axis, farther).sampleUnchecked(g, workspace).values();
            for (int i = 0; i < a.length; i++) {
                a[i] = Math.abs(a[i] - b[i]) > Math.abs(b[i] - c[i]) ? a[i] : b[i];
            }
            addJump(
                    onFace.plane(axis, along.vertex(vertex)),
                    a,
                    b,
                    vertices(face, axis, vertex),
                    face + " disagree",
                    jumps);
        }
    }

    private int[] vertices(Face face, int axis, int vertex) {
        int[] vertices = new int[space.dimension()];
        Arrays.fill(vertices, -1);
        vertices[face.axis().ordinal()] =
                face.isUpper() ? space.axis(face.axis().ordinal()).pieces() : 0;
        vertices[axis] = vertex;
        return vertices;
    }

    private void addJump(Grid edge, double[] a, double[] b, int[] vertices, String fault, List<Jump> jumps) {
        double[] gap = new double[a.length];
        Arrays.setAll(gap, i -> Double.isFinite(a[i] - b[i]) ? a[i] - b[i] : 0);
        int worst = Tensors.largest(gap, gap.length);
        double size = 0;
        for (Samples g : data.values()) {
            size = Math.max(size, g.maxNorm());
        }
        if (Math.abs(gap[worst]) > AGREEMENT * size) {
            jumps.add(new Jump(
                    Elements.maxima(edge, gap),
                    vertices,
                    "the Dirichlet data of " + fault + " at " + edge.describe(worst) + " ("
                            + Wording.rounded(a[worst], 9) + " and " + Wording.rounded(b[worst], 9)
                            + "); u takes their mean there, and jumps beside it"));
        }
    }

    /** Takes values at the nodes of a face to coefficients, with cardinal functions in place of the hats. */
    private double[] interpolate(Face face, double[] values) {
        int[] shape = grid.face(model.box(), face).shape();
        double[] tensor = values;
        for (int axis = 0; axis < shape.length; axis++) {
            if (axis != face.axis().ordinal()) {
                AxisSpace along = space.axis(axis);
                tensor = sweep(tensor, shape, axis, along.size(), new Interpolation(along));
            }
        }
        return tensor;
    }

    private double[] toHats(Face face, double[] coefficients) {
        int[] shape = space.shape();
        shape[face.axis().ordinal()] = 1;
        double[] tensor = coefficients;
        for (int axis = 0; axis < shape.length; axis++) {
            if (axis != face.axis().ordinal()) {
                AxisSpace along = space.axis(axis);
                Cardinal cardinal = new Cardinal(along);
                tensor = sweep(tensor, shape, axis, along.size(), (line, input, output) -> {
                    System.arraycopy(input, 0, output, 0, along.size());
                    cardinal.toHats(output);
                });
            }
        }
        return tensor;
    }

    /** Returns a new tensor, and updates the shape to match it. */
    private static double[] sweep(double[] tensor, int[] shape, int axis, int rows, Lines.Routine routine) {
        Lines.Layout layout =
                new Lines.Layout(Tensors.outer(shape, axis), shape[axis], rows, Tensors.inner(shape, axis));
        shape[axis] = rows;
        double[] result = new double[Tensors.size(shape)];
        Lines.sweep(Workers.serial(), layout, tensor, result, false, worker -> routine);
        return result;
    }

    /** Returns where the coefficients of a face lie among all the coefficients. */
    private int[] places(Face face) {
        int axis = face.axis().ordinal();
        int[] shape = space.shape();
        int inner = Tensors.inner(shape, axis);
        int hat = space.axis(axis).endHat(face.isUpper());
        int[] places = new int[Tensors.outer(shape, axis) * inner];
        Arrays.setAll(places, i -> (i / inner * shape[axis] + hat) * inner + i % inner);
        return places;
    }

    private int facesAt(int place) {
        int[] shape = space.shape();
        int count = 0;
        for (Face face : faces) {
            int axis = face.axis().ordinal();
            count += Tensors.index(shape, axis, place) == space.axis(axis).endHat(face.isUpper()) ? 1 : 0;
        }
        return count;
    }
}
