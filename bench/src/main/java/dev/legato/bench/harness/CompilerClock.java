package dev.legato.bench.harness;

import java.lang.management.CompilationMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/**
 * A reading of how long the JIT compiler has worked in this JVM.
 *
 * <p>The JVM's own count grows only when a method is finished, and C2 may spend a second on one vector kernel. Work in
 * progress shows as processor time that neither a Java thread nor the collector has used. So does the time of a thread
 * that has ended, such as the helper of a solve; only finished methods count where one has.
 *
 * @param finished the seconds spent on finished methods
 * @param unexplained the seconds of such processor time
 * @param ended the number of threads that have ended
 */
record CompilerClock(double finished, double unexplained, long ended) {
    /** The system counts a process's time in ticks, which put a difference off by up to so many seconds. */
    private static final double RESOLUTION = 0.02;

    static CompilerClock read() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        boolean counts = compiler != null && compiler.isCompilationTimeMonitoringSupported();
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        return new CompilerClock(
                counts ? 1e-3 * compiler.getTotalCompilationTime() : 0,
                unexplainedSeconds(threads),
                threads.getTotalStartedThreadCount() - threads.getThreadCount());
    }

    private static double unexplainedSeconds(ThreadMXBean threads) {
        if (!(ManagementFactory.getOperatingSystemMXBean() instanceof com.sun.management.OperatingSystemMXBean os)) {
            return 0;
        }
        double seconds = 1e-9 * os.getProcessCpuTime();
        for (long id : threads.getAllThreadIds()) {
            seconds -= 1e-9 * threads.getThreadCpuTime(id);
        }
        for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
            seconds -= 1e-3 * collector.getCollectionTime() * os.getAvailableProcessors();
        }
        return seconds;
    }

    /** Returns the seconds that the compiler has worked since this reading. */
    double secondsSince() {
        CompilerClock now = read();
        double inProgress = now.ended == ended ? now.unexplained - unexplained - RESOLUTION : 0;
        return Math.max(now.finished - finished, inProgress);
    }
}
