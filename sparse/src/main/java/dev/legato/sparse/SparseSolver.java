package dev.legato.sparse;

import dev.legato.core.Kernels;
import dev.legato.core.Krylov;
import dev.legato.core.Workers;
import dev.legato.sparse.internal.storage.Checks;
import java.util.function.Consumer;

/**
 * Solves A x = b for a sparse matrix in one call: it orders the matrix, makes a preconditioner and iterates until
 * ‖b − A x‖₂ ≤ tolerance · ‖b‖₂.
 *
 * <p>Where the method or the preconditioner is automatic and the first choice fails, the next is tried from the same
 * initial guess, within the one iteration limit. To keep a factorization for many right-hand sides, give it to {@link
 * Krylov} directly.
 *
 * <p>Instances are immutable: each setting returns a copy. Any number of threads may solve with one at once.
 */
public final class SparseSolver {
    private final Settings settings;

    /** Changed only by {@link #with}, before the solver that holds it exists. */
    static final class Settings {
        Method method = Method.AUTO;
        Preconditioning preconditioner = Preconditioning.AUTO;
        Ordering ordering = Ordering.NATURAL;
        int restart = 30;
        double tolerance = 1e-10;
        int maxIterations = 10_000;
        Workers workers = Workers.serial();
        Kernels kernels = Kernels.best();

        Krylov krylov(Method chosen) {
            Krylov krylov = switch (chosen) {
                case CG -> Krylov.conjugateGradients();
                case MINRES -> Krylov.minres();
                case BICGSTAB -> Krylov.bicgstab();
                case GMRES, AUTO -> Krylov.gmres(restart);
            };
            return krylov.tolerance(tolerance)
                    .maxIterations(maxIterations)
                    .workers(workers)
                    .kernels(kernels);
        }
    }

    private SparseSolver(Settings settings) {
        this.settings = settings;
    }

    /** Returns the solver that chooses its own method and preconditioner. */
    public static SparseSolver automatic() {
        return new SparseSolver(new Settings());
    }

    private SparseSolver with(Consumer<Settings> change) {
        Settings copy = new Settings();
        copy.method = settings.method;
        copy.preconditioner = settings.preconditioner;
        copy.ordering = settings.ordering;
        copy.restart = settings.restart;
        copy.tolerance = settings.tolerance;
        copy.maxIterations = settings.maxIterations;
        copy.workers = settings.workers;
        copy.kernels = settings.kernels;
        change.accept(copy);
        copy.krylov(Method.GMRES); // refuses a bad number now, not at the solve
        return new SparseSolver(copy);
    }

    /** Returns a copy with this method. */
    public SparseSolver method(Method method) {
        return with(copy -> copy.method = method);
    }

    /** Returns a copy with this preconditioner. */
    public SparseSolver preconditioner(Preconditioning preconditioner) {
        return with(copy -> copy.preconditioner = preconditioner);
    }

    /** Returns a copy that renumbers the unknowns while it works; b and x keep theirs. The default is natural. */
    public SparseSolver ordering(Ordering ordering) {
        return with(copy -> copy.ordering = ordering);
    }

    /** Returns a copy whose GMRES restarts after so many iterations, at least 1. The default is 30. */
    public SparseSolver restart(int restart) {
        return with(copy -> copy.restart = restart);
    }

    /** Returns a copy that stops at this relative residual. The default is 10⁻¹⁰. */
    public SparseSolver tolerance(double tolerance) {
        return with(copy -> copy.tolerance = tolerance);
    }

    /** Returns a copy that takes at most so many iterations. The default is 10,000. */
    public SparseSolver maxIterations(int maxIterations) {
        return with(copy -> copy.maxIterations = maxIterations);
    }

    /** Returns a copy whose products and vector steps run on this team, which the caller closes. */
    public SparseSolver workers(Workers workers) {
        return with(copy -> copy.workers = workers);
    }

    /** Returns a copy that uses these kernels. The default is {@link Kernels#best()}. */
    public SparseSolver kernels(Kernels kernels) {
        return with(copy -> copy.kernels = kernels);
    }

    /**
     * Solves A x = b. A failure to converge is a result, not an exception.
     *
     * @param b the right-hand side; not modified
     * @param x the initial guess, overwritten with the best iterate; must not be the same array as {@code b}
     * @throws IllegalArgumentException if the matrix is not square, a length differs, or IC(0) is asked of an
     *     unsymmetric matrix
     * @throws PivotException if no allowed preconditioner can be made
     * @throws java.util.concurrent.CancellationException if the thread is interrupted while it factors
     */
    public SparseResult solve(CsrMatrix matrix, double[] b, double[] x) {
        Checks.length("b", b.length, matrix.size());
        Checks.length("x", x.length, matrix.size());
        if (b == x) {
            throw new IllegalArgumentException("b and x are the same array; they must be two");
        }
        return PivotException.translating(() -> new SparseSolve(settings).run(matrix.csr, b, x));
    }
}
