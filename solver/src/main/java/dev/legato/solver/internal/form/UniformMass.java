package dev.legato.solver.internal.form;

import dev.legato.core.LinearOperator;
import dev.legato.solver.internal.space.AxisSpace;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.SparseMap;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The mass matrix of a constant ρ on a whole box. Legendre polynomials are orthogonal, so along each axis it has a few
 * entries in a row, and needs no trip to the nodes. It uses its workspace, so one thread applies it at a time.
 */
public final class UniformMass implements LinearOperator {
    private final int[] shape;
    private final AxisMap[] maps;
    private final Workspace workspace;

    /** Assembles the matrix of each axis. */
    public UniformMass(double rho, Space space, Workspace workspace) {
        this.shape = space.shape();
        this.maps = new AxisMap[shape.length];
        this.workspace = workspace;
        Arrays.setAll(maps, axis -> along(space.axis(axis), axis == 0 ? rho : 1));
    }

    private static AxisMap along(AxisSpace space, double rho) {
        List<Map<Integer, Double>> rows = Stream.<Map<Integer, Double>>generate(TreeMap::new)
                .limit(space.size())
                .toList();
        for (int piece = 0; piece < space.pieces(); piece++) {
            int degree = space.degree(piece);
            for (int k = 0; k <= degree; k++) {
                // L_k is in the bubbles k and k − 2, and for k < 2 in the two hats.
                int[] functions = {
                    k + 2 <= degree ? space.bubble(piece, k) : AxisSpace.ABSENT,
                    k >= 2 ? space.bubble(piece, k - 2) : space.hat(piece, false),
                    k >= 2 ? AxisSpace.ABSENT : space.hat(piece, true)
                };
                double[] shares = {1, k >= 2 ? -1 : 0.5 - k, 0.5};
                addSquare(rho * space.halfWidth(piece) * 2 / (2 * k + 1), functions, shares, rows);
            }
        }
        int[] start = new int[space.size() + 1];
        Arrays.setAll(start, i -> i == 0 ? 0 : start[i - 1] + rows.get(i - 1).size());
        return new SparseMap(
                space.size(),
                start,
                rows.stream()
                        .flatMap(row -> row.keySet().stream())
                        .mapToInt(Integer::intValue)
                        .toArray(),
                rows.stream()
                        .flatMap(row -> row.values().stream())
                        .mapToDouble(Double::doubleValue)
                        .toArray());
    }

    private static void addSquare(double norm, int[] functions, double[] shares, List<Map<Integer, Double>> rows) {
        for (int i = 0; i < functions.length; i++) {
            for (int j = 0; j < functions.length; j++) {
                if (functions[i] != AxisSpace.ABSENT && functions[j] != AxisSpace.ABSENT) {
                    rows.get(functions[i]).merge(functions[j], norm * shares[i] * shares[j], Double::sum);
                }
            }
        }
    }

    @Override
    public int size() {
        return Tensors.size(shape);
    }

    @Override
    public void apply(double[] x, double[] y) {
        Tensors.sweep(workspace, maps, shape, x, y, false);
    }
}
