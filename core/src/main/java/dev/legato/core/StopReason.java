package dev.legato.core;

import java.util.Locale;

/** Why a {@link Krylov} method stopped. No release adds to these reasons. */
public enum StopReason {
    /** The recomputed residual meets the tolerance. */
    TOLERANCE("the residual meets the tolerance"),
    /** The recomputed residual is above the tolerance, but no more than rounding in the product A x explains. */
    ROUNDING_FLOOR("rounding holds the residual above the tolerance"),
    /** The allowed iterations are used up. */
    ITERATION_LIMIT("the iteration limit was reached"),
    /** A restart brought no gain, and rounding does not explain the residual. */
    STAGNATION("the residual stopped falling"),
    /** Conjugate gradients met a direction p with pᵀA p ≤ 0. */
    INDEFINITE_OPERATOR("the matrix is not positive definite"),
    /** Conjugate gradients or MINRES met a vector r with rᵀM⁻¹r ≤ 0. */
    INDEFINITE_PRECONDITIONER("the preconditioner is not positive definite"),
    /** The method would have had to divide by zero, and a restart did not help. */
    BREAKDOWN("the method broke down; the matrix or its preconditioner may be singular"),
    /** The data or a product held an infinity or a NaN. */
    NOT_FINITE("a value is infinite or not a number"),
    /** The listener asked to stop. */
    CANCELLED("the solve was cancelled"),
    /** The calling thread was interrupted; its interrupt status stays set. */
    INTERRUPTED("the thread was interrupted");

    private final String description;

    StopReason(String description) {
        this.description = description;
    }

    /** Returns whether the solution can be used: true for {@link #TOLERANCE} and {@link #ROUNDING_FLOOR}. */
    public boolean converged() {
        return this == TOLERANCE || this == ROUNDING_FLOOR;
    }

    /** Returns the reason as a clause for a message. */
    public String description() {
        return description;
    }

    /** Returns the name as reports spell it, such as {@code iteration-limit}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
