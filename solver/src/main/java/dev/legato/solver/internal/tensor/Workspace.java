package dev.legato.solver.internal.tensor;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.core.internal.tasks.OwnTask;
import dev.legato.transforms.internal.dense.KroneckerSweeper;
import dev.legato.transforms.internal.dense.Precision;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The threads and scratch arrays of one solve. Everything else in a set-up is immutable, so solves with a workspace
 * each can share it. One thread uses a workspace at a time.
 */
public final class Workspace {
    /** Pointwise work is handed out in blocks of this many entries, whatever the number of threads. */
    private static final int BLOCK = 1 << 14;

    private final Kernels kernels;
    private final Workers workers;
    private final KroneckerSweeper<double[]> sweeper;
    private @Nullable KroneckerSweeper<float[]> singleSweeper;
    private float[][] singles = {};
    private final List<double[]> free = new ArrayList<>();
    private final IdentityHashMap<Object, Object[]> perWorker = new IdentityHashMap<>();

    /** Work on a range of entries. */
    @FunctionalInterface
    public interface Range {
        /** Does the entries from {@code from} up to, not including, {@code to}. */
        void run(int from, int to);
    }

    /** Makes an empty workspace. */
    public Workspace(Kernels kernels, Workers workers) {
        this.kernels = kernels;
        this.workers = workers;
        this.sweeper = new KroneckerSweeper<>(Precision.DOUBLE, kernels, workers);
    }

    /** Returns the kernels. */
    public Kernels kernels() {
        return kernels;
    }

    /** Returns the threads. */
    public Workers workers() {
        return workers;
    }

    /** Returns the engine of dense sweeps. */
    public KroneckerSweeper<double[]> sweeper() {
        return sweeper;
    }

    /** Returns that of sweeps in single precision. */
    public KroneckerSweeper<float[]> singleSweeper() {
        if (singleSweeper == null) {
            singleSweeper = new KroneckerSweeper<>(Precision.SINGLE, kernels, workers);
        }
        return singleSweeper;
    }

    /** Returns so many arrays of at least this length, with anything in them, to use until this is called again. */
    public float[][] singles(int count, int length) {
        if (singles.length < count || singles[0].length < length) {
            singles = new float[count][length];
        }
        return singles;
    }

    /** Lets go of those arrays. */
    public void releaseSingles() {
        singles = new float[0][];
    }

    /** Lends an array of at least this length, with anything in it. */
    public double[] borrow(int length) {
        for (int i = free.size() - 1; i >= 0; i--) {
            if (free.get(i).length >= length) {
                return free.remove(i);
            }
        }
        if (!free.isEmpty()) {
            // The new array replaces one that is too short, so that the pool never outgrows its busiest moment.
            free.remove(0);
        }
        return new double[length];
    }

    /** Takes back a borrowed array. */
    public void giveBack(double[] array) {
        free.add(array);
    }

    /** Returns one slot for each worker, in which an owner keeps scratch space of its own between calls. */
    public Object[] slots(Object owner) {
        return perWorker.computeIfAbsent(owner, key -> new Object[workers.count()]);
    }

    /** Lets go of all scratch space. */
    public void release() {
        free.clear();
        releaseSingles();
        perWorker.clear();
    }

    /** Shares the entries 0 to {@code length} − 1 among the threads. The range must not call a field. */
    public void forRanges(int length, Range range) {
        workers.forEach((length + BLOCK - 1) / BLOCK, (OwnTask)
                (block, worker) -> range.run(block * BLOCK, Math.min(length, (block + 1) * BLOCK)));
    }

    /** Computes the pointwise product of as many entries as there are factors; the target may be the source. */
    public void multiply(double[] factors, double[] source, double[] target) {
        forRanges(factors.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                target[i] = factors[i] * source[i];
            }
        });
    }
}
