package dev.legato.solver.internal.precondition;

import dev.legato.solver.internal.support.Heap;
import java.util.Optional;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.InvalidProblemException;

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

    /** Returns the kind to change to if what this one built proves slow, if there is one that fits the heap. */
    default Optional<InverseFactory> fallback(Space space, Heap heap) {
        return Optional.empty();
    }

    /** Returns whether it heeds {@link Ingredients#series()}. */
    default boolean usesSeries() {
        return false;
    }
}
