package dev.legato.solver.internal.precondition.loworder;

import dev.legato.solver.internal.form.Coefficients;
import dev.legato.solver.internal.form.Constraints;
import dev.legato.solver.internal.precondition.Cost;
import dev.legato.solver.internal.precondition.Inverse;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Labels;
import dev.legato.solver.internal.space.Lobatto;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.space.Tiling;
import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.sparse.CsrMatrix;
import dev.legato.sparse.Multigrid;
import org.jspecify.annotations.Nullable;

/**
 * V⁻¹ B V⁻ᵀ, where V takes coefficients to values at the Lobatto points, and B is one cycle of algebraic multigrid on
 * the {@link LowOrderOperator} there.
 */
public final class LowOrderInverse implements Inverse {
    /** By dimension, for each unknown: the matrix, its copy, and the coarse levels while they are made. */
    private static final double[] BYTES = {300, 450, 800};

    /** By dimension, for each unknown: the operations of a dense sweep that take as long as the set-up. */
    private static final double[] SET_UP_FLOPS = {15e3, 40e3, 80e3};

    /** The same for a cycle. */
    private static final double[] CYCLE_FLOPS = {600, 1200, 2000};

    private static final int FEWEST_ITERATIONS = 20;

    private final int[] shape;
    private final @Nullable AxisMap[] toCoefficients;
    private final Multigrid cycle;
    private final @Nullable FreePoints free;

    /** Makes the operator and its coarse levels. */
    public LowOrderInverse(
            Coefficients coefficients, Space space, @Nullable Constraints constraints, Workspace workspace) {
        this.shape = space.shape();
        this.toCoefficients = new AxisMap[shape.length];
        Lobatto[] points = new Lobatto[shape.length];
        for (int axis = 0; axis < shape.length; axis++) {
            points[axis] = new Lobatto(space.axis(axis));
            toCoefficients[axis] = points[axis].toCoefficients();
        }
        this.free = constraints == null ? null : new FreePoints(constraints, points);
        CsrMatrix matrix = LowOrderOperator.matrix(coefficients, space, points);
        this.cycle =
                Multigrid.of(free == null ? matrix : free.restrict(matrix), workspace.kernels(), workspace.workers());
    }

    /** Returns what it costs in a space. */
    public static Cost cost(Space space) {
        int index = space.dimension() - 1;
        double unknowns = 1;
        double tables = 0;
        double perNode = 0;
        String obstacle = "";
        for (int axis = 0; axis <= index; axis++) {
            AxisMesh along = space.axis(axis).mesh();
            unknowns *= space.axis(axis).size();
            double entries = along.tableEntries();
            tables += 3 * Double.BYTES * entries;
            perNode += 4 * entries / (double) along.nodes();
            if (along.highestDegree() > Lobatto.HIGHEST_DEGREE) {
                obstacle = "is past the limit of " + Lobatto.HIGHEST_DEGREE + " for the multigrid preconditioner";
            }
        }
        if (unknowns * (2 * space.dimension() + 1) > CsrMatrix.MAX_SIZE) {
            obstacle = "makes more than 2e9 entries in the matrix of the multigrid preconditioner";
        }
        // The matrix is made on all the points, and its coarse levels only on those of the domain.
        double share = shareOfDomain(space);
        return new Cost(
                BYTES[index] * unknowns * (1 + 3 * share) / 4 + tables,
                SET_UP_FLOPS[index] * unknowns * share,
                perNode + CYCLE_FLOPS[index] * unknowns * share / space.mesh().nodes(),
                FEWEST_ITERATIONS,
                obstacle);
    }

    private static double shareOfDomain(Space space) {
        Labels parts = space.domain().parts();
        if (parts.isWhole()) {
            return 1;
        }
        Tiling tiling = parts.tiling();
        double[][] shares = new double[space.dimension()][];
        for (int axis = 0; axis < shares.length; axis++) {
            AxisMesh along = space.axis(axis).mesh();
            shares[axis] = new double[tiling.cells(axis)];
            for (int piece = 0; piece < along.pieces(); piece++) {
                shares[axis][tiling.cellOf(axis, along.vertex(piece))] +=
                        (along.degree(piece) + 1.0) / (double) along.nodes();
            }
        }
        double[] byCell = Tensors.outerProduct(shares);
        double share = 0;
        for (int cell = 0; cell < byCell.length; cell++) {
            share += parts.of(cell) == Labels.NONE ? 0 : byCell[cell];
        }
        return share;
    }

    @Override
    public void apply(double[] r, double[] z, Workspace workspace) {
        // The cycle takes arrays of exactly its size, which a borrowed one need not have.
        Object[] slots = workspace.slots(this);
        if (slots[0] == null) {
            slots[0] = new double[][] {
                new double[Tensors.size(shape)],
                new double[free == null ? 0 : cycle.size()],
                new double[free == null ? 0 : cycle.size()]
            };
        }
        double[][] scratch = (double[][]) slots[0];
        double[] values = scratch[0];
        Tensors.sweep(workspace, Tensors.transposed(toCoefficients), shape, r, z, false);
        if (free == null) {
            cycle.apply(z, values);
        } else {
            free.gather(z, scratch[1]);
            cycle.apply(scratch[1], scratch[2]);
            free.scatter(scratch[2], values);
        }
        Tensors.sweep(workspace, toCoefficients, shape, values, z, false);
    }
}
