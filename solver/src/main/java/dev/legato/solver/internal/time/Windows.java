package dev.legato.solver.internal.time;

import dev.legato.solver.internal.model.Timeline;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.internal.system.Dynamics;
import dev.legato.solver.internal.system.Resolvent;
import dev.legato.solver.internal.tensor.Lazy;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.InvalidProblemException;
import java.util.function.DoubleBinaryOperator;

/** Chooses how long each window of a run may be, so that polynomials in time follow its data. */
final class Windows {
    /** A series misses about this many times its last two coefficients, where they fall slowly. */
    private static final double MISSED = 4;

    /** A fit whose tail is under this share of the data has reached rounding. */
    private static final double ROUNDING = 4e-15;

    /** Data that jump on a moving surface get so many windows, since no more would follow them. */
    private static final int FOR_MOVING_DATA = 256;

    /** A window is at least so many doubles long, and this share of the run. */
    private static final int SHORTEST_ULPS = 4096;

    private static final double SHORTEST_SHARE = 1e-40;

    /** The size of u is foreseen from the data at so many times. */
    private static final int FORESIGHT = 16;

    private final Timeline timeline;
    private final Switches switches;
    private final Pulses pulses;
    private final Dynamics dynamics;
    private final Shifts shifts;
    private final Heat heat;
    private final Workspace workspace;
    private final Lazy<Forcing> constant = new Lazy<>();
    private double nextLength = Double.POSITIVE_INFINITY;

    /**
     * A window with its data.
     *
     * @param error how far what the fit misses may move u by the next frame
     */
    record Window(double from, double to, Forcing forcing, double error) {
        double length() {
            return to - from;
        }

        /** Returns the share of it that has passed at a time. */
        double share(double time) {
            return Math.min(1, (time - from) / length());
        }
    }

    Windows(Timeline timeline, Switches switches, Dynamics dynamics, Shifts shifts, Heat heat, Workspace workspace) {
        this.timeline = timeline;
        this.switches = switches;
        this.pulses = new Pulses(timeline, switches);
        this.dynamics = dynamics;
        this.shifts = shifts;
        this.heat = heat;
        this.workspace = workspace;
    }

    private Forcing at(double time) {
        try {
            return Forcing.of(timeline.at(time), dynamics, workspace);
        } catch (InvalidProblemException fault) {
            throw timeline.drives().isEmpty()
                    ? fault
                    : new InvalidProblemException(
                            fault.subject(), "at t = " + Wording.rounded(time, 6) + " " + fault.complaint());
        }
    }

    /** Returns about the largest u that data which vary would drive if they lasted, as far as a few samples tell. */
    double foreseenSize() {
        double size = 0;
        for (int i = 0; !timeline.drives().isEmpty() && i < FORESIGHT; i++) {
            size = Math.max(size, effect(at(switches.end() * (i + 0.5) / FORESIGHT), 1.0 / FORESIGHT));
        }
        for (Pulses.Peak peak : pulses.peaks()) {
            size = Math.max(size, effect(at(peak.time()), peak.share()));
        }
        return size;
    }

    /**
     * Returns how far the first terms of a forcing move u, if the load lasts for a share of the time until it is seen.
     */
    private double effect(Forcing forcing, double share) {
        double lifted = forcing.lifts().length == 0 ? 0 : Tensors.maxNorm(forcing.lifts()[0]);
        return share * (lifted + effect(forcing.loads()[0], shifts.slowest()));
    }

    /** Returns how far a load moves u in the time 1/σ. */
    private double effect(double[] load, Resolvent resolvent) {
        if (Tensors.maxNorm(load) == 0) {
            return 0;
        }
        return Tensors.maxNorm(heat.rises(load)) / resolvent.shift() + resolvent.size(heat.balance(load.clone()));
    }

    /**
     * Returns the longest window from a time that ends no later than another, and whose data are fitted well enough.
     *
     * @param frame the time of the next frame
     * @param allowed the error that a window may have, given its length and how far its own data move u
     */
    Window longest(double from, double latest, double frame, DoubleBinaryOperator allowed) {
        if (timeline.drives().isEmpty()) {
            return new Window(from, latest, constant.get(() -> at(0)), 0);
        }
        double shortest = switches.isMoving()
                ? switches.end() / FOR_MOVING_DATA
                : Math.max(SHORTEST_ULPS * Math.ulp(from), SHORTEST_SHARE * switches.end());
        // A sliver at the end would cost a whole window.
        for (double to = latest - from <= 1.3 * nextLength ? latest : from + nextLength;
                ;
                to = from + (to - from) / 2) {
            double length = to - from;
            boolean last = length < 2 * shortest;
            if (!last && pulses.hideIn(from, to)) {
                continue;
            }
            Forcing forcing = Forcing.between(
                    from, to, this::at, dynamics.system().completeSpace().size());
            double lasting = length / (Math.max(to, frame) - from);
            double error = forcing.degree() == 0 ? 0 : MISSED * effect(tailOf(forcing), lasting);
            double tolerance = error == 0 ? 1 : allowed.applyAsDouble(length, effect(forcing, length / switches.end()));
            if (last || error <= tolerance || isRounding(forcing, from, to)) {
                double growth = error <= 1e-8 * tolerance
                        ? 4
                        : error <= 1e-5 * tolerance ? 2 : error <= 0.01 * tolerance ? 1.25 : 1;
                nextLength = to == latest && length < nextLength ? nextLength : growth * length;
                return new Window(from, to, forcing, error);
            }
        }
    }

    private static Forcing tailOf(Forcing forcing) {
        return new Forcing(
                new double[][] {Forcing.tail(forcing.loads())},
                forcing.lifts().length == 0 ? forcing.lifts() : new double[][] {Forcing.tail(forcing.lifts())});
    }

    private static boolean isRounding(Forcing forcing, double from, double to) {
        return isRounding(forcing.loads(), to / (to - from)) && isRounding(forcing.lifts(), to / (to - from));
    }

    /** The times are rounded too, which matters in a window that is short beside them. */
    private static boolean isRounding(double[][] series, double lateness) {
        if (series.length <= 1) {
            return true;
        }
        double change = Math.max(Tensors.maxNorm(series[1]), Tensors.maxNorm(series[2]));
        return Tensors.maxNorm(Forcing.tail(series)) <= ROUNDING * (Tensors.maxNorm(series[0]) + lateness * change);
    }

    /** Returns a window's error, which its own A + σM may bound more closely. */
    double error(Window window, Resolvent own, double frame) {
        if (window.error() == 0) {
            return 0;
        }
        Forcing tail = tailOf(window.forcing());
        double lasting = window.length() / (Math.max(window.to(), frame) - window.from());
        double lifted = tail.lifts().length == 0 ? 0 : lasting * Tensors.maxNorm(tail.lifts()[0]);
        return Math.min(
                window.error(), MISSED * (lifted + own.shift() * window.length() * effect(tail.loads()[0], own)));
    }
}
