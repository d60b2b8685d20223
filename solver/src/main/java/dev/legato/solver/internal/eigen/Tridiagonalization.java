package dev.legato.solver.internal.eigen;

import dev.legato.solver.internal.tensor.Tensors;
import java.util.Arrays;

/** Householder's reduction A = Q T Qᵀ of a symmetric matrix to a tridiagonal one. */
final class Tridiagonalization {
    /** What A is divided by, which brings its largest entry near 1. */
    final double scale;

    final double[] diagonal;

    /** Entry k joins rows k and k + 1; the last is 0. */
    final double[] offDiagonal;

    private final int n;

    /** Row k ends up holding, past its diagonal, the v of the reflection I − v vᵀ. */
    private final double[][] rows;

    /** Reduces the row-major matrix of size n. */
    Tridiagonalization(double[] matrix, int n) {
        this.scale = Math.scalb(1.0, Math.getExponent(Tensors.maxNorm(matrix)));
        this.n = n;
        this.diagonal = new double[n];
        this.offDiagonal = new double[n];
        this.rows = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                rows[i][j] = (matrix[i * n + j] + matrix[j * n + i]) / (2 * scale);
            }
        }
        double[] w = new double[n];
        for (int k = 0; k < n; k++) {
            diagonal[k] = rows[k][k];
            offDiagonal[k] = toReflection(rows[k], k + 1);
            reflect(rows[k], k + 1, w);
        }
    }

    /** Turns the end of a row into the v that reflects it onto its first entry, and returns what that entry becomes. */
    private double toReflection(double[] v, int first) {
        double squares = dot(v, v, first);
        if (squares < Double.MIN_NORMAL) {
            Arrays.fill(v, first, n, 0);
            return 0;
        }
        double image = -Math.copySign(Math.sqrt(squares), v[first]);
        double scale = 1 / Math.sqrt(squares - image * v[first]);
        v[first] -= image;
        for (int j = first; j < n; j++) {
            v[j] *= scale;
        }
        return image;
    }

    /** Reflects the trailing block on both sides: A − v wᵀ − w vᵀ, where w = A v − (vᵀA v / 2) v. */
    private void reflect(double[] v, int first, double[] w) {
        combine(v, rows, first, w);
        Rows.addMultiple(-dot(v, w, first) / 2, v, w, first, n);
        for (int i = first; i < n; i++) {
            Rows.subtractMultiples(v[i], w, w[i], v, rows[i], first);
        }
    }

    /** Returns Qᵀ. */
    double[][] transposedBasis() {
        double[][] q = new double[n][n];
        for (int end = n; end > 0; end -= Rows.AT_ONCE) {
            reflectTogether(Math.max(0, end - Rows.AT_ONCE), end, q);
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                double entry = q[i][j];
                q[i][j] = q[j][i];
                q[j][i] = entry;
            }
        }
        return q;
    }

    /** Extends Q by some rows of the identity, and applies their reflections, the last first, in one pass over it. */
    private void reflectTogether(int first, int end, double[][] q) {
        for (int k = first; k < end; k++) {
            q[k][k] = 1;
            Arrays.fill(rows[k], first, k + 1, 0);
        }
        double[][] w = new double[end - first][n];
        for (int k = end - 1; k >= first; k--) {
            combine(rows[k], q, k + 1, w[k - first]);
            for (int later = k + 1; later < end; later++) {
                Rows.addMultiple(-dot(rows[k], rows[later], later + 1), w[later - first], w[k - first], first, n);
            }
        }
        double[] factors = new double[w.length];
        for (int i = first + 1; i < n; i++) {
            for (int k = first; k < end; k++) {
                factors[k - first] = -rows[k][i];
            }
            Rows.addMultiples(factors, w, 0, w.length, q[i], first + 1, n);
        }
    }

    /** Computes vᵀ B for the trailing block B, as a sum of rows: C2 vectorizes those, but not dot products. */
    private void combine(double[] v, double[][] matrix, int first, double[] sum) {
        Arrays.fill(sum, 0);
        Rows.addMultiples(v, matrix, first, n - first, sum, first, n);
    }

    private double dot(double[] x, double[] y, int first) {
        double sum = 0;
        for (int j = first; j < n; j++) {
            sum += x[j] * y[j];
        }
        return sum;
    }
}
