package dev.legato.solver.internal.time;

import dev.legato.solver.internal.field.Conditional;
import dev.legato.solver.internal.field.Scheduled;
import dev.legato.solver.internal.model.Block;
import dev.legato.solver.internal.model.Timeline;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.problem.Axis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** The times at which the data of an evolution jump or kink, so that windows must end there. Immutable. */
final class Switches {
    /** A lambda is sampled at so many times. */
    static final int SCAN = 4096;

    /** And at so many points along each axis that it may vary along. */
    private static final int PROBES = 3;

    /** A jump between two samples is this many times the change between the pairs beside them. */
    private static final double ABRUPT = 8;

    /** A formula is asked for more switches so many times. */
    private static final int MOST_ROUNDS = 64;

    private final NavigableSet<Double> times = new TreeSet<>();
    private final double[][] planes;
    private final double end;
    private boolean moving;

    /** Finds those up to an end. */
    Switches(Timeline timeline, double end) {
        this.end = end;
        this.planes = new double[timeline.start().dimension()][0];
        for (Timeline.Drive drive : end > 0 ? timeline.drives() : List.<Timeline.Drive>of()) {
            Arrays.stream(drive.field().switchTimes()).forEach(this::add);
            if (drive.field() instanceof Scheduled formula) {
                ask(formula, drive.block());
            } else {
                scan(drive);
            }
        }
    }

    /** Two ways to one switch may differ by rounding. */
    private void add(double time) {
        double near = 16 * Math.ulp(time);
        if (time > 0 && time < end && times.subSet(time - near, time + near).isEmpty()) {
            times.add(time);
        }
    }

    private void ask(Scheduled formula, Block block) {
        double from = 0;
        for (int round = 0; round < MOST_ROUNDS && from < end; round++) {
            Scheduled.Schedule schedule = formula.schedule(at(block.lower(), from), at(block.upper(), end));
            double[] found = schedule.planes()[Scheduled.TIME];
            Arrays.stream(found).forEach(this::add);
            for (int axis = 0; axis < planes.length; axis++) {
                planes[axis] = DoubleStream.concat(Arrays.stream(planes[axis]), Arrays.stream(schedule.planes()[axis]))
                        .sorted()
                        .distinct()
                        .toArray();
            }
            moving |= schedule.moving();
            from = found.length < Conditional.MOST_PLANES ? end : found[found.length - 1];
        }
    }

    /** Returns a point with a time. */
    static double[] at(double[] point, double time) {
        return new double[] {point[0], point[1], point[2], time};
    }

    private void scan(Timeline.Drive drive) {
        Set<Double> before = Set.of();
        for (double[] probe : probes(drive)) {
            DoubleUnaryOperator history = t -> drive.field().at(probe[0], probe[1], probe[2], t);
            double[] values = new double[SCAN + 1];
            Arrays.setAll(values, i -> history.applyAsDouble(scanTime(i)));
            Set<Double> own = new HashSet<>();
            for (int i = 0; i < SCAN; i++) {
                // A pulse on one sample has a jump on either side, so the calmer neighbour counts.
                double beside = Math.min(change(values, i - 1), change(values, i + 1));
                if (change(values, i) > ABRUPT * beside + 1e-13 * Math.abs(values[i])) {
                    bisect(history, scanTime(i), scanTime(i + 1), own);
                }
            }
            // A front that moves reaches each probe at another time.
            moving |= !own.isEmpty() && !before.isEmpty() && Collections.disjoint(own, before);
            before = own.isEmpty() ? before : own;
            own.forEach(this::add);
        }
    }

    private static double change(double[] values, int i) {
        return i < 0 || i >= SCAN ? Double.POSITIVE_INFINITY : Math.abs(values[i + 1] - values[i]);
    }

    /** Returns the time of a sample of the scan. */
    double scanTime(int index) {
        return Forcing.time(0, end, (double) index / SCAN);
    }

    /** Adds the time of a jump, unless the function is only steep. */
    private static void bisect(DoubleUnaryOperator history, double from, double to, Set<Double> found) {
        double[] ends = {from, to};
        double[] values = {history.applyAsDouble(from), history.applyAsDouble(to)};
        double height = Math.abs(values[1] - values[0]);
        while (Math.nextUp(ends[0]) < ends[1] && Math.abs(values[1] - values[0]) > height / 2) {
            double middle = ends[0] + (ends[1] - ends[0]) / 2;
            double value = history.applyAsDouble(middle);
            int side = Math.abs(value - values[0]) > Math.abs(values[1] - value) ? 1 : 0;
            ends[side] = middle;
            values[side] = value;
        }
        if (Math.abs(values[1] - values[0]) > height / 2) {
            found.add(Wording.shortestBetween(ends[0], ends[1]));
        }
    }

    /** Returns a few points that are spread over the block of a datum, off its lines of symmetry. */
    static List<double[]> probes(Timeline.Drive drive) {
        List<double[]> probes = List.of(drive.block().lower());
        for (int axis = 0; axis < 3; axis++) {
            double side = drive.block().upper()[axis] - drive.block().lower()[axis];
            if (side > 0 && drive.field().dependsOn(Axis.of(axis))) {
                List<double[]> more = new ArrayList<>();
                for (int i = 0; i < PROBES * probes.size(); i++) {
                    more.add(probes.get(i / PROBES).clone());
                    more.get(i)[axis] += side * (i % PROBES + 0.43) / PROBES;
                }
                probes = more;
            }
        }
        return probes;
    }

    /** Returns the first switch after a time, or the end. One that is within rounding of that time is passed. */
    double after(double time) {
        return Objects.requireNonNullElse(times.higher(time + 16 * Math.ulp(time)), end);
    }

    /** Returns the last switch before a time, or 0. */
    double before(double time) {
        return Objects.requireNonNullElse(times.lower(time - 16 * Math.ulp(time)), 0.0);
    }

    /** Returns the last time of the run. */
    double end() {
        return end;
    }

    /** Returns whether a datum jumps or kinks on a surface that moves, which no choice of windows can follow. */
    boolean isMoving() {
        return moving;
    }

    /** Returns, for each axis, the planes on which the data jump or kink at any time. */
    double[][] planes() {
        return planes;
    }
}
