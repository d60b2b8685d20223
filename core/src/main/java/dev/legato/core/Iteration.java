package dev.legato.core;

import dev.legato.core.internal.Relaxable;
import dev.legato.core.internal.Supervisor;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One solve: what all methods share. It counts the iterations, recomputes the residual, restarts, and gives the
 * verdict.
 *
 * <p>A {@link Recurrence} sees the residual divided by a power of two near its norm, which is exact, so that its inner
 * products stay in range for data of any scale.
 */
final class Iteration {
    /** A singular system drives x, and with it the rounding error, without bound. That is not convergence. */
    private static final double HIGHEST_FLOOR = 1e-4;

    /** Past this reduction in one cycle, a recurred residual means nothing and would go on to underflow. */
    private static final double DEEPEST_REDUCTION = 1e-20;

    /** Past this growth in one cycle, no digit of what a method gains later survives. */
    private static final double HIGHEST_GROWTH = 1e12;

    /** A cycle that claimed the tolerance has gained if it left at most this much of the residual. */
    private static final double GAIN_AFTER_CLAIM = 0.9;

    /** Restarted GMRES may crawl for a while and recover, so any real progress counts. */
    private static final double GAIN = 1 - 1e-9;

    /** The error of a rough product may move the residual by this share of the tolerance. */
    private static final double ROUGH_SHARE = 1 / 3.0;

    final Vectors vectors;
    final LinearOperator matrix;
    final double[] x;

    private final Krylov.Settings settings;
    private final @Nullable LinearOperator preconditioner;
    private final @Nullable Supervisor supervisor;
    private final double[] b;
    private final double normOfB;
    private double[] history = new double[32];
    private int count;
    private double unit = 1;
    private double target;
    private double deepest;
    private boolean claimed;

    /** Whether the residual is only an estimate. That may begin a solve, but neither ends one nor shows a stall. */
    private boolean estimated;

    /** The matrix, if it has a rough product that may still be used. */
    private @Nullable Relaxable relaxable;

    /** The scaled residual of x, in the methods that recur one. */
    private double @Nullable [] recurred;

    private double normOfRecurred;
    private @Nullable StopReason failure;

    Iteration(
            Krylov.Settings settings,
            LinearOperator matrix,
            @Nullable LinearOperator preconditioner,
            double[] b,
            double[] x) {
        this.settings = settings;
        this.matrix = matrix;
        this.preconditioner = preconditioner;
        this.supervisor = settings.listener() instanceof Supervisor closer ? closer : null;
        this.relaxable = matrix instanceof Relaxable quicker ? quicker : null;
        this.b = b;
        this.x = x;
        this.vectors = new Vectors(b.length, settings.kernels(), settings.workers());
        this.normOfB = vectors.norm(b);
    }

    KrylovResult run(Function<Iteration, Recurrence> method) {
        if (normOfB == 0) {
            Arrays.fill(x, 0);
            return new KrylovResult(StopReason.TOLERANCE, 0, new double[1]);
        }
        double[] r = b.clone();
        double norm = isZero(x) ? normOfB : start(r);
        history[0] = norm / normOfB;
        Recurrence recurrence = method.apply(this);
        StopReason stop = verdict(norm, Double.POSITIVE_INFINITY);
        while (stop == null) {
            double before = estimated ? Double.POSITIVE_INFINITY : norm;
            if (supervisor != null) {
                supervisor.offer(x, norm / normOfB);
            }
            cycle(recurrence, r, norm);
            relaxable = null; // if that cycle falls short, its rough products may be why
            norm = history[count] * normOfB;
            if (!isTrusted(norm)) {
                norm = recompute(r);
            }
            stop = verdict(norm, before);
        }
        return new KrylovResult(stop, norm / normOfB, Arrays.copyOf(history, count + 1));
    }

    private void cycle(Recurrence recurrence, double[] r, double norm) {
        unit = Math.scalb(1.0, Math.getExponent(norm));
        deepest = DEEPEST_REDUCTION * (norm / unit);
        target = Math.max(settings.tolerance() * (normOfB / unit), deepest);
        recurred = recurrence.keepsResidual() ? r : null;
        normOfRecurred = norm / unit;
        claimed = false;
        failure = null;
        vectors.scale(1 / unit, r);
        recurrence.cycle(r, norm / unit);
    }

    /** Returns whether a recurred residual may stand unchecked. It must end the solve, since r is left scaled. */
    private boolean isTrusted(double norm) {
        boolean ends = claimed && failure == null && norm / normOfB <= settings.tolerance();
        return ends && supervisor != null && supervisor.trustsRecurrence();
    }

    /** Finds the first residual, by the matrix's quicker product if it has one for this x. */
    private double start(double[] r) {
        if (relaxable != null && relaxable.applyToStart(x, r, ROUGH_SHARE * settings.tolerance() * normOfB)) {
            double norm = vectors.combineNorm(1, b, -1, r);
            estimated = norm / normOfB > settings.tolerance();
            if (estimated) {
                return norm;
            }
        }
        return recompute(r);
    }

