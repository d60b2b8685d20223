package dev.legato.transforms.internal.dense;

/**
 * Keeps a JVM on scalar sweeps until it has enough work to pay for compiling the SIMD ones, which takes about a second
 * during which they crawl. The state is for the whole JVM, as compiled code is. It cannot change a result, since the
 * two kinds of sweep give the same bits.
 */
public final class WarmUp {
    /** A tenth of a second of scalar code: past this, a program is taken to have much more to do. */
    private static final long MULTIPLICATIONS = 300_000_000;

    /** A JVM's first solve is often its only one, and then SIMD pays only past about two seconds of scalar code. */
    private static final long MULTIPLICATIONS_IN_FIRST_SOLVE = 10_000_000_000L;

    /** A sweep is seldom the last, so each counts for the others of its solve. */
    private static final int LOOK_AHEAD = 150;

    /** Those that evaluate its solution are few. */
    private static final int LOOK_AHEAD_IN_OUTPUT = 3;

    // Threads may lose each other's counts, which only delays the switch.
    private static volatile long done;
    private static volatile boolean warm;

    /** 0 before the first solve, 1 during it, 2 until the next, and then 3. */
    private static volatile int marks;

    private WarmUp() {}

    /** Goes to SIMD sweeps at once, for a benchmark, which must not time the stage before. */
    public static void skip() {
        warm = true;
    }

    /** Notes the start or the end of a solve. */
    public static synchronized void markSolve() {
        marks = Math.min(3, marks + 1);
    }

    /** Counts a sweep of so many multiplications, and returns whether it should run scalar code. */
    static boolean isTooEarly(long multiplications) {
        if (warm) {
            return false;
        }
        long before = done;
        done = before + multiplications;
        int stage = marks;
        long expected = before + (stage == 2 ? LOOK_AHEAD_IN_OUTPUT : LOOK_AHEAD) * multiplications;
        if (expected > (stage == 1 || stage == 2 ? MULTIPLICATIONS_IN_FIRST_SOLVE : MULTIPLICATIONS)) {
            warm = true;
        }
        return !warm;
    }
}
