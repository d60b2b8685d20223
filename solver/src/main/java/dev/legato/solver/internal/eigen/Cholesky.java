package dev.legato.solver.internal.eigen;

import java.util.Arrays;

/** The Cholesky factorization A = L D Lᵀ, as a basis that is orthonormal in A. */
final class Cholesky {
    /** Rounding can leave a pivot at or below zero. A preconditioner can afford this share of the diagonal instead. */
    private static final double LEAST_PIVOT = 1e-15;

    private Cholesky() {}

    /** Returns L⁻ᵀ D^(−½), for a row-major matrix of size n that is not modified. */
    static double[] orthonormalBasis(double[] a, int n) {
        // Eliminating below the diagonal of [A | I] leaves [D Lᵀ | L⁻¹], whose halves fit in one square.
        double[][] rows = new double[n][n];
        for (int i = 0; i < n; i++) {
            System.arraycopy(a, i * n + i, rows[i], i, n - i);
        }
        double[] basis = new double[n * n];
        double[] pivots = new double[n];
        for (int first = 0; first < n; first += Rows.AT_ONCE) {
            int end = Math.min(n, first + Rows.AT_ONCE);
            for (int k = first; k < end; k++) {
                pivots[k] = Math.max(rows[k][k], LEAST_PIVOT * a[k * n + k]);
                rows[k][k] = 1;
                eliminate(rows, pivots, k, k + 1, end);
                Arrays.fill(rows[k], k + 1, end, 0);
                double scale = 1 / Math.sqrt(pivots[k]);
                for (int j = 0; j <= k; j++) {
                    basis[j * n + k] = rows[k][j] * scale;
                }
            }
            eliminate(rows, pivots, first, end, n);
        }
        return basis;
    }

    /** Subtracts the pivots' rows, from a first up to an end, from the rows after them up to a limit. */
    private static void eliminate(double[][] rows, double[] pivots, int first, int end, int limit) {
        double[] factors = new double[end];
        for (int i = end; i < limit; i++) {
            boolean touches = false;
            for (int k = first; k < end; k++) {
                factors[k] = -rows[k][i] / pivots[k];
                touches |= factors[k] != 0;
            }
            // Pieces that do not touch leave most of a long axis's matrix zero.
            if (touches) {
                Rows.addMultiples(factors, rows, first, end - first, rows[i], 0, end);
                Rows.addMultiples(factors, rows, first, end - first, rows[i], i, rows.length);
            }
        }
    }
}
