package dev.legato.solver.internal.adapt;

import dev.legato.core.IterationListener;
import dev.legato.solver.internal.space.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * Something to compute from a discrete system, such as the steady solution. {@link AutomaticMesh} picks the meshes.
 */
public interface Analysis {
    /**
     * Computes it on one mesh.
     * @param skeleton the planes around whose crossings blocks may be given up, or null if none may
     * @param before the result on the last mesh, to start from and to compare with
     */
    Attempt on(Mesh mesh, @Nullable Mesh skeleton, @Nullable Outcome before, IterationListener listener);

    /** Returns the planes, for each axis, on which it needs breaks besides those of its model. */
    default double[][] planes(int dimension) {
        return new double[dimension][0];
    }

    /** Returns the first mesh, with higher degrees if it could not be computed on that. */
    default Mesh enough(Mesh first) {
        return first;
    }

    /** A result that may still have its set-up, and so be judged further. By default it is judged in full already. */
    interface Attempt {
        /** Adds to the estimate the parts that tell where the result is rough, if it seems so and misses a goal. */
        default void examine(double goal) {}

        /** Adds to the estimate of the error the parts that cost too much to find unless they decide. */
        default void lookCloser(double goal) {}

        /** Adds the parts that could still change the estimate by much, for a result that is the last. */
        default void complete() {}

        /** Returns the result, with its estimate so far. */
        Outcome outcome();

        /** Returns how many solves it took, each like the iteration of its outcome. */
        default double solves() {
            return 1;
        }

        /** Says what stands between a converged result and a goal. */
        Diagnosis diagnosis(double goal);
    }
}
