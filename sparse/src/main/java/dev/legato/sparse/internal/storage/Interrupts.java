package dev.legato.sparse.internal.storage;

import java.util.concurrent.CancellationException;

/** How long set-up work ends when its thread is interrupted. */
public final class Interrupts {
    private Interrupts() {}

    /** Throws a {@link CancellationException} if the thread is interrupted, and leaves its status set. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the factorization was interrupted");
        }
    }
}
