package dev.legato.solver;

import dev.legato.solver.internal.adapt.SingularBlock;
import java.util.Arrays;

/**
 * A small block around a point or an edge where u is unbounded, has no single value, or is too rough for the accuracy.
 * It reaches at most a hundredth of the box's side from there. Immutable.
 */
public final class Singularity {
    private final SingularBlock block;

    Singularity(SingularBlock block) {
        this.block = block;
    }

    /** Returns the block's least coordinate along each axis. */
    public double[] lower() {
        return block.lower().clone();
    }

    /** Returns its greatest coordinate along each axis. */
    public double[] upper() {
        return block.upper().clone();
    }

    /** Returns why u is singular there, as a clause. */
    public String cause() {
        return block.cause();
    }

    @Override
    public String toString() {
        return Arrays.toString(block.lower()) + " to " + Arrays.toString(block.upper()) + ": " + cause();
    }
}
