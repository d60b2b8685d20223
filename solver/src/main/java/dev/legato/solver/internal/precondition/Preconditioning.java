package dev.legato.solver.internal.precondition;

import java.util.List;

/**
 * A preconditioner as it was built.
 *
 * @param name which one it is; that of a kind that only picks among others never appears
 * @param inverse its action
 * @param fidelity how near it is to A⁻¹
 * @param warnings what had to be done to build it
 */
public record Preconditioning(String name, Inverse inverse, Fidelity fidelity, List<String> warnings) {
    /** How near a preconditioner is to A⁻¹. */
    public enum Fidelity {
        /** It may be far off, in size or on some functions. */
        ROUGH,
        /** Every iteration with it gains about as much, so that a few of them turn a residual into an error. */
        STEADY,
        /** It is near enough, in size too, to turn a residual into an error. */
        FAITHFUL,
        /** It is A⁻¹ but for rounding, or |A|⁻¹ if A is indefinite. */
        EXACT
    }
}
