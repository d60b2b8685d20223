package dev.legato.sparse.internal.multigrid;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Eases a JVM's cycles onto the SIMD kernel, which is a hundred times slower than its twin until C2 has compiled it. It
 * gets few tasks at first, and so grows hot at little cost. The twins give the same bits, so no result shows this.
 */
final class WarmUp {
    /** At first the SIMD kernel gets one task in 2 to this power. */
    private static final int DOUBLINGS = 10;

    private static final int TASKS_PER_DOUBLING = 4096;
    private static final AtomicLong TASKS = new AtomicLong();

    private WarmUp() {}

    /** Counts a task, and returns whether it goes to the SIMD kernel. */
    static boolean admitsTask() {
        long task = TASKS.incrementAndGet();
        return Long.numberOfTrailingZeros(task) + task / TASKS_PER_DOUBLING >= DOUBLINGS;
    }
}
