package dev.legato.solver.internal.system;

import dev.legato.core.IterationListener;
import dev.legato.core.LinearOperator;
import dev.legato.core.StopReason;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.precondition.Preconditioning;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The inverse of a positive definite A + σM, for a job that applies it many times. One thread uses it.
 *
 * <p>Its solves stop on their error and not on their residual, since most of them need only a few digits, and the rows
 * of a graded mesh differ by more than that.
 */
public final class Resolvent {
    /** One application of a preconditioner finds an error to within this factor, and one cycle of multigrid to this. */
    private static final double MARGIN = 2;

    private static final double CYCLE_MARGIN = 10;

    /** The pace of a solve is judged after each so many iterations. */
    private static final int TRIAL = 30;

    /** A preconditioner is slow if so many iterations leave more than this share of an error. */
    private static final double SLOW = 1e-5;

    /** No solve is asked for more than this gain, past which its recurred residual means nothing. */
    private static final double MOST_GAIN = 1e-16;

    /** After a solve of so many iterations, the next ones start from half the degree. */
    private static final int LONG = 4;

    /** Under this share of the first error, the sign of an inner product may be that of rounding. */
    private static final double ROUNDED = 1e-13;

    private final DiscreteSystem system;
    private final double sigma;
    private final Workspace workspace;
    private final LinearOperator matrix;
    private Preconditioning used;
    private LinearOperator inverse;
    private LinearOperator gauge;
    private boolean fallenBack;

    /** The pace of the first preconditioner, once it has been found slow; and 0 once there is no more to try. */
    private double firstPace = Double.NaN;

    private StopReason stop = StopReason.TOLERANCE;
    private double[] history = {1};

    /** The level below, which is built once a solve has been long. */
    private @Nullable CoarseLevel coarse;

    private boolean nested;

    Resolvent(DiscreteSystem system, double sigma, @Nullable Resolvent earlier, Workspace workspace) {
        this.system = system;
        this.sigma = sigma;
        this.workspace = workspace;
        this.matrix = system.constrained(system.equations().matrix(workspace));
        this.fallenBack = earlier != null && earlier.fallenBack && system.hasFallback();
        this.firstPace = earlier == null ? Double.NaN : earlier.firstPace;
        this.used = fallenBack ? system.fallback(workspace) : system.preconditioning();
        this.inverse = system.bind(used, workspace);
        this.gauge = system.bind(system.near(used, workspace), workspace);
    }

    /** Returns σ. */
    public double shift() {
        return sigma;
    }

    /** Returns the system of A + σM. */
    public DiscreteSystem system() {
        return system;
    }

    /** Returns the preconditioner times a residual. */
    public double[] precondition(double[] residual) {
        return times(inverse, residual);
    }

    /**
     * Returns about the solution for a load, to within the {@link #margin}, from one application of a preconditioner.
     */
    public double[] gauge(double[] load) {
        return times(gauge, load);
    }

    /** Returns the same, given what {@link #precondition} made of that load. */
    public double[] gauge(double[] load, double[] preconditioned) {
        return used.fidelity() == Preconditioning.Fidelity.ROUGH ? gauge(load) : preconditioned;
    }

    private static double[] times(LinearOperator operator, double[] x) {
        double[] y = new double[x.length];
        operator.apply(x, y);
        return y;
    }

    /** Returns the factor by which a gauge may fall short. */
    public double margin() {
        return system.near(used, workspace).fidelity() == Preconditioning.Fidelity.STEADY ? CYCLE_MARGIN : MARGIN;
    }

    /** Returns about the most that the solution for a load may be, at any node. */
    public double size(double[] load) {
        return margin() * system.equations().basis().maxNorm(gauge(load), workspace);
    }

    /** Returns the same for the error of a solution. */
    public double error(double[] load, double[] solution) {
        double[] residual = times(matrix, solution);
        Tensors.addMultiple(-1, load, residual);
        return size(residual);
    }

    /** Returns about how the unknowns would move if a residual were removed, more closely than a gauge does. */
    public double[] correction(double[] residual) {
        return system.correction(used, residual, workspace);
    }

    /**
     * Changes to multigrid if the preconditioner is slow and that applies, and back if multigrid proves slower.
     *
     * @param pace the share of an error that the last 30 iterations left
     * @return whether it changed
     */
    public boolean reconsider(double pace) {
        boolean leaves = Double.isNaN(firstPace) && pace > SLOW && system.hasFallback();
        boolean returns = fallenBack && firstPace > 0 && pace > firstPace;
        if (leaves || returns) {
            fallenBack = leaves;
            firstPace = leaves ? pace : 0;
            used = leaves ? system.fallback(workspace) : system.preconditioning();
            inverse = system.bind(used, workspace);
            gauge = inverse;
        }
        return leaves || returns;
    }

