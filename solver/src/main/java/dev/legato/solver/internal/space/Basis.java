package dev.legato.solver.internal.space;

import dev.legato.core.Kernels;
import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.RowMap;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Field;

/** A tensor-product basis, as the maps between its coefficients and the nodes of a {@link Grid}. Thread-safe. */
public final class Basis {
    /** On fewer nodes a whole solve takes milliseconds, and compiling the fast transform's SIMD kernels a second. */
    private static final int FEWEST_FOR_SIMD = 10_000;

    private final AxisBasis[] axes;
    private final int[] shape;
    private final Grid grid;

    /** Makes the product of one basis for each axis, with so many functions along each. */
    public Basis(AxisBasis[] axes, int[] shape, Grid grid) {
        this.axes = axes.clone();
        this.shape = shape.clone();
        this.grid = grid;
    }

    /** Returns the bubbles and hats of a space, through the fast transform on the axes that are marked. */
    public static Basis of(Space space, Grid grid, boolean[] fast, Kernels kernels) {
        Kernels forFast = grid.size() < FEWEST_FOR_SIMD ? Kernels.scalar() : kernels;
        AxisBasis[] axes = new AxisBasis[space.dimension()];
        for (int axis = 0; axis < axes.length; axis++) {
            AxisSpace along = space.axis(axis);
            AxisRule rule = grid.rule(axis);
            boolean asBefore = axis > 0
                    && fast[axis] == fast[axis - 1]
                    && rule.hasSamePoints(grid.rule(axis - 1))
                    && along.isCongruent(space.axis(axis - 1));
            if (asBefore) {
                axes[axis] = axes[axis - 1];
            } else {
                axes[axis] = fast[axis] ? new FastBasis(along, rule, forFast) : plain(along, rule);
            }
        }
        return new Basis(axes, space.shape(), grid);
    }

    /** Returns the bubbles and hats of another space on the same pieces, by the same transforms as this basis. */
    public Basis of(Space other) {
        AxisBasis[] others = new AxisBasis[axes.length];
        for (int axis = 0; axis < axes.length; axis++) {
            others[axis] = axes[axis] instanceof FastBasis fast
                    ? fast.of(other.axis(axis))
                    : plain(other.axis(axis), grid.rule(axis));
        }
        return new Basis(others, other.shape(), grid);
    }

    private static AxisBasis plain(AxisSpace space, AxisRule rule) {
        return SparseBasis.suits(space.mesh()) ? new SparseBasis(space, rule) : new DenseBasis(space, rule);
    }

    static AxisMap hatTrace(AxisSpace space, int piece, Plane.End end) {
        int hat = space.hat(piece, end != Plane.End.LOWER);
        if (end == Plane.End.JUMP) {
            return RowMap.of(space.size(), hat, 1, -1);
        }
        return hat == AxisSpace.ABSENT ? RowMap.of(space.size(), 0) : RowMap.of(space.size(), hat, 1);
    }

    /** Returns the number of axes. */
    public int dimension() {
        return axes.length;
    }

    /** Returns the factor along an axis. */
    public AxisBasis axis(int axis) {
        return axes[axis];
    }

    /** Returns the number of functions along each axis. */
    public int[] shape() {
        return shape.clone();
    }

    /** Returns the nodes. */
    public Grid grid() {
        return grid;
    }

    /** Returns the maps to values at the nodes. */
    public AxisMap[] values() {
        AxisMap[] maps = new AxisMap[axes.length];
        for (int axis = 0; axis < axes.length; axis++) {
            maps[axis] = axes[axis].values();
        }
        return maps;
    }

    /** Returns the maps to one partial derivative at the nodes. */
    public AxisMap[] derivatives(int direction) {
        AxisMap[] maps = new AxisMap[axes.length];
        for (int axis = 0; axis < axes.length; axis++) {
            maps[axis] = axis == direction ? axes[axis].derivatives() : axes[axis].values();
        }
        return maps;
    }

    /** Returns the maps to values at the nodes of a plane, or of the place where several cross. */
    public AxisMap[] trace(Plane... planes) {
        AxisMap[] maps = values();
        for (Plane plane : planes) {
            maps[plane.axis()] = axes[plane.axis()].trace(plane.piece(grid.mesh()), plane.end());
        }
        return maps;
    }

    /** Takes coefficients to the nodes by maps from this basis, and returns a new array. */
    public double[] evaluate(AxisMap[] maps, double[] coefficients, Workspace workspace) {
        return Tensors.sweep(workspace, maps, shape, coefficients);
    }

    /** Takes coefficients to the nodes by maps from this basis. */
    public void evaluate(AxisMap[] maps, double[] coefficients, double[] values, Workspace workspace) {
        Tensors.sweep(workspace, maps, shape, coefficients, values, false);
    }

    /** Returns the largest magnitude of a function at the nodes. */
    public double maxNorm(double[] coefficients, Workspace workspace) {
        Field.Range range = range(coefficients, workspace);
        return Math.max(Math.abs(range.least()), Math.abs(range.greatest()));
    }

    /** Returns the largest magnitude of a function at the nodes of each element. */
    public double[] maxima(double[] coefficients, Workspace workspace) {
        double[] values = workspace.borrow(grid.size());
        evaluate(values(), coefficients, values, workspace);
        double[] maxima = Elements.maxima(grid, values);
        workspace.giveBack(values);
        return maxima;
    }

    /** Returns the least and the greatest value of a function at the nodes, or NaN for both. */
    public Field.Range range(double[] coefficients, Workspace workspace) {
        double[] values = workspace.borrow(grid.size());
        evaluate(values(), coefficients, values, workspace);
        grid.fillHoles(values, values[grid.firstNode()]);
        Field.Range range = Samples.range(values, grid.size());
        workspace.giveBack(values);
        return range;
    }

    /** Integrates a constant against each basis function, on a grid with no holes. That separates by axis. */
    public void testConstant(double value, double[] sums, Workspace workspace) {
        double[][] integrals = new double[axes.length][];
        for (int axis = 0; axis < axes.length; axis++) {
            double[] weighted = new double[grid.rule(axis).size()];
            Tensors.addMultiple(axis == 0 ? value : 1, grid.rule(axis).weights(), weighted);
            integrals[axis] = new double[shape[axis]];
            axes[axis].values().transposed().apply(workspace, 1, 1, weighted, integrals[axis], false);
        }
        Tensors.outerProduct(workspace, integrals, sums, (from, to) -> {});
    }

    /** The transpose of {@link #evaluate}: sums weighted values against each basis function. */
    public void test(AxisMap[] maps, double[] weighted, double[] sums, boolean add, Workspace workspace) {
        Tensors.sweep(workspace, Tensors.transposed(maps), Tensors.mappedShape(maps, shape), weighted, sums, add);
    }
}
