package dev.legato.transforms.internal.dense;

/**
 * A tile with three more products, each two vectors wide. They sum in the order of {@link #multiply}, so the scalar
 * tile's product and its {@link #join} are the twins of them all.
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

    /**
     * Computes such a product of at least four lines, which are odd parts, and joins it into a tensor with the even
     * parts that a panel holds.
     */
    abstract void joinLines(A a, A b, A panel, A tensor, Product product, Strip strip);
}
