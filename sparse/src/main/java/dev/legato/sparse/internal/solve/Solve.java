package dev.legato.sparse.internal.solve;

import dev.legato.core.StopReason;
import dev.legato.sparse.internal.solve.Attempt.Patience;
import dev.legato.sparse.internal.solve.Outcome.Standing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One right-hand side: its attempts in turn, their shared iterations, the clock and the warnings. */
final class Solve {
    /** A mean of b below this share of it may be the rounding of its entries. */
    private static final double LEAST_IMBALANCE = 1e-14;

    /** Up to so many entries, a doubt about a converged x is worth the seconds that ILUT takes. */
    private static final int MOST_ENTRIES_TO_CONFIRM = 1_000_000;

    private final Prepared prepared;
    private final LinearSystem system;
    private final Settings settings;
    private final long started = System.nanoTime();
    private final List<String> warnings = new ArrayList<>();
    private long makingPreconditioners;
    private int iterations;
    private @Nullable Outcome best;

    /** Of the attempts that were too slow, the one that came furthest. */
    private @Nullable Outcome promising;

    private boolean indefinite;
    private boolean zeroFillIsSlow;

    /** The drop tolerance of an ILUT that a smaller one would not change. */
    private double dropOfStrongest = -1;

    Solve(Prepared prepared) {
        this.prepared = prepared;
        this.system = prepared.system;
        this.settings = prepared.settings;
    }

    Report run(double[] b, double[] x, double earlierSeconds) {
        if (settings.method.needsSymmetry() && !system.profile.symmetric) {
            warnings.add(Messages.notSymmetric(settings.method));
        }
        RightSide side = RightSide.of(system, system.rightSide(b));
        RightSide balanced = balanced(side);
        RightSide solvable = balanced == null ? side : balanced;
        Outcome outcome =
                tryInTurn(new Iterate(solvable, solvable.norm() == 0 ? new double[x.length] : system.unknowns(x)));
        Iterate answer = outcome.iterate();
        StopReason stop = outcome.stop();
        if (stop == StopReason.CANCELLED) {
            stop = iterationsLeft() > 0 ? StopReason.STAGNATION : StopReason.ITERATION_LIMIT;
        }
        if (balanced != null && stop != StopReason.INTERRUPTED) {
            answer = new Iterate(side, answer.x);
            stop = stop.converged() ? StopReason.STAGNATION : stop;
            warnings.add(Messages.noSolution());
        } else {
            warnings.addAll(outcome.warnings());
        }
        system.deliver(answer.x, x);
        return new Report(
                stop,
                outcome.attempt().method(),
                outcome.attempt().preconditioner(),
                outcome.shift(),
                outcome.fill(),
                iterations,
                answer.plain,
                answer.scaled,
                earlierSeconds + makingPreconditioners * Prepared.SECONDS_PER_NANOSECOND,
                (System.nanoTime() - started - makingPreconditioners) * Prepared.SECONDS_PER_NANOSECOND,
                List.copyOf(warnings));
    }

    /** Returns the nearest right-hand side that has a solution, or null unless b is known to have none. */
    private @Nullable RightSide balanced(RightSide side) {
        if (prepared.floatingParts == null) {
            return null;
        }
        double[] means = prepared.floatingParts.means(side.b());
        if (!(Magnitudes.norm(means) > Math.max(settings.tolerance, LEAST_IMBALANCE) * side.norm())) {
            return null;
        }
        double[] balanced = new double[means.length];
        Arrays.setAll(balanced, i -> side.b()[i] - means[i]);
        return RightSide.of(system, balanced);
    }

    private Outcome tryInTurn(Iterate guess) {
        List<Attempt> attempts = prepared.attempts();
        for (Attempt attempt : attempts) {
            if (isWorthTrying(attempt)) {
                attempt(attempt, guess, attempts.size() > 1);
            }
        }
        Outcome slow = promising;
        if (slow != null && isOpen() && Objects.requireNonNull(best).standing() != Standing.UNCONFIRMED) {
            attempt(slow.attempt().with(Patience.FULL), slow.iterate(), false);
        }
        return Objects.requireNonNull(best);
    }

    private int iterationsLeft() {
        return settings.maxIterations - iterations;
    }

    private boolean isOpen() {
        return best == null || (best.standing() != Standing.FINAL && iterationsLeft() > 0);
    }

    private boolean isWorthTrying(Attempt attempt) {
        boolean ilut = attempt.preconditioner() == PreconditionerKind.ILUT;
        if (!isOpen() || (ilut && attempt.drop() < dropOfStrongest)) {
            return false;
        }
        if (best != null && best.standing() == Standing.UNCONFIRMED) {
            return attempt.preconditioner() == PreconditionerKind.AMG
                    || (ilut && system.matrix.nonzeros() <= MOST_ENTRIES_TO_CONFIRM);
        }
        return !(indefinite && attempt.method() == KrylovMethod.CG) && (ilut || !zeroFillIsSlow);
    }

    private void attempt(Attempt attempt, Iterate start, boolean oneOfSeveral) {
        Preconditioner preconditioner = preconditioner(attempt);
        if (preconditioner == null) {
            return;
        }
        Trial trial = new Trial(prepared, attempt, preconditioner, start, iterationsLeft());
        Outcome outcome = trial.run();
        iterations += trial.iterations();
        boolean first = best == null;
        if (best == null || outcome.isBetterThan(best, settings.tolerance)) {
            best = outcome;
            if (outcome.stop().converged() && outcome.standing() != Standing.UNEVEN) {
                prepared.succeeded(attempt, preconditioner);
            }
        }
        learnFrom(outcome, preconditioner);
        boolean handedOver = attempt.patience() == Patience.HASTY && outcome.stop() == StopReason.CANCELLED;
        if (outcome.standing() == Standing.FAILED && oneOfSeveral && !handedOver && (!first || isOpen())) {
            warnings.add(attempt.name() + " failed: "
                    + (outcome.stop() == StopReason.CANCELLED
                            ? "the residual fell too slowly"
                            : outcome.stop().description()));
        }
    }

    private void learnFrom(Outcome outcome, Preconditioner preconditioner) {
        Attempt attempt = outcome.attempt();
        indefinite |= outcome.stop() == StopReason.INDEFINITE_OPERATOR;
        dropOfStrongest = preconditioner.strongest() ? Math.max(dropOfStrongest, attempt.drop()) : dropOfStrongest;
        if (outcome.stop() != StopReason.CANCELLED) {
            return;
        }
        // On a definite matrix no method beats CG by much, so only a stronger preconditioner can help.
        zeroFillIsSlow |= attempt.method() == KrylovMethod.CG
                && attempt.preconditioner().needsSymmetry()
                && attempt.patience() == Patience.LIMITED;
        if (promising == null || outcome.iterate().isBetterThan(promising.iterate(), settings.tolerance)) {
            promising = outcome;
        }
    }

    /** Returns null, with a warning, where it cannot be made. */
    private @Nullable Preconditioner preconditioner(Attempt attempt) {
        long before = System.nanoTime();
        try {
            return prepared.preconditioners.of(attempt);
        } catch (ArithmeticException failure) {
            warnings.add(attempt.name() + " failed: " + failure.getMessage());
        } catch (OutOfMemoryError tooLarge) {
            if (best == null) {
                throw tooLarge;
            }
            warnings.add(attempt.name() + " failed: it does not fit in the Java heap");
            dropOfStrongest = Math.max(dropOfStrongest, attempt.drop());
        } finally {
            makingPreconditioners += System.nanoTime() - before;
        }
        return null;
    }
}
