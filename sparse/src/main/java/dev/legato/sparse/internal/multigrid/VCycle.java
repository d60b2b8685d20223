package dev.legato.sparse.internal.multigrid;

import dev.legato.core.Kernels;
import dev.legato.core.LinearOperator;
import dev.legato.core.Workers;
import dev.legato.sparse.internal.storage.Csr;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One V-cycle as an operator, and the entry to this package. Any number of threads may apply an instance at once. */
public final class VCycle implements LinearOperator {
    private final Hierarchy hierarchy;
    private final Kernels kernels;
    private final Workers workers;

    /** A caller takes these vectors and puts them back. One who finds none allocates others. */
    private final AtomicReference<@Nullable Sweeps> idle = new AtomicReference<>();

    /**
     * Makes the levels of a square matrix.
     *
     * @throws dev.legato.sparse.internal.factor.BadPivot if a diagonal entry is 0 or has the wrong sign
     * @throws Unsuited if the coarse levels show that the matrix does not suit
     * @throws java.util.concurrent.CancellationException if this thread is interrupted
     */
    public VCycle(Csr matrix, Kernels kernels, Workers workers) {
        this.hierarchy = new Hierarchy(matrix, new Team(workers));
        this.kernels = kernels;
        this.workers = workers;
    }

    /** Returns the number of levels, the finest included. */
    public int levels() {
        return hierarchy.levels.size();
    }

    /** Returns the entries of all levels over those of the finest. */
    public double complexity() {
        return hierarchy.complexity();
    }

    /** Returns the bytes of the levels and of one caller's vectors. */
    public long bytes() {
        return hierarchy.bytes() + Sweeps.bytes(hierarchy.levels);
    }

    @Override
    public int size() {
        return hierarchy.size();
    }

    @Override
    public void apply(double[] x, double[] y) {
        Sweeps sweeps = idle.getAndSet(null);
        if (sweeps == null) {
            sweeps = new Sweeps(hierarchy, kernels, workers);
        }
        sweeps.apply(x, y);
        idle.set(sweeps);
    }
}
