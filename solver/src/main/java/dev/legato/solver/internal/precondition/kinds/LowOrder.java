package dev.legato.solver.internal.precondition.kinds;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.precondition.Cost;
import dev.legato.solver.internal.precondition.Ingredients;
import dev.legato.solver.internal.precondition.Inverse;
import dev.legato.solver.internal.precondition.InverseFactory;
import dev.legato.solver.internal.precondition.Preconditioning;
import dev.legato.solver.internal.precondition.loworder.LowOrderInverse;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.sparse.UnsuitableMatrixException;
import java.util.List;
import java.util.concurrent.CancellationException;

/** The low-order operator under algebraic multigrid. Its iterations hardly depend on the contrast or on the mesh. */
final class LowOrder implements InverseFactory {
    @Override
    public String name() {
        return "multigrid";
    }

    @Override
    public boolean mayBeRough() {
        return false;
    }

    @Override
    public Cost cost(Model model, Space space) {
        return LowOrderInverse.cost(space);
    }

    @Override
    public Preconditioning build(Ingredients from, Workspace workspace) {
        try {
            return of(from, workspace);
        } catch (UnsuitableMatrixException unsuited) {
            throw new InvalidProblemException(
                    "preconditioner",
                    "multigrid does not apply here, as " + unsuited.getMessage() + "; auto does apply");
        }
    }

    /** Like {@link #build}, but lets the sparse module's complaint through. */
    Preconditioning of(Ingredients from, Workspace workspace) {
        try {
            Inverse inverse = new LowOrderInverse(from.coefficients(), from.space(), from.constraints(), workspace);
            return new Preconditioning(
                    name(), FreeConstant.around(inverse, from), Preconditioning.Fidelity.STEADY, List.of());
        } catch (CancellationException interrupted) {
            // The flag is still set, so the iteration reports the interrupt at once.
            return new Identity().build(from, workspace);
        }
    }
}
