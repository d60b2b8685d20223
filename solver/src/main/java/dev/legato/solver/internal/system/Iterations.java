package dev.legato.solver.internal.system;

import dev.legato.core.IterationListener;
import dev.legato.core.KrylovResult;
import dev.legato.core.StopReason;
import dev.legato.solver.internal.form.Definiteness;
import dev.legato.solver.internal.precondition.Preconditioning;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.Arrays;

/** The iterations of one solve, over all its restarts, with the preconditioner that it has come to. */
final class Iterations {
    /** One cycle finds an error to within this factor, or the iterations would be several times as many. */
    private static final double CYCLE_MARGIN = 30;

    /** Where multigrid suits a problem, a trial of it lowers the residual by far more than this. */
    private static final double SLOWEST_MULTIGRID = 0.1;

    private final DiscreteSystem system;
    private final IterationListener listener;
    private final Workspace workspace;
    private Preconditioning preconditioning;

    /** See {@link Watch}. */
    private double slowest;

    private double[] history = {};
    private double residual;
    private long nanos;
    private boolean guessing;

    Iterations(DiscreteSystem system, IterationListener listener, Workspace workspace) {
        this.system = system;
        this.listener = listener;
        this.workspace = workspace;
        this.preconditioning = system.preconditioning();
        this.slowest = system.hasFallback() ? 0 : Double.POSITIVE_INFINITY;
    }

    /** Returns the iterations of a guess, whose last residual the solve that starts from it checks anyway. */
    static Iterations ofGuess(DiscreteSystem system, Workspace workspace) {
        Iterations iterations = new Iterations(system, (iteration, residual) -> true, workspace);
        iterations.guessing = true;
        return iterations;
    }

    /**
     * Improves the unknowns x in place, and returns why it stopped.
     *
     * @param tolerance the residual to reach, over the norm of the whole load
     * @param loadShare the norm of this load over that of the whole one
     * @param error the share of x that the steps must be under too, where they show the error
     */
    StopReason run(double[] load, double[] x, double tolerance, double loadShare, double error) {
        long start = System.nanoTime();
        int done = count();
        double own = Math.min(Math.nextDown(1.0), tolerance / loadShare);
        Watch watch = new Watch(
                (iteration, relative) -> listener.proceed(done + iteration, relative * loadShare),
                x,
                own,
                lastStep(error),
                slowest,
                guessing);
        KrylovResult result = system.method(workspace)
                .tolerance(own)
                .maxIterations(system.settings().maxIterations() - done)
                .listener(watch)
                .solve(system.matrix(workspace), system.bind(preconditioning, workspace), load, x);
        double[] more = result.history();
        history = Arrays.copyOf(history, done + more.length);
        for (int i = 0; i < more.length; i++) {
            history[done + i] = more[i] * loadShare;
        }
        residual = result.residual() * loadShare;
        nanos += System.nanoTime() - start;
        if (result.stop() != StopReason.CANCELLED) {
            return result.stop();
        }
        if (watch.isSlow()) {
            // Multigrid is slow too where β varies much within an element, and then the first gets the rest.
            preconditioning = slowest == 0 ? system.fallback(workspace) : system.preconditioning();
            slowest = slowest == 0 ? Math.min(watch.pace(), SLOWEST_MULTIGRID) : Double.POSITIVE_INFINITY;
            return run(load, x, tolerance, loadShare, error);
        }
        return watch.isSettled() ? StopReason.ROUNDING_FLOOR : StopReason.CANCELLED;
    }

    private double lastStep(double error) {
        if (preconditioning.fidelity() == Preconditioning.Fidelity.STEADY) {
            return error;
        }
        boolean uneven = system.mesh().isCut() && preconditioning.fidelity() != Preconditioning.Fidelity.ROUGH;
        return uneven && system.definiteness() != Definiteness.UNKNOWN ? 1 : Double.NaN;
    }

    /** Returns about how the unknowns would move if a residual were removed. */
    double[] correction(double[] r) {
        return system.correction(preconditioning, r, workspace);
    }

    /** Returns the same, or with multigrid a generous multiple of one cycle's answer, which costs a fifth. */
    double[] bound(double[] r) {
        if (!isBoundLoose()) {
            return correction(r);
        }
        double[] z = new double[r.length];
        system.bind(preconditioning, workspace).apply(r, z);
        Tensors.addMultiple(CYCLE_MARGIN - 1, z, z);
        return z;
    }

    boolean isBoundLoose() {
        return preconditioning.fidelity() == Preconditioning.Fidelity.STEADY
                && system.definiteness() != Definiteness.UNKNOWN;
    }

    String preconditionerName() {
        return preconditioning.name();
    }

    int count() {
        return Math.max(0, history.length - 1);
    }

    /** Returns the relative residual before the first iteration and after each. */
    double[] history() {
        return history;
    }

    /** Returns the relative residual, recomputed from the solution. */
    double residual() {
        return residual;
    }

    long nanos() {
        return nanos;
    }
}
