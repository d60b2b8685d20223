package dev.legato.solver.internal.eigen;

import dev.legato.transforms.internal.dense.LineMap;
import dev.legato.transforms.internal.dense.Sweeper;
import java.util.Arrays;

/**
 * The eigenvalues of a symmetric matrix and its orthonormal eigenvectors. The arrays are shared, not copied.
 *
 * @param values descending
 * @param vectors the columns of a row-major matrix
 */
record SymmetricEigenproblem(double[] values, double[] vectors) {
    /** The rotations of a smaller matrix cost no more than a product. */
    private static final int SMALLEST_TO_TWIST = 96;

    /** Solves for a row-major matrix of size n, at least 1. */
    static SymmetricEigenproblem of(double[] matrix, int n) {
        return byRotations(new Tridiagonalization(matrix, n));
    }

    /** Does the same sooner where the eigenvalues lie well apart, but its vectors are orthogonal only to 1e-6. */
    static SymmetricEigenproblem roughly(double[] matrix, int n, Sweeper<double[]> sweeper) {
        Tridiagonalization reduced = new Tridiagonalization(matrix, n);
        if (n < SMALLEST_TO_TWIST) {
            return byRotations(reduced);
        }
        double[] found = ImplicitQr.eigenvalues(reduced, new double[n][0]);
        Arrays.sort(found);
        double[] values = new double[n];
        Arrays.setAll(values, j -> found[n - 1 - j]);
        double[] ofTridiagonal = TwistedFactorization.eigenvectors(reduced, values);
        if (ofTridiagonal == null) {
            return byRotations(reduced);
        }
        double[][] rows = reduced.transposedBasis();
        double[] vectors = new double[n * n];
        for (int j = 0; j < n; j++) {
            values[j] *= reduced.scale;
            System.arraycopy(rows[j], 0, vectors, j * n, n);
        }
        sweeper.sweep(LineMap.dense(n, n, vectors).transposed(), 1, n, ofTridiagonal, vectors, false);
        return new SymmetricEigenproblem(values, vectors);
    }

    private static SymmetricEigenproblem byRotations(Tridiagonalization reduced) {
        double[][] rows = reduced.transposedBasis();
        double[] found = ImplicitQr.eigenvalues(reduced, rows);
        int n = found.length;
        double[] values = new double[n];
        double[] vectors = new double[n * n];
        for (int j = 0; j < n; j++) {
            int rank = rank(found, j);
            values[rank] = found[j] * reduced.scale;
            for (int i = 0; i < n; i++) {
                vectors[i * n + rank] = rows[j][i];
            }
        }
        return new SymmetricEigenproblem(values, vectors);
    }

    private static int rank(double[] d, int j) {
        int rank = 0;
        for (int other = 0; other < d.length; other++) {
            int order = Double.compare(d[other], d[j]);
            rank += order > 0 || (order == 0 && other < j) ? 1 : 0;
        }
        return rank;
    }
}
