package dev.legato.sparse;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.sparse.internal.factor.Ilut;
import dev.legato.sparse.internal.multigrid.Unsuited;
import dev.legato.sparse.internal.solve.KrylovMethod;
import dev.legato.sparse.internal.solve.PreconditionerKind;
import dev.legato.sparse.internal.solve.Prepared;
import dev.legato.sparse.internal.solve.Settings;
import dev.legato.sparse.internal.storage.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Solves A x = b for a sparse matrix in one call. It makes a preconditioner, and iterates until ‖b − A x‖₂ ≤
 * tolerance · ‖b‖₂ both for the rows as they are and with each divided by its largest entry. It then estimates the
 * error of x, iterates further if that is above 0.1%, and warns if it stays so.
 *
 * <p>Where the method or the preconditioner is automatic and a choice fails or is too slow, the next is tried from the
 * same initial guess, within the one iteration limit. {@link #prepare} keeps the set-up for many right-hand sides.
 *
 * <p>Instances are immutable: each setting returns a copy. Any number of threads may solve with one at once.
 */
public final class SparseSolver {
    private final Settings settings;

    private SparseSolver(Settings settings) {
        this.settings = settings;
    }

    /** Returns the solver that chooses its own method and preconditioner. */
    public static SparseSolver automatic() {
        return new SparseSolver(new Settings());
    }

    private SparseSolver with(Consumer<Settings> change) {
        Settings copy = settings.copy();
        change.accept(copy);
        copy.krylov(KrylovMethod.GMRES); // refuses a bad number now, not at the solve
        return new SparseSolver(copy);
    }

    /** Returns the names that {@link #methodNamed} takes. */
    public static List<String> methodNames() {
        return names(KrylovMethod.values());
    }

    /** Returns the names that {@link #preconditionerNamed} takes. */
    public static List<String> preconditionerNames() {
        return names(PreconditionerKind.values());
    }

    private static List<String> names(Enum<?>[] choices) {
        return Arrays.stream(choices).map(Enum::toString).toList();
    }

    private static <E extends Enum<E>> E named(String what, String name, E[] choices) {
        return Arrays.stream(choices)
                .filter(choice -> choice.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the " + what + " is \"" + name
                        + "\"; it must be one of " + String.join(", ", names(choices))));
    }

    /** Returns a copy with this method. */
    public SparseSolver method(Method method) {
        return methodNamed(method.name());
    }

    /** Returns a copy with the method of this name, which is one of {@link #methodNames()} in any letter case. */
    public SparseSolver methodNamed(String name) {
        return with(copy -> copy.method = named("method", name, KrylovMethod.values()));
    }

    /** Returns a copy with this preconditioner. */
    public SparseSolver preconditioner(Preconditioning preconditioner) {
        return preconditionerNamed(preconditioner.name());
    }

    /**
     * Returns a copy with the preconditioner of this name, in any letter case: one of {@link Preconditioning}, {@code
     * ilut} for {@link IncompleteFactorization#ilut}, or {@code amg} for {@link Multigrid}.
     */
    public SparseSolver preconditionerNamed(String name) {
        return with(copy -> copy.preconditioner = named("preconditioner", name, PreconditionerKind.values()));
    }

    /**
     * Returns a copy whose ILUT has this drop tolerance alone, from 0 to below 1. By default it tries 10⁻⁴, 10⁻⁸ and 0
     * in turn.
     */
    public SparseSolver drop(double drop) {
        Ilut.checkDrop(drop);
        return with(copy -> copy.drop = drop);
    }

    /**
     * Returns a copy whose ILUT has at most this multiple of the matrix's entries, at least 1. The default allows 20
     * times as many, or 2 · 10⁷ if that is more.
     */
    public SparseSolver fill(double fill) {
        Ilut.checkFill(fill);
        return with(copy -> copy.fill = fill);
    }

    /**
     * Returns a copy that renumbers the unknowns while it works; b and x keep theirs. By default ILUT chooses an order
     * that reduces fill, and the other preconditioners take the natural one.
     */
    public SparseSolver ordering(Ordering ordering) {
        return with(copy -> {
            copy.ordering = ordering == Ordering.NATURAL ? null : matrix -> ordering.order(new CsrMatrix(matrix));
            copy.mayReorder = false;
        });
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
     * @throws UnsuitableMatrixException if {@code amg} is named and does not suit the matrix
     * @throws java.util.concurrent.CancellationException if the thread is interrupted while it factors
     */
    public SparseResult solve(CsrMatrix matrix, double[] b, double[] x) {
        Checks.system(matrix.size(), b, x);
        Prepared prepared = setUp(matrix);
        return new SparseResult(prepared.solve(b, x, prepared.setupSeconds()));
    }

    /** Sets up for a matrix, to solve with it many times. It throws as {@link #solve} does. */
    public PreparedSolver prepare(CsrMatrix matrix) {
        return new PreparedSolver(setUp(matrix));
    }

    private Prepared setUp(CsrMatrix matrix) {
        matrix.size(); // refuses a matrix that is not square
        try {
            return PivotException.translating(() -> new Prepared(matrix.csr, settings));
        } catch (Unsuited failure) {
            throw new UnsuitableMatrixException(String.valueOf(failure.getMessage()));
        }
    }
}
