package dev.legato.core;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A team of threads that share the tasks of a loop. The caller is worker 0; the others are daemon threads that start
 * on first use and end on {@link #close()}.
 *
 * <p>Loops that follow each other closely cost about a microsecond each and allocate nothing, which a fork-join pool
 * cannot offer. Any thread may start a loop. While the team is busy, or once it is closed, a loop runs on its caller
 * alone, so loops may nest. It does so in a static initializer too, where other threads could not touch the class; to
 * learn of that, a loop after a pause takes tens of microseconds to look at its caller's stack.
 */
public final class Workers implements AutoCloseable {
    /** The largest team. */
    public static final int MAX_THREADS = 1024;

    private static final Workers SERIAL = new Workers(1);

    /** Loops follow each other closely in an iteration, and waking a parked thread takes longer than a small one. */
    private static final int SPINS_BEFORE_PARKING = 4000;

    private final int count;
    private final @Nullable Thread[] helpers;
    private final AtomicBoolean busy = new AtomicBoolean();
    private final InitializerWatch watch = new InitializerWatch();
    private final AtomicInteger unclaimed = new AtomicInteger();
    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile @Nullable Task current;
    private volatile int tasks;
    private volatile boolean closed;

    /** The body of a loop. */
    @FunctionalInterface
    public interface Task {
        /**
         * Does one task.
         *
         * @param index the task, from 0
         * @param worker the thread, from 0 and below {@link Workers#count()}; no two tasks of one loop run at once
         *     with the same number, so it can pick a scratch buffer
         */
        void run(int index, int worker);
    }

    private Workers(int count) {
        this.count = count;
        this.helpers = new Thread[count - 1];
    }

    /** Returns the team that is the caller alone. It needs no closing. */
    public static Workers serial() {
        return SERIAL;
    }

    /** Returns a new team of so many threads, the caller included, from 1 to {@link #MAX_THREADS}. */
    public static Workers of(int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new IllegalArgumentException("threads is " + threads + "; it must be from 1 to " + MAX_THREADS);
        }
        return threads == 1 ? SERIAL : new Workers(threads);
    }

    /** Returns the number of threads, the caller included. */
    public int count() {
        return count;
    }

    /**
     * Runs the tasks 0 to {@code taskCount} − 1, and returns when all have ended. Once a task throws, no more begin,
     * and the caller gets what it threw, even a checked exception from another language's lambda.
     */
    public void forEach(int taskCount, Task task) {
        if (count == 1 || taskCount <= 1 || closed || !tryToShare(taskCount, task)) {
            for (int index = 0; index < taskCount; index++) {
                task.run(index, 0);
            }
        }
    }

    private boolean tryToShare(int taskCount, Task task) {
        if (!busy.compareAndSet(false, true)) {
            return false;
        }
        Throwable thrown;
        try {
            if (!watch.allowsSharing(task)) {
                return false;
            }
            share(taskCount, task);
            watch.loopEnded();
        } finally {
            current = null;
            thrown = failure.getAndSet(null);
            busy.set(false);
        }
        if (thrown != null) {
            Workers.<RuntimeException>rethrow(thrown);
        }
        return true;
    }

    @SuppressWarnings("unchecked") // the cast is erased, which is what lets a checked exception through as it is
    private static <T extends Throwable> void rethrow(Throwable thrown) throws T {
        throw (T) thrown;
    }

    private void share(int taskCount, Task task) {
        int wanted = Math.min(count, taskCount) - 1;
        for (int i = 0; i < wanted; i++) {
            if (helpers[i] == null) {
                helpers[i] = start(i + 1);
            }
        }
        current = task;
        tasks = taskCount;
        unfinished.set(taskCount);
        unclaimed.set(taskCount);
        for (int i = 0; i < wanted; i++) {
            LockSupport.unpark(helpers[i]);
        }
        work(0);
        boolean interrupted = false;
        for (int spins = 0; unfinished.get() > 0; spins++) {
            if (spins < SPINS_BEFORE_PARKING) {
                Thread.onSpinWait();
            } else {
                interrupted |= Thread.interrupted(); // A thread cannot park while it is interrupted.
                LockSupport.parkNanos(1);
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private Thread start(int worker) {
        Thread thread = new Thread(() -> serve(worker), "legato-worker-" + worker);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private void serve(int worker) {
        int spins = 0;
        while (!closed) {
            if (unclaimed.get() > 0) {
                work(worker);
                spins = 0;
            } else if (spins++ < SPINS_BEFORE_PARKING) {
                Thread.onSpinWait();
            } else {
                Thread.interrupted(); // Only closing ends a helper, and it cannot park while it is interrupted.
                LockSupport.park(this);
                spins = 0;
            }
        }
    }

    private void work(int worker) {
        for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
            if (!unclaimed.compareAndSet(left, left - 1)) {
                continue;
            }
            // The loop cannot end while this claim is open, so the fields below belong to it.
            try {
                Task task = current;
                if (task != null && failure.get() == null) {
                    task.run(tasks - left, worker);
                }
            } catch (Throwable thrown) {
                failure.compareAndSet(null, thrown);
            } finally {
                unfinished.decrementAndGet();
            }
        }
    }

    /** Lets the threads end. Later loops still work, on their caller alone. */
    @Override
    public void close() {
        closed = true;
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
        }
    }
}
