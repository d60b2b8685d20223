package dev.legato.solver.internal.space;

import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The vertices, edges, faces and interiors of a mesh's elements. Each function of a complete space belongs to one of
 * them, and holes and walls act on all the functions of an entity alike. Along an axis the pieces come first, and then
 * the hats. Immutable.
 *
 * <p>A split vertex parts the elements all over its plane. Where that is only for the sake of a pinch, the entities of
 * neighbours that do share a face are tied together again, and the lowest of them is their master.
 */
public final class Entities {
    /** The axis of no side, for all the entities of an element. */
    private static final int ANY = -1;

    private final Space space;
    private final int[] pieces;
    private final int[] shape;
    private final int[] elementParts;
    private final Map<Integer, Integer> ties = new HashMap<>();

    /** Numbers the entities of a complete space. */
    public Entities(Space space) {
        this.space = space;
        this.pieces = space.mesh().pieces();
        this.shape = new int[pieces.length];
        for (int axis = 0; axis < shape.length; axis++) {
            shape[axis] =
                    pieces[axis] + space.axis(axis).size() - space.axis(axis).bubbles();
        }
        Domain domain = space.domain();
        this.elementParts = domain.hasHoles() ? domain.parts().ofElements(space.mesh()) : new int[0];
        for (int axis = 0; axis < shape.length; axis++) {
            for (double position : domain.pinches()[axis]) {
                if (!domain.hasContact(axis, position)) {
                    tie(axis, space.axis(axis).mesh().pieceOf(position));
                }
            }
        }
    }

    private void tie(int axis, int piece) {
        for (int place = 0; place < Elements.stripSize(pieces, axis); place++) {
            int below = Elements.inStrip(pieces, axis, (piece == 0 ? pieces[axis] : piece) - 1, place);
            int above = Elements.inStrip(pieces, axis, piece, place);
            if (partOf(below) != Labels.NONE && partOf(above) != Labels.NONE) {
                int[] one = onSide(below, axis, true);
                int[] other = onSide(above, axis, false);
                for (int i = 0; i < one.length; i++) {
                    if (one[i] != other[i] && master(one[i]) != master(other[i])) {
                        ties.put(
                                Math.max(master(one[i]), master(other[i])), Math.min(master(one[i]), master(other[i])));
                    }
                }
            }
        }
    }

    /** Returns their number. */
    public int size() {
        return Tensors.size(shape);
    }

    /** Returns the part of the domain that an element is in, or {@link Labels#NONE}. */
    public int partOf(int element) {
        return elementParts.length == 0 ? 0 : elementParts[element];
    }

    /** Returns a new array of the part that each entity is in. */
    public int[] parts() {
        int[] parts = new int[size()];
        Arrays.fill(parts, elementParts.length == 0 ? 0 : Labels.NONE);
        for (int element = 0; element < elementParts.length; element++) {
            if (elementParts[element] != Labels.NONE) {
                for (int entity : onSide(element, ANY, false)) {
                    parts[entity] = elementParts[element];
                }
            }
        }
        return parts;
    }

    /** Returns the entities of one side of an element, its rim included. */
    public int[] onSide(int element, int normal, boolean upper) {
        int[] found = {0};
        for (int axis = 0; axis < shape.length; axis++) {
            int piece = Tensors.index(pieces, axis, element);
            int[] along = axis == normal
                    ? new int[] {end(axis, piece, upper)}
                    : new int[] {end(axis, piece, false), piece, end(axis, piece, true)};
            found = Tensors.extend(found, shape[axis], along);
        }
        return found;
    }

    /** Returns the master of the edge of an element that is at one end along each of two axes; in 2-D, a vertex. */
    public int edge(int element, int first, boolean firstUpper, int second, boolean secondUpper) {
        int entity = 0;
        for (int axis = 0; axis < shape.length; axis++) {
            int piece = Tensors.index(pieces, axis, element);
            boolean atEnd = axis == first || axis == second;
            entity =
                    entity * shape[axis] + (atEnd ? end(axis, piece, axis == first ? firstUpper : secondUpper) : piece);
        }
        return master(entity);
    }

    private int end(int axis, int piece, boolean upper) {
        return pieces[axis]
                + space.axis(axis).hat(piece, upper)
                - space.axis(axis).bubbles();
    }

    /** Returns whether any are tied together. */
    public boolean hasTies() {
        return !ties.isEmpty();
    }

    /** Returns the entity that stands for all that are tied to one. */
    public int master(int entity) {
        Integer lower = ties.isEmpty() ? null : ties.get(entity);
        return lower == null ? entity : master(lower);
    }

    /** Returns the entity of each function. */
    public int[] ofFunctions() {
        int[] found = {0};
        for (int axis = 0; axis < shape.length; axis++) {
            AxisSpace along = space.axis(axis);
            int[] own = new int[along.size()];
            for (int piece = 0; piece < along.pieces(); piece++) {
                Arrays.fill(own, along.bubble(piece, 0), along.bubble(piece, along.degree(piece) - 1), piece);
                own[along.hat(piece, false)] = end(axis, piece, false);
                own[along.hat(piece, true)] = end(axis, piece, true);
            }
            found = Tensors.extend(found, shape[axis], own);
        }
        return found;
    }

    /** Returns the function that stands for all that are tied to one. */
    public int masterFunction(int function) {
        if (ties.isEmpty()) {
            return function;
        }
        int[] functions = space.shape();
        int entity = 0;
        for (int axis = 0; axis < shape.length; axis++) {
            AxisSpace along = space.axis(axis);
            int index = Tensors.index(functions, axis, function);
            entity = entity * shape[axis]
                    + (index < along.bubbles() ? along.pieceOfBubble(index) : pieces[axis] + index - along.bubbles());
        }
        int master = master(entity);
        int moved = function;
        // Tied entities differ only in their hats, which are in the same order as their functions.
        for (int axis = 0; master != entity && axis < shape.length; axis++) {
            moved += (Tensors.index(shape, axis, master) - Tensors.index(shape, axis, entity))
                    * Tensors.inner(functions, axis);
        }
        return moved;
    }

    /**
     * Tests a residual with a function for each entity. Along an axis that is the {@link Cardinal} function of a hat,
     * or what its two leave of 1 on a piece. So the functions sum to 1, and each is small away from its entity.
     */
    public double[] localize(double[] residual, Workspace workspace) {
        @Nullable AxisMap[] maps = new AxisMap[shape.length];
        for (int axis = 0; axis < maps.length; axis++) {
            maps[axis] = new Cardinal(space.axis(axis)).partitionOfUnity().transposed();
        }
        double[] sums = Tensors.sweep(workspace, maps, space.shape(), residual);
        for (int entity : new TreeSet<>(ties.keySet())) {
            sums[master(entity)] += sums[entity];
            sums[entity] = 0;
        }
        return sums;
    }
}
