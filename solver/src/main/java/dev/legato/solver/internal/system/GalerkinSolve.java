package dev.legato.solver.internal.system;

import dev.legato.core.IterationListener;
import dev.legato.core.Krylov;
import dev.legato.core.KrylovResult;
import dev.legato.core.LinearOperator;
import dev.legato.core.StopReason;
import dev.legato.solver.internal.form.Definiteness;
import dev.legato.solver.internal.form.DirichletData;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The solution of a {@link DiscreteSystem} for one right-hand side.
 *
 * <p>A small residual does not always mean a small error. Where β is huge in one place, or Dirichlet data enter through
 * a thin piece, those rows make up all of ‖F‖ and the stopping rule is blind to the rest. So the residual is turned
 * into an error by the preconditioner, and the iteration goes on if that is too large.
 */
public final class GalerkinSolve {
    /** The iteration should use up no more than this share of the accuracy. */
    private static final double SHARE_OF_ACCURACY = 0.2;

    /** Below this share of u, an error cannot be told from rounding. */
    private static final double ROUNDING = 1e-14;

    private static final int MOST_REFINEMENTS = 4;

    private final Model data;
    private final DiscreteSystem system;
    private final Settings settings;
    private final IterationListener listener;
    private final Workspace workspace;
    private final double @Nullable [] lift;
    private final List<DirichletData.Jump> jumps;
    private final double[] x;
    private double[] history = {};
    private StopReason stop = StopReason.ITERATION_LIMIT;
    private double residual;
    private double algebraicError;
    private boolean bounded;
    private double size;
    private long iterationNanos;
    private @Nullable Expansion solution;

    /** Solves for the f and g of a model, starting from a function on the same pieces if one is given. */
    public GalerkinSolve(
            Model data,
            DiscreteSystem system,
            @Nullable Expansion guess,
            IterationListener listener,
            Workspace workspace) {
        this.data = data;
        this.system = system;
        this.settings = system.settings();
        this.listener = listener;
        this.workspace = workspace;
        Rhs b = system.load(data, workspace);
        this.lift = b.lift();
        this.jumps = b.jumps();
        this.x = system.start(guess);
        solve(b);
    }

