package dev.legato.sparse.internal.solve;

import dev.legato.core.Krylov;
import dev.legato.core.KrylovResult;
import dev.legato.core.LinearOperator;
import dev.legato.core.StopReason;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Drives the plain and the scaled residual to their goals with one method and one preconditioner. Each pass solves for
 * a correction from the recomputed residual. Most systems need one pass.
 */
final class Refinement {
    private static final int MOST_PASSES = 10;

    /** A later pass aims this far below its goal, and the next one follows only if it gained as much. */
    private static final double MARGIN = 0.5;

    /** Rows whose scales differ by less are not worth scaling in every iteration. */
    private static final double EVEN_ROWS = 16;

    private final LinearSystem system;
    private final Settings settings;
    private final Attempt attempt;
    private final @Nullable LinearOperator inverse;
    private final int budget;
    private int iterations;
    private StopReason stop = StopReason.STAGNATION;

    /** Relative residuals to reach; the plain one may be infinite. */
    record Goal(double plain, double scaled) {
        boolean isSettledBy(Iterate iterate) {
            return iterate.settlesPlain(plain) && iterate.settlesScaled(scaled);
        }
    }

    Refinement(LinearSystem system, Settings settings, Attempt attempt, @Nullable LinearOperator inverse, int budget) {
        this.system = system;
        this.settings = settings;
        this.attempt = attempt;
        this.inverse = inverse;
        this.budget = budget;
    }

    int iterations() {
        return iterations;
    }

    /** Returns why the last run fell short, if it did; {@link StopReason#CANCELLED} where it was too slow. */
    StopReason stop() {
        return stop;
    }

    /** Returns the best iterate on the way to a goal, which may be the start. */
    Iterate run(Iterate start, Goal goal) {
        Iterate best = start;
        Iterate now = start;
        stop = StopReason.STAGNATION;
        for (int pass = 0; pass < MOST_PASSES && !goal.isSettledBy(now); pass++) {
            boolean first = pass == 0 && iterations == 0;
            Iterate next = correct(now, goal, first);
            if (goal.isSettledBy(next) || next.isBetterThan(best, goal.plain) || isCutShort(best, start, next)) {
                best = next;
            }
            // The first pass may have seen only some rows, so neither its stall nor its harm to the others is final.
            boolean gained = first || excess(next, goal) < MARGIN * excess(now, goal);
            boolean blind = first && !attempt.method().needsSymmetry() && !scalesFromTheStart() && isUneven();
            boolean stalled = stop == StopReason.STAGNATION || stop == StopReason.BREAKDOWN;
            if (!gained || !(stop.converged() || (stalled && (blind || next.settlesPlain(goal.plain))))) {
                break;
            }
            now = stop.converged() ? next : best;
        }
        stop = stop.converged() ? StopReason.STAGNATION : stop;
        return best;
    }

    /** CG reduces the error from its first step, even while the residual rises. A few steps are better than none. */
    private boolean isCutShort(Iterate best, Iterate start, Iterate last) {
        return best == start
                && attempt.method() == KrylovMethod.CG
                && stop == StopReason.ITERATION_LIMIT
                && last.plain < Math.sqrt(system.size()) * start.plain;
    }

    private static double excess(Iterate iterate, Goal goal) {
        Goal reachable = reachable(iterate, goal);
        return Math.max(iterate.plain / reachable.plain, iterate.scaled / reachable.scaled);
    }

    private static Goal reachable(Iterate iterate, Goal goal) {
        Iterate.Rounding floor = iterate.rounding();
        return new Goal(Math.max(goal.plain, MARGIN * floor.plain()), Math.max(goal.scaled, MARGIN * floor.scaled()));
    }

    private Iterate correct(Iterate now, Goal goal, boolean first) {
        Goal aim = first ? goal : reachable(now, goal);
        double margin = first ? 1 : MARGIN;
        double plain = margin * aim.plain * now.side.norm();
        double scaled = margin * aim.scaled * now.side.scaledNorm();
        if (attempt.method().needsSymmetry()) {
            // Scaling the rows would spoil the symmetry, but these methods take the same steps whatever the norm.
            double[] r = first ? now.r : aboveRounding(now);
            return solve(now, goal, system.product, inverse, r, plain, scaled);
        }
        if (first && !scalesFromTheStart() && now.plain > goal.plain) {
            return solve(now, goal, system.product, inverse, now.r, plain, Double.POSITIVE_INFINITY);
        }
        double[] divisors = system.profile.rowScale;
        if (!first || now.scaled <= goal.scaled) {
            // In this norm, the scaled target holds both residuals to theirs.
            divisors = Arrays.stream(divisors)
                    .map(scale -> Math.min(scale, plain / scaled))
                    .toArray();
        }
        RowScaled matrix = new RowScaled(system, divisors);
        LinearOperator scaledInverse = inverse == null ? null : matrix.preconditioner(inverse);
        double[] r = Magnitudes.quotients(now.r, divisors);
        return solve(now, goal, matrix, scaledInverse, r, scaled, Double.POSITIVE_INFINITY);
    }

    /** A user who names a plain preconditioner gets the textbook's iteration first. */
    private boolean scalesFromTheStart() {
        PreconditionerKind named = settings.preconditioner;
        return isUneven() && (named == PreconditionerKind.AUTO || named == PreconditionerKind.ILUT);
    }

    private boolean isUneven() {
        return system.profile.spread() > EVEN_ROWS;
    }

    /** The rounding errors of huge rows would take all the digits that one run can gain. */
    private static double[] aboveRounding(Iterate now) {
        double[] errors = now.rounding().errors();
        double[] r = new double[errors.length];
        Arrays.setAll(r, i -> Math.abs(now.r[i]) <= errors[i] ? 0 : now.r[i]);
        return r;
    }

    /** Solves for a correction to an absolute target, and returns the best sum of it and x. */
    private Iterate solve(
            Iterate now,
            Goal goal,
            LinearOperator matrix,
            @Nullable LinearOperator preconditioner,
            double[] r,
            double target,
            double scaledTarget) {
        double norm = r == now.side.b() ? now.side.norm() : Magnitudes.norm(r);
        double ratio = target / norm;
        double tolerance = ratio < 1 ? ratio : MARGIN;
        int left = budget - iterations;
        Watch watch = new Watch(
                system, attempt, settings.restart, tolerance, left, scaledTarget, x -> matrix.roundingError(x) / norm);
        Krylov krylov = settings.krylov(attempt.method())
                .tolerance(tolerance)
                .maxIterations(left)
                .listener(watch);
        double[] step = new double[r.length];
        KrylovResult result =
                preconditioner == null ? krylov.solve(matrix, r, step) : krylov.solve(matrix, preconditioner, r, step);
        iterations += result.iterations();
        stop = result.stop();
        Iterate last = moved(now, step);
        double[] earlier = goal.isSettledBy(last) ? null : watch.betterThan(result.residual());
        if (earlier == null) {
            return last;
        }
        Iterate other = moved(now, earlier);
        return other.isBetterThan(last, goal.plain) ? other : last;
    }

    private static Iterate moved(Iterate now, double[] step) {
        for (int i = 0; now.largest != 0 && i < step.length; i++) {
            step[i] += now.x[i];
        }
        return new Iterate(now.side, step);
    }
}
