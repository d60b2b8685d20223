package dev.legato.transforms.internal.dense;

import dev.legato.transforms.internal.dense.Sweep.Layout;

/**
 * A few lines of a tensor on their way through a {@link LineMap}, in the first-level cache: they are folded, multiplied
 * and unfolded. Where a fold only picks entries, the product reads or writes them in the tensor itself. Each thread has
 * its own panel.
 *
 * @param <A> the type of the arrays
 */
final class Panel<A> {
    /** More rows than this, each on a page of its own, are read faster from a copy. */
    private static final int DEEPEST_IN_PLACE = 40;

    /** So many rows of three wide vectors fill about half of the first-level cache. */
    private static final int DEEPEST_STAGE = 136;

    /** Rows a multiple of this apart fall into a few sets of the cache, and evict each other. */
    private static final int CONFLICTING_STEP = 16;

    /** What is done between the panel and a tensor. */
    private enum Move {
        GATHER,
        WEIGH,
        STORE,
        ADD
    }

    private final Precision<A> precision;
    private final Prefetch<A> prefetch;
    private final Strip strip = new Strip();
    private final Product terms = new Product();
    private Tile<A> tile;

    /** The factor of a product. Only a tensor's own values enter it: stale products could be subnormal, and slow. */
    private A folded;

    private A product;
    private int capacity;

    /** Lines that are rows, in bands. */
    private A packed;

    private int packedCapacity;

    private Layout layout = Layout.ADJACENT;
    private int inner;

    /** The first line's index before the axis and its index after it, and the number of lines. */
    private int before;

    private int after;
    private int lines;

    /** The distances in the panel between lines, and between the entries of one. */
    private int lineStep;

    private int entryStep;

    /** How many columns or rows a product takes, and how many of them lie before the first line. */
    private int span;

    private int margin;

    /** Whether all of those are lines of the tensor. */
    private boolean inside;

    Panel(Precision<A> precision) {
        this.precision = precision;
        this.prefetch = new Prefetch<>(precision);
        this.tile = precision.scalar;
        this.folded = precision.nothing;
        this.product = folded;
        this.packed = folded;
    }

    /** Sweeps some of the panels of a sweep that was cut for this tile. */
    void run(Sweep<A> sweep, Tile<A> by, int from, int to) {
        tile = by;
        lay(sweep);
        // A wider panel takes several cache lines of each row at once, which serves as well.
        boolean fetches = layout == Layout.ADJACENT && tile.lanes > 1 && tile.width <= precision.band;
        for (int index = from; index < to; index++) {
            select(sweep, index);
            if (fetches && (index == from || after == 0 || after + lines > prefetch.end())) {
                prefetch.run(sweep, before, after);
            }
            pass(sweep);
        }
    }

    private void lay(Sweep<A> sweep) {
        layout = sweep.layout;
        inner = sweep.inner;
        int rows = sweep.map.panelRows();
        boolean inRows = layout == Layout.ROWS;
        lineStep = inRows ? stride(rows + Tile.FEWEST_VECTORS * tile.lanes) : 1;
        entryStep = inRows ? 1 : tile.width;
        int size =
                inRows ? Math.min(sweep.lines, sweep.outer + Tile.ROWS - 1) * lineStep : (rows + Tile.ROWS) * entryStep;
        if (capacity < size) {
            capacity = size;
            folded = precision.newArray(size);
            product = precision.newArray(size);
        }
        int packedSize = inRows ? PackedBlock.length(Math.min(sweep.lines, sweep.outer), rows, precision.band) : 0;
        if (packedCapacity < packedSize) {
            packedCapacity = packedSize;
            packed = precision.newArray(packedSize);
        }
    }

    /** Long lines lie an odd number of cache lines apart, or they would fall into a few sets and evict each other. */
    private static int stride(int length) {
        int unit = PackedBlock.FLOATS;
        return length < 4 * unit ? length : ceilingOf(length, unit) * unit | unit;
    }

