package dev.legato.sparse.internal.multigrid;

import dev.legato.core.Workers;
import dev.legato.core.internal.tasks.OwnTask;
import java.util.concurrent.CancellationException;

/** Shares the loops of one set-up among threads, and ends them if the thread that asked for it is interrupted. */
final class Team {
    /** A part may hold scratch space as long as the matrix, so there are few. */
    private static final int MOST_PARTS = 8;

    private static final int ENTRIES_PER_PART = 1 << 16;
    private static final int ROWS_PER_CHECK = 1 << 10;

    private final Workers workers;
    private final Thread owner = Thread.currentThread();

    /** The work on the rows {@code from} to {@code to} − 1. No row's result may depend on where the parts end. */
    @FunctionalInterface
    interface Part {
        void run(int part, int from, int to);
    }

    Team(Workers workers) {
        this.workers = workers;
    }

    /** Returns into how many parts a loop over so many entries is cut. */
    int parts(int entries) {
        return Math.min(Math.min(workers.count(), MOST_PARTS), 1 + entries / ENTRIES_PER_PART);
    }

    void share(int rows, int entries, Part body) {
        long parts = parts(entries);
        workers.forEach((int) parts, (OwnTask) (part, worker) ->
                body.run(part, (int) (rows * (long) part / parts), (int) (rows * (part + 1L) / parts)));
    }

    /** Looks for an interrupt, at every so many rows. The flag stays set. */
    void poll(int row) {
        if (row % ROWS_PER_CHECK == 0 && owner.isInterrupted()) {
            throw new CancellationException("the set-up of multigrid was interrupted");
        }
    }
}
