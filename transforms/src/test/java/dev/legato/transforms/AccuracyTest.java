package dev.legato.transforms;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.legato.core.Kernels;
import dev.legato.transforms.internal.gauss.DoubleDouble;
import dev.legato.transforms.internal.gauss.LegendreRoots;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The transforms of random input against sums in double-double at the exact nodes. */
class AccuracyTest {
    /** Of the result's largest value; the forward direction is measured before its scaling by k + ½. */
    private static final double TOLERANCE = 1e-14;

    /** The tree gains a level past 96 · 2^p, and the FFT doubles past 2^p + 1. */
    static IntStream everySmallSizeAndBothSidesOfEachSwitch() {
        return IntStream.concat(
                IntStream.rangeClosed(1, 300), IntStream.of(384, 385, 512, 513, 514, 768, 769, 1024, 1025, 1026));
    }

    @ParameterizedTest
    @MethodSource("everySmallSizeAndBothSidesOfEachSwitch")
    void everyOutputOfEveryDirection(int n) {
        double[] input = Exact.random(n, n);
        Map<Direction, double[]> expected = directSums(input);
        for (LegendreTransform transform : List.of(
                LegendreTransform.ofSize(n, Algorithm.FAST),
                LegendreTransform.ofSize(n, Algorithm.FAST, Kernels.scalar()),
                LegendreTransform.ofSize(n, Algorithm.DENSE))) {
            for (Direction direction : Direction.values()) {
                double error = Exact.error(expected.get(direction), unscaled(transform, direction, input));
                assertEquals(0, error, TOLERANCE, transform.algorithm() + " " + direction);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2048, 2049, 2050, 4096, 4097, 4098, 10_241, 65_521, 1 << 20})
    @Tag("slow")
    void sampledOutputsOfLongLines(int n) {
        double[] input = Exact.random(n, n);
        LegendreTransform transform = LegendreTransform.ofSize(n, Algorithm.FAST);
        Random random = new Random(n);

        double[] values = unscaled(transform, Direction.BACKWARD, input);
        for (int i : new int[] {0, 7, random.nextInt(n), n / 2, n - 2}) {
            double expected =
                    Exact.series(input, Exact.node(n, transform.rule().node(i)).x());
            assertEquals(expected, values[i], TOLERANCE * Exact.largest(values), "value " + i);
        }

        double[] moments = unscaled(transform, Direction.FORWARD, input);
        LegendreRoots roots = new LegendreRoots(n);
        for (int k : new int[] {1, 40 + random.nextInt(200), random.nextInt(n), n - 1}) {
            assertEquals(moment(roots, k, input), moments[k], TOLERANCE * Exact.largest(moments), "moment " + k);
        }
    }

    private static double[] unscaled(LegendreTransform transform, Direction direction, double[] input) {
        double[] output = new double[input.length];
        transform.apply(direction, input, output, transform.newWorkspace());
        if (direction == Direction.FORWARD) {
            Arrays.setAll(output, k -> output[k] / (k + 0.5));
        }
        return output;
    }

    private static Map<Direction, double[]> directSums(double[] input) {
        int n = input.length;
        GaussLegendre starts = GaussLegendre.withPoints(n);
        DoubleDouble[][] sums = new DoubleDouble[Direction.values().length][n];
        Arrays.stream(sums).forEach(row -> Arrays.fill(row, Exact.ZERO));
        for (int index = 0; index < n; index++) {
            int i = index;
            Exact.Node node = Exact.node(n, starts.node(i));
            Exact.polynomials(node.x(), n, (value, k) -> {
                add(sums, Direction.BACKWARD, i, value.times(input[k]));
                add(sums, Direction.BACKWARD_TRANSPOSED, k, value.times(input[i]));
                DoubleDouble weighted = value.times(node.weight());
                add(sums, Direction.FORWARD, k, weighted.times(input[i]));
                add(sums, Direction.FORWARD_TRANSPOSED, i, weighted.times(DoubleDouble.product(k + 0.5, input[k])));
            });
        }
        Map<Direction, double[]> rounded = new EnumMap<>(Direction.class);
        for (Direction direction : Direction.values()) {
            rounded.put(
                    direction,
                    Arrays.stream(sums[direction.ordinal()])
                            .mapToDouble(DoubleDouble::high)
                            .toArray());
        }
        return rounded;
    }

    private static void add(DoubleDouble[][] sums, Direction direction, int index, DoubleDouble term) {
        sums[direction.ordinal()][index] = sums[direction.ordinal()][index].plus(term);
    }

    /**
     * Returns Σ w_i u_i L_k(x_i) in O(n) time. Newton's method at every node would be quadratic, so the nodes are
     * those that {@link GaussLegendreTest} holds to it at a sample.
     */
    private static double moment(LegendreRoots roots, int k, double[] u) {
        DoubleDouble amplitude = Exact.ZERO.plus(4 / Math.PI);
        for (int j = 1; j <= k; j++) {
            amplitude = amplitude.times(j).over(j + 0.5);
        }
        DoubleDouble sum = Exact.ZERO;
        for (int root = 0; root < roots.count(); root++) {
            int mirror = u.length - 1 - root;
            double folded = mirror == root ? u[root] : u[mirror] + (k % 2 == 0 ? u[root] : -u[root]);
            DoubleDouble turns = roots.turns(root);
            double value = k * Math.sin(2 * Math.PI * turns.high()) < 25
                    ? Exact.polynomials(roots.exactRoot(root), k, (each, j) -> {})
                            .high()
                    : amplitude.high() * stieltjes(k, turns);
            sum = sum.plus(DoubleDouble.product(roots.weight(root) * folded, value));
        }
        return sum.high();
    }

    /** Stieltjes's series for L_k(cos θ), with its phases reduced in double-double (Szegő, theorem 8.21.5). */
    private static double stieltjes(int k, DoubleDouble turns) {
        double twoSines = 2 * Math.sin(2 * Math.PI * turns.high());
        double sum = 0;
        double term = 1 / Math.sqrt(twoSines);
        for (int m = 0; term > 1e-18; m++) {
            DoubleDouble phase = turns.times(k + m + 0.5).plus(-(m + 0.5) / 4);
            sum += term
                    * Math.cos(DoubleDouble.PI
                            .times(phase.plus(-Math.rint(phase.high())))
                            .times(2)
                            .high());
            term *= (m + 0.5) * (m + 0.5) / ((m + 1) * (k + m + 1.5) * twoSines);
        }
        return sum;
    }
}
