package dev.legato.solver.internal.space;

import dev.legato.solver.internal.field.Composite;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.transforms.GaussLegendre;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A tensor-product quadrature rule on a domain or on a plane, at whose nodes the data are sampled. Immutable. */
public final class Grid {
    /** The most nodes in a grid, which is one array. */
    public static final double MOST_NODES = 1 << 30;

    /** A block is large enough for a formula to share work between its points, and small enough for the cache. */
    private static final int BLOCK_POINTS = 1 << 15;

    private static final double[] ORIGIN = {0};

    private final AxisRule[] rules;
    private final int[] shape;

    private final Mesh mesh;

    /** The part of the domain that each element is in, or nothing where no node is left out. */
    private final int[] parts;

    private Grid(Mesh mesh, AxisRule[] rules, int[] parts) {
        this.parts = parts;
        this.mesh = mesh;
        this.rules = rules;
        this.shape = new int[rules.length];
        for (int axis = 0; axis < rules.length; axis++) {
            shape[axis] = rules[axis].size();
        }
    }

    /** Returns the grid of a mesh, with N + 1 Gauss nodes on a piece of degree N. */
    public static Grid of(Mesh mesh) {
        Map<Integer, GaussLegendre> known = new HashMap<>();
        AxisRule[] rules = new AxisRule[mesh.dimension()];
        for (int axis = 0; axis < rules.length; axis++) {
            rules[axis] = AxisRule.on(mesh.axis(axis), known);
        }
        return new Grid(mesh, rules, new int[0]);
    }

    /** Returns the grid of a mesh on a domain. The nodes in its holes have the weight 0. */
    public static Grid of(Mesh mesh, Domain domain) {
        Grid whole = of(mesh);
        return domain.hasHoles() ? new Grid(mesh, whole.rules, domain.parts().ofElements(mesh)) : whole;
    }

    /** Sets the values at the nodes that are in holes, and returns the array. */
    public double[] fillHoles(double[] values, double value) {
        int[] lines = parts.length == 0 ? parts : Elements.owners(this, rules.length - 1);
        AxisRule last = rules[rules.length - 1];
        for (int line = 0; line < lines.length; line++) {
            for (int piece = 0, start = line * last.size(); piece < last.pieces(); piece++) {
                if (parts[lines[line] * last.pieces() + piece] == Labels.NONE) {
                    Arrays.fill(values, start + last.first(piece), start + last.first(piece + 1), value);
                }
            }
        }
        return values;
    }

    /** Sets the entries of the elements that are in holes to 0, and returns the array. */
    public double[] clearHoleElements(double[] entries) {
        for (int element = 0; element < parts.length; element++) {
            entries[element] = parts[element] == Labels.NONE ? 0 : entries[element];
        }
        return entries;
    }

    /** Returns a node that is in no hole. */
    int firstNode() {
        int element = 0;
        while (parts.length > 0 && parts[element] == Labels.NONE) {
            element++;
        }
        int place = 0;
        for (int axis = 0; element > 0 && axis < rules.length; axis++) {
            place = place * shape[axis] + rules[axis].first(Tensors.index(mesh.pieces(), axis, element));
        }
        return place;
    }

    /** Returns the mesh whose nodes these are, or a plane of whose nodes. */
    public Mesh mesh() {
        return mesh;
    }

    /** Returns the number of axes. */
    public int dimension() {
        return rules.length;
    }

    /** Returns the rule along an axis. */
    public AxisRule rule(int axis) {
        return rules[axis];
    }

    /** Returns the number of nodes along each axis. */
    public int[] shape() {
        return shape.clone();
    }

    /** Returns the number of nodes. */
    public int size() {
        return Tensors.size(shape);
    }

    /** Returns this grid flattened onto the plane of a wall. */
    public Grid on(Plane plane) {
        return plane(plane.axis(), plane.inside());
    }

    /** Returns this grid flattened onto the plane where one coordinate has this value, holes and all. */
    public Grid plane(int axis, double position) {
        AxisRule[] sliced = rules.clone();
        sliced[axis] = AxisRule.at(position);
        return new Grid(mesh, sliced, new int[0]);
    }

    /** Returns the coordinates along an axis from 0 to 2; an axis that the box lacks has only 0. */
    public double[] coordinates(int axis) {
        return axis < rules.length ? rules[axis].nodes() : ORIGIN;
    }

