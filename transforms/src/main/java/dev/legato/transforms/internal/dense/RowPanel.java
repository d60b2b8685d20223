package dev.legato.transforms.internal.dense;

import java.lang.reflect.Array;

/**
 * A panel whose lines are its rows, so that vectors run along them. The tile takes them as its left factor and a
 * block's transpose as its right, so that the product comes out as lines again.
 *
 * <p>Short lines lie at a constant pitch, where a SIMD tile reads them as they are. Long ones are copied into bands,
 * which costs little beside their product.
 *
 * @param <A> the type of the arrays
 */
final class RowPanel<A> extends Panel<A> {
    /** The cache lines in the pitch. An odd number, or lines would fall into a few sets and evict each other. */
    private static final int PITCH = 21;

    private final int band;
    private boolean atPitch;

    /** The lines in bands. */
    private A packed;

    private int packedCapacity;

    RowPanel(Precision<A> precision) {
        super(precision);
        this.entryStep = 1;
        this.band = precision.band;
        this.packed = precision.nothing;
    }

    /** Returns the distance between short lines, where a cache line has so many entries. */
    static int pitch(int band) {
        return PITCH * band;
    }

    /** Returns whether the lines of a map fit in that pitch, with what the widest tile writes past their end. */
    static boolean isShort(LineMap<?> map, int band) {
        return longest(map) + Tile.FEWEST_VECTORS * band <= pitch(band);
    }

    /** Returns the most entries that a line has here, folded or as it is copied. */
    private static int longest(LineMap<?> map) {
        return Math.max(map.panelRows(), map.columns());
    }

    @Override
    int lay(Sweep<A> sweep) {
        int rows = longest(sweep.map);
        int room = rows + Tile.FEWEST_VECTORS * tile.lanes;
        int most = Math.min(sweep.outer, Sweep.ROW_LINES + Tile.ROWS - 1);
        atPitch = tile.lanes > 1 && isShort(sweep.map, band);
        lineStep = atPitch ? pitch(band) : (ceilingOf(room, band) | 1) * band;
        int packedSize = atPitch ? 0 : PackedBlock.length(most, rows, band);
        if (packedCapacity < packedSize) {
            packedCapacity = packedSize;
            packed = precision.newArray(packedSize);
        }
        return (most + Tile.ROWS - 1) * lineStep;
    }

    @Override
    void select(Sweep<A> sweep, int index, int end, boolean isFirst) {
        int inRows = sweep.inner - sweep.inColumns;
        before = index / inRows * Sweep.ROW_LINES;
        after = sweep.inColumns + index % inRows;
        int left = sweep.outer - before;
        lines = left < Sweep.ROW_LINES + Tile.ROWS ? left : Sweep.ROW_LINES;
    }

    /** Where the fold only picks entries, the product picks them instead. */
    @Override
    void read(Sweep<A> sweep) {
        LineMap<A> map = sweep.map;
        Place<A> source = sweep.source;
        if (map.sources.isEmpty()) {
            move(Move.GATHER, map.input, source);
            multiply(sweep, map);
            return;
        }
        // The tile may read a few lines past the last.
        boolean copies = atPitch
                && (source.outerStep != lineStep
                        || source.entryStep != 1
                        || Array.getLength(source.array) < start(source) + (lines + Tile.ROWS) * lineStep);
        if (copies) {
            strip.lower = start(source);
            strip.even = 0;
            beginStrip(map.columns(), 1, source).copy(source.array, folded, strip, 1, false);
        }
        for (int i = 0; i < map.blocks.size(); i++) {
            Fold.Run run = map.sources.get(i);

            if (copies) {
                multiplyBlock(sweep, map, i, folded, run.start(), lineStep, run.step());
            } else {
                int at = start(source) + run.start() * source.entryStep;
                multiplyBlock(sweep, map, i, source.array, at, source.outerStep, run.step() * source.entryStep);
            }
        }
    }

    @Override
    boolean canWrite(LineMap<A> map) {
        return false;
    }

    @Override
    void multiply(Sweep<A> sweep, LineMap<A> map) {
        for (int i = 0; i < map.blocks.size(); i++) {
            multiplyBlock(sweep, map, i, folded, map.blocks.get(i).column(), lineStep, 1);
        }
    }

    /** Multiplies lines that are a step apart, and whose entries are a gap apart. It spills over the later blocks. */
    private void multiplyBlock(Sweep<A> sweep, LineMap<A> map, int index, A from, int at, int step, int gap) {
        PackedBlock<A> block = map.blocks.get(index);
        int first = passOverZeros(from, at, step, gap, block.columns());
        int depth = terms.depth;
        terms.aInLine = at + first * gap;
        terms.aGap = gap;
        if (!atPitch) {
            pack(from, terms.aInLine, step, gap, depth);
        }
        // Where a band holds two vectors, a part is one pair of them, so that a tile knows how far apart they are.
        int lanes = tile.lanes;
        boolean pairs = atPitch || Tile.FEWEST_VECTORS * lanes <= band;
        int unit = lanes == 1 ? tile.width : pairs ? Tile.FEWEST_VECTORS * lanes : lanes;
        int units = ceilingOf(block.rows(), unit);
        int parts = pairs ? units : ceilingOf(units, tile.width / unit);
        boolean joins = stores && map.isOddHalf(block) && canJoin(sweep.target);
        for (int part = 0, row = 0; part < parts; part++) {
            int count = Math.min(block.rows(), (pairs ? part + 1 : share(units, part + 1, parts)) * unit) - row;
            int start = PackedBlock.start(row, block.columns(), band);
            int second = PackedBlock.start(row + lanes, block.columns(), band) - start;
            int third = PackedBlock.start(row + 2 * lanes, block.columns(), band) - start;
            terms.shape(lines, depth, count).a(0, 0, depth).b(start + first * band, band, second, third);
            terms.c(block.row() + row, lineStep);
            if (joins && count == unit && tile instanceof SimdTile<A> simd) {
                placeStrip(map.output.mirrors[0], sweep.target);
                strip.lowerStep = sweep.target.outerStep;
                simd.joinLines(from, block.bands(), product, sweep.target.array, terms, strip);
                joined += count;
            } else if (atPitch && tile instanceof SimdTile<A> simd) {
                simd.multiplyLines(from, block.bands(), product, terms);
            } else {
                terms.run(tile, packed, block.bands(), product);
            }
            row += count;
        }
    }

    /** Returns whether the lines can go from the tile to a tensor. Two lanes are {@linkplain Strip#suits too few}. */
    private boolean canJoin(Place<A> target) {
        return atPitch && tile.lanes > 2 && lines >= Tile.ROWS && target.entryStep == 1;
    }

    private void pack(A from, int at, int step, int gap, int depth) {
        int line = 0;
        for (; line + Tile.ROWS <= lines; line += Tile.ROWS) {
            precision.pack(from, at + line * step, step, gap, depth, packed, PackedBlock.start(line, depth, band));
        }
        for (; line < lines; line++) {
            precision.copy(from, at + line * step, gap, depth, packed, PackedBlock.start(line, depth, band), band);
        }
    }

    @Override
    boolean areAdjacent() {
        return false;
    }
}
