package dev.legato.transforms.internal.dense;

/**
 * A {@link Block} and its transpose, each in bands. A band is as many rows as fill a cache line, stored column by
 * column. A tile finds four rows of its left factor there at constant offsets, which saves a fifth of its instructions.
 * Read as vectors, the same bands are the rows of the transpose, and so serve as a right factor too.
 *
 * @param row the first output row
 * @param column the first input row
 * @param rows the number of output rows
 * @param columns the number of input rows
 * @param bands the entries, and zeros for what a tile reads past the last row
 * @param transposedBands those of the transpose
 * @param <A> the type of the arrays
 */
record PackedBlock<A>(int row, int column, int rows, int columns, A bands, A transposedBands) {
    /** The rows in a band of doubles. */
    static final int DOUBLES = 8;

    /** The rows in a band of floats. */
    static final int FLOATS = 2 * DOUBLES;

    /** Beside entries near 1 this is far below rounding, and its products could be subnormal, which is slow. */
    private static final double NEGLIGIBLE = 1e-14;

    static PackedBlock<double[]> of(Block block) {
        PackedBlock<double[]> packed = empty(block.row(), block.column(), block.rows(), block.columns());
        double[] row = new double[block.columns()];
        for (int i = 0; i < block.rows(); i++) {
            readRow(block.entries(), i, row);
            fillRow(packed, i, row, 0);
        }
        return packed;
    }

    /** Packs a row-major matrix. */
    static PackedBlock<double[]> of(int rows, int columns, double[] matrix) {
        PackedBlock<double[]> packed = empty(0, 0, rows, columns);
        for (int i = 0; i < rows; i++) {
            fillRow(packed, i, matrix, i * columns);
        }
        return packed;
    }

    private static PackedBlock<double[]> empty(int row, int column, int rows, int columns) {
        double[] bands = new double[length(rows, columns, DOUBLES)];
        return new PackedBlock<>(row, column, rows, columns, bands, new double[length(columns, rows, DOUBLES)]);
    }

    private static void readRow(Block.Entries entries, int i, double[] row) {
        for (int j = 0; j < row.length; j++) {
            row[j] = entries.get(i, j);
        }
    }

    private static void fillRow(PackedBlock<double[]> block, int i, double[] entries, int at) {
        int start = start(i, block.columns, DOUBLES);
        for (int j = 0; j < block.columns; j++) {
            block.bands[start + j * DOUBLES] = entries[at + j];
            block.transposedBands[start(j, block.rows, DOUBLES) + i * DOUBLES] = entries[at + j];
        }
    }

    static PackedBlock<float[]> rounded(PackedBlock<double[]> block, double factor) {
        return new PackedBlock<>(
                block.row,
                block.column,
                block.rows,
                block.columns,
                rounded(block.bands, block.rows, block.columns, factor),
                rounded(block.transposedBands, block.columns, block.rows, factor));
    }

    private static float[] rounded(double[] bands, int rows, int columns, double factor) {
        float[] rounded = new float[length(rows, columns, FLOATS)];
        for (int i = 0; i < rows; i++) {
            roundRow(bands, start(i, columns, DOUBLES), columns, factor, rounded, start(i, columns, FLOATS));
        }
        return rounded;
    }

    private static void roundRow(double[] bands, int at, int columns, double factor, float[] rounded, int to) {
        for (int j = 0; j < columns; j++) {
            double entry = factor * bands[at + j * DOUBLES];
            rounded[to + j * FLOATS] = Math.abs(entry) < NEGLIGIBLE ? 0 : (float) entry;
        }
    }

    /** Returns where a row starts, in a matrix of so many columns whose bands have a power of two of rows. */
    static int start(int row, int columns, int band) {
        return (row & -band) * columns + (row & (band - 1));
    }

    /** Bands come in pairs, since a tile reads two vectors at the least, and a vector may be a whole band. */
    static int length(int rows, int columns, int band) {
        return Math.multiplyExact(
                Math.max(1, Panel.ceilingOf(rows, Tile.FEWEST_VECTORS * band)) * Tile.FEWEST_VECTORS * band, columns);
    }

    PackedBlock<A> transposed() {
        return new PackedBlock<>(column, row, columns, rows, transposedBands, bands);
    }
}
