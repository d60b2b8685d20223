package dev.legato.solver.internal.space;

import dev.legato.solver.internal.tensor.Tensors;
import java.util.Arrays;

/** A box cut into cells by planes along the axes. The cells are numbered in row-major order. Immutable. */
public final class Tiling {
    private final double[][] planes;
    private final int[] shape;

    /** Takes the ascending planes of each axis, the box's ends among them, and keeps the arrays. */
    public Tiling(double[][] planes) {
        this.planes = planes;
        this.shape = new int[planes.length];
        for (int axis = 0; axis < shape.length; axis++) {
            shape[axis] = planes[axis].length - 1;
        }
    }

    /** Returns the tiling of a plane normal to an axis, which has one cell along that axis. */
    public Tiling flattened(int axis) {
        double[][] flat = planes.clone();
        flat[axis] = new double[] {planes[axis][0], planes[axis][shape[axis]]};
        return new Tiling(flat);
    }

    /** Returns the number of axes. */
    public int dimension() {
        return shape.length;
    }

    /** Returns the number of cells along each axis. */
    public int[] shape() {
        return shape.clone();
    }

    /** Returns the number of cells. */
    public int size() {
        return Tensors.size(shape);
    }

    /** Returns the number of cells along an axis, which is 1 if the box lacks it. */
    public int cells(int axis) {
        return axis < shape.length ? shape[axis] : 1;
    }

    /** Returns the position of a plane, from 0 to {@link #cells}. */
    public double plane(int axis, int index) {
        return planes[axis][index];
    }

    /** Returns the cell along an axis that holds a position; a plane belongs to the cell above it. */
    public int cellOf(int axis, double position) {
        if (cells(axis) == 1) {
            return 0;
        }
        int found = Arrays.binarySearch(planes[axis], position);
        return Math.max(0, Math.min(shape[axis] - 1, found >= 0 ? found : -found - 2));
    }

    /** Returns the index of the plane that is nearest to a position. */
    public int nearestPlane(int axis, double position) {
        int cell = cellOf(axis, position);
        return position - planes[axis][cell] <= planes[axis][cell + 1] - position ? cell : cell + 1;
    }

    /** Returns whether a position is exactly that of a plane. */
    public boolean hasPlane(int axis, double position) {
        return planes[axis][nearestPlane(axis, position)] == position;
    }

    /** Returns the cell that holds a point. */
    public int cellAt(double[] point) {
        int cell = 0;
        for (int axis = 0; axis < shape.length; axis++) {
            cell = cell * shape[axis] + cellOf(axis, point[axis]);
        }
        return cell;
    }

    /** Returns the x, y and z of the point that is a share of the way through a cell along each axis. */
    public double[] pointIn(int cell, double share) {
        double[] point = new double[3];
        for (int axis = 0; axis < shape.length; axis++) {
            int index = Tensors.index(shape, axis, cell);
            point[axis] = planes[axis][index] + share * (planes[axis][index + 1] - planes[axis][index]);
        }
        return point;
    }

    /** Gives a label to the cells of a block whose corners are on planes. */
    public void paint(double[] lower, double[] upper, int label, int[] labels) {
        paint(lower, upper, label, labels, 0, 0);
    }

    private void paint(double[] lower, double[] upper, int label, int[] labels, int axis, int prefix) {
        int first = prefix * shape[axis];
        int from = shape[axis] == 1 ? 0 : nearestPlane(axis, lower[axis]);
        int to = shape[axis] == 1 ? 1 : nearestPlane(axis, upper[axis]);
        if (axis == shape.length - 1) {
            Arrays.fill(labels, first + from, first + to, label);
            return;
        }
        for (int index = from; index < to; index++) {
            paint(lower, upper, label, labels, axis + 1, first + index);
        }
    }
}
