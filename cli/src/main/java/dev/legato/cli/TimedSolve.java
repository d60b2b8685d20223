package dev.legato.cli;

import dev.legato.formats.problem.ProblemFile;
import dev.legato.solver.Legato;
import dev.legato.solver.Options;
import dev.legato.solver.Solution;
import dev.legato.solver.UnsolvedException;
import dev.legato.solver.problem.Problem;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A solve, with the time from the parsed file to the solution.
 *
 * @param shortfall why the solution is only the best that was found, or null if it is what was asked for
 */
record TimedSolve(
        Problem problem, Solution solution, @Nullable String shortfall, double setupSeconds, double solveSeconds) {

    /**
     * Solves so many times, each from the parsed file alone, and returns the last solution with the best times.
     *
     * @param check may refuse the problem before it is solved, and is not timed
     */
    static TimedSolve fastestOf(
            int repeats, ProblemFile file, Map<String, Double> overrides, Options options, Consumer<Problem> check) {
        double setup = Double.POSITIVE_INFINITY;
        double solve = 0;
        for (int done = 1; ; done++) {
            TimedSolve run = once(file, overrides, options, check);
            if (run.totalSeconds() < setup + solve) {
                setup = run.setupSeconds;
                solve = run.solveSeconds;
            }
            if (done == repeats) {
                return new TimedSolve(run.problem, run.solution, run.shortfall, setup, solve);
            }
        }
    }

    double totalSeconds() {
        return setupSeconds + solveSeconds;
    }

    private static TimedSolve once(
            ProblemFile file, Map<String, Double> overrides, Options options, Consumer<Problem> check) {
        long beforeBinding = System.nanoTime();
        Problem problem = file.problem(overrides);
        long binding = System.nanoTime() - beforeBinding;
        check.accept(problem);
        long start = System.nanoTime();
        Solution solution;
        String shortfall = null;
        try {
            solution = Legato.solve(problem, options);
        } catch (UnsolvedException unsolved) {
            solution = unsolved.best();
            shortfall = unsolved.getMessage();
        }
        double total = (binding + System.nanoTime() - start) / 1e9;
        double solve = solution.report().solveSeconds();
        return new TimedSolve(problem, solution, shortfall, total - solve, solve);
    }
}
