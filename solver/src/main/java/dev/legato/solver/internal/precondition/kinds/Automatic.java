package dev.legato.solver.internal.precondition.kinds;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.precondition.Cost;
import dev.legato.solver.internal.precondition.Ingredients;
import dev.legato.solver.internal.precondition.InverseFactory;
import dev.legato.solver.internal.precondition.Preconditioning;
import dev.legato.solver.internal.precondition.separable.SeparableFit;
import dev.legato.solver.internal.precondition.separable.SeparableOperator;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Workspace;

/** {@link Separable} where that is exact, and otherwise {@link Reciprocal}. What it builds is always faithful. */
final class Automatic implements InverseFactory {
    @Override
    public String name() {
        return "auto";
    }

    @Override
    public Cost cost(Model model, Space space) {
        return new Reciprocal().cost(model, space);
    }

    @Override
    public Preconditioning build(Ingredients from, Workspace workspace) {
        SeparableFit fit = new SeparableFit(from.coefficients(), from.space(), workspace);
        SeparableOperator exact = fit.exact();
        return exact == null
                ? new Reciprocal().around(fit, from, workspace)
                : new Separable().invert(exact, true, from, workspace);
    }
}
