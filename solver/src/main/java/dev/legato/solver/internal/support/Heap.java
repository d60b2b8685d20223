package dev.legato.solver.internal.support;

/**
 * The JVM's heap, with part of it promised to a solve.
 *
 * @param promised the bytes that the solve will hold at its peak
 */
public record Heap(double promised) {
    /** What the JVM and the caller are assumed to hold. */
    private static final double RESERVE = 24e6;

    /** A collector with generations cannot give all of the heap to large arrays that last. */
    private static final double USABLE = 0.75;

    /** Returns the bytes that are left, which is negative if the solve does not fit. */
    public double spare() {
        return USABLE * Runtime.getRuntime().maxMemory() - RESERVE - promised;
    }

    /** Says that the heap is too small for the solve and so many bytes more. */
    public String shortage(double extraBytes) {
        return "needs a heap of " + Wording.bytes((RESERVE + promised + extraBytes) / USABLE) + ", and this one is "
                + Wording.bytes((double) Runtime.getRuntime().maxMemory()) + " (Java's -Xmx option sets it)";
    }
}