    private double recompute(double[] r) {
        estimated = false;
        if (!Double.isFinite(vectors.norm(x))) {
            return Double.NaN; // a sparse product never reads the entry of an empty column, and would hide it
        }
        matrix.apply(x, r);
        return vectors.combineNorm(1, b, -1, r);
    }

    /** Returns why to stop at this recomputed residual, or null to run another cycle. */
    private @Nullable StopReason verdict(double norm, double before) {
        if (Thread.currentThread().isInterrupted()) {
            return StopReason.INTERRUPTED; // first, because an interrupted product may be wrong
        }
        if (!Double.isFinite(norm) || !Double.isFinite(normOfB)) {
            return StopReason.NOT_FINITE;
        }
        if (norm / normOfB <= settings.tolerance()) {
            return StopReason.TOLERANCE;
        }
        if (failure != null && failure != StopReason.BREAKDOWN) {
            return failure;
        }
        boolean limited = count >= settings.maxIterations();
        boolean stalled = !limited && norm > before * (claimed ? GAIN_AFTER_CLAIM : GAIN);
        if ((claimed || stalled) && atFloor(norm)) {
            return StopReason.ROUNDING_FLOOR;
        }
        if (stalled) {
            return failure == null ? StopReason.STAGNATION : failure;
        }
        return limited ? StopReason.ITERATION_LIMIT : null;
    }

    private boolean atFloor(double norm) {
        return norm / normOfB <= HIGHEST_FLOOR && norm <= matrix.roundingError(x) + Math.ulp(1.0) * normOfB;
    }

    /** Computes q = A p for a step from a residual of this scaled norm, as closely as that needs, and returns p·q. */
    double curvature(double[] p, double[] q, double norm) {
        if (relaxable != null && relaxable.roughness() * norm <= ROUGH_SHARE * target) {
            relaxable.applyRoughly(p, q);
            double curvature = vectors.dot(p, q);
            if (curvature > 0 && Double.isFinite(curvature)) {
                return curvature;
            }
            relaxable = null; // only the true product can show that the matrix is at fault
        }
        matrix.apply(p, q);
        return vectors.dot(p, q);
    }

    /** Counts an iteration that left this scaled residual norm, and returns whether the cycle goes on. */
    boolean proceed(double norm) {
        double relative = norm * (unit / normOfB);
        if (++count == history.length) {
            history = Arrays.copyOf(history, (int) Math.min(2L * count, Integer.MAX_VALUE));
        }
        history[count] = relative;
        claimed = meetsTarget(norm);
        if (!Double.isFinite(norm)) {
            fail(StopReason.NOT_FINITE);
        } else if (!settings.listener().proceed(count, relative)) {
            fail(StopReason.CANCELLED);
        }
        return failure == null
                && !claimed
                && norm < HIGHEST_GROWTH
                && count < settings.maxIterations()
                && !Thread.currentThread().isInterrupted();
    }

    boolean meetsTarget(double norm) {
        return norm <= target
                && (supervisor == null || recurred == null || norm <= deepest || supervisor.accepts(recurred, unit));
    }

    /** Tells that x is about to move to an iterate with this scaled residual norm, which may be a step back. */
    void willMoveTo(double norm) {
        if (!(norm <= normOfRecurred)) {
            hasMovedTo(normOfRecurred);
        }
        normOfRecurred = norm;
    }

    /** Tells that x has this scaled residual norm, in a method that cannot know the next one beforehand. */
    void hasMovedTo(double norm) {
        if (supervisor != null) {
            supervisor.offer(x, norm * (unit / normOfB));
        }
    }

    void fail(StopReason reason) {
        failure = reason;
    }

    /** Returns whether a value is positive and finite; if not, the cycle has failed. */
    boolean isPositive(double value, StopReason otherwise) {
        if (value > 0 && Double.isFinite(value)) {
            return true;
        }
        fail(Double.isFinite(value) ? otherwise : StopReason.NOT_FINITE);
        return false;
    }

    /** Returns whether one may divide by a value; if not, the cycle has failed. */
    boolean isDivisor(double value) {
        return isPositive(Math.abs(value), StopReason.BREAKDOWN);
    }

    /** Returns the factor that takes a step on the scaled residual to a step of x. */
    double unit() {
        return unit;
    }

    boolean isPreconditioned() {
        return preconditioner != null;
    }

    /** Returns M⁻¹r: in {@code scratch}, or r itself where there is no preconditioner. */
    double[] precondition(double[] r, double[] scratch) {
        if (preconditioner == null) {
            return r;
        }
        preconditioner.apply(r, scratch);
        return scratch;
    }

    double[] newVector() {
        return new double[x.length];
    }

    private static boolean isZero(double[] vector) {
        for (double value : vector) {
            if (value != 0) {
                return false;
            }
        }
        return true;
    }
}
