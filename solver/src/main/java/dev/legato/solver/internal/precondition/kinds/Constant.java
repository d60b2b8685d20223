package dev.legato.solver.internal.precondition.kinds;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.precondition.Cost;
import dev.legato.solver.internal.precondition.Ingredients;
import dev.legato.solver.internal.precondition.InverseFactory;
import dev.legato.solver.internal.precondition.Preconditioning;
import dev.legato.solver.internal.precondition.separable.ConstantFit;
import dev.legato.solver.internal.precondition.separable.FastDiagonalization;
import dev.legato.solver.internal.precondition.separable.SeparableOperator;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.List;

/** The paper's PCG-I: the exact inverse for β and α frozen at the centre of the box. */
final class Constant implements InverseFactory {
    @Override
    public String name() {
        return "constant";
    }

    @Override
    public Cost cost(Model model, Space space) {
        return FastDiagonalization.cost(space);
    }

    @Override
    public Preconditioning build(Ingredients from, Workspace workspace) {
        from.requireTensorProduct(name());
        SeparableOperator frozen = ConstantFit.of(from.model(), from.coefficients(), from.space());
        return new Preconditioning(
                name(),
                new FastDiagonalization(frozen, from.basis(), workspace),
                Preconditioning.Fidelity.ROUGH,
                List.of());
    }
}
