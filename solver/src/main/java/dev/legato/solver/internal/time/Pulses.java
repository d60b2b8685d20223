package dev.legato.solver.internal.time;
import java.util.Arrays;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.internal.model.Block;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.List;
import java.util.PriorityQueue;
import dev.legato.solver.internal.field.Scheduled;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.problem.TimeField;
import dev.legato.solver.internal.model.Timeline;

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

    private final List<Timeline.Drive> drives;
    private final Switches switches;

    private record Suspect(double[] lower, double[] upper, double height, int depth) {}

    Pulses(Timeline timeline, Switches switches) {
        this.drives = timeline.drives();
        this.switches = switches;
    }

    /** Returns whether a window may hide one. */
    boolean hideIn(double from, double to) {
        return drives.stream().anyMatch(drive -> drive.field() instanceof Scheduled formula
                ? hideInFormula(formula, drive.block(), from, to)
                : hideInLambda(drive, from, to));
    }

    /** Closes in on the place where the formula may be roughest in time, and checks the samples there. */
    private static boolean hideInFormula(Scheduled formula, Block block, double from, double to) {
        double gap = (to - from) / Forcing.DEGREE;
        int[] axes = IntStream.range(0, 3).filter(axis -> block.upper()[axis] > block.lower()[axis] && formula.dependsOn(Axis.of(axis))).toArray();
        PriorityQueue<Suspect> suspects = new PriorityQueue<>(Comparator.comparingDouble((Suspect suspect) -> -suspect.height).thenComparingInt(suspect -> -suspect.depth));
        double[] lower = Switches.at(block.lower(), Forcing.time(from, to, 0));
        double[] upper = Switches.at(block.upper(), Forcing.time(from, to, 1));
        suspects.add(new Suspect(lower, upper, formula.roughnessInTime(lower, upper, gap), 0));
        for (int count = 0; count < MOST_BLOCKS && suspects.element().height > 0; count++) {
            Suspect worst = suspects.remove();
            if (worst.depth >= DEPTH * axes.length) {
                double[] series = fit(formula, worst.upper, from, to);
                return SEEN * worst.height > misfit(series);
            }
            int axis = axes[worst.depth % axes.length];
            for (int side = 0; side < 2; side++) {
                double[][] ends = {worst.lower.clone(), worst.upper.clone()};
                ends[side][axis] = (worst.lower[axis] + worst.upper[axis]) / 2;
                suspects.add(new Suspect(ends[0], ends[1], formula.roughnessInTime(ends[0], ends[1], gap), worst.depth + 1));
            }
        }
        return false;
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

    private static double[] fit(TimeField field, double[] point, double from, double to) {
        double[] values = Arrays.stream(Forcing.POINTS).map(share -> field.at(point[0], point[1], point[2], Forcing.time(from, to, share))).toArray();
        return Arrays.stream(Forcing.INTERPOLATION).mapToDouble(row -> Tensors.dot(row, values)).toArray();
    }

    private static double misfit(double[] series) {
        return Math.abs(series[Forcing.DEGREE - 1]) + Math.abs(series[Forcing.DEGREE]) + ROUNDING * Tensors.maxNorm(series) + Double.MIN_NORMAL;
    }
}