    private void select(Sweep<A> sweep, int index) {
        if (layout != Layout.ADJACENT) {
            before = index / inner * sweep.lines;
            after = index % inner;
            lines = Math.min(sweep.lines, sweep.outer - before);
            span = layout == Layout.ROWS ? ceilingOf(lines, Tile.ROWS) * Tile.ROWS : lines;
            inside = layout == Layout.ROWS && before + span <= sweep.outer;
            margin = 0;
            return;
        }
        int lanes = tile.lanes;
        int vectors = ceilingOf(inner, lanes);
        int panels = ceilingOf(inner, sweep.lines);
        before = index / panels;
        after = share(vectors, index % panels, panels) * lanes;
        lines = Math.min(inner, share(vectors, index % panels + 1, panels) * lanes) - after;
        span = lanes == 1 ? lines + lines % 2 : Math.max(Tile.FEWEST_VECTORS, ceilingOf(lines, lanes)) * lanes;
        inside = span <= inner;
        margin = inside ? Math.max(0, after + span - inner) : 0;
    }

    private void pass(Sweep<A> sweep) {
        LineMap<A> map = sweep.map;
        boolean reads = canRead(map, sweep.source);
        if (!reads) {
            move(Move.GATHER, map.input, sweep.source);
        }
        if (sweep.weighted) {
            multiply(sweep, map, reads, false);
            move(Move.WEIGH, map.output, sweep.weights);
            map = map.transposed();
            reads = false;
        }
        boolean writes = !sweep.add && canWrite(map);
        multiply(sweep, map, reads, writes);
        if (!writes) {
            move(sweep.add ? Move.ADD : Move.STORE, map.output, sweep.target);
        }
    }

    private boolean canRead(LineMap<A> map, Place<A> source) {
        boolean near =
                map.columns() <= DEEPEST_IN_PLACE * map.blocks.size() && source.entryStep % CONFLICTING_STEP != 0;
        return inside && !map.sources.isEmpty() && (layout == Layout.ROWS || near);
    }

    /** A margin belongs to another panel, which may be on another thread. */
    private boolean canWrite(LineMap<A> map) {
        return layout == Layout.ADJACENT && span == lines && !map.targets.isEmpty();
    }

    private void multiply(Sweep<A> sweep, LineMap<A> map, boolean reads, boolean writes) {
        for (int i = 0; i < map.blocks.size(); i++) {
            PackedBlock<A> block = map.blocks.get(i);
            A from = folded;
            int at = block.column() * entryStep;
            int gap = entryStep;
            if (reads) {
                Fold.Run run = map.sources.get(i);
                from = sweep.source.array;
                at = start(sweep.source) + run.start() * sweep.source.entryStep - margin;
                gap = run.step() * sweep.source.entryStep;
            }
            if (layout == Layout.ROWS) {
                multiplyRows(block, from, at, reads ? sweep.source.outerStep : lineStep, gap);
            } else if (writes) {
                Fold.Run run = map.targets.get(i);
                int to = start(sweep.target) + run.start() * sweep.target.entryStep;
                multiplyInto(block, from, at, gap, sweep.target.array, to, run.step() * sweep.target.entryStep);
            } else {
                multiplyColumns(block, 0, block.rows(), from, at, gap, product, block.row() * entryStep, entryStep);
            }
        }
    }

    /** The tile would write past the block's last row, so its last few go by way of the panel. */
    private void multiplyInto(PackedBlock<A> block, A from, int at, int gap, A target, int to, int step) {
        int whole = block.rows() - block.rows() % Tile.ROWS;
        multiplyColumns(block, 0, whole, from, at, gap, target, to, step);
        multiplyColumns(block, whole, block.rows(), from, at, gap, product, 0, entryStep);
        for (int row = whole; row < block.rows(); row++) {
            System.arraycopy(product, (row - whole) * entryStep, target, to + row * step, lines);
        }
    }

    private void multiplyColumns(
            PackedBlock<A> block, int first, int end, A from, int at, int gap, A into, int to, int step) {
        terms.shape(end - first, block.columns(), span)
                .a(first)
                .b(at, gap, tile.lanes, 2 * tile.lanes)
                .c(to, step);
        multiplyInCache(block.bands(), from, into);
    }

