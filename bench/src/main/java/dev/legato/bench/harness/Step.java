package dev.legato.bench.harness;

/**
 * A short stretch in which one job ran again and again.
 *
 * @param seconds the mean time of one call
 * @param elapsed the seconds that the stretch took
 * @param compiling the seconds that the JIT compiler worked during it
 */
record Step(double seconds, double elapsed, double compiling) {
    /** Long enough to even out the collector's pauses, and short enough that several cost little. */
    static final int MILLISECONDS = 100;

    /** Calls a job for about so long, and at least once. */
    static Step of(Runnable job, int milliseconds) {
        CompilerClock compiler = CompilerClock.read();
        long start = System.nanoTime();
        long calls = 0;
        long nanoseconds;
        do {
            job.run();
            calls++;
            nanoseconds = System.nanoTime() - start;
        } while (nanoseconds < 1_000_000L * milliseconds);
        return new Step(1e-9 * nanoseconds / calls, 1e-9 * nanoseconds, compiler.secondsSince());
    }
}
