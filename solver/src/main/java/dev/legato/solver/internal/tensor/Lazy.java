package dev.legato.solver.internal.tensor;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A part of a set-up that is made once, when first needed. Thread-safe.
 *
 * @param <T> the part
 */
public final class Lazy<T> {
    private @Nullable T value;

    /** Returns the part, which the first call makes. */
    public synchronized T get(Supplier<T> maker) {
        if (value == null) {
            value = maker.get();
        }
        return value;
    }

    /** Like {@link #get}, but does not keep a part whose making an interrupt may have cut short. */
    public synchronized T getUnlessInterrupted(Supplier<T> maker) {
        T made = value == null ? maker.get() : value;
        if (!Thread.currentThread().isInterrupted()) {
            value = made;
        }
        return made;
    }
}
