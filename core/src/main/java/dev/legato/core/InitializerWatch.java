package dev.legato.core;

import dev.legato.core.internal.SelfContained;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a loop on its caller while that is initializing a class. A helper that touched the class, as any lambda written
 * in it does, would wait for the caller, and the caller for the helper.
 *
 * <p>Only the stack tells, and a look at it takes tens of microseconds. So a {@link SelfContained} task never looks,
 * and in a streak of loops that one thread starts back to back, each class of task looks once. Not thread-safe.
 */
final class InitializerWatch {
    /** A pause that ends a streak. Loading a class, or linking a lambda in its initializer, takes far longer. */
    private static final long PAUSE_NANOS = 20_000;

    /** HotSpot cuts a stack trace off here. */
    private static final int LONGEST_TRACE = 1024;

    private static final String INITIALIZER = "<clinit>";

    private final List<Class<?>> clearedInStreak = new ArrayList<>();
    private @Nullable Thread lastCaller;
    private long lastEnd;

    /** Returns whether the calling thread may hand this task to others. */
    boolean allowsSharing(Workers.Task task) {
        if (!Thread.currentThread().equals(lastCaller) || System.nanoTime() - lastEnd > PAUSE_NANOS) {
            clearedInStreak.clear();
        }
        if (task instanceof SelfContained || clearedInStreak.contains(task.getClass())) {
            return true;
        }
        if (isInitializing()) {
            clearedInStreak.clear();
            return false;
        }
        clearedInStreak.add(task.getClass());
        return true;
    }

    /** Notes that the calling thread has ended a shared loop. */
    void loopEnded() {
        lastCaller = Thread.currentThread();
        lastEnd = System.nanoTime();
    }

    /** A trace takes half the time of a walk, and its first use no milliseconds; but it may be cut off, or empty. */
    private static boolean isInitializing() {
        StackTraceElement[] trace = new Throwable().getStackTrace();
        if (trace.length == 0 || trace.length >= LONGEST_TRACE) {
            return StackWalker.getInstance()
                    .walk(frames ->
                            frames.anyMatch(frame -> frame.getMethodName().equals(INITIALIZER)));
        }
        for (StackTraceElement frame : trace) {
            if (frame.getMethodName().equals(INITIALIZER)) {
                return true;
            }
        }
        return false;
    }
}
