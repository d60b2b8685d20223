package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Labels;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.space.Tiling;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.problem.Field;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Where four blocks of β meet at a point, or in 3-D along an edge, u varies as r^p. The exponent p follows from the
 * four values alone. Where walls or contacts end some of the blocks, it follows from their {@link Sectors}. It must be
 * known beforehand, since a mesh that is too coarse for a corner short-circuits it, and the solution then looks calm.
 */
final class Corners {
    /** A corner with an exponent nearer to 1 than this is rounding in a smooth β. */
    private static final double SMOOTH = 1 - 1e-7;

    /** The formula is for a scalar β. Where the anisotropy jumps too, the true exponent may be this much lower. */
    private static final double ANISOTROPY = 0.6;

    private static final float[] NONE = {};

    private final Space space;
    private final int[] pieces;
    private float[] exponents = NONE;
    private float[] necks = NONE;

    /** For each element, two bits for each axis: whether it has a corner at its lower end, and at its upper. */
    private byte[] ends = {};

    /** The elements whose strongest corner is one of the boundary. */
    private final BitSet onWalls = new BitSet();

    /** Finds the corners at the vertices of a space's mesh. */
    Corners(Model model, Space space) {
        this.space = space;
        this.pieces = space.mesh().pieces();
        int joined = 0;
        boolean varies = false;
        for (int axis = 0; axis < pieces.length; axis++) {
            joined += pieces[axis] > 1 || space.domain().periodic()[axis] ? 1 : 0;
            varies |= !model.beta(axis, axis).isConstant();
        }
        boolean shaped = pieces.length > 1 && space.domain().parts().tiling().size() > 1;
        if (!shaped && (joined < 2 || !varies)) {
            return;
        }
        double[][] beta = new double[pieces.length][];
        for (int axis = 0; axis < pieces.length; axis++) {
            beta[axis] = axis > 0 && model.isIsotropic() ? beta[0] : sample(model.beta(axis, axis));
        }
        for (int a = 0; a < pieces.length; a++) {
            for (int b = a + 1; b < pieces.length; b++) {
                double margin = model.isIsotropic() ? 1 : ANISOTROPY;
                if (varies) {
                    findEdges(a, b, beta[a], beta[b], margin);
                }
                if (shaped) {
                    findOnWalls(new Sectors(model, space.mesh(), a, b), a, b, beta, margin);
                }
            }
        }
        if (joined == 3) {
            findNecks(beta[0]);
        }
    }

    /** Returns β just inside every corner of every element, and NaN in the holes. */
    private double[] sample(Field beta) {
        double[][] positions = {{0}, {0}, {0}};
        for (int axis = 0; axis < pieces.length; axis++) {
            AxisMesh along = space.axis(axis).mesh();
            positions[axis] = new double[2 * pieces[axis]];
            for (int i = 0; i < positions[axis].length; i++) {
                positions[axis][i] = along.inside(i / 2, i % 2 == 1);
            }
        }
        double[] values = new double[Tensors.size(pieces) << pieces.length];
        beta.sample(positions[0], positions[1], positions[2], values);
        int[] parts = space.domain().hasHoles() ? space.domain().parts().on(positions) : new int[0];
        for (int i = 0; i < parts.length; i++) {
            values[i] = parts[i] == Labels.NONE ? Double.NaN : values[i];
        }
        return values;
    }

    private int firstVertex(int axis) {
        return space.domain().periodic()[axis] ? 0 : 1;
    }

    /** Returns the index along an axis of the sample on one side of a vertex. */
    private int beside(int axis, int vertex, int above) {
        return vertex + above == 0 ? 2 * pieces[axis] - 1 : 2 * vertex - 1 + above;
    }

    private int sampleStride(int axis) {
        return Tensors.inner(pieces, axis) << (pieces.length - 1 - axis);
    }

