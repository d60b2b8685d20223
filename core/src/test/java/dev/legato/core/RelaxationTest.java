package dev.legato.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.internal.Relaxable;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Conjugate gradients on a matrix whose rough product claims an error of 1e-6. */
class RelaxationTest {
    private static final int SIZE = 200;
    private static final Tridiagonal MATRIX = new Tridiagonal(SIZE, -1, 2.5, -1);
    private static final double[] SOLUTION = Tridiagonal.random(SIZE);
    private static final double[] B = MATRIX.times(SOLUTION);
    private static final Krylov METHOD = Krylov.conjugateGradients().tolerance(1e-12);

    private final double[] x = new double[SIZE];

    @Test
    void takesTheRoughProductForTheLastDigitsAtNoCostInIterations() {
        Rough matrix = new Rough(1e-6);
        KrylovResult result = METHOD.solve(matrix, B, x);
        assertEquals(StopReason.TOLERANCE, result.stop());
        assertArrayEquals(SOLUTION, x, 1e-10);
        assertEquals(METHOD.solve(MATRIX, B, new double[SIZE]).iterations(), result.iterations(), 1);
        // The residual falls evenly, and the last five and a half of its twelve decades may be rough.
        assertEquals(5.5 / 12, (double) matrix.roughProducts / result.iterations(), 0.1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 0.3, -50, Double.NaN})
    void aProductThatIsWorseThanItClaimsCostsOnlyTime(double error) {
        Rough matrix = new Rough(error);
        assertEquals(StopReason.TOLERANCE, METHOD.solve(matrix, B, x).stop());
        assertArrayEquals(SOLUTION, x, 1e-10);
        assertTrue(matrix.roughProducts > 0);
    }

    @Test
    void aQuickFirstProductSparesAnExactOne() {
        Rough plain = new Rough(0);
        Arrays.fill(x, 1);
        METHOD.solve(plain, B, x);
        Rough quick = new Rough(0);
        Arrays.fill(x, 1);
        quick.firstProduct = MATRIX.times(x);
        assertEquals(StopReason.TOLERANCE, METHOD.solve(quick, B, x).stop());
        assertEquals(plain.exactProducts - 1, quick.exactProducts);
    }

    /** That product claims that the start is the solution, or nearly, or is of no use. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9, 5, Double.NaN})
    void aWrongFirstProductCostsOnlyTime(double offset) {
        Rough matrix = new Rough(0);
        Arrays.fill(x, 1);
        matrix.firstProduct = Arrays.stream(B).map(entry -> entry + offset).toArray();
        assertEquals(StopReason.TOLERANCE, METHOD.solve(matrix, B, x).stop());
        assertArrayEquals(SOLUTION, x, 1e-10);
    }

    /** Its rough product is too large by a share on every third row. */
    private static final class Rough implements LinearOperator, Relaxable {
        private final double error;
        private int roughProducts;
        private int exactProducts;
        private double[] firstProduct = {};

        Rough(double error) {
            this.error = error;
        }

        @Override
        public int size() {
            return SIZE;
        }

        @Override
        public void apply(double[] in, double[] out) {
            exactProducts++;
            MATRIX.apply(in, out);
        }

        @Override
        public boolean applyToStart(double[] in, double[] out, double allowed) {
            System.arraycopy(firstProduct, 0, out, 0, firstProduct.length);
            return firstProduct.length > 0;
        }

        @Override
        public double roughness() {
            return 1e-6;
        }

        @Override
        public void applyRoughly(double[] in, double[] out) {
            roughProducts++;
            MATRIX.apply(in, out);
            for (int i = 0; i < SIZE; i += 3) {
                out[i] *= 1 + error;
            }
        }
    }
}
