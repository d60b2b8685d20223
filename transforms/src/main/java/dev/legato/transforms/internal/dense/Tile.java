package dev.legato.transforms.internal.dense;

/**
 * The arithmetic of a sweep in one precision. Every implementation sums in the same order, so a line's result depends
 * on neither the tile, the thread nor its neighbours. A SIMD tile takes only a strip that {@linkplain Strip#suits
 * suits} its lanes.
 *
 * @param <A> the type of an array: {@code double[]} or {@code float[]}
 */
abstract class Tile<A> {
    /** The rows of a product that are summed in registers at once. */
    static final int ROWS = 4;

    /** A product has at least so many vectors in a row. */
    static final int FEWEST_VECTORS = 2;

    /** The longest vectors, which fill a band. */
    static final int MOST_BITS = 512;

    /** The number of entries in a vector, which is 1 for a scalar tile. */
    final int lanes;

    /** The most columns of a product, a multiple of the lanes. */
    final int width;

    Tile(int lanes, int width) {
        this.lanes = lanes;
        this.width = width;
    }

    /** Returns the vectors in a row of the best tile. AVX-512 has 32 registers, which is enough for three. */
    static int vectorsFor(int bits) {
        return bits == MOST_BITS ? 3 : FEWEST_VECTORS;
    }

    /**
     * Computes a product. It does {@link #ROWS} rows and whole vectors at a time, and so may do more of either than are
     * asked for. Only one that is more than {@link #FEWEST_VECTORS} vectors wide may resume.
     */
    abstract void multiply(A a, A b, A c, Product product);

    /** Writes the tensor's upper plus lower entries to the even places, and upper less lower to the odd ones. */
    abstract void split(A tensor, A panel, Strip strip);

    /** The transpose of {@link #split}: writes even + odd to the upper places, and even − odd to the lower. */
    abstract void join(A panel, A tensor, Strip strip);

    /** Adds to the tensor what {@link #join} would write. */
    abstract void joinAdding(A panel, A tensor, Strip strip);

    /** Does {@link #join}, a product by weights that lie like the tensor, and {@link #split} into another panel. */
    abstract void weigh(A panel, A weights, A weighed, Strip strip);

    /** Writes or adds a multiple of the lower entries of one array to the even places of another. */
    abstract void copy(A from, A to, Strip strip, double factor, boolean add);

    /** Writes the even entries of a panel, times the lower weights, to the same places in another panel. */
    abstract void scale(A panel, A weights, A weighed, Strip strip);
}
