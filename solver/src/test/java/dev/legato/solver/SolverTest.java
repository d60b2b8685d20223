package dev.legato.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.Kernels;
import dev.legato.core.StopReason;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SolverTest {
    private static final Problem PROBLEM = PaperExamples.of("2a");
    private static final Options FIXED = Options.defaults().degree(24);

    @Test
    void solutionIsEvaluatedDifferentiatedAndIntegrated() {
        Field exact = (x, y, z) -> Math.sin(x) * Math.exp(y);
        Solution u = Legato.solve(
                Problem.on(Box.of(0, 2, -1, 1)).breaks(Axis.X, 0.5).boundary(Boundary.dirichlet(exact)),
                Options.defaults().degree(18));
        assertEquals(exact.at(1.7, 0.3, 0), u.at(1.7, 0.3), 1e-13);
        assertArrayEquals(new double[] {Math.cos(0.5) * Math.E, Math.sin(0.5) * Math.E}, u.gradient(0.5, 1), 1e-10);
        assertEquals((1 - Math.cos(2)) * 2 * Math.sinh(1), u.integral(), 1e-13);
        assertArrayEquals(
                new double[] {Math.cos(2), Math.cos(2) / Math.E, 1, 1 / Math.E},
                u.derivativeOnGrid(Axis.X, new double[] {2, 0}, new double[] {0, -1}),
                1e-10);
        assertEquals(Math.sin(2), u.at(Math.nextUp(2.0), 0), 1e-13);
        assertThrows(IllegalArgumentException.class, () -> u.at(2.001, 0));
        assertThrows(IllegalArgumentException.class, () -> u.at(1));
    }

    @Test
    void spectrumOfAParabolaHasOneDegree() {
        // u = (1 − x²)/2 = φ_0 / 3
        Solution u = Legato.solve(
                Problem.on(Box.reference(1)).source(1), Options.defaults().degree(4));
        assertArrayEquals(new double[] {0, 0, 1.0 / 3, 0, 0}, u.spectrum(Axis.X), 1e-15);
    }

    @Test
    void noSourceGivesZero() {
        Solution u = Legato.solve(PROBLEM.source(0));
        assertEquals(0, u.at(0.3, 0.4));
        assertTrue(u.report().resolved());
    }

    @Test
    void nestedIterationSavesIterationsAndKeepsTheAnswer() {
        Problem problem = PROBLEM.source(1).boundary(Boundary.dirichlet(Field.of((x, y) -> x * y)));
        Solution nested = Legato.solve(problem, Options.defaults().degree(112));
        Solution plain =
                Legato.solve(problem, Options.defaults().degree(112).preconditioner(Preconditioner.RECIPROCAL));
        assertTrue(nested.report().iterations() < plain.report().iterations());
        assertEquals(plain.at(0.1, 0.2), nested.at(0.1, 0.2), 1e-10);
    }

    /** Degree 56 resolves u, so the level of degree 224 is left out; and so is α from the preconditioner. */
    @Test
    void whatTheStartAndThePreconditionerLeaveOutCostsNoDigit() {
        Problem problem = Problem.on(Box.of(-1, 1, -1, 1))
                .beta((x, y) -> 2 + x * y)
                .alpha((x, y) -> 0.2 * x * x)
                .source((x, y) -> (2 + x * y) * 2 * (2 - x * x - y * y)
                        + 2 * x * y * (2 - x * x - y * y)
                        + 0.2 * x * x * (1 - x * x) * (1 - y * y));
        for (Options options : List.of(
                Options.defaults().degree(448),
                Options.defaults().degree(112).preconditioner(Preconditioner.RECIPROCAL))) {
            Solution solution = Legato.solve(problem, options);
            assertEquals(0.99 * 0.96, solution.at(0.1, 0.2), 1e-11);
            assertTrue(solution.report().iterations() <= 10, solution.report().toString());
        }
    }

    @Test
    void concurrentSolvesOnOneSetUpGiveTheBitsOfSeparateOnes() {
        for (Options options :
                List.of(FIXED, Options.defaults().accuracy(1e-6), FIXED.preconditioner(Preconditioner.ILU))) {
            double[] separate = IntStream.range(0, 8)
                    .mapToDouble(
                            i -> Legato.solve(withLoad(i), options.threads(1)).at(0.1, 0.2))
                    .toArray();
            try (Solver solver = Legato.prepare(PROBLEM, options.threads(3))) {
                double[] shared = IntStream.range(0, 8)
                        .parallel()
                        .mapToDouble(i -> solver.solve(withLoad(i)).at(0.1, 0.2))
                        .toArray();
                assertArrayEquals(separate, shared);
                assertThrows(IllegalArgumentException.class, () -> solver.solve(PROBLEM.alpha(2)));
            }
        }
    }

    private static Problem withLoad(int i) {
        return PROBLEM.source((x, y) -> Math.cos(i * x + y)).boundary(Boundary.dirichlet(i));
    }

    @ParameterizedTest
    @EnumSource(names = {"DENSE", "FAST"})
    void numberOfThreadsChangesNoBit(Transform transform) {
        Problem problem = PaperExamples.of(transform == Transform.DENSE ? "3a" : "2a");
        Options options = Options.defaults().degree(40).transform(transform);
        Solution one = Legato.solve(problem, options.threads(1));
        Solution five = Legato.solve(problem, options.threads(5));
        assertArrayEquals(one.report().history(), five.report().history());
        assertArrayEquals(one.spectrum(Axis.Y), five.spectrum(Axis.Y));
    }

    @Test
    void scalarKernelsGiveTheSameAnswer() {
        Solution scalar = Legato.solve(PROBLEM, FIXED.kernels(Kernels.scalar()));
        assertEquals("scalar", scalar.report().kernels().toString());
        assertEquals(0, Errors.relative(scalar, PaperExamples.exact(2)), 1e-11);
    }

    @Test
    void guessSavesIterations() {
        Solution coarse = Legato.solve(PROBLEM, FIXED.degree(16));
        try (Solver solver = Legato.prepare(PROBLEM, FIXED)) {
            Solution warm = solver.solve(PROBLEM, coarse);
            assertTrue(warm.report().iterations() < solver.solve().report().iterations());
            assertEquals(0, Errors.relative(warm, PaperExamples.exact(2)), 1e-10);
            Solution elsewhere = Legato.solve(PROBLEM.breaks(Axis.X, 0), FIXED);
            assertThrows(IllegalArgumentException.class, () -> solver.solve(PROBLEM, elsewhere));
        }
    }

    @Test
    void listenerSeesEachIterationAndCanCancel() {
        List<Integer> seen = new ArrayList<>();
        Report report = unsolved(FIXED.listener((iteration, residual) -> seen.add(iteration) && iteration < 3));
        assertEquals(List.of(1, 2, 3), seen);
        assertEquals(StopReason.CANCELLED, report.stop());
    }

    @Test
    void iterationLimitStillReportsWhatThereIs() {
        Report report = unsolved(FIXED.maxIterations(2));
        assertEquals(StopReason.ITERATION_LIMIT, report.stop());
        assertEquals(3, report.history().length);
    }

    @ParameterizedTest
    @EnumSource(Preconditioner.class)
    void interruptStopsASolve(Preconditioner preconditioner) {
        Thread.currentThread().interrupt();
        try {
            assertEquals(
                    StopReason.INTERRUPTED,
                    unsolved(Options.defaults().preconditioner(preconditioner)).stop());
        } finally {
            assertTrue(Thread.interrupted());
        }
    }

    @Test
    void threadsAreDaemonsAndEndWithTheSolver() throws InterruptedException {
        List<Thread> started = new ArrayList<>();
        try (Solver solver = Legato.prepare(
                PaperExamples.of("3b"), Options.defaults().degree(40).threads(3))) {
            solver.solve();
            started.addAll(Thread.getAllStackTraces().keySet());
        }
        started.removeIf(thread -> !thread.getName().startsWith("legato"));
        assertFalse(started.isEmpty());
        for (Thread thread : started) {
            assertTrue(thread.isDaemon());
            thread.join(60_000);
            assertFalse(thread.isAlive());
        }
    }

    private static Report unsolved(Options options) {
        Report report = assertThrows(UnsolvedException.class, () -> Legato.solve(PROBLEM, options))
                .best()
                .report();
        assertFalse(report.converged());
        assertFalse(report.resolved());
        return report;
    }
}
