package dev.legato.solver.internal.precondition;

import dev.legato.solver.internal.form.Coefficients;
import dev.legato.solver.internal.form.Definiteness;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.support.Heap;

/**
 * What a preconditioner is built from.
 *
 * @param model the problem
 * @param space the unknowns
 * @param basis their functions, on the space's own grid
 * @param coefficients β, α and h on that grid
 * @param definiteness what is known of the matrix's sign
 * @param series the user's degrees for series of the coefficients
 * @param heap the room that the solve leaves
 */
public record Ingredients(
        Model model,
        Space space,
        Basis basis,
        Coefficients coefficients,
        Definiteness definiteness,
        SeriesDegrees series,
        Heap heap) {}
