package dev.legato.transforms.internal.fast;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.legato.core.Kernels;
import dev.legato.transforms.internal.gauss.DoubleDouble;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Whole columns and rows of the conversion matrices against their closed forms. A sum would hide a wrong far block,
 * whose entries are small, so each entry is held to its own size.
 */
class ConversionTest {
    /** The leaves and the level above them have both kept blocks and quartics, and the last leaf is not full. */
    private static final int SIZE = 30_001;

    private static final List<Kernels> KERNELS = List.of(Kernels.best(), Kernels.scalar());

    /** Λ(z) = C(2z, z) / 4^z, from a product in double-double. */
    private static final double[] LAMBDA = lambdas();

    @Test
    void eachLegendrePolynomialHasItsChebyshevCoefficients() {
        KERNELS.forEach(
                kernels -> assertColumns(new LegendreToChebyshev(SIZE, kernels), ConversionTest::toChebyshev, 8e-15));
    }

    @Test
    void theTransposeHasTheSameEntries() {
        for (Kernels kernels : KERNELS) {
            LegendreToChebyshev conversion = new LegendreToChebyshev(SIZE, kernels);
            double[] scratch = spoiltScratch(conversion);
            double[] row = new double[SIZE];
            for (int k : indices()) {
                conversion.applyTransposed(unit(k), false, row, 0, scratch);
                for (int m = 0; m < SIZE; m++) {
                    assertEntry(toChebyshev(k, m), row[m], 8e-15, k, m);
                }
            }
        }
    }

    /** These entries fall as d^−3/2, which is harder to interpolate, but leaves the far ones too small to matter. */
    @Test
    void eachChebyshevPolynomialHasItsLegendreCoefficients() {
        KERNELS.forEach(
                kernels -> assertColumns(new ChebyshevToLegendre(SIZE, kernels), ConversionTest::toLegendre, 2e-13));
    }

    private static void assertColumns(
            Conversion conversion, ToDoubleBiFunction<Integer, Integer> entry, double tolerance) {
        double[] scratch = spoiltScratch(conversion);
        for (int m : indices()) {
            double[] column = unit(m);
            conversion.apply(column, 0, column, scratch);
            for (int k = 0; k < SIZE; k++) {
                assertEntry(entry.applyAsDouble(k, m), column[k], tolerance, k, m);
            }
        }
    }

    /** Indices in each of the first leaves, all along the rest, and at the end. */
    private static int[] indices() {
        return IntStream.concat(
                        IntStream.iterate(0, k -> k < SIZE, k -> k + 19 + k / 9), IntStream.of(SIZE - 2, SIZE - 1))
                .toArray();
    }

    private static double toChebyshev(int k, int m) {
        return k > m || (m - k) % 2 == 1 ? 0 : (k == 0 ? 1 : 2) * LAMBDA[(m - k) / 2] * LAMBDA[(m + k) / 2];
    }

    private static double toLegendre(int k, int m) {
        if (k > m || (m - k) % 2 == 1) {
            return 0;
        }
        int d = (m - k) / 2;
        int s = (m + k) / 2;
        return m == 0 ? 1 : (k + 0.5) * m * LAMBDA[d] / ((1.0 - 2 * d) * s * (2 * s + 1) * LAMBDA[s]);
    }

    private static void assertEntry(double expected, double actual, double tolerance, int row, int column) {
        assertEquals(expected, actual, tolerance * Math.abs(expected), () -> "row " + row + ", column " + column);
    }

    private static double[] spoiltScratch(Conversion conversion) {
        double[] scratch = new double[conversion.scratchLength()];
        Arrays.fill(scratch, Double.NaN);
        return scratch;
    }

    private static double[] unit(int index) {
        double[] unit = new double[SIZE];
        unit[index] = 1;
        return unit;
    }

    private static double[] lambdas() {
        double[] lambdas = new double[SIZE];
        DoubleDouble product = new DoubleDouble(1, 0);
        for (int z = 0; z < SIZE; z++) {
            lambdas[z] = product.high();
            product = product.times(2 * z + 1).over(2 * z + 2);
        }
        return lambdas;
    }
}
