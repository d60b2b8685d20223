package dev.legato.solver;

import dev.legato.solver.internal.model.Timeline;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.solver.problem.Problem;
import java.util.Objects;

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

    /** Finds so many of the smallest eigenvalues with the {@linkplain Options#defaults default options}. */
    public static Modes modes(Problem problem, int count) {
        return modes(problem, count, Options.defaults());
    }

    /**
     * Finds so many of the smallest eigenvalues of −div(β∇u) + αu = λρu, and their modes. Every condition is taken with
     * g = 0, and f is ignored. The accuracy bounds each eigenvalue's error over the largest |λ| asked for, or over the
     * next if all of those are 0.
     *
     * @throws InvalidProblemException if the data or options are bad, or the job would not fit the heap
     * @throws UnsolvedException if the iteration did not converge, or the automatic degree missed the accuracy
     */
    public static Modes modes(Problem problem, int count, Options options) {
        return Modes.of(problem, count, options);
    }

    /** Evolves a problem with the {@linkplain Options#defaults default options}. */
    public static Evolution evolve(Problem problem, double... times) {
        return evolve(problem, times, Options.defaults());
    }

    /**
     * Solves ρ ∂u/∂t − div(β∇u) + αu = f from t = 0, and keeps u at some times. The accuracy covers space and time
     * together, over the largest |u| at any of them or at the start.
     *
     * @param times ascending, from 0 or later
     * @throws InvalidProblemException if the data, the times or the options are bad, or the job would not fit the heap
     * @throws UnsolvedException if an iteration did not converge, or the automatic degree missed the accuracy
     */
    public static Evolution evolve(Problem problem, double[] times, Options options) {
        return Evolution.of(problem, times, options, null);
    }

    /** Does the same, but gives each frame to a listener and keeps only the last, so that they take no memory. */
    public static Evolution evolve(Problem problem, double[] times, Options options, FrameListener listener) {
        return Evolution.of(problem, times, options, Objects.requireNonNull(listener, "listener"));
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
        new Timeline(problem);
    }

    /**
     * Checks that a solution of a problem would have a value at a point.
     *
     * @throws IllegalArgumentException if the point is outside the box, or inside a hole, which the message names
     */
    public static void requireInDomain(Problem problem, double... point) {
        Points.requireInDomain(new Timeline(problem).start(), point);
    }
}
