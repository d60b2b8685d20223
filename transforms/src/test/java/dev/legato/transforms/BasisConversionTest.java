package dev.legato.transforms;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.legato.transforms.internal.gauss.DoubleDouble;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BasisConversionTest {
    @Test
    void cubicsMatchTheClosedForms() {
        // L_2 = (T_0 + 3 T_2)/4 and L_3 = (3 T_1 + 5 T_3)/8
        double[] legendre = {1, 0, 4, 8};
        double[] chebyshev = {2, 3, 3, 5};
        assertArrayEquals(chebyshev, BasisConversion.legendreToChebyshev(4).apply(legendre), 1e-15);
        assertArrayEquals(legendre, BasisConversion.chebyshevToLegendre(4).apply(chebyshev), 4e-15);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 23, 24, 25, 48, 49, 96, 97, 145, 192, 193, 337, 385, 513, 1500})
    void bothWaysMatchTheRecurrences(int n) {
        double[] input = Exact.random(n, n);
        double[] chebyshev = BasisConversion.legendreToChebyshev(n).apply(input);
        double[] legendre = BasisConversion.chebyshevToLegendre(n).apply(input);
        assertEquals(0, Exact.error(byRecurrence(input, Basis.LEGENDRE, Basis.CHEBYSHEV), chebyshev), 3e-15);
        assertEquals(0, Exact.error(byRecurrence(input, Basis.CHEBYSHEV, Basis.LEGENDRE), legendre), 3e-15);
    }

    @Test
    void aLongSeriesComesBackInPlace() {
        int n = 100_003;
        double[] original = Exact.random(n, 3);
        double[] series = BasisConversion.legendreToChebyshev(n).apply(original);
        BasisConversion back = BasisConversion.chebyshevToLegendre(n);
        back.apply(series, series, back.newWorkspace());
        assertEquals(0, Exact.error(original, series), 2e-14);
    }

    @Test
    void refusesWhatDoesNotFit() {
        BasisConversion plan = BasisConversion.legendreToChebyshev(3);
        BasisConversion.Workspace foreign =
                BasisConversion.legendreToChebyshev(4).newWorkspace();
        assertThrows(IllegalArgumentException.class, () -> plan.apply(new double[4]));
        assertThrows(IllegalArgumentException.class, () -> plan.apply(new double[3], new double[3], foreign));
        assertThrows(IllegalArgumentException.class, () -> BasisConversion.chebyshevToLegendre(0));
        assertThrows(IllegalArgumentException.class, () -> BasisConversion.legendreToChebyshev((1 << 24) + 1));
    }

    /** A basis by its recurrence: x p_k = (up(k) p_{k+1} + down(k) p_{k−1}) / (up(k) + down(k)). */
    private enum Basis {
        LEGENDRE,
        CHEBYSHEV;

        int up(int k) {
            return this == LEGENDRE ? k + 1 : 1;
        }

        int down(int k) {
            return this == LEGENDRE ? k : Math.min(k, 1);
        }
    }

    /** Runs one basis's recurrence on vectors of coefficients in the other, in double-double. */
    private static double[] byRecurrence(double[] input, Basis from, Basis to) {
        int n = input.length;
        DoubleDouble[] sum = zeros(n);
        DoubleDouble[] before = zeros(n + 1);
        DoubleDouble[] current = zeros(n + 1);
        current[0] = Exact.ZERO.plus(1);
        for (int k = 0; k < n; k++) {
            DoubleDouble[] next = zeros(n + 1);
            for (int j = k % 2; j <= k; j += 2) {
                sum[j] = sum[j].plus(current[j].times(input[k]));
                DoubleDouble share = current[j].times(from.up(k) + from.down(k)).over(to.up(j) + to.down(j));
                next[j + 1] = next[j + 1].plus(share.times(to.up(j)));
                if (j > 0) {
                    next[j - 1] = next[j - 1].plus(share.times(to.down(j)));
                }
            }
            for (int j = (k + 1) % 2; j <= k + 1; j += 2) {
                next[j] = next[j].plus(before[j].times(-from.down(k))).over(from.up(k));
            }
            before = current;
            current = next;
        }
        return Arrays.stream(sum).mapToDouble(DoubleDouble::high).toArray();
    }

    private static DoubleDouble[] zeros(int length) {
        DoubleDouble[] zeros = new DoubleDouble[length];
        Arrays.fill(zeros, Exact.ZERO);
        return zeros;
    }
}
