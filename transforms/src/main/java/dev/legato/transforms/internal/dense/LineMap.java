package dev.legato.transforms.internal.dense;

import java.util.ArrayList;
import java.util.List;

/**
 * The matrix Hᵀ B G, to be swept along an axis by a {@link Sweeper}: G and H are {@link Fold}s and B is made of dense
 * blocks that share no row and no column. With even and odd parts in blocks of their own, a product takes half the
 * work.
 *
 * <p>Immutable. It holds B and its transpose, each packed for the register tile.
 */
public final class LineMap {
    /** A block as strips of one tile's height, each stored column by column. */
    record PackedBlock(int row, int column, int rows, int columns, double[] strips) {}

    /** More rows than this, each on a page of its own, are read faster from a copy. */
    private static final int DEEPEST_IN_PLACE = 40;

    final Fold input;
    final Fold output;
    final PackedBlock[] blocks;

    /** For each block, the entries of a line that it takes as they are; or none, if the input must be folded. */
    final Fold.Run[] sources;

    private final LineMap transpose;

    /** Packs the blocks. Rows that no block writes are zero. */
    public LineMap(Fold input, List<Block> blocks, Fold output) {
        this.input = input;
        this.output = output;
        List<PackedBlock> forward = new ArrayList<>();
        List<PackedBlock> backward = new ArrayList<>();
        for (Block block : blocks) {
            pack(block, forward, backward);
        }
        this.blocks = cover(forward, output.rows);
        this.sources = sources(input, this.blocks);
        this.transpose = new LineMap(this, cover(backward, input.rows));
    }

    private LineMap(LineMap transpose, PackedBlock[] blocks) {
        this.input = transpose.output;
        this.output = transpose.input;
        this.blocks = blocks;
        this.sources = sources(input, blocks);
        this.transpose = transpose;
    }

    /** Returns the map of a matrix with no structure. */
    public static LineMap dense(int rows, int columns, Block.Entries entries) {
        return new LineMap(
                Fold.identity(columns), List.of(new Block(0, 0, rows, columns, entries)), Fold.identity(rows));
    }

    /**
     * Returns the map from coefficients to values at symmetric nodes, where function k has the parity of k.
     *
     * @param entries function k at node i; asked only for the upper half of the nodes, the middle one included
     */
    public static LineMap evenOdd(int nodes, int functions, Block.Entries entries) {
        int evenNodes = (nodes + 1) / 2;
        int evens = (functions + 1) / 2;
        List<Block> blocks = List.of(
                new Block(0, 0, evenNodes, evens, (i, j) -> entries.get(nodes - 1 - i, 2 * j)),
                new Block(evenNodes, evens, nodes / 2, functions / 2, (i, j) -> entries.get(nodes - 1 - i, 2 * j + 1)));
        return new LineMap(Fold.byParity(functions), blocks, Fold.mirrored(nodes));
    }

    /** Returns the length of an input line. */
    public int columns() {
        return input.length;
    }

    /** Returns the length of an output line. */
    public int rows() {
        return output.length;
    }

    /** Returns the transpose, at no cost. */
    public LineMap transposed() {
        return transpose;
    }

    private static void pack(Block block, List<PackedBlock> forward, List<PackedBlock> backward) {
        int rows = block.rows();
        int columns = block.columns();
        if (rows == 0 || columns == 0) {
            return;
        }
        double[] strips = new double[Math.multiplyExact(roundUp(rows, Tile.ROWS), columns)];
        double[] transposedStrips = new double[Math.multiplyExact(roundUp(columns, Tile.ROWS), rows)];
        for (int i = 0; i < rows; i++) {
            int start = (i - i % Tile.ROWS) * columns + i % Tile.ROWS;
            for (int strip = 0; strip < columns; strip += Tile.ROWS) {
                for (int j = strip; j < Math.min(strip + Tile.ROWS, columns); j++) {
                    double entry = block.entries().get(i, j);
                    strips[start + j * Tile.ROWS] = entry;
                    transposedStrips[strip * rows + i * Tile.ROWS + j - strip] = entry;
                }
            }
        }
        forward.add(new PackedBlock(block.row(), block.column(), rows, columns, strips));
        backward.add(new PackedBlock(block.column(), block.row(), columns, rows, transposedStrips));
    }

    /**
     * Orders blocks by row, since a block's last strip spills over the rows after it, and fills the gaps with blocks of
     * no columns, which write zeros.
     */
    private static PackedBlock[] cover(List<PackedBlock> blocks, int rows) {
        PackedBlock[] byRow = new PackedBlock[rows];
        for (PackedBlock block : blocks) {
            byRow[block.row()] = block;
        }
        List<PackedBlock> covering = new ArrayList<>();
        int row = 0;
        while (row < rows) {
            PackedBlock block = byRow[row] != null ? byRow[row] : new PackedBlock(row, 0, 1, 0, new double[0]);
            covering.add(block);
            row += block.rows();
        }
        return covering.toArray(new PackedBlock[0]);
    }

    private static Fold.Run[] sources(Fold input, PackedBlock[] blocks) {
        Fold.Run[] runs = new Fold.Run[blocks.length];
        for (int i = 0; i < runs.length; i++) {
            Fold.Run run = input.runOf(blocks[i].column(), blocks[i].columns());
            if (run == null || run.count() > DEEPEST_IN_PLACE) {
                return new Fold.Run[0];
            }
            runs[i] = run;
        }
        return runs;
    }

    private static int roundUp(int value, int multiple) {
        return (value + multiple - 1) / multiple * multiple;
    }
}
