package dev.legato.solver.internal.space;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.RowMap;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * A function as its coefficients in a space. Nobody modifies the array once it is here.
 *
 * @param space a complete space, with the hats of its Dirichlet faces
 * @param coefficients one for each basis function
 */
public record Expansion(Space space, double[] coefficients) {
    /** The direction of no derivative at all. */
    public static final int VALUE = -1;

    /** Returns the function, or its derivative along one axis, on the tensor grid of some coordinates in the box. */
    public double[] evaluate(double[][] coordinates, int direction, Kernels kernels) {
        int[] shape = space.shape();
        double[] tensor = coefficients;
        boolean[] done = new boolean[shape.length];
        for (int step = 0; step < shape.length; step++) {
            int axis = mostShrinking(coordinates, shape, done);
            Derivative derivative = axis == direction ? Derivative.FIRST : Derivative.NONE;
            tensor = new PointValues(space.axis(axis), derivative, coordinates[axis], kernels)
                    .of(tensor, Tensors.outer(shape, axis), Tensors.inner(shape, axis));
            shape[axis] = coordinates[axis].length;
            done[axis] = true;
        }
        return tensor;
    }

    private static int mostShrinking(double[][] coordinates, int[] shape, boolean[] done) {
        int best = -1;
        for (int axis = 0; axis < shape.length; axis++) {
            if (!done[axis]
                    && (best < 0
                            || (long) coordinates[axis].length * shape[best]
                                    < (long) coordinates[best].length * shape[axis])) {
                best = axis;
            }
        }
        return best;
    }

    /** Returns the integral over the box. */
    public double integral() {
        return contract(space.integrals());
    }

    /** Returns the sum of the coefficients times the product of one factor from each axis. */
    public double contract(double[][] factors) {
        @Nullable AxisMap[] maps = new AxisMap[factors.length];
        for (int axis = 0; axis < maps.length; axis++) {
            maps[axis] = RowMap.of(factors[axis]);
        }
        return Tensors.sweep(new Workspace(Kernels.scalar(), Workers.serial()), maps, space.shape(), coefficients)[0];
    }

    /** Returns, for each degree from 0 to N, the largest coefficient of that degree along an axis, in magnitude. */
    public double[] spectrum(int axis) {
        AxisSpace along = space.axis(axis);
        int[] shape = space.shape();
        int inner = Tensors.inner(shape, axis);
        double[] largest = new double[along.size()];
        for (int place = 0; place < coefficients.length; ) {
            for (int i = 0; i < largest.length; i++) {
                for (int end = place + inner; place < end; place++) {
                    if (Math.abs(coefficients[place]) > largest[i]) {
                        largest[i] = Math.abs(coefficients[place]);
                    }
                }
            }
        }
        double[] spectrum = new double[along.mesh().highestDegree() + 1];
        for (int piece = 0; piece < along.pieces(); piece++) {
            for (int k = 0; k < along.degree(piece) - 1; k++) {
                spectrum[k + 2] = Math.max(spectrum[k + 2], largest[along.bubble(piece, k)]);
            }
        }
        for (int hat = along.bubbles(); hat < largest.length; hat++) {
            spectrum[1] = Math.max(spectrum[1], largest[hat]);
        }
        // A hat is of degrees 0 and 1 alike.
        spectrum[0] = spectrum[1];
        return spectrum;
    }
}
