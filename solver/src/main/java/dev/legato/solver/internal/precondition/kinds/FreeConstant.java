package dev.legato.solver.internal.precondition.kinds;

import dev.legato.solver.internal.form.PartVectors;
import dev.legato.solver.internal.precondition.Ingredients;
import dev.legato.solver.internal.precondition.Inverse;
import dev.legato.solver.internal.tensor.Tensors;

/**
 * Where only a tiny α or h holds the constant function, floors and rounding in a preconditioner hide how far a residual
 * can move it. So that one function is solved for exactly.
 */
final class FreeConstant {
    private FreeConstant() {}

    /** Returns an inverse with that correction, if the problem needs it. */
    static Inverse around(Inverse inverse, Ingredients from) {
        double[] energies = from.parts().weakEnergies();
        if (Tensors.maxNorm(energies) == 0) {
            return inverse;
        }
        PartVectors vectors = new PartVectors(from.space());
        return (r, z, own) -> {
            inverse.apply(r, z, own);
            double[] moves = vectors.dots(vectors.one(), r);
            for (int part = 0; part < moves.length; part++) {
                moves[part] = energies[part] > 0 ? moves[part] / energies[part] : 0;
            }
            vectors.addMultiples(moves, vectors.one(), z);
        };
    }
}
