package dev.legato.solver.internal.time;

import dev.legato.core.LinearOperator;
import dev.legato.solver.internal.model.Timeline;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.internal.system.DiscreteSystem;
import dev.legato.solver.internal.system.Dynamics;
import dev.legato.solver.internal.system.Resolvent;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.InvalidProblemException;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * One run through time on one mesh.
 *
 * <p>Each window starts from a state, the base. In it u is the base's unknowns, plus the Dirichlet lift, plus a change
 * δ with M δ′ + A δ = F − A (base + G) − M G′. What the base has of M u beyond that is an impulse at the start.
 */
final class Stepper {
    /** The frames of a window are at least this share of it from its start, where the series would need more terms. */
    private static final double EARLIEST = 1 / 8.0;

    /** With fewer frames in reach, each gets a window of its own. */
    private static final int FEWEST_SHARING = 3;

    /** All the windows together may use up this share of the goal. */
    private static final double SHARE_OF_GOAL = 0.2;

    /** Until u has grown, its errors are held to the goal of this share of its foreseen size. */
    private static final double FORESEEN = 1e-3;

    /** No window is held to less than this share of u. */
    private static final double ROUNDING = 1e-15;

    /** A mode grows by no more than so many e-folds in a window, and before u would overflow by so many. */
    private static final double MOST_GROWTH = 2;

    private static final double OVERFLOW = 650;

    /** The most windows in a run. Its pace is judged after each thousand. */
    private static final int MOST_WINDOWS = 1_000_000;

    private static final int PACED = 1000;

    private final Dynamics dynamics;
    private final DiscreteSystem system;
    private final double[] times;
    private final Switches switches;
    private final double goal;
    private final double reference;
    private final Solves solves;
    private final Workspace workspace;
    private final Heat heat;
    private final Shifts shifts;
    private final Windows windows;

    private double base;
    private double[] unknowns;

    /** M u at the base, less M times its unknowns. */
    private double[] surplus;

    private double size;
    private double error;
    private int next;
    private int count;
    private double baseAtPacing;

    /** What takes the states of a run. */
    interface Observer {
        /**
         * Takes a frame, or the end of a window that has none.
         *
         * @param own the A + σM of its window
         * @param telling whether it differs enough from the frames beside it to need an estimate of its own
         */
        void accept(State state, Resolvent own, boolean telling);
    }

    /**
     * Prepares to run.
     *
     * @param goal the relative error of a whole result
     * @param reference the size that it was relative to on the last mesh, or 0
     */
    Stepper(
            Timeline timeline,
            double[] times,
            Switches switches,
            Dynamics dynamics,
            double goal,
            double reference,
            Solves solves,
            Workspace workspace) {
        this.dynamics = dynamics;
        this.system = dynamics.system();
        this.times = times;
        this.switches = switches;
        this.goal = goal;
        this.reference = reference;
        this.solves = solves;
        this.workspace = workspace;
        this.heat = new Heat(dynamics);
        this.shifts = new Shifts(dynamics, switches.end(), workspace);
        this.windows = new Windows(timeline, switches, dynamics, shifts, heat, workspace);
        this.unknowns = new double[system.space().size()];
        this.next = times[0] == 0 ? 1 : 0;
        double[] initial = Start.values(timeline.start(), system.grid(), workspace);
        this.size = Tensors.maxNorm(initial);
        Basis basis = system.completeEquations().basis();
        double[] load = new double[system.completeSpace().size()];
        workspace.multiply(dynamics.weights(), initial, initial);
        basis.test(basis.values(), initial, load, false, workspace);
        this.surplus = dynamics.restrict(load);
        if (shifts.growth() * switches.end() > OVERFLOW) {
            throw new InvalidProblemException(
                    "times",
                    "end at " + Wording.rounded(switches.end(), 6) + ", but a negative alpha or h makes u grow as exp("
                            + Wording.rounded(shifts.growth(), 3) + " t), past the range of doubles");
        }
    }

    /** Returns the largest |u| at the start. */
    double initialSize() {
        return size;
    }

    Shifts shifts() {
        return shifts;
    }

