package dev.legato.solver.internal.precondition.kinds;

import dev.legato.solver.internal.form.NullSpace;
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
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.List;

/** K⁻¹ A′ K⁻¹, where A′ has the reciprocals of the coefficients. It applies to every problem. */
final class Reciprocal implements InverseFactory {
    @Override
    public String name() {
        return "reciprocal";
    }

    @Override
    public Cost cost(Model model, Space space) {
        return FastDiagonalization.cost(space)
                .plusBytes(Double.BYTES * space.mesh().nodes() * model.coefficientsPerNode());
    }

    @Override
    public Preconditioning build(Ingredients from, Workspace workspace) {
        return around(new SeparableFit(from.coefficients(), from.space(), workspace), from, workspace);
    }

    Preconditioning around(SeparableFit fit, Ingredients from, Workspace workspace) {
        Inverse inverse = new ReciprocalInverse(fit, from.basis(), workspace);
        double energy = NullSpace.weakEnergy(from.space(), from.coefficients(), workspace);
        return new Preconditioning(
                name(),
                energy == 0 ? inverse : withConstant(inverse, energy, from.space()),
                Preconditioning.Fidelity.FAITHFUL,
                List.of());
    }

    /** The floors under α and h hide how far a residual can move a nearly free constant, so that is solved exactly. */
    private static Inverse withConstant(Inverse inverse, double energy, Space space) {
        double[] one = Tensors.outerProduct(space.one());
        return (r, z, workspace) -> {
            inverse.apply(r, z, workspace);
            Tensors.addMultiple(Tensors.dot(one, r) / energy, one, z);
        };
    }
}
