package dev.legato.transforms.internal.dense;

/**
 * A tile with two more products, each two vectors wide. They sum in the order of {@link #multiply}, so the scalar
 * tile's is the twin of all three. It moves a strip one ribbon at a time.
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

    abstract void splitRibbon(A tensor, A panel, Strip strip);

    abstract void joinRibbon(A panel, A tensor, Strip strip);

    abstract void joinAddingRibbon(A panel, A tensor, Strip strip);

    abstract void weighRibbon(A panel, A weights, A weighed, Strip strip);

    abstract void copyRibbon(A from, A to, Strip strip, double factor, boolean add);

    abstract void scaleRibbon(A panel, A weights, A weighed, Strip strip);

    @Override
    final void split(A tensor, A panel, Strip strip) {
        for (int column = 0; strip.turnTo(column, lanes); column += lanes) {
            splitRibbon(tensor, panel, strip);
        }
    }

    @Override
    final void join(A panel, A tensor, Strip strip) {
        for (int column = 0; strip.turnTo(column, lanes); column += lanes) {
            joinRibbon(panel, tensor, strip);
        }
    }

    @Override
    final void joinAdding(A panel, A tensor, Strip strip) {
        for (int column = 0; strip.turnTo(column, lanes); column += lanes) {
            joinAddingRibbon(panel, tensor, strip);
        }
    }

    @Override
    final void weigh(A panel, A weights, A weighed, Strip strip) {
        for (int column = 0; strip.turnTo(column, lanes); column += lanes) {
            weighRibbon(panel, weights, weighed, strip);
        }
    }

    @Override
    final void copy(A from, A to, Strip strip, double factor, boolean add) {
        for (int column = 0; strip.turnTo(column, lanes); column += lanes) {
            copyRibbon(from, to, strip, factor, add);
        }
    }

    @Override
    final void scale(A panel, A weights, A weighed, Strip strip) {
        for (int column = 0; strip.turnTo(column, lanes); column += lanes) {
            scaleRibbon(panel, weights, weighed, strip);
        }
    }
}
