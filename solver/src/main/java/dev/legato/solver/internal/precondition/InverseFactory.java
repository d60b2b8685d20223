package dev.legato.solver.internal.precondition;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.InvalidProblemException;
import java.util.Optional;

/** One kind of preconditioner: its name, what it costs, and how it is built. It has no state. */
public interface InverseFactory {
    /** Returns the name that users choose it by, in lower case. */
    String name();

    /** Returns what it would cost, without allocating anything large. */
    Cost cost(Model model, Space space);

    /**
     * Builds it.
     *
     * @throws InvalidProblemException if it does not apply to the problem
     */
    Preconditioning build(Ingredients from, Workspace workspace);

    /** Returns the kind to change to if what this one built proves slow, if there is one. */
    default Optional<InverseFactory> fallback() {
        return Optional.empty();
    }

    /** Returns whether what it builds can be {@link Preconditioning.Fidelity#ROUGH}. */
    default boolean mayBeRough() {
        return true;
    }

    /** Returns whether it still serves once the automatic mesh has added breaks and grading. */
    default boolean followsBreaks() {
        return true;
    }

    /** Returns whether it heeds {@link Ingredients#series()}. */
    default boolean usesSeries() {
        return false;
    }
}
