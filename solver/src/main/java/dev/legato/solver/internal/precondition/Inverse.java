package dev.legato.solver.internal.precondition;

import dev.legato.core.LinearOperator;
import dev.legato.solver.internal.tensor.Workspace;

/** A symmetric, positive approximation to the inverse of the Galerkin matrix. Immutable, so solves can share it. */
@FunctionalInterface
public interface Inverse {
    /** Computes z from a residual r, which is another array and is not modified. */
    void apply(double[] r, double[] z, Workspace workspace);

    /** Returns whether it keeps no more than a float at each node for each coefficient, and one more. */
    default boolean isCompact() {
        return false;
    }

    /** Returns whether it works in single precision, so that the matrix is known to bear that too. */
    default boolean isSingle() {
        return false;
    }

    /** Returns this inverse as an operator for one solve. */
    default LinearOperator bind(int size, Workspace workspace) {
        return new LinearOperator() {
            @Override
            public int size() {
                return size;
            }

            @Override
            public void apply(double[] r, double[] z) {
                Inverse.this.apply(r, z, workspace);
            }
        };
    }
}