    /**
     * Solves by conjugate gradients, until the error is about so small at every node, or until {@link #stop} says why
     * not.
     *
     * @param projection takes out of a direction, in place, what the solution is known to lack
     */
    public double[] solve(double[] load, double error, Consumer<double[]> projection, IterationListener listener) {
        // Inner products stay in range for a load of any size.
        double unit = Math.scalb(1.0, Math.getExponent(Tensors.maxNorm(load)));
        double[] r = new double[load.length];
        Tensors.addMultiple(1 / unit, load, r);
        CoarseLevel below = coarse;
        double size = below == null ? 0 : margin() * Tensors.maxNorm(gauge(r));
        double[] guess = below == null ? null : below.guess(r, size, error / unit);
        double[] x = guess == null ? new double[load.length] : guess;
        if (guess != null) {
            projection.accept(x);
            Tensors.addMultiple(-1, times(matrix, x), r);
        }
        stop = iterate(r, x, error / unit, size, projection, listener);
        if (below != null && guess != null) {
            below.noteMissed(history[0]);
        }
        if (!nested && history.length > LONG) {
            nested = true;
            coarse = CoarseLevel.below(system, sigma, workspace);
        }
        Arrays.setAll(x, i -> unit * x[i]);
        return x;
    }

    /** Iterates from x, whose residual is r, given the size of the solution or else 0. */
    private StopReason iterate(
            double[] r,
            double[] x,
            double error,
            double size,
            Consumer<double[]> projection,
            IterationListener listener) {
        double[] p = new double[r.length];
        double[] z = new double[r.length];
        double before = Double.POSITIVE_INFINITY;
        double first = size;
        for (int count = 0; ; count++) {
            inverse.apply(r, z);
            projection.accept(z);
            double left = margin() * Tensors.maxNorm(gauge(r, z));
            first = count == 0 ? Math.max(first, left) : first;
            history = Arrays.copyOf(history, count + 1);
            history[count] = first == 0 ? 0 : left / first;
            StopReason reason = reasonToStop(count, left <= Math.max(error, MOST_GAIN * first), listener);
            if (reason != null) {
                return reason;
            }
            if (count > 0 && count % TRIAL == 0 && reconsider(history[count] / history[count - TRIAL])) {
                before = Double.POSITIVE_INFINITY;
                continue;
            }
            double product = Tensors.dot(r, z);
            combine(z, product / before, p);
            before = product;
            matrix.apply(p, z);
            double curvature = Tensors.dot(p, z);
            if (!(product > 0 && curvature > 0)) {
                if (history[count] <= ROUNDED) {
                    return StopReason.TOLERANCE;
                }
                return product > 0 ? StopReason.INDEFINITE_OPERATOR : StopReason.INDEFINITE_PRECONDITIONER;
            }
            Tensors.addMultiple(product / curvature, p, x);
            Tensors.addMultiple(-product / curvature, z, r);
        }
    }

    private static void combine(double[] z, double factor, double[] p) {
        for (int i = 0; i < p.length; i++) {
            p[i] = z[i] + factor * p[i];
        }
    }

    private @Nullable StopReason reasonToStop(int count, boolean done, IterationListener listener) {
        if (Thread.currentThread().isInterrupted()) {
            return StopReason.INTERRUPTED;
        }
        if (Double.isNaN(history[count])) {
            return StopReason.NOT_FINITE;
        }
        if (count > 0 && !listener.proceed(count, history[count])) {
            return StopReason.CANCELLED;
        }
        return done
                ? StopReason.TOLERANCE
                : count >= system.settings().maxIterations() ? StopReason.ITERATION_LIMIT : null;
    }

    /** Returns why the last solve stopped. */
    public StopReason stop() {
        return stop;
    }

    /** Returns its error before the first iteration and after each, over the size of its solution. */
    public double[] history() {
        return history;
    }

    /** Returns the name of the preconditioner in use. */
    public String preconditionerName() {
        return used.name();
    }

    /** Returns what the user should know about the data and the set-up. */
    public List<String> warnings(Model data) {
        List<String> warnings = new ArrayList<>(data.geometry().warnings());
        warnings.addAll(system.warnings());
        return warnings;
    }
}