    /** Returns the windows so far. */
    int windows() {
        return count;
    }

    /** Runs to the last frame, or until a solve fails. */
    void run(Observer observer, DoubleConsumer progress) {
        size = next < times.length ? Math.max(size, FORESEEN * windows.foreseenSize()) : size;
        while (next < times.length && !solves.haveFailed()) {
            advance(observer);
            progress.accept(base);
            if (++count % PACED == 0) {
                requirePace();
            }
        }
    }

    private void requirePace() {
        if (count + PACED * ((switches.end() - base) / (base - baseAtPacing)) > MOST_WINDOWS && count > PACED) {
            throw new InvalidProblemException(
                    "times",
                    "end at " + Wording.rounded(switches.end(), 6) + ", but near t = " + Wording.rounded(base, 3)
                            + " the data change so fast that this would take more than " + MOST_WINDOWS + " steps");
        }
        baseAtPacing = base;
    }

    /** Returns the error that the next window may add, given its length and how far its own data move u. */
    private double allowed(double length, double driven) {
        double own = Math.max(size, FORESEEN * driven);
        double share = Math.max(length / switches.end() / 2, 1 / Math.pow(count + 2.0, 2));
        double scale =
                reference > 0 ? Math.min(reference * Math.exp(shifts.growth() * (base - switches.end())), own) : own;
        return Math.max(ROUNDING * own, SHARE_OF_GOAL * goal * share * scale);
    }

    /** Returns the index after the last frame that is no later than a time. */
    private int framesUntil(double time) {
        int found = Arrays.binarySearch(times, time + 16 * Math.ulp(time));
        return found >= 0 ? found + 1 : -found - 1;
    }

    private void advance(Observer observer) {
        double stop = Math.min(switches.after(base), base + MOST_GROWTH / shifts.growth());
        double first = times[next];
        int reach = framesUntil(Math.min(stop, base + (first - base) / EARLIEST));
        double latest = Math.min(stop, reach - next < FEWEST_SHARING ? first : times[reach - 1]);
        Windows.Window window = windows.longest(base, latest, first, this::allowed);
        int end = framesUntil(window.to());
        double newBase = window.to();
        // The next window can reach on from a frame that is soon after this one only if it starts earlier.
        if (end - next > 1
                && window.to() < stop
                && end < times.length
                && times[end] - window.to() < EARLIEST * window.length()) {
            newBase = Math.max(first, window.to() < latest ? window.to() - EARLIEST * window.length() : base);
        }
        double earliest = window.share(end > next ? first : newBase);
        double[][] rates = window.forcing().liftRates(window.length());
        double[][] loads = loads(window, rates);
        double[][] rises = rises(window, loads[0]);
        Arrays.stream(loads).forEach(heat::balance);
        double share = allowed(window.length(), 0) / size;
        Resolvent own =
                shifts.near(Response.bestShift(share > 0 ? share : goal, earliest) / window.length() + shifts.growth());
        double driven =
                Arrays.stream(loads).limit(3).mapToDouble(own::size).max().orElseThrow();
        double misfit = windows.error(window, own, first);
        // Where the data cannot be followed, a far better series would gain nothing.
        double tolerance = Math.max(allowed(window.length(), driven / FORESEEN), misfit / 100);
        Response response = new Response(own.shift() * window.length(), shifts.growth() * window.length());
        Propagator propagator = new Propagator(own, dynamics.mass(), heat, response, loads, tolerance, solves);
        double[] shares = DoubleStream.concat(Arrays.stream(times, next, end), DoubleStream.of(newBase))
                .map(window::share)
                .sorted()
                .distinct()
                .toArray();
        Changes changes = new Changes(propagator, shares, tolerance / Math.max(size, driven));
        if (solves.haveFailed()) {
            return;
        }
        double added = propagator.error() + Math.ulp(1.0) * size + misfit + (changes.areInterpolated() ? tolerance : 0);
        double told = 0;
        for (int index = end > next ? next : -1; index < (end > next ? end : 0); index++) {
            double time = index < 0 ? newBase : times[index];
            double at = window.share(time);
            boolean telling = at >= 2 * told || index == end - 1;
            told = telling ? at : told;
            Expansion u = dynamics.function(unknownsAt(at, changes, rises));
            window.forcing().addLift(1, at, u.coefficients());
            int length = u.coefficients().length;
            Supplier<double[]> rate = () -> rates.length == 0
                    ? new double[length]
                    : Chebyshev.combine(Chebyshev.values(Forcing.DEGREE, at), rates);
            double dataTime = Forcing.time(window.from(), window.to(), at);
            observer.accept(new State(index, time, dataTime, u, rate, grown(time) + added), own, telling);
        }
        moveBase(window, newBase, unknownsAt(window.share(newBase), changes, rises));
        error = grown(newBase) + added;
        base = newBase;
        next = end;
    }

