package dev.legato.solver.internal.model;

import dev.legato.solver.internal.space.Domain;
import dev.legato.solver.internal.space.Labels;
import dev.legato.solver.internal.space.Tiling;
import dev.legato.solver.internal.tensor.Tensors;
import java.util.BitSet;

/** Finds how the cells that holes leave hang together. Two are joined if they share a face, a periodic one too. */
final class Connectivity {
    private static final int UNSEEN = -2;

    private final Tiling tiling;
    private final int[] shape;
    private final boolean[] periodic;
    private final int[] parts;

    private Connectivity(Labels holes, boolean[] periodic) {
        this.tiling = holes.tiling();
        this.shape = tiling.shape();
        this.periodic = periodic;
        this.parts = new int[tiling.size()];
        for (int cell = 0; cell < parts.length; cell++) {
            parts[cell] = holes.of(cell) == Labels.NONE ? UNSEEN : Labels.NONE;
        }
    }

    /** Returns the domain of a layout, which may have no part at all. */
    static Domain of(Layout layout, boolean[] periodic) {
        Connectivity cells = new Connectivity(layout.holes(), periodic);
        int count = 0;
        int[] queue = new int[cells.parts.length];
        for (int cell = 0; cell < queue.length; cell++) {
            if (cells.parts[cell] == UNSEEN) {
                cells.flood(cell, count++, queue);
            }
        }
        Labels parts = new Labels(cells.tiling, cells.parts);
        double[][] contacts = new double[periodic.length][];
        double[][] pinches = new double[periodic.length][0];
        for (int axis = 0; axis < contacts.length; axis++) {
            contacts[axis] = new double[layout.contacts(axis).size()];
            int next = 0;
            for (double position : layout.contacts(axis).keySet()) {
                contacts[axis][next++] = position;
            }
            if (!parts.isWhole()) {
                pinches[axis] = cells.pinches(axis);
            }
        }
        return new Domain(parts, count, periodic, contacts, pinches);
    }

    private void flood(int first, int part, int[] queue) {
        parts[first] = part;
        queue[0] = first;
        for (int head = 0, tail = 1; head < tail; head++) {
            for (int side = 0; side < 2 * shape.length; side++) {
                int next = step(queue[head], side / 2, side % 2 == 1);
                if (next >= 0 && parts[next] == UNSEEN) {
                    parts[next] = part;
                    queue[tail++] = next;
                }
            }
        }
    }

    /** Returns the neighbour of a cell, or −1 past a face. */
    private int step(int cell, int axis, boolean up) {
        int inner = Tensors.inner(shape, axis);
        int index = cell / inner % shape[axis];
        if (cell >= 0 && index == (up ? shape[axis] - 1 : 0)) {
            return periodic[axis] ? cell + (up ? -index : shape[axis] - 1) * inner : -1;
        }
        return cell < 0 ? -1 : cell + (up ? inner : -inner);
    }

    /** Splitting one of the planes through a pinch parts its two cells, so each pinch goes to its first axis. */
    private double[] pinches(int axis) {
        BitSet planes = new BitSet();
        for (int cell = 0; cell < parts.length; cell++) {
            boolean pinched = shape.length == 3 && axis == 0 && touchAtAPoint(cell);
            for (int other = axis + 1; other < shape.length; other++) {
                int across = step(cell, axis, false);
                int corner = step(across, other, false);
                pinched |= corner >= 0
                        && isIn(cell) == isIn(corner)
                        && isIn(across) != isIn(cell)
                        && isIn(step(cell, other, false)) != isIn(cell);
            }
            if (pinched) {
                planes.set(Tensors.index(shape, axis, cell));
            }
        }
        return planes.stream().mapToDouble(index -> tiling.plane(axis, index)).toArray();
    }

    /** Returns whether the domain has just two opposite cells of the eight around a cell's least corner. */
    private boolean touchAtAPoint(int cell) {
        int found = 0;
        for (int octant = 0; octant < 8; octant++) {
            int around = cell;
            for (int axis = 0; axis < 3; axis++) {
                around = (octant >> axis & 1) == 1 ? step(around, axis, false) : around;
            }
            found |= around >= 0 && isIn(around) ? 1 << octant : 0;
        }
        return Integer.bitCount(found) == 2 && (found & 1 << (7 - Integer.numberOfTrailingZeros(found))) != 0;
    }

    private boolean isIn(int cell) {
        return parts[cell] != Labels.NONE;
    }
}
