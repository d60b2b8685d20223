package dev.legato.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkersTest {
    private final Workers team = Workers.of(3);

    @AfterEach
    void close() {
        team.close();
    }

    private void assertRunsEachTaskOnce(int tasks) {
        int[] runs = new int[tasks];
        AtomicIntegerArray inUse = new AtomicIntegerArray(team.count());
        team.forEach(tasks, (index, worker) -> {
            assertEquals(1, inUse.incrementAndGet(worker), "two tasks share a worker's number");
            runs[index]++;
            inUse.decrementAndGet(worker);
        });
        assertTrue(IntStream.of(runs).allMatch(count -> count == 1));
    }

    @Test
    void runsEachTaskOnceInLoopsThatFollowClosely() {
        for (int loop = 0; loop < 3000; loop++) {
            assertRunsEachTaskOnce(loop % 9);
        }
    }

    @Test
    void loopsNestAndCallersShareATeam() {
        AtomicInteger total = new AtomicInteger();
        team.forEach(5, (outer, worker) -> team.forEach(7, (inner, same) -> total.incrementAndGet()));
        assertEquals(35, total.get());
        IntStream.range(0, 500).parallel().forEach(caller -> assertRunsEachTaskOnce(6));
    }

    @Test
    void rethrowsATasksFailureAndStaysUsable() {
        var failure = new IllegalStateException();
        Workers.Task failing = (index, worker) -> {
            if (index == 5) {
                throw failure;
            }
        };
        assertSame(failure, assertThrows(IllegalStateException.class, () -> team.forEach(20, failing)));
        assertRunsEachTaskOnce(20);
    }

    /** Runs one task on each thread of a team, and returns the threads by number. */
    private static Thread[] onEveryThread(Workers team, Workers.Task task) {
        Thread[] threads = new Thread[team.count()];
        Phaser together = new Phaser(team.count());
        team.forEach(team.count(), (index, worker) -> {
            threads[worker] = Thread.currentThread();
            together.arriveAndAwaitAdvance();
            task.run(index, worker);
        });
        return threads;
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> void throwAnyway(Throwable failure) throws T {
        throw (T) failure;
    }

    @Test
    void aCheckedExceptionOnAnyThreadReachesTheCallerAndEndsNoHelper() {
        for (Throwable failure : new Throwable[] {new IOException(), new Throwable()}) {
            for (int thrower : new int[] {0, 1, 2}) {
                Workers.Task failing = (index, worker) -> {
                    if (worker == thrower) {
                        WorkersTest.<RuntimeException>throwAnyway(failure);
                    }
                };
                assertSame(failure, assertThrows(Throwable.class, () -> onEveryThread(team, failing)));
            }
        }
    }

    @Test
    void anInterruptedHelperGoesBackToSleepAndStillServes() throws InterruptedException {
        Thread helper = onEveryThread(team, (index, worker) -> {})[1];
        helper.interrupt();
        while (helper.isInterrupted() || helper.getState() != Thread.State.WAITING) {
            Thread.sleep(1);
        }
        assertSame(helper, onEveryThread(team, (index, worker) -> {})[1]);
    }

    private static final Workers OLDER_TEAM = Workers.of(2);

    /** Returns the threads that ran a loop of slow tasks, which starts so many calls down. */
    private static Set<Thread> threadsOf(Workers team, int depth, Runnable task) {
        if (depth > 0) {
            return threadsOf(team, depth - 1, task);
        }
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        team.forEach(20, (index, worker) -> {
            threads.add(Thread.currentThread());
            LockSupport.parkNanos(1_000_000);
            task.run();
        });
        return threads;
    }

    /** A helper that ran one of these lambdas would wait for the class. */
    private static final class Initialized {
        static final Workers OWN_TEAM = Workers.of(2);
        static final Set<Thread> ON_OWN_TEAM = threadsOf(OWN_TEAM, 0, () -> {});
        static final Set<Thread> ON_OLDER_TEAM = threadsOf(OLDER_TEAM, 0, () -> {});
        static final Set<Thread> PAST_A_STACK_TRACE = threadsOf(OLDER_TEAM, 1500, () -> {});
    }

    @Test
    void aLoopInAStaticInitializerStaysOnItsCallerAndLaterOnesAreShared() {
        threadsOf(OLDER_TEAM, 0, () -> {});
        Set<Thread> caller = Set.of(Thread.currentThread());
        assertEquals(caller, Initialized.ON_OWN_TEAM);
        assertEquals(caller, Initialized.ON_OLDER_TEAM);
        assertEquals(caller, Initialized.PAST_A_STACK_TRACE);
        for (Workers used : new Workers[] {Initialized.OWN_TEAM, OLDER_TEAM}) {
            assertNotSame(Thread.currentThread(), onEveryThread(used, (index, worker) -> {})[1]);
            used.close();
        }
    }

    @Test
    void anInterruptedCallerStillGetsEveryTaskAndKeepsItsStatus() {
        Thread.currentThread().interrupt();
        assertRunsEachTaskOnce(100);
        assertTrue(Thread.interrupted());
    }

    @Test
    void helpersRunTogetherAreDaemonsAndEndOnClose() throws InterruptedException {
        Thread[] threads = onEveryThread(team, (index, worker) -> {});
        assertSame(Thread.currentThread(), threads[0]);
        team.close();
        for (int worker = 1; worker < 3; worker++) {
            assertTrue(threads[worker].isDaemon());
            threads[worker].join();
            assertFalse(threads[worker].isAlive());
        }
        assertRunsEachTaskOnce(10);
    }

    @Test
    void refusesATeamOutOfRange() {
        assertThrows(IllegalArgumentException.class, () -> Workers.of(0));
        assertThrows(IllegalArgumentException.class, () -> Workers.of(Workers.MAX_THREADS + 1));
    }
}
