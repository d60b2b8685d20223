package dev.legato.cli;

import dev.legato.solver.Report;
import dev.legato.solver.UnsolvedException;
import dev.legato.solver.problem.Problem;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A job, with the time from the parsed file to its answer.
 *
 * @param shortfall why the answer is only the best that was found, or null if it is what was asked for
 * @param <T> the answer
 */
record Timed<T>(Problem problem, T answer, @Nullable String shortfall, double setupSeconds, double solveSeconds) {
    /** What is done with a problem. */
    interface Job<T> {
        /** Does it, and is told whether this is the run whose answer is kept. */
        T run(Problem problem, boolean last);
    }

    /**
     * Does a job so many times, each from the parsed file alone, and returns the last answer with the best times.
     *
     * @param check may refuse the problem before it is solved, and is not timed
     * @param best gives the answer of a job that fell short
     */
    static <T> Timed<T> fastestOf(
            int repeats,
            Supplier<Problem> binding,
            Consumer<Problem> check,
            Job<T> job,
            Function<UnsolvedException, T> best,
            Function<T, Report> report) {
        double setup = Double.POSITIVE_INFINITY;
        double solve = 0;
        for (int done = 1; ; done++) {
            long beforeBinding = System.nanoTime();
            Problem problem = binding.get();
            long bound = System.nanoTime() - beforeBinding;
            check.accept(problem);
            long start = System.nanoTime();
            T answer;
            String shortfall = null;
            try {
                answer = job.run(problem, done == repeats);
            } catch (UnsolvedException unsolved) {
                answer = best.apply(unsolved);
                shortfall = unsolved.getMessage();
            }
            double total = (bound + System.nanoTime() - start) / 1e9;
            if (total < setup + solve) {
                solve = report.apply(answer).solveSeconds();
                setup = total - solve;
            }
            if (done == repeats) {
                return new Timed<>(problem, answer, shortfall, setup, solve);
            }
        }
    }

    double totalSeconds() {
        return setupSeconds + solveSeconds;
    }
}
