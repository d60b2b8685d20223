package dev.legato.transforms.internal.dense;

/**
 * A tile with two more products, each two vectors wide. They sum in the order of {@link #multiply}, so the scalar
 * tile's is the twin of all three.
 *
 * @param <A> the type of an array
 */
abstract class SimdTile<A> extends Tile<A> {
    SimdTile(int lanes, int width) {
        super(lanes, width);
    }

    /** Computes a product of exactly five rows, where the vectors of B are neighbours. */
    abstract void multiplyFiveRows(A a, A b, A c, Product product);

    /** Computes a product where A and C are lines at the pitch of a {@link RowPanel}, and B is in bands. */
    abstract void multiplyLines(A a, A b, A c, Product product);
}
