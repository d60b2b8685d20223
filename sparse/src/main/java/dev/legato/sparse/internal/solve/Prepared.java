package dev.legato.sparse.internal.solve;

import dev.legato.sparse.internal.storage.Csr;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A matrix that is ready to solve with, and what its solves have learned. Any number of threads may share one. */
public final class Prepared {
    static final double SECONDS_PER_NANOSECOND = 1e-9;

    final LinearSystem system;
    final Settings settings;
    final Preconditioners preconditioners;
    final Sensitivity sensitivity;

    /** Null unless the matrix is symmetric and its rows sum to 0. */
    final @Nullable FloatingParts floatingParts;

    private final List<Attempt> attempts;
    private final double setupSeconds;
    private volatile @Nullable Attempt proven;

    /**
     * Examines a square matrix, and makes the first preconditioner that can be made.
     *
     * @throws ArithmeticException the failure of the last preconditioner, if none can be
     */
    public Prepared(Csr matrix, Settings settings) {
        long started = System.nanoTime();
        this.settings = settings;
        system = new LinearSystem(matrix, settings);
        attempts = Strategy.attempts(system.profile, settings);
        preconditioners = new Preconditioners(system, settings);
        sensitivity = new Sensitivity(system, settings);
        floatingParts =
                system.profile.symmetric && system.profile.isFloating() ? new FloatingParts(system.matrix) : null;
        makeFirstPreconditioner();
        setupSeconds = (System.nanoTime() - started) * SECONDS_PER_NANOSECOND;
    }

    private void makeFirstPreconditioner() {
        for (int i = 0; ; i++) {
            try {
                preconditioners.of(attempts.get(i));
                return;
            } catch (ArithmeticException failure) {
                if (i == attempts.size() - 1) {
                    throw failure;
                }
            }
        }
    }

    /** Returns the number of rows. */
    public int size() {
        return system.size();
    }

    /** Returns the time that preparing took. */
    public double setupSeconds() {
        return setupSeconds;
    }

    /**
     * Solves A x = b, for two arrays of the right length.
     *
     * @param earlierSeconds set-up time to count towards this solve's
     */
    public Report solve(double[] b, double[] x, double earlierSeconds) {
        return new Solve(this).run(b, x, earlierSeconds);
    }

    /** Returns the attempts, with the one that last succeeded in front. */
    List<Attempt> attempts() {
        Attempt first = proven;
        if (first == null) {
            return attempts;
        }
        List<Attempt> reordered = new ArrayList<>(attempts);
        reordered.remove(first);
        reordered.add(0, first);
        return reordered;
    }

    void succeeded(Attempt attempt, Preconditioner preconditioner) {
        proven = attempt;
        preconditioners.keep(preconditioner);
    }
}
