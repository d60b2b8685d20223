package dev.legato.solver.internal.time;

import dev.legato.solver.internal.tensor.Tensors;
import java.util.Arrays;

/** Polynomials in time, as Chebyshev series on [0, 1] whose coefficients are numbers or vectors. */
final class Chebyshev {
    private Chebyshev() {}

    /** Returns the ascending Lobatto points of a degree. */
    static double[] points(int degree) {
        double[] points = new double[degree + 1];
        Arrays.setAll(points, i -> (1 - Math.cos(Math.PI * i / degree)) / 2);
        return points;
    }

    /** Returns, for each coefficient of the interpolant at those points, the factor of each value. */
    static double[][] interpolation(int degree) {
        double[][] factors = new double[degree + 1][degree + 1];
        for (int j = 0; j <= degree; j++) {
            for (int i = 0; i <= degree; i++) {
                double halves = (i % degree == 0 ? 0.5 : 1) * (j % degree == 0 ? 0.5 : 1);
                factors[j][i] = 2 * halves / degree * Math.cos(Math.PI * (j * (degree - i) % (2 * degree)) / degree);
            }
        }
        return factors;
    }

    /** Returns T_j(2r − 1) for each j up to a degree. */
    static double[] values(int degree, double r) {
        double[] values = new double[degree + 1];
        values[0] = 1;
        for (int j = 1; j <= degree; j++) {
            values[j] = j == 1 ? 2 * r - 1 : (4 * r - 2) * values[j - 1] - values[j - 2];
        }
        return values;
    }

    /** Returns, for each coefficient of the derivative by r, the factor of each of the function's. */
    static double[][] differentiation(int degree) {
        double[][] factors = new double[degree + 1][degree + 1];
        for (int j = 0; j < degree; j++) {
            for (int k = j + 1; k <= degree; k += 2) {
                factors[j][k] = (j == 0 ? 2.0 : 4.0) * k;
            }
        }
        return factors;
    }

    /** Returns the integral of T_j(2q − 1) from 0 to r, for each j up to a degree. */
    static double[] integrals(int degree, double r) {
        double[] now = values(degree + 1, r);
        double[] start = values(degree + 1, 0);
        double[] integrals = new double[degree + 1];
        for (int j = 0; j <= degree; j++) {
            double above = (now[j + 1] - start[j + 1]) / (j + 1);
            integrals[j] = j == 0 ? above / 2 : (above - (j == 1 ? 0 : (now[j - 1] - start[j - 1]) / (j - 1))) / 4;
        }
        return integrals;
    }

    /** Returns the factors of the values at the Lobatto points in their interpolant at r. */
    static double[] cardinals(double[] points, double r) {
        double[] factors = new double[points.length];
        for (int i = 0; i < factors.length; i++) {
            if (r == points[i]) {
                Arrays.fill(factors, 0);
                factors[i] = 1;
                return factors;
            }
            factors[i] = (i % 2 == 0 ? 1 : -1) * (i % (points.length - 1) == 0 ? 0.5 : 1) / (r - points[i]);
        }
        double sum = Tensors.sum(factors);
        Arrays.setAll(factors, i -> factors[i] / sum);
        return factors;
    }

    /** Returns a combination of some vectors. */
    static double[] combine(double[] factors, double[][] vectors) {
        double[] sum = new double[vectors[0].length];
        for (int i = 0; i < vectors.length; i++) {
            if (factors[i] != 0) {
                Tensors.addMultiple(factors[i], vectors[i], sum);
            }
        }
        return sum;
    }
}
