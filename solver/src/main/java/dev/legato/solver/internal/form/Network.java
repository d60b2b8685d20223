package dev.legato.solver.internal.form;

import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.sparse.CsrMatrix;

/**
 * Points on a tensor grid, each joined to its neighbours along the axes by a conductance, and to the ground by a leak.
 * Its matrix is the 3-, 5- or 7-point one of finite volumes. The arrays are shared, so that a caller can fill them.
 */
public final class Network {
    private final int[] shape;
    private final Space space;
    private final double[][] links;
    private final double[] leaks;

    /** Starts with no conductance at all, on so many points along each axis of a space, which may be periodic. */
    public Network(int[] shape, Space space) {
        this.shape = shape.clone();
        this.space = space;
        this.leaks = new double[Tensors.size(shape)];
        this.links = new double[shape.length][leaks.length];
    }

    /** Returns the conductance from each point to the next along an axis; around a periodic one, that is the first. */
    public double[] links(int axis) {
        return links[axis];
    }

    /** Returns the conductance from each point to the ground. */
    public double[] leaks() {
        return leaks;
    }

    /** Returns the matrix that takes the values at the points to the flows out of them. */
    public CsrMatrix matrix() {
        int size = leaks.length;
        int[] start = new int[size + 1];
        int[] column = new int[Math.multiplyExact(size, 2 * shape.length + 1)];
        double[] values = new double[column.length];
        int[] strides = new int[shape.length];
        boolean[] periodic = new boolean[shape.length];
        for (int axis = 0; axis < shape.length; axis++) {
            strides[axis] = Tensors.inner(shape, axis);
            periodic[axis] = space.axis(axis).isPeriodic() && shape[axis] > 1;
        }
        for (int point = 0; point < size; point++) {
            int end = start[point];
            double diagonal = leaks[point];
            for (int axis = 0; axis < shape.length; axis++) {
                int stride = strides[axis];
                int last = shape[axis] - 1;
                int index = point / stride % shape[axis];
                if (index > 0 || periodic[axis]) {
                    int before = point + (index > 0 ? -stride : last * stride);
                    end = insert(before, -links[axis][before], column, values, start[point], end);
                    diagonal += links[axis][before];
                }
                if (index < last || periodic[axis]) {
                    int after = point + (index < last ? stride : -last * stride);
                    end = insert(after, -links[axis][point], column, values, start[point], end);
                    diagonal += links[axis][point];
                }
            }
            start[point + 1] = insert(point, diagonal, column, values, start[point], end);
        }
        return CsrMatrix.wrap(size, size, start, column, values);
    }

    /** Adds an entry to a row that is kept in order, and returns the row's new end. */
    private static int insert(int index, double value, int[] column, double[] values, int from, int end) {
        int at = end;
        while (at > from && column[at - 1] > index) {
            at--;
        }
        if (at > from && column[at - 1] == index) {
            values[at - 1] += value;
            return end;
        }
        for (int i = end; i > at; i--) {
            column[i] = column[i - 1];
            values[i] = values[i - 1];
        }
        column[at] = index;
        values[at] = value;
        return end + 1;
    }
}
