package dev.legato.bench.cases;

import dev.legato.solver.Legato;
import dev.legato.solver.Options;
import dev.legato.solver.Solution;
import dev.legato.solver.UnsolvedException;
import dev.legato.solver.problem.Problem;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A solve in this JVM that starts from nothing each time, as those of {@code legato solve --repeat} do. */
public final class RepeatedSolve implements Runnable {
    private final Supplier<Problem> problem;
    private final Options options;
    private @Nullable Solution solution;
    private @Nullable String shortfall;
    private double fastest = Double.POSITIVE_INFINITY;
    private double setUp = Double.NaN;

    /** Making the problem is part of each solve, since a file derives its data then. */
    public RepeatedSolve(Supplier<Problem> problem, Options options) {
        this.problem = problem;
        this.options = options;
    }

    @Override
    public void run() {
        long start = System.nanoTime();
        try {
            solution = Legato.solve(problem.get(), options);
        } catch (UnsolvedException unsolved) {
            solution = unsolved.best();
            shortfall = unsolved.getMessage();
        }
        double seconds = 1e-9 * (System.nanoTime() - start);
        if (seconds < fastest) {
            fastest = seconds;
            setUp = seconds - solution.report().solveSeconds();
        }
    }

    /** Returns the solution, or the best that was found. It solves first if it has not yet. */
    public Solution solution() {
        if (solution == null) {
            run();
        }
        return Objects.requireNonNull(solution);
    }

    /** Returns whether the solver stopped short of what was asked. */
    public boolean gaveUp() {
        solution();
        return shortfall != null;
    }

    /** Returns the solution, and throws {@link IllegalStateException} if it is not what was asked for. */
    public Solution requireSolved(String name) {
        if (gaveUp()) {
            throw new IllegalStateException(name + ": " + shortfall);
        }
        return solution();
    }

    /** Returns the seconds of the fastest solve so far. */
    public double fastestSeconds() {
        return fastest;
    }

    /** Returns the seconds that the fastest solve spent outside the iteration. */
    public double setUpSeconds() {
        return setUp;
    }
}
