package dev.legato.solver.internal.support;

/** The time of one solve, and how much of it went to iterating. */
public final class Stopwatch {
    private static final double NANOS_PER_SECOND = 1e9;

    private final long start = System.nanoTime();
    private long iterating;

    /** Counts time as spent iterating. */
    public void addIterating(long nanos) {
        iterating += nanos;
    }

    /** Returns the time since this was made. */
    public double seconds() {
        return (System.nanoTime() - start) / NANOS_PER_SECOND;
    }

    /** Returns the time spent iterating. */
    public double iteratingSeconds() {
        return iterating / NANOS_PER_SECOND;
    }
}
