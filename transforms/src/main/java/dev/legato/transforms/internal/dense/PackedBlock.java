package dev.legato.transforms.internal.dense;

/**
 * A {@link Block} and its transpose as row-major arrays, with room after them for what a tile reads past their ends.
 *
 * @param row the first output row
 * @param column the first input row
 * @param rows the number of output rows
 * @param columns the number of input rows
 * @param byRows the entries, with rows {@code stride(columns)} apart
 * @param byColumns those of the transpose, with its rows {@code stride(rows)} apart
 * @param <A> the type of the arrays
 */
record PackedBlock<A>(int row, int column, int rows, int columns, A byRows, A byColumns) {
    /** In floats, and so two lines in doubles. */
    private static final int CACHE_LINE = 16;

    private static final int WIDEST_TILE = 3 * CACHE_LINE;

    /** Beside entries near 1 this is far below rounding, and its products could be subnormal, which is slow. */
    private static final double NEGLIGIBLE = 1e-14;

    static PackedBlock<double[]> of(Block block) {
        int rows = block.rows();
        int columns = block.columns();
        double[] byRows = new double[length(rows, columns)];
        double[] byColumns = new double[length(columns, rows)];
        for (int i = 0; i < rows; i++) {
            fillRow(block, i, byRows, byColumns);
        }
        return new PackedBlock<>(block.row(), block.column(), rows, columns, byRows, byColumns);
    }

    private static void fillRow(Block block, int i, double[] byRows, double[] byColumns) {
        int start = i * stride(block.columns());
        int step = stride(block.rows());
        for (int j = 0; j < block.columns(); j++) {
            double entry = block.entries().get(i, j);
            byRows[start + j] = entry;
            byColumns[j * step + i] = entry;
        }
    }

    static PackedBlock<float[]> rounded(PackedBlock<double[]> block, double factor) {
        return new PackedBlock<>(
                block.row,
                block.column,
                block.rows,
                block.columns,
                rounded(block.byRows, factor),
                rounded(block.byColumns, factor));
    }

    private static float[] rounded(double[] entries, double factor) {
        float[] rounded = new float[entries.length];
        for (int i = 0; i < entries.length; i++) {
            double entry = factor * entries[i];
            rounded[i] = Math.abs(entry) < NEGLIGIBLE ? 0 : (float) entry;
        }
        return rounded;
    }

    /** Long rows lie an odd number of cache lines apart, or they would fall into a few sets and evict each other. */
    static int stride(int length) {
        return length < 4 * CACHE_LINE ? length : (length + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE | CACHE_LINE;
    }

    private static int length(int rows, int columns) {
        return Math.addExact(Math.multiplyExact(rows + Tile.ROWS - 1, stride(columns)), WIDEST_TILE);
    }

    PackedBlock<A> transposed() {
        return new PackedBlock<>(column, row, columns, rows, byColumns, byRows);
    }
}
