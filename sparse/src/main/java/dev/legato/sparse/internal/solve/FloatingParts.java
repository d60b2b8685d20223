package dev.legato.sparse.internal.solve;

import dev.legato.sparse.internal.order.Permutations;
import dev.legato.sparse.internal.storage.Csr;
import java.util.Arrays;

/** The connected parts of a symmetric matrix whose rows sum to 0. A solution needs b to sum to 0 on each. */
final class FloatingParts {
    /** For each row, another in its part; following these links ends at one row for the whole part. */
    private final int[] link;

    FloatingParts(Csr matrix) {
        link = Permutations.identity(matrix.size());
        matrix.forEach((row, col, value) -> {
            if (value != 0) {
                link[root(row)] = root(col);
            }
        });
        Arrays.setAll(link, this::root);
    }

    private int root(int row) {
        int at = row;
        while (link[at] != at) {
            link[at] = link[link[at]];
            at = link[at];
        }
        return at;
    }

    /** Returns, for each row, the mean of b over its part. That is the least residual that any x can leave. */
    double[] means(double[] b) {
        double[] sums = new double[b.length];
        double[] lost = new double[b.length];
        int[] counts = new int[b.length];
        for (int row = 0; row < b.length; row++) {
            int part = link[row];
            double term = b[row] - lost[part]; // Kahan's sum, since a plain one drifts past a tight tolerance
            double sum = sums[part] + term;
            lost[part] = (sum - sums[part]) - term;
            sums[part] = sum;
            counts[part]++;
        }
        double[] means = new double[b.length];
        Arrays.setAll(means, row -> sums[link[row]] / counts[link[row]]);
        return means;
    }
}
