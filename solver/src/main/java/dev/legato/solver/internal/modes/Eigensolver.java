package dev.legato.solver.internal.modes;

import dev.legato.core.IterationListener;
import dev.legato.core.StopReason;
import dev.legato.solver.internal.adapt.Outcome;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.system.Dynamics;
import dev.legato.solver.internal.system.Resolvent;
import dev.legato.solver.internal.system.Settings;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.InvalidProblemException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The lowest eigenpairs on one mesh. It runs {@link Lobpcg} on those that are wanted and a few spares, and keeps the
 * shift of its preconditioner near them. One thread uses it.
 */
public final class Eigensolver {
    /** Spares speed up the last wanted pair, and hold the rest of a cluster that it is in. */
    private static final int FEWEST_SPARES = 3;

    /** A spare is left alone once its squared error is under this share. */
    private static final double LOOSE = 1e-4;

    /** A spare whose value is within this share of the last wanted one may be the lower in truth, and so counts too. */
    private static final double NEAR = 0.03;

    /** The preconditioner and its shift are reviewed after each so many iterations, and after the first few. */
    private static final int ROUND = 30;

    private static final int FIRST_REVIEW = 6;

    /** A gap to the end of the block counts as at least this share, or a cluster could never pass. */
    private static final double LEAST_GAP = 1e-3;

    /** The search for a missed pair has so many vectors, and takes from so many to so many steps. */
    private static final int GUARDS = 2;

    private static final int FEWEST_GUARD_STEPS = 6;
    private static final int MOST_GUARD_STEPS = 30;

    /** Two meshes agree if no wanted value differs by more than this share of the room that the spares leave. */
    private static final double AGREEMENT = 1e-4;

    private final Dynamics dynamics;
    private final Settings settings;
    private final int count;
    private final Workspace workspace;
    private final SplittableRandom random = new SplittableRandom(0);
    private final Lobpcg lobpcg;
    private final double[] errors;

    /** The value of each pair when its error was measured. A Ritz value only falls, so that error stays a bound. */
    private final double[] measuredAt;

    private Resolvent resolvent;
    private double[] history = {};
    private StopReason stop = StopReason.ITERATION_LIMIT;
    private int applications;
    private boolean mayHaveMissed;
    private final @Nullable Pairs start;

    /**
     * Prepares for so many pairs.
     *
     * @param start the pairs of another mesh, to start from
     * @throws InvalidProblemException if the mesh has fewer
     */
    public Eigensolver(Dynamics dynamics, int count, @Nullable Pairs start, Workspace workspace) {
        this.dynamics = dynamics;
        this.settings = dynamics.system().settings();
        this.count = count;
        this.workspace = workspace;
        this.errors = new double[width(count)];
        this.measuredAt = new double[errors.length];
        double guess = dynamics.leastShift() + dynamics.slowestRate();
        this.resolvent = dynamics.shifted(start == null ? guess : bestShift(start.values()), null);
        this.lobpcg = new Lobpcg(dynamics, errors.length, resolvent.shift(), List.of(), workspace);
        this.mayHaveMissed = start != null;
        this.start = start;
        if (start != null) {
            lobpcg.offer(start.functions().stream().map(dynamics::unknowns).toList());
        }
        int wanted = Math.min(errors.length, dynamics.system().unknowns());
        for (int before = -1; lobpcg.values().length < wanted && lobpcg.values().length > before; ) {
            before = lobpcg.values().length;
            lobpcg.offer(noise(wanted - before));
        }
        if (lobpcg.values().length < count && !Thread.currentThread().isInterrupted()) {
            throw new InvalidProblemException(
                    "count",
                    "is " + count + ", but at degree "
                            + dynamics.system().mesh().describe() + " only " + lobpcg.values().length
                            + " of the unknowns have any rho; raise the degree");
        }
    }

    /**
     * The Ritz pairs of a mesh, spares included.
     *
     * @param values ascending; shared, not copied
     * @param functions each with ∫ρu² = 1
     * @param complete whether it is known that the mesh has no lower pair
     */
    public record Pairs(double[] values, List<Expansion> functions, boolean complete) {}

    /** Returns the vectors in the block for so many pairs. */
    public static int width(int count) {
        return count + Math.max(FEWEST_SPARES, count / 8);
    }

    private List<double[]> noise(int vectors) {
        List<double[]> all = new ArrayList<>();
        for (int i = 0; i < vectors; i++) {
            all.add(resolvent.gauge(dynamics.noise(random)));
        }
        applications += vectors;
        return all;
    }

