package dev.legato.solver.internal.eigen;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.transforms.internal.dense.LineMap;
import dev.legato.transforms.internal.dense.Precision;
import dev.legato.transforms.internal.dense.Sweeper;
import java.util.Arrays;

/**
 * The solution of S v = λ M v, for a semidefinite stiffness matrix and a definite mass matrix, both row-major.
 *
 * <p>It is found from M v = μ (S + σM) v. That way round the smooth modes, which matter most, get the most digits, and
 * S may be singular. On graded pieces μ spans more than the 16 digits of a double; the modes that the eigensolver could
 * not tell apart are then diagonalized again among themselves.
 */
public final class Pencil {
    /** An eigenvalue below this share of the largest has too few digits of its own. */
    private static final double BLURRED = 1e-13;

    /** Those below this share are solved again. Splitting well above the blur keeps the two groups from mixing. */
    private static final double CLUSTER = 1e-8;

    private static final int MOST_PASSES = 5;

    private final int n;
    private final Sweeper<double[]> sweeper;
    private final double[] mu;
    private final double[] eigenvalues;
    private double[] vectors;

    /** Solves the problem of size n, with σ near the lowest eigenvalue that is not zero. */
    public Pencil(double[] stiffness, double[] mass, int n, double sigma, Kernels kernels) {
        this.n = n;
        this.sweeper = new Sweeper<>(Precision.DOUBLE, kernels, Workers.serial());
        this.mu = new double[n];
        this.eigenvalues = new double[n];
        // No loop over entries stands here: it would make C2 compile all that this calls as one method, for seconds.
        double[] sum = stiffness.clone();
        Tensors.addMultiple(sigma, mass, sum);
        this.vectors = Cholesky.orthonormalBasis(sum, n);
        for (int pass = 0, first = 0; pass < MOST_PASSES && first < n; pass++) {
            diagonalize(mass, first);
            first = firstBlurred(first);
        }
        normalize(sigma);
    }

    private void normalize(double sigma) {
        double[] scale = new double[n];
        for (int j = 0; j < n; j++) {
            eigenvalues[j] = Math.max(0, 1 / mu[j] - sigma);
            scale[j] = 1 / Math.sqrt(mu[j]);
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                vectors[i * n + j] *= scale[j];
            }
        }
    }

    /** Returns the eigenvalues, ascending. */
    public double[] eigenvalues() {
        return eigenvalues;
    }

    /** Returns the eigenvectors, one in each column, orthonormal in M. */
    public double[] eigenvectors() {
        return vectors;
    }

    /** Rotates the vectors from one on, which are orthonormal in S + σM, so that M is diagonal on them. */
    private void diagonalize(double[] mass, int first) {
        int count = n - first;
        // At first the vectors are a triangular matrix. A sweep passes over zeros, so they are what is swept.
        double[] span = new double[n * count];
        for (int i = 0; i < n; i++) {
            System.arraycopy(vectors, i * n + first, span, i * count, count);
        }
        double[] half = new double[n * count];
        double[] projected = new double[count * count];
        sweeper.sweep(LineMap.dense(n, n, mass), 1, count, span, half, false);
        sweeper.sweep(LineMap.dense(n, count, half).transposed(), 1, count, span, projected, false);
        SymmetricEigenproblem eigen = SymmetricEigenproblem.roughly(projected, count, sweeper);
        sweeper.sweep(LineMap.dense(count, count, eigen.vectors()).transposed(), n, 1, span, half, false);
        replace(first, eigen.values(), half);
    }

    private void replace(int first, double[] values, double[] columns) {
        for (int i = 0; i < n; i++) {
            System.arraycopy(columns, i * values.length, vectors, i * n + first, values.length);
        }
        double floor = Math.ulp(1.0) * (values[0] > 0 ? values[0] : Math.ulp(1.0) * mu[0]);
        Arrays.setAll(mu, j -> j < first ? mu[j] : Math.max(values[j - first], floor));
    }

    private int firstBlurred(int largest) {
        if (!(mu[n - 1] < BLURRED * mu[largest])) {
            return n;
        }
        int first = largest;
        while (mu[first] >= CLUSTER * mu[largest]) {
            first++;
        }
        return first;
    }
}
