package dev.legato.solver.internal.space;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A function as a constant plus its coefficients in a space. Nobody modifies the array once it is here.
 *
 * @param space a complete space, with the hats of its Dirichlet faces
 * @param coefficients one for each basis function
 * @param offset the constant, which is kept apart so that a large one costs the rest no digits
 */
public record Expansion(Space space, double[] coefficients, double offset) {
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
        for (int i = 0; offset != 0 && direction == VALUE && i < tensor.length; i++) {
            tensor[i] += offset;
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

    /** Returns the coefficients along an axis, less the offset, on the line through a point. */
    public double[] line(int axis, double[] point) {
        int[] shape = space.shape();
        double[] tensor = coefficients;
        for (int other = 0; other < shape.length; other++) {
            if (other != axis) {
                tensor = new PointValues(
                                space.axis(other), Derivative.NONE, new double[] {point[other]}, Kernels.scalar())
                        .of(tensor, Tensors.outer(shape, other), Tensors.inner(shape, other));
                shape[other] = 1;
            }
        }
        return tensor;
    }

    /** Returns the integral over the domain. */
    public double integral() {
        if (!space.domain().hasHoles()) {
            return space.contract(coefficients, space.integrals()) + offset * volume();
        }
        @Nullable AxisMap[] maps = new AxisMap[space.dimension()];
        Arrays.setAll(maps, axis -> space.axis(axis).pieceIntegrals());
        Workspace workspace = new Workspace(Kernels.scalar(), Workers.serial());
        return sumOverDomain(Tensors.sweep(workspace, maps, space.shape(), coefficients)) + offset * volume();
    }

    /** Returns the volume of the domain. */
    public double volume() {
        double[][] widths = new double[space.dimension()][];
        for (int axis = 0; axis < widths.length; axis++) {
            AxisSpace along = space.axis(axis);
            widths[axis] = new double[] {along.length()};
            if (space.domain().hasHoles()) {
                widths[axis] = new double[along.pieces()];
                Arrays.setAll(widths[axis], piece -> 2 * along.halfWidth(piece));
            }
        }
        double[] volumes = Tensors.outerProduct(widths);
        return space.domain().hasHoles() ? sumOverDomain(volumes) : volumes[0];
    }

    private double sumOverDomain(double[] byElement) {
        double[] sums = new double[space.domain().count()];
        Tensors.addByLabel(space.domain().parts().ofElements(space.mesh()), byElement, false, sums);
        return Tensors.sum(sums);
    }

    /** Returns this function on a block whose corners are vertices of the mesh. */
    public Expansion within(double[] lower, double[] upper) {
        int[] first = new int[space.dimension()];
        AxisSpace[] axes = new AxisSpace[first.length];
        for (int axis = 0; axis < axes.length; axis++) {
            AxisMesh along = space.axis(axis).mesh();
            first[axis] = along.pieceOf(lower[axis]);
            axes[axis] = space.axis(axis).between(first[axis], along.pieceOf(Math.nextDown(upper[axis])) + 1);
        }
        Space part = new Space(space.domain(), axes);
        return new Expansion(part, space.gather(coefficients, part, first), offset);
    }

    /** Returns new coefficients of this function less a constant, in another space on the same box. */
    public double[] coefficientsIn(Space other, double constant) {
        double[] moved = space.transfer(coefficients, other);
        if (offset != constant) {
            Tensors.addMultiple(offset - constant, Tensors.outerProduct(other.one()), moved);
        }
        return moved;
    }

    /** Returns this function, or its interpolant in a complete space if that has other pieces. */
    public Expansion onPiecesOf(Space other) {
        boolean same = true;
        for (int axis = 0; axis < space.dimension(); axis++) {
            same &= space.axis(axis).mesh().hasSamePieces(other.axis(axis).mesh());
        }
        return same ? this : new Expansion(other, space.transfer(coefficients, other), offset);
    }

    /** Returns, for each degree from 0 to N, the largest coefficient of that degree along an axis, in magnitude. */
    public double[] spectrum(int axis) {
        AxisSpace along = space.axis(axis);
        double[] whole = offset == 0 ? coefficients : coefficientsIn(space, 0);
        double[] largest = Tensors.largestByIndex(whole, space.shape())[axis];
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