    /**
     * The nearer σ is to −λ₁, the fewer the steps. But the preconditioners are better if α + σρ is nowhere negative, so
     * that is given up only where it would cost far more, as beside a pole of α.
     */
    private double bestShift(double[] values) {
        double spread = Math.max(values[values.length - 1] - values[0], dynamics.slowestRate());
        double nearest = spread / 8 - values[0];
        double least = dynamics.leastShift();
        return least <= Math.max(0, nearest + 4 * spread) ? Math.max(nearest, least) : nearest;
    }

    /** Iterates until the error of each wanted eigenvalue is within a share of their scale, or it must stop. */
    public void converge(double tolerance, IterationListener listener) {
        BitSet active = everything();
        double atReview = Double.POSITIVE_INFINITY;
        while (true) {
            List<double[]> directions = directions(active, tolerance);
            if (active.isEmpty()) {
                active = moved(tolerance);
                directions = directions(active, tolerance);
            }
            double error = largestError();
            history = Arrays.copyOf(history, history.length + 1);
            history[history.length - 1] = error;
            int iteration = history.length - 1;
            StopReason reason = reasonToStop(iteration, active.isEmpty(), listener);
            if (reason == null
                    && iteration % ROUND == 0
                    && iteration > 0
                    && !(error < atReview / 1.5)
                    && error < LOOSE) {
                reason = error <= settings.accuracy() ? StopReason.ROUNDING_FLOOR : StopReason.STAGNATION;
            }
            if (reason != null) {
                stop = reason;
                return;
            }
            lobpcg.step(directions, active);
            if (iteration == FIRST_REVIEW || (iteration % ROUND == 0 && iteration > 0)) {
                boolean timed = iteration > FIRST_REVIEW;
                if (reshift() || (timed && resolvent.reconsider(Math.sqrt(error / history[iteration - ROUND])))) {
                    atReview = Double.POSITIVE_INFINITY;
                } else if (timed) {
                    atReview = error;
                }
                if (timed) {
                    lobpcg.refresh();
                    active = everything();
                }
            }
        }
    }

    /** Returns the pairs that passed earlier, but have since moved or come to need more digits. */
    private BitSet moved(double tolerance) {
        double[] values = lobpcg.values();
        BitSet moved = new BitSet();
        for (int j = 0; j < values.length; j++) {
            boolean stayed = Math.abs(values[j] - measuredAt[j]) <= errors[j];
            moved.set(j, !stayed || (j < judged() && errors[j] > tolerance * iterationScale()));
        }
        return moved;
    }

    private BitSet everything() {
        BitSet all = new BitSet();
        all.set(0, lobpcg.values().length);
        return all;
    }

    private @Nullable StopReason reasonToStop(int iteration, boolean done, IterationListener listener) {
        if (Thread.currentThread().isInterrupted()) {
            return StopReason.INTERRUPTED;
        }
        if (Double.isNaN(history[iteration])) {
            return StopReason.NOT_FINITE;
        }
        if (iteration > 0 && !listener.proceed(iteration, history[iteration])) {
            return StopReason.CANCELLED;
        }
        return done ? StopReason.TOLERANCE : iteration >= settings.maxIterations() ? StopReason.ITERATION_LIMIT : null;
    }

    /** Builds the preconditioner anew if its shift is far from the best, and returns whether it did. */
    private boolean reshift() {
        double[] values = lobpcg.values();
        double best = bestShift(values);
        double top = values[values.length - 1];
        boolean far =
                values[0] + resolvent.shift() < (values[0] + best) / 8 || top + resolvent.shift() > 3 * (top + best);
        if (far) {
            resolvent = dynamics.shifted(best, resolvent);
            lobpcg.shiftBy(best);
        }
        return far;
    }

    /** Measures the active pairs, clears those that pass, and returns the preconditioned residuals of the others. */
    private List<double[]> directions(BitSet active, double tolerance) {
        double[] values = lobpcg.values();
        List<double[]> directions = new ArrayList<>();
        double top = values[values.length - 1] + resolvent.shift();
        boolean exhaustive = values.length < errors.length;
        for (int j = active.nextSetBit(0); j >= 0; j = active.nextSetBit(j + 1)) {
            double[] residual = lobpcg.residual(j);
            double[] direction = resolvent.precondition(residual);
            applications++;
            double energy = Math.abs(lobpcg.dot(residual, resolvent.gauge(residual, direction)));
            double gap = exhaustive
                    ? 1
                    : Math.max(LEAST_GAP, Math.min(1, (values[values.length - 1] - values[j]) / Math.abs(top)));
            errors[j] = resolvent.margin() * energy / gap;
            measuredAt[j] = values[j];
            boolean passes = j < judged() ? errors[j] <= tolerance * iterationScale() : energy <= LOOSE * Math.abs(top);
            if (passes) {
                active.clear(j);
            } else {
                directions.add(direction);
            }
        }
        return directions;
    }

