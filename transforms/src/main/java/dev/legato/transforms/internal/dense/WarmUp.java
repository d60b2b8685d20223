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
    private static final long MULTIPLICATIONS_IN_ONE_JOB = 10_000_000_000L;

    /** The launcher says so of a process whose many solves are one job, and are all that it will do. */
    private static final boolean ONE_JOB = Boolean.getBoolean("legato.oneJob");

    /** Such a job waits only while its sweeps are this small, since SIMD then saves too little of a solve. */
    private static final long SMALL_SWEEP = 1_000_000;

    /** A sweep is seldom the last, so each counts for the others of its solve. */
    private static final int LOOK_AHEAD = 150;

    /** Those that evaluate its solution are few. */
    private static final int LOOK_AHEAD_IN_OUTPUT = 3;

    // Threads may lose each other's counts, which only delays the switch.
    private static volatile long done;
    private static volatile boolean warm;

    /** The number of solves begun, up to 2. */
    private static volatile int solves;

    private static volatile boolean solved;

    private WarmUp() {}

    /** Goes to SIMD sweeps at once, for a benchmark, which must not time the stage before. */
    public static void skip() {
        warm = true;
    }

    /** Notes the start of a solve. */
    public static synchronized void beginSolve() {
        solves = Math.min(2, solves + 1);
    }

    /** Notes the end of one. */
    public static void endSolve() {
        solved = true;
    }

    /** Counts a sweep of so many multiplications, and returns whether it should run scalar code. */
    static boolean isTooEarly(long multiplications) {
        if (warm) {
            return false;
        }
        long before = done;
        done = before + multiplications;
        boolean patient = solves == 1 || (ONE_JOB && multiplications < SMALL_SWEEP);
        long expected = before + (solves == 1 && solved ? LOOK_AHEAD_IN_OUTPUT : LOOK_AHEAD) * multiplications;
        if (expected > (patient ? MULTIPLICATIONS_IN_ONE_JOB : MULTIPLICATIONS)) {
            warm = true;
        }
        return !warm;
    }
}
