package dev.legato.solver.internal.form;

import dev.legato.core.LinearOperator;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Face;
import java.util.Map;

/**
 * The constants, where the matrix takes them to zero or nearly so. It makes a {@link Definiteness#SINGULAR} system
 * regular, with the solution of mean zero.
 *
 * <p>With m the integrals of the basis functions, A becomes A + γ m mᵀ. Merely ignoring the constants would not do:
 * rounding puts some of every residual where no step can remove it.
 */
public final class NullSpace {
    private final double[] one;

    /** m over the volume, so that its product with u is the mean. */
    private final double[] mean;

    /** The energy that the constant 1 is given, which is about that of the smoothest other function. */
    private final double energy;

    /** Prepares for a space, and coefficients that set the scale. */
    public NullSpace(Space space, Coefficients coefficients) {
        double[][] means = space.integrals();
        for (int axis = 0; axis < means.length; axis++) {
            double length = space.axis(axis).length();
            for (int i = 0; i < means[axis].length; i++) {
                means[axis][i] /= length;
            }
        }
        this.one = Tensors.outerProduct(space.one());
        this.mean = Tensors.outerProduct(means);
        this.energy = coefficients.smoothestEnergy();
    }

    /**
     * Returns 1ᵀA1 if the constant function is nearly free, as it is with no Dirichlet face and a tiny α and h, and
     * otherwise 0.
     */
    public static double weakEnergy(Space space, Coefficients coefficients, Workspace workspace) {
        for (int axis = 0; axis < space.dimension(); axis++) {
            if (space.axis(axis).isFixed(false) || space.axis(axis).isFixed(true)) {
                return 0;
            }
        }
        Samples alpha = coefficients.alpha();
        double sum = alpha == null ? 0 : integral(alpha, coefficients.grid(), workspace);
        for (Map.Entry<Face, Samples> h : coefficients.robin().entrySet()) {
            sum += integral(h.getValue(), coefficients.grid(h.getKey()), workspace);
        }
        return sum > 0 && sum < coefficients.smoothestEnergy() / 10 ? sum : 0;
    }

    private static double integral(Samples samples, Grid grid, Workspace workspace) {
        return Tensors.sum(grid.weigh(samples.values().clone(), workspace));
    }

    /** Spreads what is left of a load's imbalance evenly over the box, in place. */
    public void balance(double[] load) {
        Tensors.addMultiple(-Tensors.dot(one, load), mean, load);
    }

    /** Returns A + γ m mᵀ. */
    public LinearOperator regularized(LinearOperator a) {
        return new Sized() {
            @Override
            public void apply(double[] x, double[] y) {
                a.apply(x, y);
                Tensors.addMultiple(energy * Tensors.dot(mean, x), mean, y);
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
                double imbalance = Tensors.dot(one, r);
                System.arraycopy(r, 0, balanced, 0, balanced.length);
                Tensors.addMultiple(-imbalance, mean, balanced);
                inverse.apply(balanced, z);
                Tensors.addMultiple(imbalance / energy - Tensors.dot(mean, z), one, z);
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