    /**
     * Returns the values of a field at the nodes.
     *
     * @throws InvalidProblemException if one is not finite
     */
    public Samples sample(Field field, String subject, Workspace workspace) {
        return requireFinite(sampleUnchecked(field, workspace), field, subject);
    }

    /** Returns some values of a field at the nodes, and refuses them as {@link #sample} does. */
    public Samples requireFinite(Samples samples, Field field, String subject) {
        if (!Double.isFinite(samples.least()) || !Double.isFinite(samples.greatest())) {
            int place = Tensors.largest(samples.values(), size());
            throw new InvalidProblemException(
                    subjectAt(place, field, subject),
                    "is " + samples.values()[place] + " at " + describe(place) + "; it must be finite");
        }
        return samples;
    }

    /** Returns what a message calls a field at a node, given what it calls the whole. */
    public String subjectAt(int place, Field field, String whole) {
        return field instanceof Composite composite ? composite.subjectAt(point(place)) : whole;
    }

    /** Returns what {@link #sample} does, or null if the values are all zero. */
    public @Nullable Samples sampleUnlessZero(Field field, String subject, Workspace workspace) {
        if (field.isConstant() && valueOfConstant(field) == 0) {
            return null;
        }
        Samples samples = sample(field, subject, workspace);
        return samples.isZero() ? null : samples;
    }

    /** Returns the value of a constant field, which is asked for it at a node. */
    public double valueOfConstant(Field field) {
        return field.at(coordinates(0)[0], coordinates(1)[0], coordinates(2)[0]);
    }

    /** Returns the values of a field at the nodes, finite or not. */
    public Samples sampleUnchecked(Field field, Workspace workspace) {
        double[] values = new double[size()];
        if (field.isConstant()) {
            double value = valueOfConstant(field);
            Arrays.fill(values, value);
            return new Samples(values, value, value);
        }
        int slab = Tensors.inner(shape, 0);
        int slabsPerBlock = Math.max(1, BLOCK_POINTS / slab);
        int blocks = (shape[0] + slabsPerBlock - 1) / slabsPerBlock;
        double[] extremes = new double[2 * blocks];
        double[][] buffers = new double[workspace.workers().count()][];
        workspace.workers().forEach(blocks, (block, worker) -> {
            int first = block * slabsPerBlock;
            double[] xs = Arrays.copyOfRange(coordinates(0), first, Math.min(shape[0], first + slabsPerBlock));
            if (buffers[worker] == null || buffers[worker].length != xs.length * slab) {
                buffers[worker] = new double[xs.length * slab];
            }
            field.sample(xs, coordinates(1), coordinates(2), buffers[worker]);
            Samples part = Samples.of(buffers[worker]);
            extremes[2 * block] = part.least();
            extremes[2 * block + 1] = part.greatest();
            System.arraycopy(part.values(), 0, values, first * slab, part.values().length);
        });
        Samples range = Samples.of(extremes);
        return new Samples(values, range.least(), range.greatest());
    }

    /** Multiplies values at the nodes by the quadrature weights, in place, and returns them. */
    public double[] weigh(double[] values, Workspace workspace) {
        return weigh(values, values, workspace);
    }

    /** Writes the products of values at the nodes and the quadrature weights to the target, and returns it. */
    public double[] weigh(double[] values, double[] target, Workspace workspace) {
        double[][] weights = new double[rules.length][];
        for (int axis = 0; axis < rules.length; axis++) {
            weights[axis] = rules[axis].weights();
        }
        Tensors.scale(workspace, weights, values, target);
        return fillHoles(target, 0);
    }

    /** Returns the coordinates of the node at a place in an array of values. */
    public double[] point(int place) {
        double[] point = new double[rules.length];
        for (int axis = 0; axis < rules.length; axis++) {
            point[axis] = rules[axis].nodes()[Tensors.index(shape, axis, place)];
        }
        return point;
    }

    /** Names a node for a message, as in "x = 0.5, y = -1". */
    public String describe(int place) {
        StringBuilder text = new StringBuilder();
        double[] point = point(place);
        for (int axis = 0; axis < point.length; axis++) {
            double[] nodes = rules[axis].nodes();
            text.append(axis == 0 ? "" : ", ")
                    .append(Wording.position(axis, point[axis], nodes[nodes.length - 1] - nodes[0]));
        }
        return text.toString();
    }
}
