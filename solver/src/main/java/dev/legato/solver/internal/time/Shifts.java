package dev.legato.solver.internal.time;

import dev.legato.solver.internal.form.Definiteness;
import dev.legato.solver.internal.modes.Eigensolver;
import dev.legato.solver.internal.system.Dynamics;
import dev.legato.solver.internal.system.Resolvent;
import dev.legato.solver.internal.tensor.Workspace;
import org.jspecify.annotations.Nullable;

/** The few systems A + σM that a run through time has in hand. */
final class Shifts {
    /** A window takes the last window's system if that σ is within this factor of the best. */
    private static final double CLOSE = 1.35;

    /** The system for errors that last is kept while the times grow by this factor. */
    private static final double SPAN = 4;

    private final Dynamics dynamics;
    private final double end;
    private final double growth;
    private @Nullable Resolvent window;
    private @Nullable Resolvent lasting;
    private @Nullable Resolvent slowest;

    /** Prepares for a run that ends at a time. */
    Shifts(Dynamics dynamics, double end, Workspace workspace) {
        this.dynamics = dynamics;
        this.end = end;
        this.growth = dynamics.system().definiteness() == Definiteness.UNKNOWN ? growth(dynamics, workspace) : 0;
    }

    private static double growth(Dynamics dynamics, Workspace workspace) {
        Eigensolver solver = new Eigensolver(dynamics, 1, null, workspace);
        solver.converge(1e-8, (iteration, residual) -> true);
        double lowest = solver.pairs().values()[0];
        return Math.max(0, 2 * solver.error(0) - lowest);
    }

    /** Returns the rate at which the fastest mode grows, or 0 if none does. */
    double growth() {
        return growth;
    }

    /** Returns one for a window, whose σ is near the best. */
    Resolvent near(double sigma) {
        if (window == null || Math.max(window.shift() / sigma, sigma / window.shift()) > CLOSE) {
            window = dynamics.shifted(sigma, window);
        }
        return window;
    }

    /** Returns the last of those, or any if there has been no window. */
    Resolvent latest() {
        return window == null ? near(2 * growth + dynamics.slowestRate()) : window;
    }

    /** Returns one that tells how far a source moves u if it lasts for about a time, or a little longer. */
    Resolvent lastingFor(double time) {
        if (SPAN * time >= end) {
            return slowest();
        }
        if (lasting == null
                || lasting.shift() - 2 * growth > 1 / time
                || (lasting.shift() - 2 * growth) * SPAN * time < 1) {
            lasting = dynamics.shifted(2 * growth + 1.01 / (SPAN * time), window);
        }
        return lasting;
    }

    /** Returns the same for the whole run. */
    Resolvent slowest() {
        if (slowest == null) {
            slowest = dynamics.shifted(2 * growth + 1 / end, window);
        }
        return slowest;
    }
}
