package dev.legato.solver.internal.space;

import dev.legato.solver.internal.tensor.Tensors;

/** A number for each cell of a {@link Tiling}, such as its material. Immutable. */
public final class Labels {
    /** The label of a cell that is left out. */
    public static final int NONE = -1;

    private final Tiling tiling;
    private final int[] labels;
    private final boolean whole;

    /** Takes the label of each cell, and keeps the array. */
    public Labels(Tiling tiling, int[] labels) {
        this.tiling = tiling;
        this.labels = labels;
        boolean all = true;
        for (int label : labels) {
            all &= label != NONE;
        }
        this.whole = all;
    }

    /** Returns the cells. */
    public Tiling tiling() {
        return tiling;
    }

    /** Returns whether no cell is left out. */
    public boolean isWhole() {
        return whole;
    }

    /** Returns the label of a cell. */
    public int of(int cell) {
        return labels[cell];
    }

    /** Returns the label at a point. */
    public int at(double[] point) {
        return labels[tiling.cellAt(point)];
    }

    /** Returns the label at each point of a tensor grid, in row-major order. */
    public int[] on(double[][] coordinates) {
        int[] cells = {0};
        for (int axis = 0; axis < tiling.dimension(); axis++) {
            int[] along = new int[coordinates[axis].length];
            for (int j = 0; j < along.length; j++) {
                along[j] = tiling.cellOf(axis, coordinates[axis][j]);
            }
            cells = Tensors.extend(cells, tiling.cells(axis), along);
        }
        for (int i = 0; i < cells.length; i++) {
            cells[i] = labels[cells[i]];
        }
        return cells;
    }

    /** Returns the label at each node of a grid. */
    public int[] atNodes(Grid grid) {
        return on(new double[][] {grid.coordinates(0), grid.coordinates(1), grid.coordinates(2)});
    }

    /** Returns the label of each element of a mesh that has all the planes. */
    public int[] ofElements(Mesh mesh) {
        return on(centres(mesh));
    }

    /** Returns the label of each element along a plane, in the order of its strip. */
    public int[] ofElements(Mesh mesh, Plane plane) {
        double[][] centres = centres(mesh);
        centres[plane.axis()] = new double[] {plane.inside()};
        return on(centres);
    }

    private static double[][] centres(Mesh mesh) {
        double[][] centres = new double[mesh.dimension()][];
        for (int axis = 0; axis < centres.length; axis++) {
            AxisMesh along = mesh.axis(axis);
            centres[axis] = new double[along.pieces()];
            for (int piece = 0; piece < along.pieces(); piece++) {
                centres[axis][piece] = along.vertex(piece) + along.halfWidth(piece);
            }
        }
        return centres;
    }

    /** Adds some values at the nodes of a grid, or their magnitudes, to the sum of each one's label. */
    public void addByLabel(Grid grid, double[] values, boolean magnitudes, double[] sums) {
        if (labels.length == 1 && whole) {
            sums[labels[0]] += magnitudes ? Tensors.sumOfMagnitudes(values, values.length) : Tensors.sum(values);
        } else {
            Tensors.addByLabel(atNodes(grid), values, magnitudes, sums);
        }
    }

    /** Returns whether two neighbours along an axis have different labels. */
    public boolean varyAlong(int axis) {
        int count = tiling.cells(axis);
        int inner = count == 1 ? 0 : Tensors.inner(tiling.shape(), axis);
        for (int cell = 0; count > 1 && cell < labels.length; cell++) {
            if (cell / inner % count > 0 && labels[cell] != labels[cell - inner]) {
                return true;
            }
        }
        return false;
    }
}
