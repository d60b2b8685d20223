package dev.legato.solver;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A solve that ended short of what was asked: the iteration did not converge or was stopped, or the automatic degree
 * could not reach the accuracy. The message gives the cause and, where there is any, advice.
 */
public final class UnsolvedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable Solution best;

    private final transient @Nullable Modes modes;
    private final transient @Nullable Evolution evolution;

    UnsolvedException(String message, Solution best) {
        this(message, best, null, null);
    }

    UnsolvedException(String message, Modes modes) {
        this(message, modes.mode(0), modes, null);
    }

    UnsolvedException(String message, Evolution evolution) {
        this(message, evolution.last().solution(), null, evolution);
    }

    private UnsolvedException(String message, Solution best, @Nullable Modes modes, @Nullable Evolution evolution) {
        super(message);
        this.best = best;
        this.modes = modes;
        this.evolution = evolution;
    }

    /**
     * Returns the best answer there was, whose {@link Solution#report() report} says how good it is. Of modes
     * it is the first, and of an evolution the last frame.
     *
     * @throws IllegalStateException if this exception was deserialized, which leaves the solution behind
     */
    public Solution best() {
        if (best == null) {
            throw new IllegalStateException("the solution is not serialized with its exception");
        }
        return best;
    }

    /** Returns the best modes there were, if it was modes that were sought. */
    public Optional<Modes> bestModes() {
        return Optional.ofNullable(modes);
    }

    /** Returns the evolution as far and as well as it went, if it was one that was sought. */
    public Optional<Evolution> bestEvolution() {
        return Optional.ofNullable(evolution);
    }
}