    private void findEdges(int a, int b, double[] alongA, double[] alongB, double margin) {
        int c = 3 - a - b;
        int depth = pieces.length == 3 ? 2 * pieces[c] : 1;
        int[] strides = {sampleStride(a), sampleStride(b), pieces.length == 3 ? sampleStride(c) : 0};
        int[] steps = {Tensors.inner(pieces, a), Tensors.inner(pieces, b), Tensors.inner(pieces, c)};
        double[] four = new double[4];
        for (int i = firstVertex(a); i < pieces[a]; i++) {
            for (int j = firstVertex(b); j < pieces[b]; j++) {
                for (int k = 0; k < depth; k++) {
                    for (int side = 0; side < 4; side++) {
                        int at = beside(a, i, side / 2) * strides[0]
                                + beside(b, j, side % 2) * strides[1]
                                + k * strides[2];
                        four[side] = alongA == alongB ? alongA[at] : Math.sqrt(alongA[at]) * Math.sqrt(alongB[at]);
                    }
                    double p = exponent(four[0], four[1], four[3], four[2]);
                    for (int side = 0; p < SMOOTH && side < 4; side++) {
                        int element = beside(a, i, side / 2) / 2 * steps[0]
                                + beside(b, j, side % 2) / 2 * steps[1]
                                + k / 2 * steps[2];
                        mark(element, margin * p, bit(a, side / 2 == 0) | bit(b, side % 2 == 0));
                    }
                }
            }
        }
    }

    /** Walls begin and end only on the planes of the tiling, so only their crossings are looked at. */
    private void findOnWalls(Sectors sectors, int a, int b, double[][] beta, double margin) {
        int c = 3 - a - b;
        int depth = pieces.length == 3 ? 2 * pieces[c] : 1;
        int[] alongB = tilingVertices(b);
        double[] four = new double[4];
        int[] elements = new int[4];
        for (int i : tilingVertices(a)) {
            for (int j : alongB) {
                for (int k = 0; k < depth; k++) {
                    for (int side = 0; side < 4; side++) {
                        int first = besideAny(a, i, side / 2);
                        int second = besideAny(b, j, side % 2);
                        int at = first * sampleStride(a)
                                + second * sampleStride(b)
                                + (depth > 1 ? k * sampleStride(c) : 0);
                        four[side] =
                                first < 0 || second < 0 ? Double.NaN : Math.sqrt(beta[a][at]) * Math.sqrt(beta[b][at]);
                        elements[side] = first / 2 * Tensors.inner(pieces, a)
                                + second / 2 * Tensors.inner(pieces, b)
                                + k / 2 * Tensors.inner(pieces, c);
                    }
                    double[] found = sectors.exponents(four, elements);
                    for (int side = 0; side < 4; side++) {
                        if (found[side] < SMOOTH) {
                            onWalls.set(
                                    elements[side],
                                    onWalls.get(elements[side]) || margin * found[side] < exponent(elements[side]));
                            mark(elements[side], margin * found[side], bit(a, side / 2 == 0) | bit(b, side % 2 == 0));
                        }
                    }
                }
            }
        }
    }

    private int[] tilingVertices(int axis) {
        Tiling tiling = space.domain().parts().tiling();
        AxisMesh along = space.axis(axis).mesh();
        int[] vertices = new int[tiling.cells(axis) + firstVertex(axis)];
        Arrays.setAll(
                vertices,
                plane -> plane == tiling.cells(axis) ? pieces[axis] : along.pieceOf(tiling.plane(axis, plane)));
        return vertices;
    }

    /** Like {@link #beside}, but −1 past a face. */
    private int besideAny(int axis, int vertex, int above) {
        return firstVertex(axis) == 1 && vertex == above * pieces[axis] ? -1 : beside(axis, vertex, above);
    }

