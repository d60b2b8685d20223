package dev.legato.solver.internal.precondition.series;

import dev.legato.solver.internal.tensor.Tensors;
import java.util.Arrays;
import java.util.List;

/**
 * The classes of unknowns between which {@link SeriesMatrix} has no entry, and an order that keeps each together.
 *
 * <p>A term L_p of a series couples functions i and j only if p + i + j is even, on every axis. So each reflection that
 * leaves all the series unchanged, of one axis or of several at once, cuts the unknowns in two. Elimination never joins
 * two classes, and each keeps its own order, so ILU(0) has the same factors as on the whole band, at a quarter of the
 * work for each cut.
 *
 * <p>A parity is a number with one bit for each axis, which is set where the index is odd.
 */
public final class ParityClasses {
    /** A coefficient this small, beside the largest of its series, is the rounding of one that vanishes. */
    private static final double NEGLIGIBLE = 1e-13;

    /** The parities of i − j within a class, which are closed under addition. */
    private final int[] differences;

    private final byte[] classes;
    private final int[] position;

    private ParityClasses(int[] shape, int[] differences) {
        this.differences = differences;
        this.classes = new byte[Tensors.size(shape)];
        this.position = new int[classes.length];
        int[] next = new int[1 << shape.length];
        for (int unknown = 0; unknown < classes.length; unknown++) {
            int parity = parity(shape, unknown);
            int least = parity;
            for (int difference : differences) {
                least = Math.min(least, parity ^ difference);
            }
            classes[unknown] = (byte) least;
            next[least]++;
        }
        for (int parity = 1; parity < next.length; parity++) {
            next[parity] += next[parity - 1];
        }
        for (int unknown = classes.length - 1; unknown >= 0; unknown--) {
            position[unknown] = --next[classes[unknown]];
        }
    }

    /** Returns the finest classes that the symmetry of some series allows, for unknowns of a shape. */
    public static ParityClasses of(int[] shape, List<Series> terms) {
        int[] differences = {0};
        for (Series term : terms) {
            double[] coefficients = term.coefficients();
            double largest = 0;
            for (double coefficient : coefficients) {
                largest = Math.max(largest, Math.abs(coefficient));
            }
            int[] own = Series.shape(term.degree(), shape.length);
            for (int at = 0; at < coefficients.length; at++) {
                if (Math.abs(coefficients[at]) > NEGLIGIBLE * largest) {
                    differences = closure(differences, parity(own, at));
                }
            }
        }
        return new ParityClasses(shape, differences);
    }

    /** Returns a single class, in the order of the unknowns. */
    static ParityClasses single(int[] shape) {
        int[] all = new int[1 << shape.length];
        Arrays.setAll(all, parity -> parity);
        return new ParityClasses(shape, all);
    }

    /** Returns the least group of parities that holds a group and one more. */
    private static int[] closure(int[] group, int parity) {
        int[] doubled = Arrays.copyOf(group, 2 * group.length);
        for (int i = 0; i < group.length; i++) {
            if (group[i] == parity) {
                return group;
            }
            doubled[group.length + i] = group[i] ^ parity;
        }
        return doubled;
    }

    private static int parity(int[] shape, int place) {
        int parity = 0;
        for (int axis = 0; axis < shape.length; axis++) {
            parity |= Tensors.index(shape, axis, place) % 2 << axis;
        }
        return parity;
    }

    /** Counts the members of an unknown's class in a box, given for each axis its indices an even or odd way off. */
    int countInBox(int[] even, int[] odd) {
        int count = 0;
        for (int difference : differences) {
            int members = 1;
            for (int axis = 0; axis < even.length; axis++) {
                members *= (difference >> axis) % 2 == 0 ? even[axis] : odd[axis];
            }
            count += members;
        }
        return count;
    }

    boolean together(int unknown, int other) {
        return classes[unknown] == classes[other];
    }

    /** Returns the place of an unknown in the order of the classes. */
    int position(int unknown) {
        return position[unknown];
    }

    /** Returns the unknown at a place in the order of the classes, in O(unknowns) time. */
    public int unknownAt(int place) {
        int unknown = 0;
        while (position[unknown] != place) {
            unknown++;
        }
        return unknown;
    }

    /** Copies a vector into the order of the classes. */
    public void sort(double[] vector, double[] sorted) {
        for (int unknown = 0; unknown < position.length; unknown++) {
            sorted[position[unknown]] = vector[unknown];
        }
    }

    /** Copies a vector back into the order of the unknowns. */
    public void unsort(double[] sorted, double[] vector) {
        for (int unknown = 0; unknown < position.length; unknown++) {
            vector[unknown] = sorted[position[unknown]];
        }
    }
}
