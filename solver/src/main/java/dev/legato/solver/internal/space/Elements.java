package dev.legato.solver.internal.space;

import dev.legato.solver.internal.tensor.Tensors;
import java.util.Arrays;

/**
 * Arrays with one entry for each element of a mesh, in row-major order. An element is the product of one piece from
 * each axis, and the elements that share a piece are its strip.
 */
public final class Elements {
    private Elements() {}

    /** Returns the largest magnitude in each element of values at the nodes of a grid, or of a plane. Holes get 0. */
    public static double[] maxima(Grid grid, double[] values) {
        AxisRule last = grid.rule(grid.dimension() - 1);
        int[] lines = owners(grid, grid.dimension() - 1);
        double[] maxima = new double[(lines[lines.length - 1] + 1) * last.pieces()];
        for (int line = 0; line < lines.length; line++) {
            for (int piece = 0, start = line * last.size(); piece < last.pieces(); piece++) {
                int element = lines[line] * last.pieces() + piece;
                maxima[element] =
                        largest(maxima[element], values, start + last.first(piece), start + last.first(piece + 1));
            }
        }
        return grid.clearHoleElements(maxima);
    }

    /** Returns the largest of a number and the magnitudes in a range, where NaN counts as infinite. */
    public static double largest(double soFar, double[] values, int from, int to) {
        double largest = soFar;
        for (int i = from; i < to; i++) {
            if (!(Math.abs(values[i]) <= largest)) {
                largest = Double.isNaN(values[i]) ? Double.POSITIVE_INFINITY : Math.abs(values[i]);
            }
        }
        return largest;
    }

    /** Returns the element of each node, counting only so many leading axes of a grid. */
    public static int[] owners(Grid grid, int axes) {
        int[] owners = {0};
        for (int axis = 0; axis < axes; axis++) {
            AxisRule rule = grid.rule(axis);
            int[] next = new int[owners.length * rule.size()];
            for (int i = 0; i < owners.length; i++) {
                for (int piece = 0; piece < rule.pieces(); piece++) {
                    int start = i * rule.size();
                    Arrays.fill(
                            next,
                            start + rule.first(piece),
                            start + rule.first(piece + 1),
                            owners[i] * rule.pieces() + piece);
                }
            }
            owners = next;
        }
        return owners;
    }

    /** Returns the first node of an element where some values have their largest magnitude there, which is given. */
    public static int largestNode(Grid grid, int[] pieces, int element, double[] values, double largest) {
        int[] places = {0};
        for (int axis = 0; axis < pieces.length; axis++) {
            AxisRule rule = grid.rule(axis);
            int piece = Tensors.index(pieces, axis, element);
            int points = axis == pieces.length - 1 ? 1 : rule.points(piece);
            int[] next = new int[places.length * points];
            for (int i = 0; i < next.length; i++) {
                next[i] = places[i / points] * rule.size() + rule.first(piece) + i % points;
            }
            places = next;
        }
        int length = grid.rule(pieces.length - 1).points(element % pieces[pieces.length - 1]);
        for (int start : places) {
            for (int place = start; place < start + length; place++) {
                if (!(Math.abs(values[place]) < largest)) {
                    return place;
                }
            }
        }
        return places[0];
    }

    /** Returns the element that holds a point. */
    public static int at(Mesh mesh, double[] point) {
        int element = 0;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            element = element * mesh.axis(axis).pieces() + mesh.axis(axis).pieceOf(point[axis]);
        }
        return element;
    }

    /** Returns the number of elements in each strip along an axis. */
    public static int stripSize(int[] pieces, int axis) {
        return Tensors.size(pieces) / pieces[axis];
    }

    /** Returns the element at a place in the strip of a piece. */
    public static int inStrip(int[] pieces, int axis, int piece, int place) {
        int inner = Tensors.inner(pieces, axis);
        return (place / inner * pieces[axis] + piece) * inner + place % inner;
    }

    /** Returns, for each piece of an axis, the element of its strip that has the largest entry. */
    public static int[] worstByPiece(int[] pieces, int axis, double[] entries) {
        int inner = Tensors.inner(pieces, axis);
        int[] worst = new int[pieces[axis]];
        for (int piece = 0; piece < worst.length; piece++) {
            worst[piece] = piece * inner;
        }
        for (int element = 0; element < entries.length; ) {
            for (int piece = 0; piece < worst.length; piece++) {
                for (int end = element + inner; element < end; element++) {
                    worst[piece] = entries[element] > entries[worst[piece]] ? element : worst[piece];
                }
            }
        }
        return worst;
    }

    /** Multiplies the entries of each strip along an axis by a factor of its piece, in place. */
    public static void scale(int[] pieces, int axis, double[] factors, double[] entries) {
        int inner = Tensors.inner(pieces, axis);
        for (int element = 0; element < entries.length; ) {
            for (double factor : factors) {
                for (int end = element + inner; element < end; element++) {
                    entries[element] *= factor;
                }
            }
        }
    }
}
