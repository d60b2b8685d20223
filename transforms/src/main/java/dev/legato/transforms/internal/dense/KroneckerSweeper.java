package dev.legato.transforms.internal.dense;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.core.internal.tasks.OwnTask;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Applies a {@link Kronecker} product. With three axes it passes through memory twice: once along the first axis, and
 * once along both others, a slab at a time while that is in the cache. A slab is the entries that share their first
 * index, and is swept in place. One thread uses it at a time.
 *
 * @param <A> the type of the arrays
 */
public final class KroneckerSweeper<A> {
    /** Small slabs go together, up to about so many entries. */
    private static final int GROUP = 4096;

    /** More lines than this would take much more memory at a {@link RowPanel}'s pitch than their slabs do. */
    private static final int MOST_AT_PITCH = 512;

    private final Precision<A> precision;
    private final Workers workers;
    private final Sweeper<A> whole;

    /** For each worker, a sweeper of its own and an array for a group of slabs between their two sweeps. */
    private final List<Sweeper<A>> own = new ArrayList<>();

    private final List<A> halfway = new ArrayList<>();
    private int capacity;

    // The pass under way. Fields, because a lambda that captured them would be allocated for each pass.
    private final OwnTask task = this::sweepGroup;
    private @Nullable Kronecker<A> product;
    private @Nullable Step<A> step;
    private boolean growing;
    private A from;
    private A to;
    private int slabs;
    private int group;
    private int spacing;
    private int pitch;

    /**
     * Something to do to a few slabs just before they are swept.
     *
     * @param <A> the type of the arrays
     */
    @FunctionalInterface
    public interface Step<A> {
        /** Does so many slabs from the first, with a sweeper that is this thread's alone. */
        void run(int first, int count, Sweeper<A> sweeper);
    }

    /** Makes a sweeper with no scratch space yet. */
    public KroneckerSweeper(Precision<A> precision, Kernels kernels, Workers workers) {
        this.precision = precision;
        this.workers = workers;
        this.whole = new Sweeper<>(precision, kernels, workers);
        this.from = precision.nothing;
        this.to = precision.nothing;
        for (int worker = 0; worker < workers.count(); worker++) {
            own.add(Sweeper.ofSlabs(precision, kernels));
            halfway.add(precision.nothing);
        }
    }

    /** Returns the sweeper of single axes, which shares its work among the threads. */
    public Sweeper<A> whole() {
        return whole;
    }

    /**
     * Computes the target from a source, which is another array.
     *
     * @param scratch as long as either, and unused if the product {@linkplain Kronecker#grows grows}; with three axes
     *     it may be the source, which is then lost
     */
    public void apply(Kronecker<A> maps, A source, A scratch, A target) {
        if (maps.maps().size() == 2) {
            whole.sweep(maps.along(0), 1, maps.slabColumns(), source, scratch, false);
            whole.sweep(maps.along(1), maps.along(0).rows(), 1, scratch, target, false);
        } else if (maps.grows()) {
            Sweep<A> across = whole.begin(maps.along(0), 1, maps.slabColumns()).from(source, 0);
            across.into(target, 0, false).target.entryStep = maps.slabRows();
            whole.run(across);
            sweepSlabs(maps, true, null, target, target);
        } else {
            applyAfter(null, maps, source, scratch, target);
        }
    }

    /** Like {@link #apply} on three axes whose slabs do not grow, after a step on each slab of the source. */
    public void applyAfter(@Nullable Step<A> first, Kronecker<A> maps, A source, A scratch, A target) {
        sweepSlabs(maps, false, first, source, scratch);
        Sweep<A> across = whole.begin(maps.along(0), 1, maps.slabRows()).from(scratch, 0);
        across.source.entryStep = maps.slabColumns();
        whole.run(across.into(target, 0, false));
    }

    private void sweepSlabs(Kronecker<A> maps, boolean grows, @Nullable Step<A> first, A source, A target) {
        slabs = grows ? maps.along(0).rows() : maps.along(0).columns();
        spacing = Math.max(maps.slabRows(), maps.slabColumns());
        group = Math.max(1, Math.min(slabs, GROUP / Math.max(1, spacing)));
        // A few short lines are left where the product of the last axis can read them.
        int lines = group * maps.along(1).rows();
        boolean atPitch = lines <= MOST_AT_PITCH && RowPanel.isShort(maps.along(2), precision.band);
        pitch = atPitch ? RowPanel.pitch(precision.band) : maps.along(2).columns();
        int between = grows
                ? (lines + Tile.ROWS) * pitch
                : group * maps.along(1).columns() * maps.along(2).rows();
        if (capacity < between) {
            capacity = between;
            halfway.replaceAll(old -> precision.nothing);
        }
        product = maps;
        growing = grows;
        step = first;
        from = source;
        to = target;
        try {
            boolean small = slabs * maps.slabWork() < 2 * Sweeper.SMALLEST_TASK;
            (small ? Workers.serial() : workers).forEach(Panel.ceilingOf(slabs, group), task);
        } finally {
            product = null;
            step = null;
            from = precision.nothing;
            to = precision.nothing;
        }
    }

    private void sweepGroup(int index, int worker) {
        LineMap<A> middle = Objects.requireNonNull(product).along(1);
        LineMap<A> last = product.along(2);
        Sweeper<A> sweeper = own.get(worker);
        if (halfway.get(worker) == precision.nothing) {
            halfway.set(worker, precision.newArray(capacity));
        }
        A between = halfway.get(worker);
        int count = Math.min(group, slabs - index * group);
        int at = index * group * spacing;
        if (step != null) {
            step.run(index * group, count, sweeper);
        }
        if (growing) {
            Sweep<A> sweep = sweeper.begin(middle, count, last.columns()).from(from, at);
            sweep.source.outerStep = spacing;
            sweep.cached = false;
            sweep.into(between, 0, false).target.entryStep = pitch;
            sweep.target.outerStep = middle.rows() * pitch;
            sweeper.run(sweep);
            sweep = sweeper.begin(last, count * middle.rows(), 1).from(between, 0);
            sweep.source.outerStep = pitch;
            sweeper.run(sweep.into(to, at, false));
        } else {
            sweeper.run(sweeper.begin(last, count * middle.columns(), 1)
                    .from(from, at)
                    .into(between, 0, false));
            Sweep<A> sweep = sweeper.begin(middle, count, last.rows()).from(between, 0);
            sweep.into(to, at, false).target.outerStep = spacing;
            sweeper.run(sweep);
        }
    }
}
