package dev.legato.solver.internal.precondition.series;

import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.DenseMap;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Field;
import dev.legato.transforms.GaussLegendre;
import dev.legato.transforms.Legendre;
import dev.legato.transforms.internal.dense.LineMap;
import java.util.Arrays;

/**
 * A Legendre series on a box of one piece, of the same degree t along each axis. The array is shared, not copied.
 *
 * @param degree t
 * @param coefficients (t + 1)<sup>d</sup> of them, in row-major order
 */
public record Series(int degree, double[] coefficients) {
    /** Returns the series that interpolates a field at t + 1 Gauss nodes on each axis. */
    public static Series interpolating(Field field, String subject, int degree, Space space, Workspace workspace) {
        int[] shape = shape(degree, space.dimension());
        Grid grid = Grid.of(space.mesh().withDegrees(any -> degree));
        GaussLegendre rule = grid.rule(0).reference(0);
        double[][] legendre = table(rule, degree);
        AxisMap[] maps = new AxisMap[shape.length];
        Arrays.fill(
                maps,
                new DenseMap(
                        LineMap.dense(degree + 1, degree + 1, (k, i) -> (k + 0.5) * rule.weight(i) * legendre[i][k])));
        return new Series(
                degree,
                Tensors.sweep(
                        workspace,
                        maps,
                        shape,
                        grid.sample(field, subject, workspace).values()));
    }

    /** Returns the values at the nodes of a grid. */
    double[] on(Grid grid, Workspace workspace) {
        AxisMap[] maps = new AxisMap[grid.dimension()];
        for (int axis = 0; axis < maps.length; axis++) {
            double[][] legendre = table(grid.rule(axis).reference(0), degree);
            maps[axis] = new DenseMap(LineMap.dense(legendre.length, degree + 1, (i, k) -> legendre[i][k]));
        }
        return Tensors.sweep(workspace, maps, shape(degree, maps.length), coefficients);
    }

    /** Returns this series plus a constant. */
    Series plus(double constant) {
        double[] raised = coefficients.clone();
        raised[0] += constant;
        return new Series(degree, raised);
    }

    /** Returns the shape of the coefficients of a series. */
    static int[] shape(int degree, int dimension) {
        int[] shape = new int[dimension];
        Arrays.fill(shape, degree + 1);
        return shape;
    }

    private static double[][] table(GaussLegendre rule, int degree) {
        double[][] table = new double[rule.size()][degree + 1];
        for (int i = 0; i < table.length; i++) {
            Legendre.values(rule.node(i), table[i]);
        }
        return table;
    }
}
