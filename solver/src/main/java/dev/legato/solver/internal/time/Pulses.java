package dev.legato.solver.internal.time;

import dev.legato.solver.internal.field.Scheduled;
import dev.legato.solver.internal.model.Block;
import dev.legato.solver.internal.model.Timeline;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.TimeField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds pulses in the data that fall between the samples of a window, so that no fit would show them. */
final class Pulses {
    /** A formula's search ends after so many blocks. */
    private static final int MOST_BLOCKS = 300;

    /** A block that has been halved so often for each axis is a point. */
    private static final int DEPTH = 24;

    /** A pulse is seen if what the fit misses is at least this share of its height. */
    private static final double SEEN = 0.01;

    /** A pulse under this share of the datum's size is rounding. */
    private static final double ROUNDING = 1e-13;

    /** And so is one under this share of the datum's highest pulse, were that spread over the whole run. */
    private static final double FAINT = 1e-20;

    /** The search for the highest pulse halves the run at most so often. */
    private static final int MOST_HALVINGS = 50;

    private final List<Timeline.Drive> drives;
    private final Switches switches;
    private final List<Peak> peaks = new ArrayList<>();

    /** For each datum, the height under which a pulse does not count. */
    private final double[] floors;

    /**
     * The top of a pulse.
     *
     * @param share about the share of the run that it lasts
     */
    record Peak(double time, double share) {}

    private record Suspect(double[] lower, double[] upper, double height, int depth) {}

    Pulses(Timeline timeline, Switches switches) {
        this.drives = timeline.drives();
        this.switches = switches;
        this.floors = new double[drives.size()];
        for (int i = 0; i < floors.length && switches.end() > 0; i++) {
            if (drives.get(i).field() instanceof Scheduled formula) {
                floors[i] = FAINT * addPeak(formula, drives.get(i).block());
            }
        }
    }

    /** Closes in on a formula's highest pulse, if it has any, and returns its mean over the run. */
    private double addPeak(Scheduled formula, Block block) {
        double from = 0;
        double length = switches.end();
        Suspect place = roughest(formula, block, from, length);
        if (place == null) {
            return 0;
        }
        Block point = new Block(place.upper, place.upper);
        for (int count = 0; count < MOST_HALVINGS; count++) {
            double early = suspect(formula, point, from, from + length / 2).height;
            double late = suspect(formula, point, from + length / 2, from + length).height;
            if (!(early > 0 || late > 0)) {
                break;
            }
            length /= 2;
            from += late > early ? length : 0;
        }
        double[] values = samples(formula, place.upper, from, from + length);
        int top = Tensors.largest(values, values.length);
        double mean = Math.abs(values[top]) * length / switches.end();
        if (!Double.isFinite(mean)) {
            return 0;
        }
        peaks.add(new Peak(Forcing.time(from, from + length, Forcing.POINTS[top]), length / switches.end()));
        return mean;
    }

    /** Returns the highest pulse of each formula that has one. */
    List<Peak> peaks() {
        return peaks;
    }

    /** Returns whether a window may hide a pulse. */
    boolean hideIn(double from, double to) {
        return IntStream.range(0, floors.length)
                .anyMatch(i -> drives.get(i).field() instanceof Scheduled formula
                        ? hideInFormula(formula, drives.get(i).block(), floors[i], from, to)
                        : hideInLambda(drives.get(i), from, to));
    }

    private static boolean hideInFormula(Scheduled formula, Block block, double floor, double from, double to) {
        Suspect worst = roughest(formula, block, from, to);
        return worst != null
                && worst.height > floor
                && SEEN * worst.height > misfit(fit(formula, worst.upper, from, to));
    }

    private static Suspect suspect(Scheduled formula, Block block, double from, double to) {
        double[] lower = Switches.at(block.lower(), Forcing.time(from, to, 0));
        double[] upper = Switches.at(block.upper(), Forcing.time(from, to, 1));
        return new Suspect(lower, upper, formula.roughnessInTime(lower, upper, (to - from) / Forcing.DEGREE), 0);
    }

    /** Closes in on the place where a formula may be roughest in time, or returns null if it is smooth. */
    private static @Nullable Suspect roughest(Scheduled formula, Block block, double from, double to) {
        double gap = (to - from) / Forcing.DEGREE;
        int[] axes = IntStream.range(0, 3)
                .filter(axis -> block.upper()[axis] > block.lower()[axis] && formula.dependsOn(Axis.of(axis)))
                .toArray();
        PriorityQueue<Suspect> suspects =
                new PriorityQueue<>(Comparator.comparingDouble((Suspect suspect) -> -suspect.height)
                        .thenComparingInt(suspect -> -suspect.depth));
        suspects.add(suspect(formula, block, from, to));
        for (int count = 0; count < MOST_BLOCKS && suspects.element().height > 0; count++) {
            Suspect worst = suspects.remove();
            if (worst.depth >= DEPTH * axes.length) {
                return worst;
            }
            int axis = axes[worst.depth % axes.length];
            for (int side = 0; side < 2; side++) {
                double[][] ends = {worst.lower.clone(), worst.upper.clone()};
                ends[side][axis] = (worst.lower[axis] + worst.upper[axis]) / 2;
                suspects.add(
                        new Suspect(ends[0], ends[1], formula.roughnessInTime(ends[0], ends[1], gap), worst.depth + 1));
            }
        }
        return null;
    }

    private boolean hideInLambda(Timeline.Drive drive, double from, double to) {
        double step = switches.end() / Switches.SCAN;
        for (double[] probe : Switches.probes(drive)) {
            double[] series = fit(drive.field(), probe, from, to);
            for (int i = (int) (from / step) + 1; i < to / step; i++) {
                double time = Forcing.time(from, to, (switches.scanTime(i) - from) / (to - from));
                double fitted = Tensors.dot(series, Chebyshev.values(Forcing.DEGREE, (time - from) / (to - from)));
                if (SEEN * Math.abs(drive.field().at(probe[0], probe[1], probe[2], time) - fitted) > misfit(series)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static double[] samples(TimeField field, double[] point, double from, double to) {
        return Arrays.stream(Forcing.POINTS)
                .map(share -> field.at(point[0], point[1], point[2], Forcing.time(from, to, share)))
                .toArray();
    }

    private static double[] fit(TimeField field, double[] point, double from, double to) {
        double[] values = samples(field, point, from, to);
        return Arrays.stream(Forcing.INTERPOLATION)
                .mapToDouble(row -> Tensors.dot(row, values))
                .toArray();
    }

    private static double misfit(double[] series) {
        return Math.abs(series[Forcing.DEGREE - 1])
                + Math.abs(series[Forcing.DEGREE])
                + ROUNDING * Tensors.maxNorm(series)
                + Double.MIN_NORMAL;
    }
}
