package dev.legato.solver;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.solver.problem.Problem;

/**
 * Solves −div(β∇u) + αu = f on a box by the Legendre spectral Galerkin method.
 *
 * <pre>{@code
 * Solution u = Legato.solve(Problem.on(Box.reference(2))
 *         .beta((x, y) -> Math.exp(2 * (x + y)))
 *         .source(1));
 * double centre = u.at(0, 0);
 * }</pre>
 *
 * <p>At degree N in d dimensions an iteration costs O(N<sup>d+1</sup>), or O(N log N) in 1-D, and the number of
 * iterations hardly depends on N. Any number of threads may call these methods at once. An interrupt stops a solve,
 * which then throws {@link UnsolvedException}.
 */
public final class Legato {
    private Legato() {}

    /** Solves a problem with the {@linkplain Options#defaults default options}. */
    public static Solution solve(Problem problem) {
        return solve(problem, Options.defaults());
    }

    /**
     * Solves a problem.
     *
     * @return a solution whose iteration converged; at a fixed degree, see {@link Report#resolved()} as well
     * @throws InvalidProblemException if the data or options are bad, or the job would not fit the heap
     * @throws UnsolvedException if the iteration did not converge, or the automatic degree missed the accuracy
     */
    public static Solution solve(Problem problem, Options options) {
        try (Solver solver = new Solver(problem, options, false)) {
            return solver.solve();
        }
    }

    /**
     * Does the set-up for a problem once, for many right-hand sides.
     *
     * @throws InvalidProblemException if the coefficients or options are bad, or the job would not fit the heap
     */
    public static Solver prepare(Problem problem, Options options) {
        Solver solver = new Solver(problem, options, true);
        try {
            solver.prepare();
            return solver;
        } catch (Throwable failure) {
            solver.close();
            throw failure;
        }
    }

    /**
     * Checks that the parts of a problem fit together, without solving it. The values of the data are not sampled.
     *
     * @throws InvalidProblemException if they do not, as when a point source lies in a hole
     */
    public static void check(Problem problem) {
        Model.of(problem);
    }

    /**
     * Checks that a solution of a problem would have a value at a point.
     *
     * @throws IllegalArgumentException if the point is outside the box, or inside a hole, which the message names
     */
    public static void requireInDomain(Problem problem, double... point) {
        Points.requireInDomain(Model.of(problem), point);
    }
}
