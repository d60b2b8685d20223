package dev.legato.transforms.internal.dense;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.core.internal.SelfContained;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Applies {@link LineMap}s along one axis of a row-major tensor, seen as [outer][length][inner], on a team of threads.
 *
 * <p>It owns the scratch space, so one thread uses it at a time. It allocates only on meeting a longer map than any
 * before. The source and the target must be different arrays; either may be longer than needed.
 */
public final class Sweeper {
    /** A task of fewer multiplications than this costs more to hand over than to do. */
    private static final long SMALLEST_TASK = 100_000;

    /** A smaller tensor stays in the second-level cache, and needs no prefetching. */
    private static final int CACHED_ENTRIES = 60_000;

    private static final int TASKS_PER_WORKER = 8;
    private static final double[] NONE = {};

    private final Tile tile;
    private final boolean warmsUp;
    private final Workers workers;
    private final Panel[] panels;
    private final Job job = new Job();

    /** Makes a sweeper with no scratch space yet. */
    public Sweeper(Kernels kernels, Workers workers) {
        this(Tile.of(kernels), kernels.isSimd(), workers);
    }

    Sweeper(Tile tile, boolean warmsUp, Workers workers) {
        this.tile = tile;
        this.warmsUp = warmsUp;
        this.workers = workers;
        this.panels = new Panel[workers.count()];
    }

    /** Computes target = M source along the axis, or adds that to the target. */
    public void sweep(LineMap map, int outer, int inner, double[] source, double[] target, boolean add) {
        run(map, NONE, outer, inner, source, target, add);
    }

    /**
     * Computes target = Mᵀ W M source along the axis, or adds that to the target, in one pass over memory. W is the
     * pointwise product by a tensor of weights, shaped like M source.
     */
    public void sweepWeighted(
            LineMap map, double[] weights, int outer, int inner, double[] source, double[] target, boolean add) {
        run(map, weights, outer, inner, source, target, add);
    }

    private void run(
            LineMap map, double[] weights, int outer, int inner, double[] source, double[] target, boolean add) {
        long work = (long) outer * inner * map.rows() * map.columns();
        job.tile = warmsUp && WarmUp.isTooEarly(work) ? ScalarTile.INSTANCE : tile;
        job.prefetch = (long) outer * inner * map.rows() > CACHED_ENTRIES;
        job.map = map;
        job.weights = weights;
        job.outer = outer;
        job.inner = inner;
        job.source = source;
        job.target = target;
        job.add = add;
        job.panelCount = Panel.count(outer, inner, job.tile.width());
        long worthwhile = Math.min(work / SMALLEST_TASK, (long) TASKS_PER_WORKER * workers.count());
        job.tasks = (int) Math.max(1, Math.min(worthwhile, job.panelCount));
        try {
            workers.forEach(job.tasks, job);
        } finally {
            job.source = NONE;
            job.target = NONE;
            job.weights = NONE;
        }
    }

    /** The sweep in hand. It is reused, so that a sweep allocates nothing. */
    private final class Job implements Workers.Task, SelfContained {
        @Nullable
        LineMap map;

        Tile tile = ScalarTile.INSTANCE;
        boolean prefetch;
        double[] weights = NONE;
        double[] source = NONE;
        double[] target = NONE;
        int outer;
        int inner;
        boolean add;
        int panelCount;
        int tasks;

        @Override
        public void run(int index, int worker) {
            LineMap forward = Objects.requireNonNull(map);
            if (panels[worker] == null || !panels[worker].uses(tile)) {
                panels[worker] = new Panel(tile);
            }
            Panel panel = panels[worker];
            panel.reserve(forward);
            int end = (int) ((long) panelCount * (index + 1) / tasks);
            for (int i = (int) ((long) panelCount * index / tasks); i < end; i++) {
                panel.select(i, outer, inner);
                pass(panel, forward);
            }
        }

        private void pass(Panel panel, LineMap forward) {
            if (prefetch) {
                panel.prefetch(source, forward.columns());
                panel.prefetch(target, weights.length == 0 ? forward.rows() : forward.columns());
                panel.prefetch(weights, weights.length == 0 ? 0 : forward.rows());
            }
            panel.multiply(forward, source);
            if (weights.length == 0) {
                panel.scatter(forward.output, target, add);
            } else {
                panel.weigh(forward.output, weights);
                panel.multiply(forward.transposed());
                panel.scatter(forward.input, target, add);
            }
        }
    }
}
