package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Pole;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.tensor.Tensors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The small blocks around the points where the planes of a skeleton cross, or in 3-D around the edges. Only there can u
 * be singular, and a block may be given up for the sake of the rest.
 *
 * <p>An error at a distance r from such a point is felt outside the block too, but fades on the way as (r/R)^q, where R
 * is the block's reach. That makes the weight of an element in a block. All others have the weight 1. A pole has a
 * block that is small along every axis, in 3-D too.
 */
final class Blocks {
    /** A block reaches just under a hundredth of the box's side. */
    private static final double REACH = 0.00999;

    /** Where the planes are many, the blocks together still cover no more than this share of an axis. */
    private static final double COVER = 0.5;

    /** By reciprocity, an error at a pole is felt as that of a smooth function at its own vertex. */
    private static final double POLE_FADING = 3;

    /** The first nodes of an innermost piece are about this share of its width from its end. */
    private static final double FIRST_GAP = 0.1;

    private final Model model;
    private final Mesh skeleton;
    private final int[] pieces;

    /** For each piece, its farthest distance from the nearest plane, over the reach. */
    private final double[][] distances;

    /** For each piece, the vertex of the skeleton that is that plane. */
    private final int[][] planes;

    private final Map<Long, Double> exponents = new HashMap<>();
    private final Map<Long, String> causes = new HashMap<>();

    /** The keys of the blocks of the poles, and of the edges that run through them. */
    private final Set<Long> poles = new HashSet<>();

    private final Set<Long> throughPoles = new HashSet<>();
    private double @Nullable [] weights;

    /** Finds the elements of a mesh that lie in blocks. With no skeleton, none does. */
    Blocks(Model model, Mesh mesh, @Nullable Mesh skeleton, Corners corners) {
        this.model = model;
        this.skeleton = skeleton == null ? mesh : skeleton;
        this.pieces = mesh.pieces();
        this.distances = new double[pieces.length][];
        this.planes = new int[pieces.length][];
        int thin = 0;
        for (int axis = 0; axis < pieces.length; axis++) {
            thin += measure(axis, mesh.axis(axis)) ? 1 : 0;
        }
        for (Pole pole : model.infinitePoles()) {
            for (Plane[] corner : pole.corners()) {
                addPole(corner);
            }
        }
        if (skeleton != null && thin >= Math.min(2, pieces.length)) {
            weigh(corners);
        }
    }

    private void addPole(Plane[] corner) {
        for (int edge = -1; edge < (pieces.length == 3 ? 3 : 0); edge++) {
            long key = 0;
            for (int axis = 0; axis < pieces.length; axis++) {
                int plane = corner[axis].piece(skeleton) + (corner[axis].isUpper() ? 1 : 0);
                key = key * (skeleton.axis(axis).pieces() + 2) + (axis == edge ? 0 : plane + 1);
            }
            (edge < 0 ? poles : throughPoles).add(key);
        }
    }

    /** Returns whether an element is in the block of a pole. */
    boolean isAtPole(int element) {
        boolean near = !poles.isEmpty();
        for (int axis = 0; near && axis < pieces.length; axis++) {
            near = distance(element, axis) <= 1;
        }
        return near && poles.contains(key(element, -1));
    }

    /** Returns q for a pole that is at no other singularity, less the power with which u itself grows toward it. */
    double poleFading(double[] at) {
        int walls = 0;
        for (int axis = 0; axis < at.length; axis++) {
            walls += model.domain().parts().tiling().hasPlane(axis, at[axis]) ? 1 : 0;
        }
        return walls < 2 ? POLE_FADING : model.geometry().isPlain() && model.isIsotropic() ? 2 : 1;
    }

    /**
     * Returns the share of an error that is felt outside a block. Well inside that of a corner, whose exponent is under
     * 1, what counts is the gap between the centre and the first nodes. A jump or a pole sends ripples along the layers
     * as well.
     *
     * @param distance how far the element reaches, over how far the block does
     */
    static double fading(double distance, double exponent) {
        return Math.min(1, Math.pow(distance * (exponent < 1 ? Math.max(distance, FIRST_GAP) : 1), exponent));
    }

    /** Returns how far a block reaches along an axis. */
    static double reach(AxisMesh skeleton) {
        return skeleton.length() * Math.min(REACH, COVER / 2 / skeleton.pieces());
    }

    /** Returns whether any piece is within reach of a plane. */
    private boolean measure(int axis, AxisMesh along) {
        AxisMesh bones = skeleton.axis(axis);
        distances[axis] = new double[along.pieces()];
        planes[axis] = new int[along.pieces()];
        boolean any = false;
        for (int piece = 0; piece < along.pieces(); piece++) {
            int span = bones.pieceOf(along.vertex(piece) + along.halfWidth(piece));
            double below = along.vertex(piece + 1) - bones.vertex(span);
            double above = bones.vertex(span + 1) - along.vertex(piece);
            distances[axis][piece] = Math.min(below, above) / reach(bones);
            planes[axis][piece] = below <= above ? span : span + 1;
            any |= distances[axis][piece] <= 1;
        }
        return any;
    }