    /** Returns the number of wanted pairs, with the spares that are near the last of them. */
    public int judged() {
        double[] values = lobpcg.values();
        int judged = Math.min(count, values.length);
        while (judged < values.length - 1
                && values[judged] - values[count - 1] <= NEAR * (values[count - 1] + resolvent.shift())) {
            judged++;
        }
        return judged;
    }

    /** Where α adds a large constant to every eigenvalue, the modes are still found to as many digits. */
    private double iterationScale() {
        double[] values = lobpcg.values();
        double spread = Math.max(values[values.length - 1] - values[0], dynamics.slowestRate());
        double largest = Math.max(Math.abs(values[0]), Math.abs(values[count - 1]));
        return Math.min(spread, Math.max(largest, settings.accuracy() * spread));
    }

    private double largestError() {
        return Tensors.maxNorm(Arrays.copyOf(errors, judged())) / iterationScale();
    }

    /**
     * Looks for a pair below the last wanted one that the block lacks, and adds it. A start from another mesh can hide
     * one for good, since no step breaks a symmetry that the start has.
     *
     * @return whether it found any, so that the block must converge again
     */
    public boolean findMissed() {
        if (!mayHaveMissed || lobpcg.values().length < errors.length) {
            return false;
        }
        double last = lobpcg.values()[count - 1];
        Lobpcg guard = new Lobpcg(dynamics, GUARDS, resolvent.shift(), lobpcg.block(), workspace);
        guard.offer(noise(GUARDS));
        for (int step = 0; step < MOST_GUARD_STEPS && guard.values().length > 0; step++) {
            double lowest = guard.values()[0];
            if (lowest < last - LOOSE * settings.accuracy() * iterationScale() - errors[count - 1]) {
                lobpcg.offer(List.of(Columns.of(guard.block(), Column::x)));
                return true;
            }
            List<double[]> directions = new ArrayList<>();
            for (int j = 0; j < guard.values().length; j++) {
                directions.add(resolvent.gauge(guard.residual(j)));
            }
            applications += directions.size();
            guard.deflate(directions);
            // A share c of a lower mode would leave at least c² gap² / (λ + σ) of this.
            double energy = Math.abs(guard.dot(guard.residual(0), directions.get(0)));
            if (step >= FEWEST_GUARD_STEPS
                    && energy * (lowest + resolvent.shift()) <= LEAST_GAP * (lowest - last) * (lowest - last)) {
                break;
            }
            BitSet both = new BitSet();
            both.set(0, GUARDS);
            guard.step(directions, both);
        }
        mayHaveMissed = false;
        return false;
    }

    /**
     * Returns the space of the start, if that lacked no pair and had the wanted ones so closely that it could not have
     * put another such above the whole block; and otherwise null.
     */
    @Nullable
    Space agreeingStart() {
        double[] values = lobpcg.values();
        if (start == null || !start.complete() || !mayHaveMissed || start.values().length < values.length) {
            return null;
        }
        double room = values[values.length - 1] - values[count - 1];
        boolean agrees =
                IntStream.range(0, count).allMatch(j -> Math.abs(values[j] - start.values()[j]) < AGREEMENT * room);
        return agrees ? start.functions().get(0).space() : null;
    }

    /** Takes it that the start lacked no pair, so that none is sought. */
    void trustStart() {
        mayHaveMissed = false;
    }

    /** Returns the pairs. Each value is its function's own Rayleigh quotient, which no shift has rounded. */
    public Pairs pairs() {
        List<Column> block = lobpcg.block();
        double[] quotients = new double[block.size()];
        Arrays.setAll(
                quotients,
                j -> lobpcg.dot(block.get(j).x(), block.get(j).ax())
                        / lobpcg.dot(block.get(j).x(), block.get(j).mx()));
        // Rounding may have swapped two that are equal.
        Arrays.sort(quotients);
        return new Pairs(
                quotients,
                block.stream().map(column -> dynamics.function(column.x())).toList(),
                !mayHaveMissed);
    }

    /** Returns about how far an eigenvalue is from that of the matrices. */
    public double error(int index) {
        return errors[index];
    }

    /** Returns the inverse of A + σM, with a σ that suits the pairs as they now are. */
    public Resolvent resolvent() {
        reshift();
        return resolvent;
    }

    /** Returns how it went. */
    public Outcome.Iteration iteration() {
        return Outcome.Iteration.of(resolvent, stop, history);
    }

    /** Returns how many times a preconditioner was applied. */
    public int applications() {
        return applications;
    }
}
