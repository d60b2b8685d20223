package dev.legato.solver.internal.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.legato.core.Kernels;
import dev.legato.core.LinearOperator;
import dev.legato.core.Workers;
import dev.legato.solver.internal.precondition.series.SeriesMatrix;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import dev.legato.sparse.CsrMatrix;
import dev.legato.transforms.GaussLegendre;
import dev.legato.transforms.Legendre;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatricesTest {
    private static final double TOLERANCE = 1e-11;

    @ParameterizedTest
    @CsvSource({"1, 12, false", "1, 13, true", "2, 7, false", "2, 6, true", "3, 4, false", "3, 5, true"})
    void productsMatchDenseAssembly(int dimension, int degree, boolean fast) {
        Field[] beta = new Field[dimension];
        Arrays.setAll(beta, i -> (x, y, z) -> Math.exp(x * y + (i + 1) * z - x / 2));
        Field alpha = (x, y, z) -> Math.cos(x + 2 * y + 3 * z);
        Problem problem = Problem.on(Box.reference(dimension)).betaPerAxis(beta).alpha(alpha);
        Matrices matrices = new Matrices(problem, degree, fast, Kernels.best(), Workers.serial());
        double[] b = assemble(dimension, degree, alpha, -1);
        double[] a = new double[b.length];
        for (int axis = 0; axis < dimension; axis++) {
            double[] term = assemble(dimension, degree, beta[axis], axis);
            Arrays.setAll(a, i -> a[i] + term[i]);
        }
        assertArrayEquals(a, entries(matrices.stiffness()), TOLERANCE);
        assertArrayEquals(b, entries(matrices.mass()), TOLERANCE);
        Arrays.setAll(a, i -> a[i] + b[i]);
        assertArrayEquals(a, entries(matrices.sum()), TOLERANCE);
    }

    /** With linear coefficients, both the series and the quadrature are exact. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void seriesMatrixIsTheGalerkinMatrixOfItsSeries(int dimension) {
        Field[] beta = new Field[dimension];
        Arrays.setAll(beta, i -> (x, y, z) -> 9 + x * y * z + i * x - y + z / 2);
        Problem problem = Problem.on(Box.of(Arrays.copyOf(new double[] {0, 1, -1, 2, 1, 1.5}, 2 * dimension)))
                .betaPerAxis(beta)
                .alpha((x, y, z) -> x - y * z);
        Matrices matrices = new Matrices(problem, 8, false, Kernels.best(), Workers.serial());
        CsrMatrix m = matrices.seriesMatrix(2, 1);
        assertArrayEquals(entries(matrices.sum()), entries(m), 1e-10);
        // Seven rows of a band that reaches four to each side have 43 entries.
        assertEquals(Math.pow(43, dimension), m.nonzeros());
        assertEquals(m.nonzeros(), SeriesMatrix.entries(Arrays.copyOf(new int[] {7, 7, 7}, dimension), 2));
    }

    private static double[] entries(LinearOperator matrix) {
        int n = matrix.size();
        double[] entries = new double[n * n];
        double[] column = new double[n];
        for (int j = 0; j < n; j++) {
            double[] unit = new double[n];
            unit[j] = 1;
            matrix.apply(unit, column);
            System.arraycopy(column, 0, entries, j * n, n);
        }
        return entries;
    }

    /** Sums c Dφ_i Dφ_j node by node, where D is the derivative along an axis, or nothing for −1. */
    private static double[] assemble(int dimension, int degree, Field coefficient, int derivative) {
        GaussLegendre rule = GaussLegendre.withPoints(degree + 1);
        int n = (int) Math.pow(degree - 1, dimension);
        double[] matrix = new double[n * n];
        for (int node = 0; node < Math.pow(degree + 1, dimension); node++) {
            double[] point = new double[3];
            double[] functions = new double[n];
            Arrays.fill(functions, 1);
            double weight = 1;
            for (int axis = 0; axis < dimension; axis++) {
                int i = digit(node, degree + 1, dimension - 1 - axis);
                point[axis] = rule.node(i);
                weight *= rule.weight(i);
                for (int function = 0; function < n; function++) {
                    int k = digit(function, degree - 1, dimension - 1 - axis);
                    double[] phi = new double[k + 3];
                    phi[k] = 1;
                    phi[k + 2] = -1;
                    functions[function] *=
                            Legendre.evaluate(axis == derivative ? Legendre.derivative(phi) : phi, point[axis]);
                }
            }
            weight *= coefficient.at(point[0], point[1], point[2]);
            for (int entry = 0; entry < matrix.length; entry++) {
                matrix[entry] += weight * functions[entry / n] * functions[entry % n];
            }
        }
        return matrix;
    }

    private static int digit(int number, int base, int place) {
        return number / (int) Math.pow(base, place) % base;
    }
}
