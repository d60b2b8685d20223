package dev.legato.solver.internal.precondition;

import dev.legato.solver.internal.form.Coefficients;
import dev.legato.solver.internal.form.Constraints;
import dev.legato.solver.internal.form.Definiteness;
import dev.legato.solver.internal.form.Parts;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.support.Heap;
import dev.legato.solver.problem.InvalidProblemException;
import org.jspecify.annotations.Nullable;

/**
 * What a preconditioner is built from.
 *
 * @param model the problem
 * @param space the unknowns
 * @param basis their functions, on the space's own grid
 * @param coefficients β, α and h on that grid
 * @param constraints what is taken out of the unknowns, or null if nothing is
 * @param parts what holds the constants
 * @param definiteness what is known of the matrix's sign
 * @param series the user's degrees for series of the coefficients
 * @param heap the room that the solve leaves
 */
public record Ingredients(
        Model model,
        Space space,
        Basis basis,
        Coefficients coefficients,
        @Nullable Constraints constraints,
        Parts parts,
        Definiteness definiteness,
        SeriesDegrees series,
        Heap heap) {
    /** Refuses a preconditioner, by its name, that works on a tensor product of unknowns if these are none. */
    public void requireTensorProduct(String name) {
        if (constraints != null) {
            throw new InvalidProblemException(
                    "preconditioner",
                    name
                            + " does not apply here: it needs the whole box, with no hole"
                            + " and no Dirichlet patch; auto and multigrid do apply");
        }
    }
}
