package dev.legato.formats.sweep;

import java.lang.reflect.UndeclaredThrowableException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Solves cases side by side, one to a thread. Cases are independent, so that beats sharing each solve among the
 * threads.
 */
final class LocalEngine implements SweepEngine {
    private final int threads;

    LocalEngine(int threads) {
        this.threads = threads;
    }

    @Override
    public void solve(Sweep sweep, Iterator<Task> tasks, Consumer<String> notes) throws InterruptedException {
        new Crew(sweep, tasks).run(threads);
    }

    /** The threads of one sweep. The first failure, or an interrupt of the caller, stops them all. */
    private static final class Crew {
        private final Sweep sweep;
        private final Iterator<Task> tasks;
        private final List<Thread> members = new ArrayList<>();
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

        Crew(Sweep sweep, Iterator<Task> tasks) {
            this.sweep = sweep;
            this.tasks = tasks;
        }

        void run(int threads) throws InterruptedException {
            for (int i = 0; i < threads; i++) {
                Thread member = new Thread(this::work, "legato-sweep-" + i);
                member.setDaemon(true);
                members.add(member);
            }
            members.forEach(Thread::start);
            members.forEach(this::await);
            Throwable thrown = failure.get();
            if (thrown instanceof InterruptedException interrupt) {
                throw interrupt;
            }
            if (thrown instanceof RuntimeException exception) {
                throw exception;
            }
            if (thrown instanceof Error error) {
                throw error;
            }
            if (thrown != null) {
                // Other languages on the JVM throw checked exceptions without declaring them.
                throw new UndeclaredThrowableException(thrown);
            }
        }

        private void await(Thread member) {
            while (member.isAlive()) {
                try {
                    member.join();
                } catch (InterruptedException interrupt) {
                    stop(interrupt);
                }
            }
        }

        private void work() {
            try {
                for (Task task = next(); task != null; task = next()) {
                    task.finish(sweep.solve(task.parameters()));
                }
            } catch (Throwable thrown) {
                stop(thrown);
            }
        }

        private synchronized @Nullable Task next() {
            return failure.get() == null && tasks.hasNext() ? tasks.next() : null;
        }

        private void stop(Throwable cause) {
            if (failure.compareAndSet(null, cause)) {
                members.forEach(Thread::interrupt);
            }
        }
    }
}