    /** Returns the error of the base, as it has grown by a time. */
    private double grown(double time) {
        return error * Math.exp(shifts.growth() * (time - base));
    }

    /** Returns the impulse over the window's length, and then the coefficients of the load on δ. */
    private double[][] loads(Windows.Window window, double[][] rates) {
        Forcing forcing = window.forcing();
        LinearOperator stiffness = system.completeEquations().matrix(workspace);
        double[][] loads = new double[forcing.degree() + 2][unknowns.length];
        Tensors.addMultiple(1 / window.length(), surplus, loads[0]);
        Tensors.addMultiple(-1 / window.length(), massOfLift(forcing, 0), loads[0]);
        for (int j = 0; j <= forcing.degree(); j++) {
            double[] known = j == 0
                    ? dynamics.function(unknowns).coefficients()
                    : new double[system.completeSpace().size()];
            if (j < forcing.lifts().length) {
                Tensors.addMultiple(1, forcing.lifts()[j], known);
            }
            if (j == 0 || j < forcing.lifts().length) {
                Tensors.addMultiple(-1, onUnknowns(stiffness, known), loads[j + 1]);
            }
            if (j < rates.length) {
                Tensors.addMultiple(-1, onUnknowns(dynamics.completeMass(), rates[j]), loads[j + 1]);
            }
            if (j < forcing.loads().length) {
                Tensors.addMultiple(1, forcing.loads()[j], loads[j + 1]);
            }
        }
        return loads;
    }

    private double[] onUnknowns(LinearOperator complete, double[] function) {
        double[] product = new double[function.length];
        complete.apply(function, product);
        return dynamics.restrict(product);
    }

    private double[] massOfLift(Forcing forcing, double share) {
        if (forcing.lifts().length == 0) {
            return new double[unknowns.length];
        }
        double[] lift = new double[system.completeSpace().size()];
        forcing.addLift(1, share, lift);
        return onUnknowns(dynamics.completeMass(), lift);
    }

    /** Returns how far the impulse, and each term of the load over the whole window, raise the parts that float. */
    private double[][] rises(Windows.Window window, double[] impulse) {
        double[][] rises = Stream.concat(
                        Stream.of(impulse), Arrays.stream(window.forcing().loads()))
                .map(heat::rises)
                .toArray(double[][]::new);
        for (double[] byPart : rises) {
            Arrays.setAll(byPart, part -> window.length() * byPart[part]);
        }
        return rises;
    }

    private double[] unknownsAt(double share, Changes changes, double[][] rises) {
        double[] u = changes.at(share);
        Tensors.addMultiple(1, unknowns, u);
        double[] factors = DoubleStream.concat(
                        DoubleStream.of(1), Arrays.stream(Chebyshev.integrals(Forcing.DEGREE, share)))
                .toArray();
        heat.raise(Chebyshev.combine(factors, rises), u);
        return u;
    }

    private void moveBase(Windows.Window window, double time, double[] reached) {
        unknowns = reached;
        surplus = massOfLift(window.forcing(), window.share(time));
        double[] whole = dynamics.function(reached).coefficients();
        window.forcing().addLift(1, window.share(time), whole);
        size = Math.max(size, system.completeEquations().basis().maxNorm(whole, workspace));
    }
}
