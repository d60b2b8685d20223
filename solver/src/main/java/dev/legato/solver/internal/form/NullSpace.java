package dev.legato.solver.internal.form;

import dev.legato.core.LinearOperator;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.Arrays;

/**
 * The constants on the {@link Parts} that float. It makes their system regular, with the solution of mean zero on each.
 *
 * <p>With m the integrals of the basis functions over a part, A becomes A + γ m mᵀ. Merely ignoring the constants would
 * not do: rounding puts some of every residual where no step can remove it.
 */
public final class NullSpace {
    private final PartVectors vectors;
    private final Parts parts;
    private final double[] one;

    /** m over the volume of its part, so that its product with u is the mean. */
    private final double[] mean;

    /** The energy that the constant 1 is given, which is about that of the smoothest other function. */
    private final double energy;

    /** Prepares for a space with its basis, and coefficients that set the scale. */
    public NullSpace(Space space, Basis basis, Parts parts, Coefficients coefficients, Workspace workspace) {
        this.vectors = new PartVectors(space);
        this.parts = parts;
        this.one = vectors.one();
        double[] integrals = Tensors.outerProduct(space.integrals());
        if (space.domain().hasHoles()) {
            double[] weights = new double[basis.grid().size()];
            Arrays.fill(weights, 1);
            basis.test(basis.values(), basis.grid().weigh(weights, workspace), integrals, false, workspace);
        }
        double[] inverseVolumes = vectors.dots(one, integrals);
        Arrays.setAll(inverseVolumes, part -> 1 / inverseVolumes[part]);
        this.mean = new double[one.length];
        vectors.addMultiples(inverseVolumes, integrals, mean);
        this.energy = coefficients.smoothestEnergy();
    }

    /** Returns a multiple of x·y for each part that floats, and 0 for the others. */
    private double[] dots(double factor, double[] x, double[] y) {
        double[] dots = vectors.dots(x, y);
        for (int part = 0; part < dots.length; part++) {
            dots[part] = parts.floats(part) ? factor * dots[part] : 0;
        }
        return dots;
    }

    /** Spreads what is left of a load's imbalance evenly over its part, in place. */
    public void balance(double[] load) {
        vectors.addMultiples(dots(-1, one, load), mean, load);
    }

    /** Returns A + γ m mᵀ. */
    public LinearOperator regularized(LinearOperator a) {
        return new Sized() {
            @Override
            public void apply(double[] x, double[] y) {
                a.apply(x, y);
                vectors.addMultiples(dots(energy, mean, x), mean, y);
            }

            @Override
            public double roundingError(double[] x) {
                return GalerkinOperator.measureRounding(this, x);
            }
        };
    }

    /** Returns a preconditioner for the regular system: exact on the constants, and the given one on the rest. */
    public LinearOperator preconditioner(LinearOperator inverse) {
        double[] balanced = new double[one.length];
        return new Sized() {
            @Override
            public void apply(double[] r, double[] z) {
                double[] lacking = dots(-1, one, r);
                System.arraycopy(r, 0, balanced, 0, balanced.length);
                vectors.addMultiples(lacking, mean, balanced);
                inverse.apply(balanced, z);
                double[] shifts = dots(-1, mean, z);
                Tensors.addMultiple(-1 / energy, lacking, shifts);
                vectors.addMultiples(shifts, one, z);
            }
        };
    }

    private abstract class Sized implements LinearOperator {
        @Override
        public int size() {
            return one.length;
        }
    }
}
