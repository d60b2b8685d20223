package dev.legato.solver.internal.precondition.kinds;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.precondition.Cost;
import dev.legato.solver.internal.precondition.Ingredients;
import dev.legato.solver.internal.precondition.InverseFactory;
import dev.legato.solver.internal.precondition.Preconditioning;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.List;

/** No preconditioner. */
final class Identity implements InverseFactory {
    @Override
    public String name() {
        return "none";
    }

    @Override
    public Cost cost(Model model, Space space) {
        return Cost.FREE;
    }

    @Override
    public boolean followsBreaks() {
        return false;
    }

    @Override
    public Preconditioning build(Ingredients from, Workspace workspace) {
        int size = from.space().size();
        return new Preconditioning(
                name(), (r, z, own) -> System.arraycopy(r, 0, z, 0, size), Preconditioning.Fidelity.ROUGH, List.of());
    }
}
