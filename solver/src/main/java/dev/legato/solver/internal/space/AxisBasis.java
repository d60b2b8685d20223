package dev.legato.solver.internal.space;

import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.transforms.internal.dense.LineMap;
import org.jspecify.annotations.Nullable;

/** A basis along one axis, as the maps that take its coefficients to the nodes of a rule. Thread-safe. */
public interface AxisBasis {
    /** Returns the map to values at the nodes. */
    AxisMap values();

    /** Returns the map to first derivatives at the nodes. */
    AxisMap derivatives();

    /** Returns the map to the value at one end of a piece, or to the jump at its upper end. */
    AxisMap trace(int piece, Plane.End end);

    /** Returns the matrix from values at the nodes to derivatives there, or null where that would be slow. */
    @Nullable
    LineMap<double[]> differentiation();
}
