package dev.legato.solver.internal.precondition.kinds;

import dev.legato.solver.internal.form.NullSpace;
import dev.legato.solver.internal.precondition.Ingredients;
import dev.legato.solver.internal.precondition.Inverse;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;

/**
 * Where only a tiny α or h holds the constant function, floors and rounding in a preconditioner hide how far a residual
 * can move it. So that one function is solved for exactly.
 */
final class FreeConstant {
    private FreeConstant() {}

    /** Returns an inverse with that correction, if the problem needs it. */
    static Inverse around(Inverse inverse, Ingredients from, Workspace workspace) {
        double energy = NullSpace.weakEnergy(from.space(), from.coefficients(), workspace);
        if (energy == 0) {
            return inverse;
        }
        double[] one = Tensors.outerProduct(from.space().one());
        return (r, z, own) -> {
            inverse.apply(r, z, own);
            Tensors.addMultiple(Tensors.dot(one, r) / energy, one, z);
        };
    }
}
