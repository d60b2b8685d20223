package dev.legato.solver.internal.precondition.series;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.legato.transforms.GaussLegendre;
import dev.legato.transforms.Legendre;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinearizedProductsTest {
    private static final int DEGREE = 24;
    private static final int SERIES = 7;

    private final LinearizedProducts products = new LinearizedProducts(DEGREE, SERIES);

    @Test
    void closedFormsMatchQuadratureZerosIncluded() {
        GaussLegendre rule = GaussLegendre.withPoints(DEGREE + SERIES);
        for (int p = 0; p <= SERIES; p++) {
            for (int i = 0; i <= DEGREE - 2; i++) {
                for (int j = 0; j <= DEGREE - 2; j++) {
                    double[] weight = new double[p + 1];
                    weight[p] = 1;
                    assertEquals(integral(rule, weight, phi(i), phi(j)), products.mass(p, i, j), 1e-14);
                    double stiffness = integral(rule, weight, Legendre.derivative(phi(i)), Legendre.derivative(phi(j)));
                    assertEquals(stiffness, products.stiffness(p, i, j), 1e-11);
                }
            }
        }
    }

    /** The paper's proposition, as the number of diagonals from the lowest to the highest that is not zero. */
    @ParameterizedTest
    @CsvSource({"1, 4, 7, 11", "1, 5, 11, 15", "0, 4, 9, 13", "0, 5, 9, 13", "1, 6, 11, 15", "0, 7, 13, 17"})
    void bandwidthsFollowTheParityOfTheCoefficient(int parity, int t, int stiffnessBand, int massBand) {
        int stiffnessReach = 0;
        int massReach = 0;
        for (int p = parity; p <= t; p += 2) {
            for (int i = 0; i <= DEGREE - 2; i++) {
                for (int j = 0; j <= DEGREE - 2; j++) {
                    stiffnessReach = Math.max(stiffnessReach, products.stiffness(p, i, j) == 0 ? 0 : i - j);
                    massReach = Math.max(massReach, products.mass(p, i, j) == 0 ? 0 : i - j);
                }
            }
        }
        assertEquals(stiffnessBand, 2 * stiffnessReach + 1);
        assertEquals(massBand, 2 * massReach + 1);
    }

    private static double[] phi(int k) {
        double[] series = new double[k + 3];
        series[k] = 1;
        series[k + 2] = -1;
        return series;
    }

    private static double integral(GaussLegendre rule, double[] a, double[] b, double[] c) {
        double sum = 0;
        for (int i = 0; i < rule.size(); i++) {
            double x = rule.node(i);
            sum += rule.weight(i) * Legendre.evaluate(a, x) * Legendre.evaluate(b, x) * Legendre.evaluate(c, x);
        }
        return sum;
    }
}
