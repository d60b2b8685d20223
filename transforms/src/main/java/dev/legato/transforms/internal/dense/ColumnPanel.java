package dev.legato.transforms.internal.dense;

import dev.legato.transforms.internal.dense.Sweep.Layout;

/**
 * A panel whose lines are its columns, so that vectors run across them. The tile takes them as its right factor. Where
 * a fold only picks entries, the product reads or writes them in the tensor itself.
 *
 * @param <A> the type of the arrays
 */
final class ColumnPanel<A> extends Panel<A> {
    /** More rows than this, each on a page of its own, are read faster from a copy. */
    private static final int DEEPEST_IN_PLACE = 40;

    /** Rows a multiple of this apart fall into a few sets of the cache, and evict each other. */
    private static final int CONFLICTING_STEP = 16;

    /** The sets of lines in a panel fill up to so many cache lines. */
    private static final int CACHE_LINES = 640;

    private final Prefetch<A> prefetch;
    private boolean adjacent;
    private int mostSets;

    /** The columns that a product takes. The margin is those of them that lie before the first line. */
    private int span;

    /** Whether all of those are lines of the tensor. */
    private boolean inside;

    ColumnPanel(Precision<A> precision) {
        super(precision);
        this.prefetch = new Prefetch<>(precision);
        this.lineStep = 1;
    }

    @Override
    int lay(Sweep<A> sweep) {
        adjacent = sweep.layout == Layout.ADJACENT;
        entryStep = tile.width;
        setStep = (sweep.map.panelRows() + Tile.ROWS) * entryStep;
        // The panels of a wider tile differ in their lines, and have enough of them.
        boolean alike = adjacent && tile.lanes > 1 && tile.width == Tile.FEWEST_VECTORS * tile.lanes;
        mostSets = alike ? Math.max(1, Math.min(sweep.parts, CACHE_LINES * precision.band / setStep)) : 1;
        return mostSets * setStep;
    }

    @Override
    boolean areAdjacent() {
        return adjacent;
    }

    @Override
    void select(Sweep<A> sweep, int index, int end, boolean isFirst) {
        sets = 1;
        if (!adjacent) {
            before = index / sweep.inner * tile.width;
            after = index % sweep.inner;
            lines = Math.min(tile.width, sweep.outer - before);
            span = lines;
            inside = false;
            margin = 0;
            return;
        }
        int lanes = tile.lanes;
        int part = index % sweep.parts;
        before = index / sweep.parts;
        after = sweep.firstLine(part, tile);
        lines = Math.min(sweep.inColumns, sweep.firstLine(part + 1, tile)) - after;
        span = lanes == 1 ? lines + lines % 2 : Math.max(Tile.FEWEST_VECTORS * lanes, (lines + lanes - 1) & -lanes);
        inside = span <= sweep.inner;
        margin = inside ? Math.max(0, after + span - sweep.inner) : 0;
        // A wider panel takes several cache lines of each row at once, which serves as well.
        boolean fetches = !sweep.cached && lanes > 1 && tile.width <= precision.band;
        if (fetches && (isFirst || after == 0 || after + lines > prefetch.end())) {
            prefetch.run(sweep, before, after);
        }
        if (lines == tile.width) {
            int last = fetches ? Math.min(sweep.inColumns, prefetch.end()) : sweep.inColumns;
            sets = Math.min(Math.min(mostSets, end - index), (last - after) / lines);
        }
    }

    @Override
    void read(Sweep<A> sweep) {
        LineMap<A> map = sweep.map;
        Place<A> source = sweep.source;
        boolean near =
                map.columns() <= DEEPEST_IN_PLACE * map.blocks.size() && source.entryStep % CONFLICTING_STEP != 0;
        if (!inside || !near || map.sources.isEmpty()) {
            move(Move.GATHER, map.input, source);
            multiply(sweep, map);
            return;
        }
        for (int i = 0; i < map.blocks.size(); i++) {
            Fold.Run run = map.sources.get(i);
            int at = start(source) + run.start() * source.entryStep - margin;
            multiplyBlock(sweep, map, i, source.array, at, run.step() * source.entryStep);
        }
    }

    /** A margin belongs to another panel, which may be on another thread. */
    @Override
    boolean canWrite(LineMap<A> map) {
        return adjacent && span == lines && !map.targets.isEmpty();
    }

    @Override
    void multiply(Sweep<A> sweep, LineMap<A> map) {
        for (int i = 0; i < map.blocks.size(); i++) {
            multiplyBlock(sweep, map, i, folded, map.blocks.get(i).column() * entryStep, entryStep);
        }
    }

    private void multiplyBlock(Sweep<A> sweep, LineMap<A> map, int index, A from, int at, int gap) {
        PackedBlock<A> block = map.blocks.get(index);
        int first = passOverZeros(from, at + margin, 1, gap, block.columns());
        int depth = terms.depth;
        int rows = block.rows();

        boolean writes = stores && canWrite(map);
        A into = product;
        int to = block.row() * entryStep;
        int step = entryStep;
        if (writes) {
            Fold.Run run = map.targets.get(index);
            into = sweep.target.array;
            to = start(sweep.target) + run.start() * sweep.target.entryStep;
            step = run.step() * sweep.target.entryStep;
        }
        // A round degree has one node more. A tile of its own for that row would be most of a row's work in vain.
        boolean five = tile.lanes > 1 && span <= Tile.FEWEST_VECTORS * tile.lanes && rows % Tile.ROWS == 1 && rows > 1;
        int head = five ? rows - Tile.ROWS - 1 : writes ? rows & -Tile.ROWS : rows;
        int start = at + first * gap;
        int fromStep = setStepIn(from);
        int intoStep = setStepIn(into);
        terms.shape(head, depth, span)
                .a(0, first, block.columns())
                .b(start, gap, tile.lanes, 2 * tile.lanes)
                .c(to, step);
        for (int set = 0; set < sets; set++, terms.shift(fromStep, intoStep)) {
            terms.run(tile, block.bands(), from, into);
        }
        if (head == rows) {
            return;
        }
        terms.shape(rows - head, depth, span).a(head, first, block.columns()).c(to + head * step, step).bAt = start;
        for (int set = 0; set < sets; set++, terms.shift(fromStep, intoStep)) {
            if (five && tile instanceof SimdTile<A> simd) {
                simd.multiplyFiveRows(block.bands(), from, into, terms);
                continue;
            }
            // The tile would write past the block's last row, so its last few go by way of the panel.
            terms.c(0, entryStep).run(tile, block.bands(), from, product);
            for (int row = head; row < rows; row++) {
                System.arraycopy(product, (row - head) * entryStep, into, to + set * lines + row * step, lines);
            }
        }
    }
}
