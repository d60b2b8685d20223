package dev.legato.transforms.internal.dense;

/**
 * A map, a tensor [outer][length][inner] in each of a few places, and the way in which its
 * lines are cut into panels. It is filled in again for the next sweep, so that none allocates.
 *
 * @param <A> the type of the arrays
 */
final class Sweep<A> {
    /** Which lines make a panel, and how they lie in it. */
    enum Layout {
        /** Lines that are neighbours in memory are its columns, so that vectors run across them. */
        ADJACENT,
        /**
         * Lines that lie one after another are its rows, and vectors run along them. The tile takes them as its left
         * factor and a block's transpose as its right, so that the product comes out as lines again.
         */
        ROWS,
        /** Narrow blocks would leave most of those lanes idle, so such lines become columns, entry by entry. */
        TRANSPOSED
    }

    /** Lines go through the cache as this many rows at a time. */
    static final int ROW_LINES = 32;

    /** Adjacent lines that fill at most one part in so many of their panel are quicker as rows. */
    private static final int THIN = 8;

    /** Beside so many full panels, that gains nothing. */
    private static final int MANY_PANELS = 20;

    LineMap<A> map;
    int outer;
    int inner;
    Layout layout = Layout.ADJACENT;

    /** The lines whose index after the axis is under this go through a {@link ColumnPanel}, and the rest as rows. */
    int inColumns;

    /** The panels that those take if they are adjacent, for each index before the axis. */
    int parts;

    /** The number of column panels, which come first. */
    int columnPanels;

    final Place<A> source;
    final Place<A> weights;
    final Place<A> target;

    /** With weights W the sweep applies Mᵀ W M, and otherwise the map M itself. */
    boolean weighted;

    boolean add;

    /** Whether the tensors are in the cache already. */
    boolean cached;

    private final A nothing;

    Sweep(LineMap<A> map, A nothing) {
        this.map = map;
        this.nothing = nothing;
        this.source = new Place<>(nothing);
        this.weights = new Place<>(nothing);
        this.target = new Place<>(nothing);
    }

    /** Begins another sweep, with no weights. */
    Sweep<A> of(LineMap<A> next, int before, int after) {
        map = next;
        outer = before;
        inner = after;
        weighted = false;
        return this;
    }

    Sweep<A> from(A array, int at) {
        source.set(array, at, map.columns(), inner);
        return this;
    }

    Sweep<A> weighedBy(A array, int at) {
        weights.set(array, at, map.rows(), inner);
        weighted = true;
        return this;
    }

    /** Names the target, after any weights. */
    Sweep<A> into(A array, int at, boolean adding) {
        target.set(array, at, weighted ? map.columns() : map.rows(), inner);
        add = adding;
        return this;
    }

    /** Chooses the layout for a tile, and returns the number of panels. */
    int cutFor(Tile<A> tile) {
        if (inner >= Math.max(tile.lanes, Tile.ROWS)) {
            layout = Layout.ADJACENT;
            // A round degree has one node more, which would take a whole panel for one line.
            int over = inner % tile.width;
            boolean thin = tile.lanes > 1 && over <= tile.width / THIN && inner < MANY_PANELS * tile.width;
            inColumns = thin ? inner - over : inner;
            parts = Panel.ceilingOf(inColumns, tile.width);
            columnPanels = outer * parts;
        } else {
            boolean wide = map.output.rows >= map.blocks.size() * tile.lanes;
            layout = wide || outer <= Tile.ROWS ? Layout.ROWS : Layout.TRANSPOSED;
            inColumns = layout == Layout.ROWS ? 0 : inner;
            columnPanels = inColumns * Panel.ceilingOf(outer, tile.width);
        }

        // A rest of fewer lines than a tile has rows joins the panel before it.
        int runs = outer == 0 ? 0 : Math.max(1, (outer + ROW_LINES - Tile.ROWS) / ROW_LINES);
        return columnPanels + (inner - inColumns) * runs;
    }

    /** Returns the first of the adjacent lines in a part. Wide tiles share the vectors, so that none has just one. */
    int firstLine(int part, Tile<A> tile) {
        if (tile.width != 3 * tile.lanes) {
            return part * tile.width;
        }
        return Panel.share(Panel.ceilingOf(inColumns, tile.lanes), part, parts) * tile.lanes;
    }

    /** Lets go of the arrays, which may be large. */
    void end() {
        source.array = nothing;
        weights.array = nothing;
        target.array = nothing;
    }
}
