package dev.legato.solver.internal.space;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.Lines;
import dev.legato.solver.internal.tensor.RowMap;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The tensor product of one {@link AxisSpace} for each axis. Coefficients are stored in row-major order. Immutable. */
public final class Space {
    private final Domain domain;
    private final AxisSpace[] axes;

    /** Makes the product of these axes, on what a domain has of their box. */
    public Space(Domain domain, AxisSpace... axes) {
        this.domain = domain;
        this.axes = axes.clone();
    }

    /** Makes the product of these axes, on all of their box. */
    public Space(AxisSpace... axes) {
        this(Domain.whole(axes), axes);
    }

    /** Returns where the functions count. */
    public Domain domain() {
        return domain;
    }

    /** Returns this space with the functions that are not zero on its Dirichlet faces. */
    public Space complete() {
        AxisSpace[] complete = new AxisSpace[axes.length];
        for (int axis = 0; axis < axes.length; axis++) {
            complete[axis] = axes[axis].complete();
        }
        return new Space(domain, complete);
    }

    /** Returns the number of axes. */
    public int dimension() {
        return axes.length;
    }

    /** Returns the factor along an axis. */
    public AxisSpace axis(int axis) {
        return axes[axis];
    }

    /** Returns the pieces and their degrees. */
    public Mesh mesh() {
        AxisMesh[] meshes = new AxisMesh[axes.length];
        for (int axis = 0; axis < axes.length; axis++) {
            meshes[axis] = axes[axis].mesh();
        }
        return Mesh.of(meshes);
    }

    /** Returns the number of basis functions along each axis. */
    public int[] shape() {
        int[] shape = new int[axes.length];
        for (int axis = 0; axis < axes.length; axis++) {
            shape[axis] = axes[axis].size();
        }
        return shape;
    }

    /** Returns the number of basis functions. */
    public int size() {
        return Tensors.size(shape());
    }

    /** Returns the coefficients of the function 1 along each axis. */
    public double[][] one() {
        double[][] one = new double[axes.length][];
        for (int axis = 0; axis < axes.length; axis++) {
            one[axis] = axes[axis].one();
        }
        return one;
    }

    /** Returns the integrals of the basis functions along each axis. */
    public double[][] integrals() {
        double[][] integrals = new double[axes.length][];
        for (int axis = 0; axis < axes.length; axis++) {
            integrals[axis] = axes[axis].integrals();
        }
        return integrals;
    }

    /** Returns the sum of some coefficients times the product of one factor from each axis. */
    public double contract(double[] coefficients, double[][] factors) {
        @Nullable AxisMap[] maps = new AxisMap[factors.length];
        for (int axis = 0; axis < maps.length; axis++) {
            maps[axis] = RowMap.of(factors[axis]);
        }
        return Tensors.sweep(new Workspace(Kernels.scalar(), Workers.serial()), maps, shape(), coefficients)[0];
    }

    /**
     * Returns a new array of coefficients for another space on the same box. On the same pieces, it drops those that
     * the other lacks. On other pieces it interpolates, and this space must be complete.
     */
    public double[] transfer(double[] coefficients, Space other) {
        for (int axis = 0; axis < axes.length; axis++) {
            if (!axes[axis].mesh().hasSamePieces(other.axes[axis].mesh())) {
                AxisSpace[] moved = axes.clone();
                moved[axis] = other.axes[axis].complete();
                return new Space(domain, moved).transfer(interpolate(coefficients, axis, moved[axis]), other);
            }
        }
        double[] target = new double[other.size()];
        transfer(coefficients, other, target);
        return target;
    }

    /** Writes some coefficients to their places in a space on the same pieces, and leaves the other places alone. */
    public void transfer(double[] coefficients, Space other, double[] target) {
        int[][] indices = new int[axes.length][];
        for (int axis = 0; axis < axes.length; axis++) {
            indices[axis] = axes[axis].indicesIn(other.axes[axis], 0);
        }
        transfer(indices, other.shape(), 0, coefficients, 0, target, 0);
    }

    /** Returns the coefficients in a space on some of these pieces, which starts at one along each axis. */
    double[] gather(double[] coefficients, Space part, int[] first) {
        int[] places = {0};
        for (int axis = 0; axis < axes.length; axis++) {
            int[] along = part.axes[axis].indicesIn(axes[axis], first[axis]);
            places = Tensors.extend(places, axes[axis].size(), along);
        }
        double[] gathered = new double[places.length];
        for (int i = 0; i < places.length; i++) {
            gathered[i] = coefficients[places[i]];
        }
        return gathered;
    }

    private double[] interpolate(double[] coefficients, int axis, AxisSpace target) {
        int outer = Tensors.outer(shape(), axis);
        int inner = Tensors.inner(shape(), axis);
        double[] nodes = Grid.of(Mesh.of(target.mesh())).coordinates(0);
        double[] values =
                new PointValues(axes[axis], Derivative.NONE, nodes, Kernels.scalar()).local(coefficients, outer, inner);
        return fromValues(values, outer, target, inner);
    }

    /** Returns the coefficients of the interpolant of some values at the nodes, in a complete space. */
    public double[] interpolate(double[] values) {
        int[] shape = new int[axes.length];
        Arrays.setAll(shape, axis -> (int) axes[axis].mesh().nodes());
        double[] tensor = values;
        for (int axis = 0; axis < axes.length; axis++) {
            tensor = fromValues(tensor, Tensors.outer(shape, axis), axes[axis], Tensors.inner(shape, axis));
            shape[axis] = axes[axis].size();
        }
        return tensor;
    }

    private static double[] fromValues(double[] values, int outer, AxisSpace target, int inner) {
        double[] result = new double[outer * target.size() * inner];
        Lines.Layout layout = new Lines.Layout(outer, (int) target.mesh().nodes(), target.size(), inner);
        Interpolation interpolation = new Interpolation(target);
        Cardinal cardinal = new Cardinal(target);
        Lines.sweep(Workers.serial(), layout, values, result, false, worker -> (line, input, output) -> {
            interpolation.apply(line, input, output);
            cardinal.toHats(output);
        });
        return result;
    }

    private void transfer(int[][] indices, int[] shape, int axis, double[] source, int from, double[] target, int to) {
        int[] along = indices[axis];
        if (axis == axes.length - 1) {
            scatter(along, source, from * along.length, target, to * shape[axis]);
            return;
        }
        for (int i = 0; i < along.length; i++) {
            if (along[i] != AxisSpace.ABSENT) {
                transfer(
                        indices, shape, axis + 1, source, from * along.length + i, target, to * shape[axis] + along[i]);
            }
        }
    }

    private static void scatter(int[] indices, double[] source, int from, double[] target, int to) {
        for (int i = 0; i < indices.length; i++) {
            if (indices[i] != AxisSpace.ABSENT) {
                target[to + indices[i]] = source[from + i];
            }
        }
    }
}
