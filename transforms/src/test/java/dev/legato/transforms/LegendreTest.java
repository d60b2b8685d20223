package dev.legato.transforms;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LegendreTest {
    @Test
    void valuesMatchTheClosedForms() {
        double[] values = new double[5];
        Legendre.values(0.5, values);
        assertArrayEquals(new double[] {1, 0.5, -1.0 / 8, -7.0 / 16, -37.0 / 128}, values, 2e-16);
    }

    @Test
    void valuesAtTheEndsAreExact() {
        double[] values = new double[1000];
        Legendre.values(-1, values);
        for (int k = 0; k < values.length; k++) {
            assertEquals(k % 2 == 0 ? 1.0 : -1.0, values[k]);
        }
    }

    @Test
    void theGeneratingFunctionAndItsDerivativeComeOut() {
        double t = 0.5;
        double[] powers = new double[70];
        Arrays.setAll(powers, k -> Math.pow(t, k));
        for (double x : new double[] {-1, -0.3, 0, 0.8, 1}) {
            double sum = 1 / Math.sqrt(1 - 2 * x * t + t * t);
            assertEquals(sum, Legendre.evaluate(powers, x), 1e-15);
            assertEquals(t * sum * sum * sum, Legendre.evaluate(Legendre.derivative(powers), x), 4e-15);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, -2, 1e6, -1e100})
    void zerosAtTheEndOfASeriesChangeNothingOutsideTheInterval(double x) {
        double expected = 1 + 2 * x + 2 * (3 * x * x - 1);
        assertEquals(1, Legendre.evaluate(Arrays.copyOf(new double[] {1, 2, 4}, 5000), x) / expected, 1e-15);
    }

    /** The terms t^k L_k(x) shrink, while L_k(x) alone passes 1e300. */
    @Test
    void aSeriesIsFiniteWhereItsPolynomialsAreNot() {
        double t = 1.0 / 256;
        double[] powers = new double[134];
        Arrays.setAll(powers, k -> Math.pow(t, k));
        for (double x : new double[] {100, -100}) {
            assertEquals(1 / Math.sqrt(1 - 2 * x * t + t * t), Legendre.evaluate(powers, x), 1e-14);
        }
        // L_2(x) = 1.5e400 to rounding.
        assertEquals(1.5e100, Legendre.evaluate(new double[] {0, 0, 1e-300}, 1e200), 1e85);
    }

    @Test
    void whatOverflowsIsInfiniteWithItsSign() {
        double[] values = new double[2000];
        Legendre.values(-3, values);
        assertArrayEquals(new double[] {1, -3, 13, -63}, Arrays.copyOf(values, 4), 1e-13);
        assertEquals(Double.POSITIVE_INFINITY, values[1998]);
        assertEquals(Double.NEGATIVE_INFINITY, values[1999]);
        Arrays.fill(values, 1);
        assertEquals(Double.NEGATIVE_INFINITY, Legendre.evaluate(values, -3));
    }

    /** L_n(1 − 2s) = Σ_j C(n, j) C(n + j, j) (−s)^j, whose terms fall fast where n² s is small. */
    @ParameterizedTest
    @CsvSource({"100000, 1e-13", "100001, 1e-10", "100000, 1e-16", "100000, -1e-11", "1001, 1e-7", "100, 1e-9"})
    void onePointNearAnEndMatchesTheHypergeometricSeries(int n, double gap) {
        double x = 1 - gap;
        double term = 1;
        double expected = 1;
        for (int j = 1; j < 30; j++) {
            term *= (x - 1) / 2 * (n - j + 1.0) * (n + j) / j / j;
            expected += term;
        }
        double[] series = new double[n + 1];
        series[n] = 1;
        double[] values = new double[n + 1];
        for (int side : new int[] {1, -1}) {
            double signed = Math.pow(side, n) * expected;
            // The roundings of n differences add up as a random walk.
            double error = 4e-16 + 1e-16 * Math.sqrt(n) * Math.abs(1 - expected);
            assertEquals(signed, Legendre.evaluate(series, side * x), error);
            Legendre.values(side * x, values);
            assertEquals(signed, values[n], error);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.49, 0.5, -0.7, 0.99, -0.9999, 0.999999, 0.99999999})
    void onePointAnywhereAgreesWithAnExactSum(double x) {
        double[] series = new double[20_001];
        series[20_000] = 1;
        assertEquals(Exact.series(series, Exact.ZERO.plus(x)), Legendre.evaluate(series, x), 1e-14);
    }

    @Test
    void noCoefficientsAreTheZeroSeries() {
        assertEquals(0.0, Legendre.evaluate(new double[0], 0.3));
        assertArrayEquals(new double[1], Legendre.evaluate(new double[0], new double[] {0.3}));
        assertArrayEquals(new double[0], Legendre.derivative(new double[0]));
    }

    @ParameterizedTest
    @CsvSource({"127, 200", "128, 127", "128, 128", "129, 300", "130, 300", "5000, 200"})
    void manyPointsAgreeWithExactSums(int terms, int count) {
        double[] coefficients = Exact.random(terms, 1);
        double[] points = Exact.random(count, 2);
        System.arraycopy(new double[] {-1, 1, 0, -0.0, Math.nextDown(1.0), 1e-300}, 0, points, 0, 6);
        double[] expected = Arrays.stream(points)
                .map(x -> Exact.series(coefficients, Exact.ZERO.plus(x)))
                .toArray();
        // Rounding a point's angle moves the phase of the last term by about so many ulps as there are terms.
        assertEquals(0, Exact.error(expected, Legendre.evaluate(coefficients, points)), terms * 4e-16);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.0000000000000002, -2, Double.NaN})
    void refusesPointsOutsideTheInterval(double x) {
        double[] points = {0, x};
        assertEquals(
                "points[1] is " + x + "; it must be from -1 to 1",
                assertThrows(IllegalArgumentException.class, () -> Legendre.evaluate(new double[3], points))
                        .getMessage());
    }
}