    /** Returns p for the values of β in turn around a corner, from the period of the angular equation. */
    static double exponent(double first, double second, double third, double fourth) {
        if ((first == second && third == fourth) || (first == fourth && second == third)) {
            return 1;
        }
        double p = first / (first + second) * (third / (third + fourth));
        double q = second / (first + second) * (fourth / (third + fourth));
        double r = first / (first + fourth) * (third / (third + second));
        double s = fourth / (first + fourth) * (second / (third + second));
        double cosine = Math.sqrt(Math.abs(p - q) * Math.abs(r - s));
        // Only the nodes must have a β that is finite and positive.
        return cosine >= 0 ? 2 / Math.PI * Math.acos(Math.min(cosine, Math.nextDown(1.0))) : 1;
    }

    /** Two good conductors that touch only at a point are joined by the mesh, and not in truth. */
    private void findNecks(double[] beta) {
        int[] strides = {sampleStride(0), sampleStride(1), 1};
        double[] eight = new double[8];
        for (int i = firstVertex(0); i < pieces[0]; i++) {
            for (int j = firstVertex(1); j < pieces[1]; j++) {
                for (int k = firstVertex(2); k < pieces[2]; k++) {
                    for (int side = 0; side < 8; side++) {
                        eight[side] = beta[
                                beside(0, i, side / 4) * strides[0]
                                        + beside(1, j, side / 2 % 2) * strides[1]
                                        + beside(2, k, side % 2)];
                    }
                    double neck = neck(eight);
                    for (int side = 0; neck > 1 && necks.length > 0 && side < 8; side++) {
                        int element =
                                (beside(0, i, side / 4) / 2 * pieces[1] + beside(1, j, side / 2 % 2) / 2) * pieces[2]
                                        + beside(2, k, side % 2) / 2;
                        necks[element] = (float) Math.max(necks[element], neck);
                    }
                }
            }
        }
    }

    /** Returns how many times better than all the others the best block and its opposite both conduct. */
    private static double neck(double[] eight) {
        int best = Tensors.largest(eight, eight.length);
        double others = 0;
        for (int side = 0; side < eight.length; side++) {
            others = side == best || side == 7 - best || eight[side] < others ? others : eight[side];
        }
        return eight[7 - best] / others;
    }

    private static int bit(int axis, boolean upper) {
        return 1 << (2 * axis + (upper ? 1 : 0));
    }

    private void mark(int element, double exponent, int bits) {
        if (ends.length == 0) {
            ends = new byte[Tensors.size(pieces)];
            exponents = new float[ends.length];
            necks = new float[pieces.length == 3 ? ends.length : 0];
            Arrays.fill(exponents, 1);
        }
        ends[element] |= (byte) bits;
        exponents[element] = (float) Math.min(exponents[element], exponent);
    }

    /** Says in a clause what an element's corner is. */
    String cause(int element) {
        return onWalls.get(element)
                ? "the boundary turns inward or changes its condition"
                : "materials meet at a corner";
    }

    /** Returns whether there is any. */
    boolean exist() {
        return ends.length > 0;
    }

    /** Says how u varies at a corner with an exponent. */
    static String law(double exponent) {
        return exponent == (float) Sectors.LOGARITHMIC ? "r log r" : "r^" + Wording.rounded(exponent, 2);
    }

    /** Returns whether an element has a corner. */
    boolean touch(int element) {
        return ends.length > 0 && ends[element] != 0;
    }

    /** Returns whether it has one at an end along an axis. */
    boolean touch(int element, int axis, boolean upper) {
        return ends.length > 0 && (ends[element] & bit(axis, upper)) != 0;
    }

    /** Returns the least exponent of an element's corners, which is also how fast their error fades; or 1. */
    double exponent(int element) {
        return ends.length == 0 ? 1 : exponents[element];
    }

    /** Returns how many times larger the error in an element is than the change of u across its first gap. */
    double strength(int element) {
        return Math.max(1 / exponent(element), necks.length == 0 ? 1 : necks[element]);
    }
}
