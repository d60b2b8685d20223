package dev.legato.sparse.internal.solve;

import dev.legato.core.StopReason;
import java.util.List;

/**
 * The end of one attempt.
 *
 * @param stop {@link StopReason#CANCELLED} where the attempt was too slow
 * @param error the estimated error of a converged x, over its largest entry
 * @param warnings what the user should know if this is the answer
 */
record Outcome(
        Attempt attempt,
        double shift,
        double fill,
        Iterate iterate,
        StopReason stop,
        Standing standing,
        double error,
        List<String> warnings) {
    /** How far an answer can be believed, best first. */
    enum Standing {
        /** No other attempt would do better. */
        FINAL,
        /** Both residuals are small, but a stronger preconditioner might show more of the error. */
        UNCONFIRMED,
        /** Only the plain residual is small. */
        UNEVEN,
        /** It has not converged. */
        FAILED
    }

    boolean isBetterThan(Outcome other, double tolerance) {
        if (standing != other.standing) {
            return standing.compareTo(other.standing) < 0;
        }
        // Of a singular system's solutions the first is kept, since a strong preconditioner makes a longer one.
        return standing == Standing.UNCONFIRMED
                ? error < Math.min(other.error, 1)
                : iterate.isBetterThan(other.iterate, tolerance);
    }
}
