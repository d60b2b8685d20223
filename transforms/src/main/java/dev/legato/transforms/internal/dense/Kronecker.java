package dev.legato.transforms.internal.dense;

import java.util.ArrayList;
import java.util.List;

/**
 * The Kronecker product of one map for each of two or three axes. Immutable.
 *
 * @param maps the map along each axis
 * @param <A> the type of the arrays that it maps
 */
public record Kronecker<A>(List<LineMap<A>> maps) {
    /** Returns the map along an axis. */
    public LineMap<A> along(int axis) {
        return maps.get(axis);
    }

    /** Returns the transpose. */
    public Kronecker<A> transposed() {
        List<LineMap<A>> transposes = new ArrayList<>(maps.size());
        for (LineMap<A> map : maps) {
            transposes.add(map.transposed());
        }
        return new Kronecker<>(transposes);
    }

    /** Returns whether a slab of the result has room for one of the argument, which then needs no scratch array. */
    public boolean grows() {
        return maps.size() == 3 && slabRows() >= slabColumns();
    }

    /** Returns the number of entries of the result that share their first index. */
    public int slabRows() {
        return along(1).rows() * (maps.size() == 3 ? along(2).rows() : 1);
    }

    /** Returns the same of the argument. */
    int slabColumns() {
        return along(1).columns() * (maps.size() == 3 ? along(2).columns() : 1);
    }

    /** Returns the multiplications that the last two axes of three take on one slab, were their maps full. */
    long slabWork() {
        return (long) slabRows() * (along(1).columns() + along(2).columns());
    }
}
