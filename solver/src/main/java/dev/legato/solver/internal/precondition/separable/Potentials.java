package dev.legato.solver.internal.precondition.separable;

import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.internal.tensor.Tensors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * α as a separable operator holds it: the product of the mass profiles, times a shift plus a potential along each axis.
 * The arrays are shared, not copied.
 *
 * @param along for each axis, the potential at its nodes, which is nowhere negative
 */
record Potentials(double shift, double[][] along) {
    /** A shift does as well as a potential that varies by less than this. */
    private static final double FLAT = Math.log(16);

    /** Returns a shift alone. */
    static Potentials uniform(double shift, double[][] mass) {
        double[][] none = new double[mass.length][];
        Arrays.setAll(none, axis -> new double[mass[axis].length]);
        return new Potentials(shift, none);
    }

    /**
     * Returns those that give some values exactly, or null if none do.
     *
     * @param banded an axis that can have no potential, if any
     */
    static @Nullable Potentials exact(double[] alpha, double[][] mass, int banded) {
        double ratio = Profiles.ratio(alpha, mass);
        if (!Double.isNaN(ratio)) {
            return uniform(ratio, mass);
        }
        int[] shape = Arrays.stream(mass).mapToInt(profile -> profile.length).toArray();
        double[] ratios = Tensors.outerProduct(mass);
        int lowest = 0;
        for (int i = 0; i < ratios.length; i++) {
            ratios[i] = alpha[i] / ratios[i];
            lowest = ratios[i] < ratios[lowest] ? i : lowest;
        }
        // From the least value every potential rises, and so none cancels another.
        Potentials found = uniform(ratios[lowest], mass);
        for (int axis = 0; axis < shape.length; axis++) {
            int stride = Tensors.inner(shape, axis);
            int first = lowest - Tensors.index(shape, axis, lowest) * stride;
            for (int i = 0; axis != banded && i < shape[axis]; i++) {
                found.along[axis][i] = ratios[first + i * stride] - found.shift;
            }
        }
        for (int i = 0; i < ratios.length; i++) {
            double sum = 0;
            for (int axis = 0; axis < shape.length; axis++) {
                sum += found.along[axis][Tensors.index(shape, axis, i)];
            }
            if (!Profiles.isExact(ratios[i] - found.shift + Math.abs(found.shift), sum + Math.abs(found.shift))) {
                return null;
            }
        }
        return found;
    }

    /** Returns the nearest to a positive field that has a potential along at most one axis, and so is a product. */
    static Potentials nearest(Profiles alpha, double[][] mass, int banded) {
        Potentials found = uniform(Math.exp(alpha.logMean()), mass);
        double widest = FLAT;
        for (int axis = 0; axis < mass.length; axis++) {
            double[] logs = alpha.logs()[axis];
            double[] own = mass[axis];
            double[] potential = new double[own.length];
            Arrays.setAll(potential, i -> Math.exp(alpha.logMean() + logs[i]) / own[i]);
            Samples range = Samples.of(potential);
            if (axis != banded && Math.log(range.greatest() / range.least()) > widest) {
                widest = Math.log(range.greatest() / range.least());
                found = uniform(0, mass);
                found.along[axis] = potential;
            }
        }
        return found;
    }

    /** Returns a multiple. */
    Potentials times(double factor) {
        return new Potentials(
                factor * shift,
                Arrays.stream(along)
                        .map(potential -> Arrays.stream(potential)
                                .map(value -> factor * value)
                                .toArray())
                        .toArray(double[][]::new));
    }
}
