package dev.legato.transforms.internal.dense;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.core.internal.tasks.OwnTask;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Applies {@link LineMap}s along one axis of a row-major tensor, seen as [outer][length][inner], on a team of threads.
 *
 * <p>It owns the scratch space, so one thread uses it at a time. It allocates only on meeting a longer map than any
 * before. The source and the target must be different arrays; either may be longer than needed.
 *
 * @param <A> the type of the arrays
 */
public final class Sweeper<A> {
    /** A task of fewer multiplications than this costs more to hand over than to do. */
    static final long SMALLEST_TASK = 200_000;

    private static final int TASKS_PER_WORKER = 8;

    private final Precision<A> precision;
    private final Tile<A> fastest;
    private final boolean warmsUp;
    private final Workers workers;
    private final List<Panel<A>> columnPanels = new ArrayList<>();
    private final List<Panel<A>> rowPanels = new ArrayList<>();
    private final OwnTask task = this::runPanels;
    private @Nullable Sweep<A> sweep;
    private Tile<A> tile;
    private int panelCount;
    private int tasks;
    private boolean cached;

    /** Makes a sweeper with no scratch space yet. */
    public Sweeper(Precision<A> precision, Kernels kernels, Workers workers) {
        this(precision, precision.tile(kernels), true, workers);
    }

    Sweeper(Precision<A> precision, Tile<A> fastest, boolean warmsUp, Workers workers) {
        this.precision = precision;
        this.fastest = fastest;
        this.warmsUp = warmsUp && fastest != precision.scalar;
        this.tile = fastest;
        this.workers = workers;
        for (int worker = 0; worker < workers.count(); worker++) {
            columnPanels.add(new ColumnPanel<>(precision));
            rowPanels.add(new RowPanel<>(precision));
        }
    }

    /** Returns a sweeper for one thread's slabs, which some pass has just brought into the cache. */
    static <A> Sweeper<A> ofSlabs(Precision<A> precision, Kernels kernels) {
        Sweeper<A> sweeper = new Sweeper<>(precision, kernels, Workers.serial());
        sweeper.cached = true;
        return sweeper;
    }

    /** Computes target = M source along the axis, or adds that to the target. */
    public void sweep(LineMap<A> map, int outer, int inner, A source, A target, boolean add) {
        run(begin(map, outer, inner).from(source, 0).into(target, 0, add));
    }

    /**
     * Computes target = Mᵀ W M source along the axis, or adds that to the target, in one pass over memory. W is the
     * pointwise product by a tensor of weights, shaped like M source. The map's output fold must have no terms.
     *
     * @param at where each of the three tensors starts in its array
     */
    public void sweepWeighted(
            LineMap<A> map, A weights, int outer, int inner, int at, A source, A target, boolean add) {
        run(begin(map, outer, inner).from(source, at).weighedBy(weights, at).into(target, at, add));
    }

    /** Returns the sweep to fill in and to {@link #run}. */
    Sweep<A> begin(LineMap<A> map, int outer, int inner) {
        if (sweep == null) {
            sweep = new Sweep<>(map, precision.nothing);
        }
        sweep.cached = cached;
        return sweep.of(map, outer, inner);
    }

    void run(Sweep<A> begun) {
        long work = (long) begun.outer * begun.inner * begun.map.rows() * begun.map.columns();
        tile = warmsUp && WarmUp.isTooEarly(work) ? precision.scalar : fastest;
        panelCount = begun.cutFor(tile);
        long worthwhile = Math.min(work / SMALLEST_TASK, (long) TASKS_PER_WORKER * workers.count());
        tasks = workers.count() == 1 ? 1 : (int) Math.max(1, Math.min(worthwhile, panelCount));
        try {
            workers.forEach(tasks, task);
        } finally {
            begun.end();
        }
    }

    private void runPanels(int index, int worker) {
        int from = Panel.share(panelCount, index, tasks);
        Sweep<A> begun = Objects.requireNonNull(sweep);
        int to = Panel.share(panelCount, index + 1, tasks);
        int columns = begun.columnPanels;
        if (from < columns) {
            columnPanels.get(worker).run(begun, tile, from, Math.min(to, columns));
        }
        if (to > columns) {
            rowPanels.get(worker).run(begun, tile, Math.max(0, from - columns), to - columns);
        }
    }
}
