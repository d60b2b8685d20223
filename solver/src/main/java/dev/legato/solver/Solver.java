package dev.legato.solver;

import dev.legato.core.Workers;
import dev.legato.solver.internal.adapt.AutomaticMesh;
import dev.legato.solver.internal.adapt.Outcome;
import dev.legato.solver.internal.analysis.Steady;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.support.Stopwatch;
import dev.legato.solver.internal.system.Settings;
import dev.legato.solver.internal.system.Systems;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Problem;
import dev.legato.transforms.internal.dense.WarmUp;
import org.jspecify.annotations.Nullable;

/**
 * A set-up that serves many right-hand sides: problems that differ only in f, in the boundary data g and in their point
 * sources. It comes from {@link Legato#prepare}.
 *
 * <p>It keeps the sampled coefficients and the preconditioner of the degrees it has used, for as long as the heap has
 * room. An answer is the same, bit for bit, as that of {@link Legato#solve}, whatever was solved before. Several
 * threads may solve at once. Close it to end its threads, which never keep the JVM alive.
 */
public final class Solver implements AutoCloseable {
    private final Problem problem;
    private final Options options;
    private final Model model;
    private final Systems systems;
    private final Workers workers;

    Solver(Problem problem, Options options, boolean keeps) {
        this.problem = problem;
        this.options = options;
        Model stated = Model.of(problem);
        Settings settings = options.settings(stated);
        this.model = withCores(stated, settings);
        this.systems = new Systems(model, settings, keeps);
        this.workers = Workers.of(options.threads());
    }

    /** A core needs breaks of its own, which only an automatic mesh may add. */
    private static Model withCores(Model stated, Settings settings) {
        return settings.mesh() == null && settings.mayCut() ? stated.withCores(settings.accuracy()) : stated;
    }

    /** Does the set-up that the first solve will need. */
    void prepare() {
        Mesh fixed = systems.settings().mesh();
        systems.on(
                fixed == null ? AutomaticMesh.first(model, systems) : fixed, new Workspace(options.kernels(), workers));
    }

    /** Solves the problem that this was prepared for, as {@link Legato#solve(Problem, Options)} does. */
    public Solution solve() {
        return solve(problem);
    }

    /**
     * Solves for another right-hand side, as {@link Legato#solve(Problem, Options)} does.
     *
     * @param other a problem that {@linkplain Problem#hasSameOperator has the same operator} as the prepared one, such
     *     as {@code problem.source(f)}
     */
    public Solution solve(Problem other) {
        return run(other, null);
    }

    /**
     * Solves for another right-hand side, starting the iteration from a guess.
     *
     * @param other a problem that {@linkplain Problem#hasSameOperator has the same operator} as the prepared one
     * @param guess a solution of any problem and degree on the same box, with the same breaks and grading
     */
    public Solution solve(Problem other, Solution guess) {
        // Point sources bring their own breaks, and may move from one right-hand side to the next.
        if (!Model.of(guess.problem().withoutPointSources()).hasSameBreaks(Model.of(other.withoutPointSources()))) {
            throw new IllegalArgumentException("guess is on another box or other pieces than the problem");
        }
        return run(other, guess.expansion());
    }

    private Solution run(Problem other, @Nullable Expansion guess) {
        if (!problem.hasSameOperator(other)) {
            throw new IllegalArgumentException("other differs from the prepared problem in more than f and g");
        }
        Model data = other.equals(problem) ? model : withCores(Model.of(other), systems.settings());
        // Another f or g may come on cells of its own, and a point brings breaks, which a fixed mesh must have too.
        Systems own = data.hasSameBreaks(model) ? systems : new Systems(data, options.settings(data), false);
        Stopwatch stopwatch = new Stopwatch();
        Outcome outcome;
        WarmUp.beginSolve();
        try {
            outcome = new Steady(data, own, guess, new Workspace(options.kernels(), workers), stopwatch).solve();
        } finally {
            WarmUp.endSolve();
        }
        Solution solution = new Solution(other, data, outcome, own.settings(), new Report(outcome, options, stopwatch));
        if (!outcome.failure().isEmpty()) {
            throw new UnsolvedException(outcome.failure(), solution);
        }
        return solution;
    }

    /** Ends the threads and lets go of the set-up. Solutions stay usable. */
    @Override
    public void close() {
        workers.close();
        systems.clear();
    }
}
