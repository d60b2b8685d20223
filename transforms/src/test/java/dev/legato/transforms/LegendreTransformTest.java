package dev.legato.transforms;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LegendreTransformTest {
    @ParameterizedTest
    @EnumSource
    void aPolynomialHasItsTextbookCoefficients(Algorithm algorithm) {
        LegendreTransform transform = LegendreTransform.ofSize(5, algorithm);
        double[] cubes =
                Arrays.stream(transform.rule().nodes()).map(x -> x * x * x).toArray();
        double[] coefficients = {0, 0.6, 0, 0.4, 0};
        assertArrayEquals(coefficients, transform.forward(cubes), 4e-15);
        assertArrayEquals(cubes, transform.backward(coefficients), 4e-15);
    }

    @ParameterizedTest
    @EnumSource
    void eachAxisOfATensorIsItsLinesForAnyTeam(Algorithm algorithm) {
        int[] shape = {19, 170, 11};
        double[] input = Exact.random(19 * 170 * 11, 1);
        try (Workers team = Workers.of(3)) {
            for (int axis = 0; axis < shape.length; axis++) {
                LegendreTransform transform = LegendreTransform.ofSize(shape[axis], algorithm);
                for (Direction direction : Direction.values()) {
                    double[] serial = new double[input.length];
                    double[] shared = new double[input.length];
                    transform.apply(direction, shape, axis, input, serial, transform.newWorkspace());
                    transform.apply(direction, shape, axis, input, shared, transform.newWorkspace(team));
                    int stride = Arrays.stream(shape, axis + 1, shape.length).reduce(1, (a, b) -> a * b);
                    assertEquals(0, Exact.error(lineByLine(transform, direction, stride, input), serial), 1e-15);
                    assertArrayEquals(serial, shared);
                }
            }
        }
        assertArrayEquals(Exact.random(input.length, 1), input);
    }

    @ParameterizedTest
    @EnumSource
    void allAxesAtOnceAreEachAxisInTurn(Algorithm algorithm) {
        int[][] cubes = {{1, 9}, {2, 33}, {3, 1}, {3, 2}, {3, 7}, {3, 40}, {4, 5}};
        try (Workers team = Workers.of(3)) {
            for (int[] cube : cubes) {
                LegendreTransform transform = LegendreTransform.ofSize(cube[1], algorithm);
                double[] input = Exact.random((int) Math.pow(cube[1], cube[0]), 1);
                for (Direction direction : Direction.values()) {
                    double[] expected = input;
                    for (int stride = input.length / cube[1], axis = 0; axis < cube[0]; axis++, stride /= cube[1]) {
                        expected = lineByLine(transform, direction, stride, expected);
                    }
                    double[] serial = new double[input.length];
                    double[] shared = new double[input.length];
                    transform.applyToAllAxes(direction, cube[0], input, serial, transform.newWorkspace());
                    transform.applyToAllAxes(direction, cube[0], input, shared, transform.newWorkspace(team));
                    assertEquals(0, Exact.error(expected, serial), 1e-14);
                    assertArrayEquals(serial, shared);
                }
                assertArrayEquals(Exact.random(input.length, 1), input);
            }
        }
    }

    @Test
    void allAxesRefuseArraysThatDoNotFit() {
        LegendreTransform transform = LegendreTransform.ofSize(4);
        LegendreTransform.Workspace workspace = transform.newWorkspace();
        double[] square = new double[16];
        for (int dimension : new int[] {0, 1, 3, 20}) {
            assertThrows(
                    IllegalArgumentException.class,
                    () -> transform.applyToAllAxes(Direction.FORWARD, dimension, square, new double[16], workspace));
        }
        assertThrows(
                IllegalArgumentException.class,
                () -> transform.applyToAllAxes(Direction.FORWARD, 2, square, square, workspace));
    }

    private static double[] lineByLine(LegendreTransform transform, Direction direction, int stride, double[] tensor) {
        int n = transform.size();
        double[] result = new double[tensor.length];
        double[] line = new double[n];
        double[] image = new double[n];
        LegendreTransform.Workspace workspace = transform.newWorkspace();
        for (int index = 0; index < tensor.length / n; index++) {
            int start = index / stride * stride * n + index % stride;
            Arrays.setAll(line, i -> tensor[start + i * stride]);
            transform.apply(direction, line, image, workspace);
            for (int i = 0; i < n; i++) {
                result[start + i * stride] = image[i];
            }
        }
        return result;
    }

    @ParameterizedTest
    @EnumSource
    void aNanLeavesNothingBehindInTheWorkspace(Algorithm algorithm) {
        for (int n : new int[] {7, 161, 243, 403}) {
            LegendreTransform transform = LegendreTransform.ofSize(n, algorithm);
            LegendreTransform.Workspace workspace = transform.newWorkspace();
            double[] input = Exact.random(n, n);
            double[] spoilt = new double[n];
            double[] output = new double[n];
            Arrays.fill(spoilt, Double.NaN);
            for (Direction direction : Direction.values()) {
                transform.apply(direction, spoilt, output, workspace);
                assertArrayEquals(spoilt, output);
                transform.apply(Direction.FORWARD, input, output, workspace);
                assertArrayEquals(transform.forward(input), output);
                transform.apply(Direction.BACKWARD, input, output, workspace);
                assertArrayEquals(transform.backward(input), output);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void threadsShareAPlan(Algorithm algorithm) {
        LegendreTransform transform = LegendreTransform.ofSize(333, algorithm);
        List<double[]> inputs =
                IntStream.range(0, 64).mapToObj(seed -> Exact.random(333, seed)).toList();
        assertArrayEquals(
                inputs.stream().map(transform::forward).toArray(),
                inputs.parallelStream().map(transform::forward).toArray());
    }

    /** On scalar kernels, since vectors are objects until C2 has compiled their loop; JMH measures those. */
    @ParameterizedTest
    @EnumSource
    void aUsedWorkspaceAllocatesNothing(Algorithm algorithm) {
        LegendreTransform transform = LegendreTransform.ofSize(600, algorithm, Kernels.scalar());
        LegendreTransform.Workspace workspace = transform.newWorkspace();
        int[] shape = {600, 3};
        double[] input = Exact.random(1800, 1);
        double[] output = new double[1800];
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (Direction direction : Direction.values()) {
            long least = Long.MAX_VALUE;
            for (int call = 0; call < 5; call++) {
                long before = thread.getCurrentThreadAllocatedBytes();
                transform.apply(direction, shape, 0, input, output, workspace);
                least = Math.min(least, thread.getCurrentThreadAllocatedBytes() - before);
            }
            assertEquals(0, least, direction.name());
        }
    }

    @Test
    void anInterruptedCallerGetsTheSameAnswerAndKeepsItsFlag() {
        LegendreTransform transform = LegendreTransform.ofSize(40_000);
        double[] input = Exact.random(40_000, 1);
        double[] expected = transform.backward(input);
        Thread.currentThread().interrupt();
        double[] actual = transform.backward(input);
        assertTrue(Thread.interrupted());
        assertArrayEquals(expected, actual);
    }

    @Test
    void theDenseAlgorithmKeepsLongerLinesWhenThereAreMany() {
        assertEquals(Algorithm.DENSE, LegendreTransform.ofSize(16).algorithm());
        assertEquals(Algorithm.FAST, LegendreTransform.ofSize(400).algorithm());
        assertEquals(Algorithm.DENSE, Algorithm.fastestFor(400, Integer.MAX_VALUE));
        assertEquals(Algorithm.FAST, Algorithm.fastestFor(Algorithm.DENSE.maxSize() + 1, Integer.MAX_VALUE));
    }

    @Test
    void refusalsGiveTheNameTheValueAndWhatIsAllowed() {
        assertRefused("size is 0; it must be from 1 to 16777216", () -> LegendreTransform.ofSize(0));
        assertRefused("size is 16777217; it must be from 1 to 16777216", () -> LegendreTransform.ofSize(16_777_217));
        assertRefused(
                "size for the DENSE algorithm is 4097; it must be from 1 to 4096",
                () -> LegendreTransform.ofSize(4097, Algorithm.DENSE));
        LegendreTransform plan = LegendreTransform.ofSize(4);
        double[] line = new double[4];
        assertRefused("values has length 5; it must be 4", () -> plan.forward(new double[5]));
        assertRefused(
                "output has length 3; it must be 4",
                () -> plan.apply(Direction.FORWARD, line, new double[3], plan.newWorkspace()));
        assertRefused(
                "output is the same array as input; they must differ",
                () -> plan.apply(Direction.FORWARD, line, line, plan.newWorkspace()));
        assertRefused(
                "workspace was made by another plan; it must come from this one",
                () -> plan.apply(
                        Direction.FORWARD,
                        line,
                        new double[4],
                        LegendreTransform.ofSize(4).newWorkspace()));
    }

    @Test
    void refusesShapesThatDoNotFit() {
        String extents = "; its extents must be positive, with a product of at most 2147483647";
        assertRefused("shape is []; it must have at least one axis", sweepOf(0));
        assertRefused("axis is 2; it must be from 0 to 1", sweepOf(2, 4, 2));
        assertRefused("shape[1] is 2; it must be 4", sweepOf(1, 4, 2));
        assertRefused("input has length 8; it must be 12", sweepOf(0, 4, 3));
        assertRefused("shape is [4, -1, -2]" + extents, sweepOf(0, 4, -1, -2));
        assertRefused("shape is [4, 1073741826]" + extents, sweepOf(0, 4, (1 << 30) + 2)); // 8, modulo 2³²
    }

    @Test
    void aWorkspaceServesOneCallAtATime() {
        Lease lease = new Lease(this);
        lease.take(this);
        assertThrows(IllegalStateException.class, () -> lease.take(this));
        lease.release();
        lease.take(this);
    }

    private static Executable sweepOf(int axis, int... shape) {
        LegendreTransform plan = LegendreTransform.ofSize(4);
        return () -> plan.apply(Direction.BACKWARD, shape, axis, new double[8], new double[8], plan.newWorkspace());
    }

    private static void assertRefused(String message, Executable call) {
        assertEquals(message, assertThrows(IllegalArgumentException.class, call).getMessage());
    }
}
