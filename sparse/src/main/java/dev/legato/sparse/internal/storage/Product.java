package dev.legato.sparse.internal.storage;

import dev.legato.core.LinearOperator;
import dev.legato.core.Workers;
import dev.legato.core.internal.tasks.OwnTask;

/** A square matrix in the layout that multiplies fastest, with its rows shared among a team. */
public final class Product implements LinearOperator {
    private static final int ENTRIES_PER_TASK = 1 << 16;

    private final Csr matrix;
    private final Workers workers;
    private final Kernel kernel;

    /** Computes the rows {@code from} to {@code to} − 1 of y = A x. */
    private interface Kernel {
        void multiply(double[] x, double[] y, int from, int to);
    }

    public Product(Csr matrix, Storage storage, Workers workers) {
        this.matrix = matrix;
        this.workers = workers;
        this.kernel = kernel(matrix, storage);
    }

    private static Kernel kernel(Csr matrix, Storage storage) {
        if (storage == Storage.CHUNKS) {
            Rows chunks = Rows.of(matrix, Rows.Part.WHOLE, storage.width());
            double[] packed = chunks.pack(matrix, Rows.Part.WHOLE);
            return (x, y, from, to) -> chunks.multiply(packed, x, y, from, to);
        }
        Rows entries = new EntryRows(matrix.rowStart(), matrix.column());
        Diagonals diagonals = storage == Storage.DIAGONALS ? Diagonals.of(entries, matrix.values()) : null;
        return diagonals != null
                ? diagonals::multiply
                : (x, y, from, to) -> entries.multiply(matrix.values(), x, y, from, to);
    }

    @Override
    public int size() {
        return matrix.size();
    }

    @Override
    public void apply(double[] x, double[] y) {
        long size = size();
        Checks.product(size(), size(), x, y);
        int tasks = 1 + matrix.nonzeros() / ENTRIES_PER_TASK;
        workers.forEach(tasks, (OwnTask) (task, worker) ->
                kernel.multiply(x, y, (int) (size * task / tasks), (int) (size * (task + 1) / tasks)));
    }

    @Override
    public double roundingError(double[] x) {
        return matrix.roundingError(x);
    }
}