    private void solve(Rhs b) {
        iterate(b, settings.tolerance());
        boolean stalled = stop == StopReason.STAGNATION && system.definiteness() != Definiteness.UNKNOWN;
        measure(b.load(), stop.converged() || stalled);
        double goal = Math.max(ROUNDING, SHARE_OF_ACCURACY * settings.accuracy());
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0;
                settings.mayRefine() && round < MOST_REFINEMENTS && (stop.converged() || stalled);
                round++) {
            if (bounded || algebraicError <= goal || algebraicError > before / 2 || residual == 0) {
                break;
            }
            before = algebraicError;
            StopReason first = stop;
            iterate(b, residual * Math.max(1e-10, goal / algebraicError / 100));
            if (stop == StopReason.CANCELLED || stop == StopReason.INTERRUPTED || stop == StopReason.NOT_FINITE) {
                return;
            }
            stop = residual <= settings.tolerance() ? StopReason.TOLERANCE : stop.converged() ? stop : first;
            stop = stop == StopReason.TOLERANCE && residual > settings.tolerance() ? StopReason.ROUNDING_FLOOR : stop;
            measure(b.load(), true);
        }
        // In a very thin box rounding alone makes a large residual, while the solution keeps its digits.
        if (stop == StopReason.STAGNATION && stalled && algebraicError <= settings.accuracy()) {
            stop = StopReason.ROUNDING_FLOOR;
        }
    }

    private void iterate(Rhs b, double tolerance) {
        long start = System.nanoTime();
        int done = iterations();
        Krylov method = system.method(workspace)
                .tolerance(Math.min(tolerance, settings.tolerance()))
                .maxIterations(settings.maxIterations() - done)
                .listener((iteration, relative) -> listener.proceed(done + iteration, relative));
        KrylovResult result = system.solve(method, b, x, workspace);
        double[] more = result.history();
        history = Arrays.copyOf(history, done + more.length);
        System.arraycopy(more, 0, history, done, more.length);
        stop = result.stop();
        residual = result.residual();
        solution = null;
        iterationNanos += System.nanoTime() - start;
    }

    private void measure(double[] load, boolean usable) {
        size = basis().maxNorm(function().coefficients(), workspace);
        // In the paper's space every row has its fair share of ‖F‖, but for the contrast of β.
        boolean plain = lift == null && hasOnlyBubbles() && system.definiteness() == Definiteness.POSITIVE;
        // What rounding adds to the recomputed residual is rough, and moves u by no more than rounding does.
        double bound = history[iterations()] * system.contrast();
        bounded = usable && plain && bound <= settings.accuracy() / 2;
        if (!usable) {
            algebraicError = 1;
        } else if (bounded) {
            algebraicError = bound;
        } else {
            LinearOperator a = system.matrix(workspace);
            double[] r = new double[x.length];
            a.apply(x, r);
            Tensors.addMultiple(-1, load, r);
            addRounding(load, r);
            algebraicError = relative(system.errorOf(r, workspace));
        }
    }

    /** The load is itself rounded, which no residual shows, and an ill-conditioned matrix magnifies. */
    private static void addRounding(double[] load, double[] residual) {
        SplittableRandom random = new SplittableRandom(0);
        for (int i = 0; i < load.length; i++) {
            // Mostly of one sign, since the lowest mode is.
            residual[i] += Math.ulp(load[i]) * random.nextDouble(-1, 3);
        }
    }

    private boolean hasOnlyBubbles() {
        boolean only = true;
        for (int axis = 0; axis < system.space().dimension(); axis++) {
            only &= system.space().axis(axis).size()
                    == system.space().axis(axis).bubbles();
        }
        return only;
    }

    /** Returns the problem that was solved. */
    public Model data() {
        return data;
    }

    /** Returns the system that it was solved with. */
    public DiscreteSystem system() {
        return system;
    }

    /** Returns the edges along which u jumps, so that no degree can resolve it. */
    public List<DirichletData.Jump> jumps() {
        return jumps;
    }

    /** Returns what the user should know about the data and the set-up. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (DirichletData.Jump jump : jumps) {
            warnings.add(jump.warning());
        }
        warnings.addAll(system.warnings());
        return warnings;
    }

    /** Returns an error over the size of u, and 1 if it is as large as that or not a number. */
    public double relative(double error) {
        return error == 0 ? 0 : error < size ? error / size : 1;
    }

    /** Returns the solution in the complete space. */
    public Expansion solution() {
        if (solution == null) {
            double[] coefficients = system.space().transfer(x, system.completeSpace());
            if (lift != null) {
                Tensors.addMultiple(1, lift, coefficients);
            }
            solution = new Expansion(system.completeSpace(), coefficients);
        }
        return solution;
    }

    /** Returns the solution in the smallest space that holds it, which is the one of {@link #basis()}. */
    public Expansion function() {
        return lift == null ? new Expansion(system.space(), x) : solution();
    }

    /** Returns the basis of {@link #function()}. */
    public Basis basis() {
        return lift == null
                ? system.equations().basis()
                : system.completeEquations().basis();
    }

    /** Returns why the iteration stopped. */
    public StopReason stop() {
        return stop;
    }

    /** Returns the number of iterations. */
    public int iterations() {
        return Math.max(0, history.length - 1);
    }

    /** Returns the relative residual before the first iteration and after each. */
    public double[] history() {
        return history;
    }

    /** Returns the relative residual, recomputed from the solution. */
    public double residual() {
        return residual;
    }

    /** Returns the largest |u| at the nodes. */
    public double size() {
        return size;
    }

    /** Returns the distance from the exact solution of the system, over the size of u. */
    public double algebraicError() {
        return stop.converged() ? algebraicError : 1;
    }

    /** Returns the time spent iterating. */
    public long iterationNanos() {
        return iterationNanos;
    }
}
