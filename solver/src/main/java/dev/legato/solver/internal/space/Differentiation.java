package dev.legato.solver.internal.space;

import dev.legato.transforms.GaussLegendre;
import dev.legato.transforms.internal.dense.Block;
import dev.legato.transforms.internal.dense.Fold;
import dev.legato.transforms.internal.dense.LineMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The matrix that takes values at the Gauss nodes of each piece to the derivative of their interpolant there. */
final class Differentiation {
    private Differentiation() {}

    static LineMap<double[]> matrix(AxisSpace space, AxisRule rule) {
        Map<GaussLegendre, double[][]> tables = new HashMap<>();
        List<Block> blocks = new ArrayList<>();
        for (int piece = 0; piece < space.pieces(); piece++) {
            int n = rule.points(piece);
            int pairs = n / 2;
            int evens = n - pairs;
            double[][] d = tables.computeIfAbsent(rule.reference(piece), Differentiation::upperRows);
            // A fold holds twice the even and odd parts. The middle node is its own mirror, and is held once.
            double scale = 0.5 / space.halfWidth(piece);
            int even = rule.first(piece);
            int odd = even + evens;
            blocks.add(new Block(even, odd, evens, pairs, (i, j) -> scale * (d[i][n - 1 - j] - d[i][j])));
            blocks.add(new Block(odd, even, pairs, evens, (i, j) -> scale * (d[i][n - 1 - j] + d[i][j])));
        }
        Fold fold = rule.fold();
        return LineMap.of(fold, blocks, fold);
    }

    /** Returns the rows of the reference matrix, from the last node to the middle. */
    private static double[][] upperRows(GaussLegendre reference) {
        int n = reference.size();
        double[] nodes = reference.nodes();
        double[] lambda = AxisRule.barycentricWeights(reference);
        double[][] rows = new double[(n + 1) / 2][n];
        for (int i = 0; i < rows.length; i++) {
            int node = n - 1 - i;
            double sum = 0;
            for (int j = 0; j < n; j++) {
                if (j != node) {
                    rows[i][j] = lambda[j] / (lambda[node] * (nodes[node] - nodes[j]));
                    sum += rows[i][j];
                }
            }
            // Unlike the closed form, this gives a constant the derivative 0 at the nodes as they were rounded.
            rows[i][node] = -sum;
        }
        return rows;
    }
}
