package dev.legato.transforms.internal.dense;

import java.lang.reflect.Array;

/**
 * Brings the next few panels of adjacent lines into the cache, since Java has no instruction for that. It reads them
 * row by row, which memory serves much faster than a panel's own reads, each a whole row apart.
 *
 * @param <A> the type of the arrays
 */
final class Prefetch<A> {
    /** An array of no more cache lines than this is taken to be in the second-level cache already. */
    private static final int CACHED_LINES = 8192;

    /** So many entries of each of three tensors fit there together. */
    private static final int ENTRIES = 16_384;

    /** A shorter run of a row ends before the processor has seen that it is one. */
    private static final int SHORTEST_RUN = 96;

    private final Precision<A> precision;
    private int end;

    /** Kept only so that the compiler cannot drop the reads that make it. */
    @SuppressWarnings("UnusedVariable")
    private long digest;

    Prefetch(Precision<A> precision) {
        this.precision = precision;
    }

    /** Fetches a run of lines, given the first one's index before the axis and its index after it. */
    void run(Sweep<A> sweep, int before, int after) {
        LineMap<A> map = sweep.map;
        end = after + Math.min(sweep.inner - after, Math.max(SHORTEST_RUN, ENTRIES / Math.max(1, map.rows())));
        touch(sweep.source, map.columns(), before, after);
        if (sweep.weighted) {
            touch(sweep.weights, map.rows(), before, after);
        }
        touch(sweep.target, sweep.weighted ? map.columns() : map.rows(), before, after);
    }

    /** Returns the index after the axis at which the last run ended. */
    int end() {
        return end;
    }

    private void touch(Place<A> place, int rows, int before, int after) {
        if (Array.getLength(place.array) > CACHED_LINES * precision.band) {
            int at = place.at + before * place.outerStep + after;
            digest ^= precision.touch(place.array, at, rows, place.entryStep, end - after);
        }
    }
}
