package dev.legato.solver.internal.precondition.kinds;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.precondition.Cost;
import dev.legato.solver.internal.precondition.Ingredients;
import dev.legato.solver.internal.precondition.InverseFactory;
import dev.legato.solver.internal.precondition.Preconditioning;
import dev.legato.solver.internal.precondition.separable.FastDiagonalization;
import dev.legato.solver.internal.precondition.separable.SeparableFit;
import dev.legato.solver.internal.precondition.separable.SeparableOperator;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.List;

/** K⁻¹, for the separable operator K that is nearest to the problem. */
final class Separable implements InverseFactory {
    @Override
    public String name() {
        return "separable";
    }

    @Override
    public Cost cost(Model model, Space space) {
        return FastDiagonalization.cost(space);
    }

    @Override
    public Preconditioning build(Ingredients from, Workspace workspace) {
        from.requireTensorProduct(name());
        SeparableFit fit = new SeparableFit(from.coefficients(), from.space(), workspace);
        SeparableOperator exact = fit.exact();
        return invert(exact == null ? fit.nearest() : exact, exact != null, from, workspace);
    }

    Preconditioning invert(SeparableOperator operator, boolean exact, Ingredients from, Workspace workspace) {
        return new Preconditioning(
                name(),
                new FastDiagonalization(operator, from.basis(), workspace),
                exact ? Preconditioning.Fidelity.EXACT : Preconditioning.Fidelity.ROUGH,
                List.of());
    }
}
