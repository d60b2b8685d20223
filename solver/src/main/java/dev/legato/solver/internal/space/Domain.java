package dev.legato.solver.internal.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * What holes leave of a box, and where its functions may jump. The arrays are shared, not copied.
 *
 * @param parts the connected part that each cell is in, or none if it is in a hole
 * @param count the number of parts
 * @param periodic for each axis, whether its two faces are joined
 * @param contacts for each axis, the ascending planes across which u jumps
 * @param pinches for each axis, the ascending planes on which two cells touch along only an edge or at a point. Nothing
 *     flows through such a place, so the two must not share a function there.
 */
public record Domain(Labels parts, int count, boolean[] periodic, double[][] contacts, double[][] pinches) {
    /** Returns all of the box of some continuous spaces. */
    static Domain whole(AxisSpace[] axes) {
        double[][] ends = new double[axes.length][];
        boolean[] periodic = new boolean[axes.length];
        for (int axis = 0; axis < axes.length; axis++) {
            ends[axis] =
                    new double[] {axes[axis].mesh().vertex(0), axes[axis].mesh().vertex(axes[axis].pieces())};
            periodic[axis] = axes[axis].isPeriodic();
        }
        double[][] none = new double[axes.length][0];
        return new Domain(new Labels(new Tiling(ends), new int[1]), 1, periodic, none, none);
    }

    /** Returns whether any of the box is cut out. */
    public boolean hasHoles() {
        return !parts.isWhole();
    }

    /** Returns whether there is a contact. */
    public boolean hasContacts() {
        boolean any = false;
        for (double[] planes : contacts) {
            any |= planes.length > 0;
        }
        return any;
    }

    /** Returns whether there is one on a plane. */
    public boolean hasContact(int axis, double position) {
        return Arrays.binarySearch(contacts[axis], position) >= 0;
    }

    /** Returns the space of an axis, which has two hats on each of those planes. */
    public AxisSpace along(int axis, AxisMesh mesh, boolean lowerFixed, boolean upperFixed) {
        BitSet splits = new BitSet();
        for (double[] planes : List.of(contacts[axis], pinches[axis])) {
            for (double position : planes) {
                splits.set(mesh.pieceOf(position));
            }
        }
        boolean joined = periodic[axis] && !splits.get(0);
        splits.clear(0);
        return new AxisSpace(mesh, lowerFixed, upperFixed, joined, splits);
    }
}
