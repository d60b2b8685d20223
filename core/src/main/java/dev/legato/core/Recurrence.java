package dev.legato.core;

/** One Krylov method's steps from one restart to the next. {@link Iteration} decides what their end means. */
interface Recurrence {
    /**
     * Improves x until {@link Iteration#proceed} says no, or the method cannot go on, which it tells {@link
     * Iteration#fail}.
     *
     * @param r the residual of x, scaled to a norm near 1; free to overwrite
     * @param norm ‖r‖₂
     */
    void cycle(double[] r, double norm);

    /** Returns whether a cycle keeps the residual of each iterate in the array that it was given. */
    default boolean keepsResidual() {
        return true;
    }
}
