package dev.legato.sparse.internal.solve;

import dev.legato.core.Kernels;
import dev.legato.core.Krylov;
import dev.legato.core.Workers;
import dev.legato.sparse.internal.storage.Csr;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the user has chosen. Only a fresh {@link #copy} is ever changed, before anything else holds it. */
public final class Settings {
    public KrylovMethod method = KrylovMethod.AUTO;
    public PreconditionerKind preconditioner = PreconditionerKind.AUTO;

    /** Gives the order of a matrix's unknowns, or is null to keep theirs. */
    public @Nullable Function<Csr, int[]> ordering;

    /** Whether ILUT may choose an order of its own, as it does unless the user has named one. */
    public boolean mayReorder = true;

    public @Nullable Double drop;
    public @Nullable Double fill;
    public int restart = 30;
    public double tolerance = 1e-10;
    public int maxIterations = 10_000;
    public Workers workers = Workers.serial();
    public Kernels kernels = Kernels.best();

    /** Returns equal settings to change. */
    public Settings copy() {
        Settings copy = new Settings();
        copy.method = method;
        copy.preconditioner = preconditioner;
        copy.ordering = ordering;
        copy.mayReorder = mayReorder;
        copy.drop = drop;
        copy.fill = fill;
        copy.restart = restart;
        copy.tolerance = tolerance;
        copy.maxIterations = maxIterations;
        copy.workers = workers;
        copy.kernels = kernels;
        return copy;
    }

    /** Returns a method with these settings, and refuses a number that is out of range. */
    public Krylov krylov(KrylovMethod chosen) {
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
