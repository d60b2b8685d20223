package dev.legato.transforms.internal.dense;

import java.util.ArrayList;
import java.util.List;

/**
 * The matrix Hᵀ B G, to be swept along an axis by a {@link Sweeper}: G and H are {@link Fold}s and B is made of dense
 * blocks that share no row and no column. With even and odd parts in blocks of their own, a product takes half the
 * work. Immutable.
 *
 * @param <A> the type of the arrays that it maps
 */
public final class LineMap<A> {
    final Fold input;
    final Fold output;

    /** They ascend by row, since a product spills over the rows after its block, and they cover every row. */
    final List<PackedBlock<A>> blocks;

    /** For each block, the entries of an input line that are its columns as they stand; or none. */
    final List<Fold.Run> sources;

    /** The same of an output line and its rows. */
    final List<Fold.Run> targets;

    private final LineMap<A> transpose;

    private LineMap(Fold input, List<PackedBlock<A>> blocks, Fold output, A nothing) {
        List<PackedBlock<A>> transposes = new ArrayList<>();
        for (PackedBlock<A> block : blocks) {
            transposes.add(block.transposed());
        }
        this.input = input;
        this.output = output;
        this.blocks = cover(blocks, output.rows, nothing);
        this.sources = input.runsOf(this.blocks, true);
        this.targets = output.runsOf(this.blocks, false);
        this.transpose = new LineMap<>(this, cover(transposes, input.rows, nothing));
    }

    private LineMap(LineMap<A> transpose, List<PackedBlock<A>> blocks) {
        this.input = transpose.output;
        this.output = transpose.input;
        this.blocks = blocks;
        this.sources = input.runsOf(blocks, true);
        this.targets = output.runsOf(blocks, false);
        this.transpose = transpose;
    }

    /** Packs some blocks. Rows that no block writes are zero. */
    public static LineMap<double[]> of(Fold input, List<Block> blocks, Fold output) {
        List<PackedBlock<double[]>> packed = new ArrayList<>();
        for (Block block : blocks) {
            packed.add(PackedBlock.of(block));
        }
        return new LineMap<>(input, packed, output, Precision.DOUBLE.nothing);
    }

    /** Returns the map of a matrix with no structure. */
    public static LineMap<double[]> dense(int rows, int columns, Block.Entries entries) {
        return of(Fold.identity(columns), List.of(new Block(0, 0, rows, columns, entries)), Fold.identity(rows));
    }

    /** Does the same for a row-major matrix. */
    public static LineMap<double[]> dense(int rows, int columns, double[] matrix) {
        List<PackedBlock<double[]>> block = List.of(PackedBlock.of(rows, columns, matrix));
        return new LineMap<>(Fold.identity(columns), block, Fold.identity(rows), Precision.DOUBLE.nothing);
    }

    /**
     * Returns the map from coefficients to values at symmetric nodes, where function k has the parity of k.
     *
     * @param entries function k at node i; asked only for the upper half of the nodes, the middle one included
     */
    public static LineMap<double[]> evenOdd(int nodes, int functions, Block.Entries entries) {
        int evenNodes = (nodes + 1) / 2;
        int evens = (functions + 1) / 2;
        List<Block> blocks = List.of(
                new Block(0, 0, evenNodes, evens, (i, j) -> entries.get(nodes - 1 - i, 2 * j)),
                new Block(evenNodes, evens, nodes / 2, functions / 2, (i, j) -> entries.get(nodes - 1 - i, 2 * j + 1)));
        return of(Fold.byParity(functions), blocks, Fold.mirrored(nodes));
    }

    /** Returns a multiple of a map in single precision. The factor should bring its largest entries near 1. */
    public static LineMap<float[]> rounded(LineMap<double[]> map, double factor) {
        List<PackedBlock<float[]>> rounded = new ArrayList<>();
        for (PackedBlock<double[]> block : map.blocks) {
            rounded.add(PackedBlock.rounded(block, factor));
        }
        return new LineMap<>(map.input, rounded, map.output, Precision.SINGLE.nothing);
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
    public LineMap<A> transposed() {
        return transpose;
    }

    /** Returns whether a block gives the odd parts of an output that is one mirror. Its even parts come earlier. */
    boolean isOddHalf(PackedBlock<A> block) {
        Fold.Mirror[] mirrors = output.mirrors;
        return mirrors.length == 1 && mirrors[0].odd() == block.row() && mirrors[0].count() == block.rows();
    }

    /** Returns the most rows that a line takes in a panel. */
    int panelRows() {
        return Math.max(input.rows, output.rows);
    }

    /** Orders blocks by row, and fills the gaps with blocks of no columns, which write zeros. */
    private static <A> List<PackedBlock<A>> cover(List<PackedBlock<A>> blocks, int rows, A nothing) {
        int[] startsAt = new int[rows];
        for (int i = 0; i < blocks.size(); i++) {
            if (blocks.get(i).rows() > 0 && blocks.get(i).columns() > 0) {
                startsAt[blocks.get(i).row()] = i + 1;
            }
        }
        List<PackedBlock<A>> covering = new ArrayList<>();
        for (int row = 0; row < rows; row += covering.get(covering.size() - 1).rows()) {
            covering.add(
                    startsAt[row] > 0
                            ? blocks.get(startsAt[row] - 1)
                            : new PackedBlock<>(row, 0, 1, 0, nothing, nothing));
        }
        return covering;
    }
}
