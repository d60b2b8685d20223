package dev.legato.solver.internal.tensor;

import dev.legato.transforms.internal.dense.Kronecker;
import dev.legato.transforms.internal.dense.LineMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A map that is swept as a matrix product.
 *
 * @param matrix the packed matrix
 */
public record DenseMap(LineMap<double[]> matrix) implements AxisMap {
    /** Returns the Kronecker product of two or three maps, or null unless they are so many and all dense. */
    public static @Nullable Kronecker<double[]> product(@Nullable AxisMap[] maps) {
        List<LineMap<double[]>> matrices = new ArrayList<>(maps.length);
        for (AxisMap map : maps) {
            if (map instanceof DenseMap dense) {
                matrices.add(dense.matrix);
            }
        }
        return matrices.size() == maps.length && maps.length > 1 ? new Kronecker<>(matrices) : null;
    }

    @Override
    public int rows() {
        return matrix.rows();
    }

    @Override
    public int columns() {
        return matrix.columns();
    }

    @Override
    public DenseMap transposed() {
        return new DenseMap(matrix.transposed());
    }

    @Override
    public void apply(Workspace workspace, int outer, int inner, double[] source, double[] target, boolean add) {
        workspace.sweeper().whole().sweep(matrix, outer, inner, source, target, add);
    }

    @Override
    public void applyWeighted(
            Workspace workspace,
            double[] weights,
            int outer,
            int inner,
            double[] source,
            double[] target,
            boolean add) {
        workspace.sweeper().whole().sweepWeighted(matrix, weights, outer, inner, 0, source, target, add);
    }
}