    private void multiplyRows(PackedBlock<A> block, A from, int at, int step, int gap) {
        int depth = block.columns();
        int band = precision.band;
        for (int line = 0; line < lines; line += Tile.ROWS) {
            precision.pack(from, at + line * step, step, gap, depth, packed, PackedBlock.start(line, depth, band));
        }
        // Where a band holds two vectors, a part is one pair of them, so that a tile knows how far apart they are.
        boolean pairs = Tile.FEWEST_VECTORS * tile.lanes <= band;
        int unit = tile.lanes == 1 ? tile.width : pairs ? Tile.FEWEST_VECTORS * tile.lanes : tile.lanes;
        int units = ceilingOf(block.rows(), unit);
        int parts = ceilingOf(units, tile.width / unit);
        for (int part = 0, first = 0; part < parts; part++) {
            int count = Math.min(block.rows(), share(units, part + 1, parts) * unit) - first;
            int start = PackedBlock.start(first, depth, band);
            int second = PackedBlock.start(first + tile.lanes, depth, band) - start;
            int third = PackedBlock.start(first + 2 * tile.lanes, depth, band) - start;
            terms.shape(lines, depth, count).a(0).b(start, band, second, third).c(block.row() + first, lineStep);
            multiplyInCache(packed, block.bands(), product);
            first += count;
        }
    }

    /** Takes a deep product in stages, whose rows of B stay in the first-level cache. The sums keep their order. */
    private void multiplyInCache(A a, A b, A c) {
        int depth = terms.depth;
        if (depth <= DEEPEST_STAGE || tile.lanes == 1 || terms.columns <= Tile.FEWEST_VECTORS * tile.lanes) {
            tile.multiply(a, b, c, terms);
            return;
        }
        int stages = ceilingOf(depth, DEEPEST_STAGE);
        for (int stage = 0; stage < stages; stage++) {
            terms.depth = share(depth, stage + 1, stages) - share(depth, stage, stages);
            tile.multiply(a, b, c, terms);
            terms.resume();
        }
    }

    /** Returns where the first line starts. */
    private int start(Place<A> place) {
        return place.at + before * place.outerStep + after;
    }

    private void move(Move move, Fold fold, Place<A> place) {
        A tensor = place.array;
        int start = start(place);
        for (Fold.Mirror mirror : fold.mirrors) {
            strip.lower = start + mirror.first() * place.entryStep;
            strip.upper = start + mirror.last() * place.entryStep;
            strip.even = margin + mirror.even() * entryStep;
            strip.odd = margin + mirror.odd() * entryStep;
            Tile<A> by = shapeStrip(mirror.count(), 1, place);
            if (move == Move.GATHER) {
                by.split(tensor, folded, strip);
            } else if (move == Move.WEIGH) {
                by.weigh(product, tensor, folded, strip);
            } else if (move == Move.STORE) {
                by.join(product, tensor, strip);
            } else {
                by.joinAdding(product, tensor, strip);
            }
        }
        for (Fold.Run run : fold.runs) {
            strip.lower = start + run.start() * place.entryStep;
            strip.even = margin + run.row() * entryStep;
            Tile<A> by = shapeStrip(run.count(), run.step(), place);
            if (move == Move.GATHER) {
                by.copy(tensor, folded, strip, run.weight(), run.sharesRows());
            } else if (move == Move.WEIGH) {
                by.scale(product, tensor, folded, strip);
            } else {
                strip.turnAround();
                by.copy(product, tensor, strip, run.weight(), move == Move.ADD || run.sharesEntries());
            }
        }
    }

    /** Makes the strip so many entries of each line, a step apart, and returns the tile that can take it. */
    private Tile<A> shapeStrip(int entries, int step, Place<A> place) {
        strip.count = entries;
        strip.lowerStep = step * place.entryStep;
        strip.upperStep = -place.entryStep;
        strip.step = entryStep;
        strip.width = lines;
        strip.lowerGap = layout == Layout.ADJACENT ? 1 : place.outerStep;
        strip.upperGap = strip.lowerGap;
        strip.gap = lineStep;
        if (layout != Layout.ADJACENT && entries >= Math.min(lines, Math.max(Tile.ROWS, tile.lanes))) {
            strip.transpose();
        }
        return strip.suits(tile.lanes) ? tile : precision.scalar;
    }

    /** Returns where a part starts, of so many things shared evenly among so many parts. The last is the largest. */
    static int share(int things, int part, int parts) {
        return (int) ((long) things * part / parts);
    }

    static int ceilingOf(int dividend, int divisor) {
        return (dividend + divisor - 1) / divisor;
    }
}
