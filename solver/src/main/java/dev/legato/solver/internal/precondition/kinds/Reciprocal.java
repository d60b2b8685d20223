package dev.legato.solver.internal.precondition.kinds;

import dev.legato.solver.internal.form.Definiteness;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.precondition.Cost;
import dev.legato.solver.internal.precondition.Ingredients;
import dev.legato.solver.internal.precondition.Inverse;
import dev.legato.solver.internal.precondition.InverseFactory;
import dev.legato.solver.internal.precondition.Preconditioning;
import dev.legato.solver.internal.precondition.separable.FastDiagonalization;
import dev.legato.solver.internal.precondition.separable.ReciprocalInverse;
import dev.legato.solver.internal.precondition.separable.SeparableFit;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.List;

/** K⁻¹ A′ K⁻¹, where A′ has the reciprocals of the coefficients. It applies to every problem on a whole box. */
final class Reciprocal implements InverseFactory {
    @Override
    public String name() {
        return "reciprocal";
    }

    @Override
    public boolean mayBeRough() {
        return false;
    }

    @Override
    public Cost cost(Model model, Space space) {
        return FastDiagonalization.cost(space)
                .plusBytes(Double.BYTES * space.mesh().nodes() * model.coefficientsPerNode());
    }

    @Override
    public Preconditioning build(Ingredients from, Workspace workspace) {
        from.requireTensorProduct(name());
        return around(new SeparableFit(from.coefficients(), from.space(), workspace), from, workspace);
    }

    Preconditioning around(SeparableFit fit, Ingredients from, Workspace workspace) {
        Inverse inverse =
                ReciprocalInverse.of(fit, from.basis(), from.definiteness() != Definiteness.UNKNOWN, workspace);
        return new Preconditioning(
                name(), FreeConstant.around(inverse, from), Preconditioning.Fidelity.FAITHFUL, List.of());
    }
}