    private void weigh(Corners corners) {
        double[] found = new double[Tensors.size(pieces)];
        for (int element = 0; element < found.length; element++) {
            if (corners.touch(element) && distance(element) <= 1) {
                exponents.merge(key(element), corners.exponent(element), Math::min);
                causes.putIfAbsent(key(element), corners.cause(element));
            }
        }
        for (int element = 0; element < found.length; element++) {
            double distance = distance(element);
            // Beyond its block, an edge through a pole is as smooth as any line, though its error is the largest.
            boolean held =
                    distance <= 1 && (!throughPoles.contains(key(element)) || exponents.containsKey(key(element)));
            found[element] = held ? fading(distance, exponent(element)) : Double.NaN;
        }
        weights = found;
    }

    private int piece(int element, int axis) {
        return Tensors.index(pieces, axis, element);
    }

    /** Returns the axis along which an element's block is an edge, which it is farthest along; or −1 for a point. */
    int edgeAxis(int element) {
        int farthest = pieces.length == 3 && !isAtPole(element) ? 0 : -1;
        for (int axis = 1; farthest >= 0 && axis < pieces.length; axis++) {
            farthest = distance(element, axis) > distance(element, farthest) ? axis : farthest;
        }
        return farthest;
    }

    /** Returns an element's farthest distance from the nearest plane along an axis, over the reach. */
    double distance(int element, int axis) {
        return distances[axis][piece(element, axis)];
    }

    private double distance(int element) {
        double distance = 0;
        for (int axis = 0, edge = edgeAxis(element); axis < pieces.length; axis++) {
            distance = axis == edge ? distance : Math.max(distance, distance(element, axis));
        }
        return distance;
    }

    /** Returns the vertex of the skeleton that is nearest to an element along an axis. */
    int plane(int element, int axis) {
        return planes[axis][piece(element, axis)];
    }

    /** Returns a number that the elements of one block share, and no others. */
    long key(int element) {
        return key(element, edgeAxis(element));
    }

    private long key(int element, int edge) {
        long key = 0;
        for (int axis = 0; axis < pieces.length; axis++) {
            key = key * (skeleton.axis(axis).pieces() + 2) + (axis == edge ? 0 : plane(element, axis) + 1);
        }
        return key;
    }

    /** Returns q for the block of an element: the exponent of the slowest solution that vanishes at its centre. */
    double exponent(int element) {
        if (isAtPole(element)) {
            double[] at = new double[pieces.length];
            Arrays.setAll(at, axis -> skeleton.axis(axis).vertex(plane(element, axis)));
            return Math.min(poleFading(at), exponents.getOrDefault(key(element), POLE_FADING)) + pieces.length - 2;
        }
        int held = 0;
        int free = 0;
        for (int axis = 0, edge = edgeAxis(element); axis < pieces.length; axis++) {
            int plane = plane(element, axis);
            if (axis != edge
                    && (plane == 0 || plane == skeleton.axis(axis).pieces())
                    && model.geometry().isPlain()) {
                Plane face = Plane.of(
                        skeleton, axis, Math.max(0, plane - 1), plane == 0 ? Plane.End.LOWER : Plane.End.UPPER);
                Wall wall = model.geometry().wallsOn(face).get(0);
                held += wall.isDirichlet() ? 1 : 0;
                free += wall.isNatural() ? 1 : 0;
            }
        }
        // A right angle between like faces doubles it. A tensor shears the angle, by as much as to a straight one.
        double plain = (held == 2 || free == 2 ? 2 : 1) * (model.isIsotropic() ? 1 : 0.5);
        return Math.min(plain, exponents.getOrDefault(key(element), plain));
    }

    /** Says in a clause what corner the block of an element holds, or returns "" if it has none. */
    String corner(int element) {
        return causes.getOrDefault(key(element), "");
    }

    /** Returns whether any element lies in a block. */
    boolean exist() {
        return weights != null;
    }

    /** Returns whether an element does. */
    boolean hold(int element) {
        return weights != null && !Double.isNaN(weights[element]);
    }

    /** Returns the share of an element's error that is felt outside the blocks. */
    double weight(int element) {
        return weights == null || Double.isNaN(weights[element]) ? 1 : weights[element];
    }

    /** Returns the largest entry of the elements that lie outside the blocks. */
    double largestOutside(double[] entries) {
        double largest = 0;
        for (int element = 0; element < entries.length; element++) {
            largest = hold(element) ? largest : Math.max(largest, entries[element]);
        }
        return largest;
    }

    /** Returns the largest of some errors, each times its element's weight. */
    double largestWeighted(double[] errors) {
        double largest = 0;
        for (int element = 0; element < errors.length; element++) {
            double weighted = errors[element] * weight(element);
            largest = weighted > largest ? weighted : largest;
        }
        return largest;
    }

    Mesh skeleton() {
        return skeleton;
    }
}
