package dev.legato.transforms.internal.dense;

/**
 * The arithmetic of a sweep in one precision. Every implementation sums in the same order, so a line's result depends
 * on neither the tile, the thread nor its neighbours. A SIMD tile takes only a strip that {@linkplain Strip#suits
 * suits} its lanes.
 *
 * @param <A> the type of an array: {@code double[]} or {@code float[]}
 */
interface Tile<A> {
    /** The rows of a product that are summed in registers at once. */
    int ROWS = 4;

    /** A product has at least so many vectors in a row. */
    int FEWEST_VECTORS = 2;

    /** Returns the number of entries in a vector, which is 1 for a scalar tile. */
    int lanes();

    /** Returns the most columns of a product, a multiple of the lanes. */
    int width();

    /**
     * Computes {@link #ROWS} rows of C = A B, for matrices that are each given by their first entry and the step from
     * row to row. It does whole vectors, and so may do more columns than are asked for.
     *
     * @param aGap the step within a row of A; unless it is 1, the columns must fit {@link #FEWEST_VECTORS}
     */
    void multiply(
            A a,
            int aAt,
            int aStep,
            int aGap,
            int depth,
            A b,
            int bAt,
            int bStep,
            A c,
            int cAt,
            int cStep,
            int columns);

    /** Writes the tensor's upper plus lower entries to the even places, and upper less lower to the odd ones. */
    void split(A tensor, A panel, Strip strip);

    /** The transpose of {@link #split}: writes even + odd to the upper places, and even − odd to the lower. */
    void join(A panel, A tensor, Strip strip);

    /** Adds to the tensor what {@link #join} would write. */
    void joinAdding(A panel, A tensor, Strip strip);

    /** Does {@link #join}, a product by weights that lie like the tensor, and {@link #split} into another panel. */
    void weigh(A panel, A weights, A weighed, Strip strip);

    /** Writes or adds a multiple of the lower entries of one array to the even places of another. */
    void copy(A from, A to, Strip strip, double factor, boolean add);

    /** Writes the even entries of a panel, times the lower weights, to the same places in another panel. */
    void scale(A panel, A weights, A weighed, Strip strip);
}
