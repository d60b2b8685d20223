package dev.legato.solver.internal.system;

import dev.legato.core.IterationListener;
import dev.legato.solver.internal.precondition.InverseFactory;
import dev.legato.solver.internal.precondition.SeriesDegrees;
import dev.legato.solver.internal.precondition.kinds.Preconditioners;
import dev.legato.solver.internal.space.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * A user's options, checked against a problem and in the solver's own terms. Immutable.
 *
 * @param mesh the mesh, or null if it is automatic
 * @param mayCut whether an automatic mesh may add breaks and grading
 * @param accuracy the largest relative error of a solution that is resolved
 * @param lookNodes the most nodes that a finer look at the data should have along an axis
 * @param tolerance the relative residual to iterate to
 * @param mayRefine whether the iteration may go past the tolerance where that leaves too large an error
 * @param maxIterations the most iterations on one mesh
 * @param preconditioner the kind of preconditioner
 * @param series the degrees of the series that a preconditioner may use
 * @param fastTransform whether every axis takes the fast transform or the dense one, or null for the faster on each
 * @param threads the number of threads
 * @param listener what sees each iteration
 * @param moreArrays the arrays of the size of the grid that the job holds, besides those of a steady solve
 */
public record Settings(
        @Nullable Mesh mesh,
        boolean mayCut,
        double accuracy,
        int lookNodes,
        double tolerance,
        boolean mayRefine,
        int maxIterations,
        InverseFactory preconditioner,
        SeriesDegrees series,
        @Nullable Boolean fastTransform,
        int threads,
        IterationListener listener,
        int moreArrays) {
    /** Returns these settings for a job that holds so many more arrays. */
    public Settings holding(int arrays) {
        return new Settings(
                mesh,
                mayCut,
                accuracy,
                lookNodes,
                tolerance,
                mayRefine,
                maxIterations,
                preconditioner,
                series,
                fastTransform,
                threads,
                listener,
                arrays);
    }

    /** Returns whether the user left the preconditioner to the solver. */
    public boolean hasAutomaticPreconditioner() {
        return preconditioner.equals(Preconditioners.AUTO);
    }
}
