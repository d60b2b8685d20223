package dev.legato.solver.internal.eigen;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.legato.core.Kernels;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PencilTest {
    /** Linear elements on a ring, whose eigenvalues 6(1 − cos θ)/(2 + cos θ) come in pairs, but for one of zero. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 17, 40, 100})
    void ringOfElementsHasItsKnownSpectrum(int n) {
        double[] stiffness = new double[n * n];
        double[] mass = new double[n * n];
        double[] expected = new double[n];
        for (int element = 0; element < n; element++) {
            for (int corner = 0; corner < 4; corner++) {
                int place = (element + corner / 2) % n * n + (element + corner % 2) % n;
                stiffness[place] += corner % 3 == 0 ? 1 : -1;
                mass[place] += corner % 3 == 0 ? 1.0 / 3 : 1.0 / 6;
            }
            double cosine = Math.cos(2 * Math.PI * element / n);
            expected[element] = 6 * (1 - cosine) / (2 + cosine);
        }
        Arrays.sort(expected);
        Pencil pencil = new Pencil(stiffness, mass, n, 0.1, Kernels.best());
        assertArrayEquals(expected, pencil.eigenvalues(), 1e-11);
        assertDiagonalizes(pencil, stiffness, mass, n, 1e-11);
    }

    /** The same elements between two fixed ends, whose eigenvalues lie apart, so that long chains need no rotations. */
    @ParameterizedTest
    @ValueSource(ints = {95, 96, 131})
    void chainOfElementsHasItsKnownSpectrum(int n) {
        double[] stiffness = tridiagonal(n, 2, -1);
        double[] mass = tridiagonal(n, 2.0 / 3, 1.0 / 6);
        double[] expected = new double[n];
        Arrays.setAll(expected, k -> Math.cos(Math.PI * (k + 1) / (n + 1)));
        Arrays.setAll(expected, k -> 6 * (1 - expected[k]) / (2 + expected[k]));
        Pencil pencil = new Pencil(stiffness, mass, n, 0.1, Kernels.best());
        assertArrayEquals(expected, pencil.eigenvalues(), 1e-11);
        assertDiagonalizes(pencil, stiffness, mass, n, 1e-7);
    }

    /** The vectors are sines. With 11 rows, many have nodes, where the factorizations meet pivots of zero. */
    @ParameterizedTest
    @ValueSource(ints = {2, 11, 50})
    void twistedFactorizationsFindTheSines(int n) {
        Tridiagonalization matrix = new Tridiagonalization(tridiagonal(n, 0, 1), n);
        double[] values = new double[n];
        Arrays.setAll(values, k -> 2 * k + 1 == n ? 0 : 2 * Math.cos(Math.PI * (k + 1) / (n + 1)));
        double[] vectors = Objects.requireNonNull(TwistedFactorization.eigenvectors(matrix, values));
        for (int i = 0; i < n * n; i++) {
            double sine = Math.sqrt(2.0 / (n + 1)) * Math.sin(Math.PI * (i / n + 1) * (i % n + 1) / (n + 1));
            assertEquals(Math.abs(sine), Math.abs(vectors[i]), 1e-12);
        }
        values[n - 1] += 1e-3;
        assertNull(TwistedFactorization.eigenvectors(matrix, values), "an eigenvalue is wrong");
    }

    private static double[] tridiagonal(int n, double diagonal, double beside) {
        double[] matrix = new double[n * n];
        Arrays.setAll(matrix, i -> i / n == i % n ? diagonal : Math.abs(i / n - i % n) == 1 ? beside : 0);
        return matrix;
    }

    @Test
    void massesOfManySizesAreAllResolved() {
        int n = 24;
        Random random = new Random(7);
        double[] stiffness = new double[n * n];
        double[] mass = new double[n * n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                stiffness[i * n + j] = i == j ? n : random.nextDouble(-1, 1);
                stiffness[j * n + i] = stiffness[i * n + j];
            }
            mass[i * n + i] = Math.pow(10, -(i * 7 % n));
        }
        assertDiagonalizes(new Pencil(stiffness, mass, n, 1, Kernels.best()), stiffness, mass, n, 1e-2);
    }

    private static void assertDiagonalizes(Pencil pencil, double[] stiffness, double[] mass, int n, double tolerance) {
        double[] lambda = pencil.eigenvalues();
        for (int a = 0; a < n; a++) {
            for (int b = 0; b < n; b++) {
                double scale = Math.sqrt((1 + lambda[a]) * (1 + lambda[b]));
                assertEquals(a == b ? 1 : 0, product(pencil, mass, n, a, b), tolerance);
                assertEquals(a == b ? lambda[a] : 0, product(pencil, stiffness, n, a, b), tolerance * scale);
            }
        }
    }

    private static double product(Pencil pencil, double[] matrix, int n, int a, int b) {
        double sum = 0;
        for (int entry = 0; entry < matrix.length; entry++) {
            sum += pencil.eigenvectors()[entry / n * n + a] * matrix[entry] * pencil.eigenvectors()[entry % n * n + b];
        }
        return sum;
    }
}
