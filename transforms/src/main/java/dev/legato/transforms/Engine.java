package dev.legato.transforms;

import dev.legato.core.Workers;

/** The immutable tables of one {@link Algorithm} at one size. */
interface Engine {
    /** Returns a sweep with scratch space of its own. */
    Sweep newSweep(Workers workers);

    /** Transforms along the middle axis of a row-major tensor [outer][size][inner], for one caller at a time. */
    interface Sweep {
        void run(Direction direction, int outer, int inner, double[] input, double[] output);

        /** Transforms along all axes of a cube with no scratch array, and returns true; or declines. */
        default boolean runOnCube(Direction direction, double[] input, double[] output) {
            return false;
        }
    }
}
