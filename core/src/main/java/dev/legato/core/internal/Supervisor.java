package dev.legato.core.internal;

/** A closer watch on a Krylov solve than a listener has. A solve has one if its listener implements this too. */
public interface Supervisor {
    /**
     * Returns whether the iteration may end, once the recurred residual meets the tolerance. It goes on without a
     * restart until this is so. GMRES keeps no residual, and does not ask.
     *
     * @param r the recurred residual, divided by {@code unit}; not to be modified
     */
    boolean accepts(double[] r, double unit);

    /**
     * Shows an iterate that may be better than those to come.
     *
     * @param x the iterate, which the solve goes on to overwrite
     * @param residual its ‖r‖₂ / ‖b‖₂
     */
    void offer(double[] x, double residual);

    /** Returns whether the recurred residual may end the solve without being recomputed, as for a mere guess. */
    default boolean trustsRecurrence() {
        return false;
    }
}
