package dev.legato.solver.internal.space;

import dev.legato.solver.internal.space.Extremes.Extremum;
import dev.legato.solver.internal.tensor.Tensors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;

/**
 * Finds the maximum of ±u from its samples. Each sample that is a local maximum within an element, and might rise above
 * the best so far, starts Newton's method on that element. So neither kinks nor periodic axes need any care.
 */
final class PeakSearch {
    private static final int MOST_STARTS = 1 << 14;
    private static final int MOST_STEPS = 60;

    /** Up to these sizes climbs are cheap, and start on slopes too, since a peak can hide beside a higher sample. */
    private static final int FEW_GAPS = 24;

    private static final int FEW_SAMPLES = 1 << 17;

    /** Most climbs from a slope lead to a peak that is known, so only the highest few are made. */
    private static final int MOST_SLOPES = 12;

    /** The work allowed, in uses of a coefficient: thousands of passes over a small u, and tens over a large one. */
    private static final long SMALL_PASSES = 4000;

    private static final long MOST_SMALL_WORK = 600_000_000;
    private static final long LARGE_PASSES = 16;

    /** Heights that differ by this share of the largest are equal. */
    private static final double ROUNDING = 1e-15;

    /** A climb that Newton's method expects to end this many times too low is given up. */
    private static final double HOPELESS = 8;

    private final Expansion u;
    private final LobattoAxis[] axes;
    private final double[] samples;
    private final double sign;
    private final ToDoubleFunction<double[]> doubt;
    private final ElementPolynomial polynomial;
    private final int dimension;
    private final int[] shape;
    private final int[] strides;
    private final int[][] pieceOf;

    /** The part of the domain that each element is in, or nothing if there are no holes. */
    private final int[] parts;

    /** The samples that lie inside holes. */
    private final BitSet missing = new BitSet();

    private final PriorityQueue<Start> starts = new PriorityQueue<>();

    /** The sample that is being looked at, and an element that has it. */
    private final int[] index;

    private final int[] element;

    /** The axes along which that sample has a higher neighbour in the element, as bits. */
    private int slopes;

    private double noise;
    private double bestScore = Double.NEGATIVE_INFINITY;
    private double bestHeight = Double.NaN;
    private double[] bestPoint;

    /**
     * A sample to climb from.
     *
     * @param expected the score at the top of the parabolas through it and its neighbours
     * @param ceiling a generous bound on the height near it
     * @param onSlope whether a neighbour is higher
     */
    private record Start(int[] element, int[] index, double expected, double ceiling, boolean onSlope)
            implements Comparable<Start> {
        @Override
        public int compareTo(Start other) {
            return Double.compare(expected, other.expected);
        }
    }

    /** Prepares a search for the maximum if the sign is 1, and for the minimum if it is −1. */
    PeakSearch(Expansion u, LobattoAxis[] axes, double[] samples, double sign, ToDoubleFunction<double[]> doubt) {
        this.u = u;
        this.axes = axes;
        this.samples = samples;
        this.sign = sign;
        this.doubt = doubt;
        this.polynomial = new ElementPolynomial(u, sign);
        this.dimension = axes.length;
        this.shape = new int[dimension];
        this.strides = new int[dimension];
        this.pieceOf = new int[dimension][];
        this.index = new int[dimension];
        this.element = new int[dimension];
        this.bestPoint = new double[dimension];
        for (int axis = dimension - 1; axis >= 0; axis--) {
            shape[axis] = axes[axis].size();
            strides[axis] = Tensors.inner(shape, axis);
            pieceOf[axis] = axes[axis].pieces();
        }
        Domain domain = u.space().domain();
        this.parts = domain.hasHoles() ? domain.parts().ofElements(u.space().mesh()) : new int[0];
        if (domain.hasHoles()) {
            missing.set(0, samples.length);
            admit(0, 0);
        }
    }

    /** Takes the samples of the domain's elements out of the missing ones, choosing their pieces from an axis on. */
    private void admit(int axis, int place) {
        for (int piece = 0; piece < u.space().axis(axis).pieces(); piece++) {
            element[axis] = piece;
            if (axis < dimension - 1) {
                for (int at = axes[axis].first(piece); at <= axes[axis].last(piece); at++) {
                    admit(axis + 1, place + at * strides[axis]);
                }
            } else if (isInDomain()) {
                missing.clear(place + axes[axis].first(piece), place + axes[axis].last(piece) + 1);
            }
        }
    }

    private boolean isInDomain() {
        int place = 0;
        for (int axis = 0; axis < dimension; axis++) {
            place = place * u.space().axis(axis).pieces() + element[axis];
        }
        return parts.length == 0 || parts[place] != Labels.NONE;
    }

    /** Returns the extreme, given the sum over the axes of the {@link LobattoAxis#largestBend largest bends}. */
    Extremum highest(double bends) {
        chooseSample();
        double floor = bestScore + noise - reachOf(bends);
        for (int line = 0; line < samples.length; line += shape[dimension - 1]) {
            findStarts(line, floor);
        }
        Start[] ascending = starts.toArray(new Start[0]);
        Arrays.sort(ascending);
        long size = u.coefficients().length;
        long allowed = Math.min(SMALL_PASSES * (size + SMALL_PASSES), MOST_SMALL_WORK) + LARGE_PASSES * size;
        int fromSlopes = 0;
        for (int i = ascending.length - 1; i >= 0 && polynomial.work() < allowed; i--) {
            Start start = ascending[i];
            if (start.ceiling > bestScore + noise && (!start.onSlope || fromSlopes++ < MOST_SLOPES)) {
                climb(start);
            }
        }
        // Adding 0 turns −0 into 0.
        return new Extremum(sign * bestHeight + u.offset() + 0.0, bestPoint);
    }

    private void chooseSample() {
        int top = 0;
        double highest = Double.NEGATIVE_INFINITY;
        double lowest = Double.POSITIVE_INFINITY;
        for (int place = 0; place < samples.length; place++) {
            double height = missing.get(place) ? Double.NaN : sign * samples[place];
            if (height > highest) {
                highest = height;
                top = place;
            }
            if (height < lowest) {
                lowest = height;
            }
        }
        noise = ROUNDING * Math.max(highest, -lowest);
        offer(sign * samples[top], pointOf(top));
        if (bestScore < highest) {
            for (int place = 0; place < samples.length; place++) {
                if (sign * samples[place] > bestScore + noise && !missing.get(place)) {
                    offer(sign * samples[place], pointOf(place));
                }
            }
        }
    }

    private double[] pointOf(int place) {
        double[] point = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            int at = place / strides[axis] % shape[axis];
            int piece = pieceOf[axis][at];
            point[axis] = axes[axis].position(piece, axes[axis].references(piece)[at - axes[axis].first(piece)]);
        }
        return point;
    }

    private void offer(double height, double[] point) {
        double score = height - doubt.applyAsDouble(point);
        if (score > bestScore + noise || Double.isNaN(bestHeight)) {
            bestScore = score;
            bestHeight = height;
            bestPoint = point;
        }
    }

    private void findStarts(int line, double floor) {
        int last = dimension - 1;
        for (int axis = 0; axis < last; axis++) {
            index[axis] = line / strides[axis] % shape[axis];
        }
        // No climb starts from a slope among so many samples, and on one piece those are quick to tell.
        boolean sifts = samples.length > FEW_SAMPLES && u.space().axis(last).pieces() == 1;
        for (int i = 0; i < shape[last]; i++) {
            double height = sign * samples[line + i];
            boolean overtopped = sifts
                    && i > 0
                    && i < shape[last] - 1
                    && (sign * samples[line + i - 1] > height || sign * samples[line + i + 1] > height);
            if (height > floor && !overtopped) {
                index[last] = i;
                lookAlong(last, line + i, 0, 0);
            }
        }
    }

    /** Goes on with each piece that has a sample along an axis, given the gain and the reach along the later axes. */
    private void lookAlong(int axis, int place, double gain, double reach) {
        if (axis < 0) {
            addStart(place, gain, reach);
            return;
        }
        int piece = pieceOf[axis][index[axis]];
        lookWithin(axis, piece, place, gain, reach);
        if (piece > 0 && axes[axis].last(piece - 1) == index[axis]) {
            lookWithin(axis, piece - 1, place, gain, reach);
        }
    }

    private void lookWithin(int axis, int piece, int place, double gain, double reach) {
        double[] references = axes[axis].references(piece);
        int at = index[axis] - axes[axis].first(piece);
        int end = references.length - 1;
        element[axis] = piece;
        if (end == 1) {
            // Either end of a linear piece may hold the peak, whichever is higher at this sample.
            lookAlong(axis - 1, place, gain, reach);
            return;
        }
        int stride = strides[axis];
        double height = sign * samples[place];
        boolean overtopped = (at > 0 && sign * samples[place - stride] > height)
                || (at < end && sign * samples[place + stride] > height);
        if (overtopped && (end > FEW_GAPS || samples.length > FEW_SAMPLES)) {
            return;
        }
        slopes = overtopped ? slopes | 1 << axis : slopes;
        int middle = Math.max(1, Math.min(end - 1, at));
        int centre = place + (middle - at) * stride;
        double before = references[middle] - references[middle - 1];
        double after = references[middle + 1] - references[middle];
        double slopeBefore = sign * (samples[centre] - samples[centre - stride]) / before;
        double slopeAfter = sign * (samples[centre + stride] - samples[centre]) / after;
        double curvature = 2 * (slopeAfter - slopeBefore) / (before + after);
        double slope = slopeBefore + curvature * (references[at] - references[middle] + before / 2);
        double gap = LobattoAxis.gap(references, at);
        double bend = Math.abs(curvature) * gap * gap;
        double outward = at == middle ? 0 : (at - middle) * slope;
        double rise = !overtopped && curvature < 0 && outward <= 0 ? -slope * slope / (2 * curvature) : 0;
        // What climbs steeply to the end of a piece hides no peak in the last gap.
        lookAlong(axis - 1, place, gain + rise, reach + (outward * gap > bend ? 0 : reachOf(bend)));
        slopes &= ~(1 << axis);
    }

    /**
     * Returns how far a peak may be above the nearest sample, which is within half a gap along each axis. If the
     * Hessian H is definite, that is at most d Σ |H_ii| gap²/8. It is doubled, since parabolas only estimate H.
     */
    private double reachOf(double bend) {
        return dimension * bend / 4;
    }

    private void addStart(int place, double gain, double reach) {
        double height = sign * samples[place];
        boolean full = starts.size() == MOST_STARTS;
        if (reach > noise
                && isInDomain()
                && height + reach > bestScore + noise
                && !(full && height + gain <= starts.element().expected)) {
            double expected = height + gain - doubt.applyAsDouble(pointOf(place));
            starts.add(new Start(element.clone(), index.clone(), expected, height + reach, slopes != 0));
            if (full) {
                starts.remove();
            }
        }
    }

    /** Newton's method with a trust region, which is a box that is measured in gaps between the samples. */
    private void climb(Start start) {
        double[] point = new double[dimension];
        double[] gaps = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            double[] references = axes[axis].references(start.element[axis]);
            int at = start.index[axis] - axes[axis].first(start.element[axis]);
            point[axis] = references[at];
            gaps[axis] = LobattoAxis.gap(references, at);
        }
        Quadratic model = polynomial.at(start.element, point);
        double radius = 1;
        for (int count = 0; count < MOST_STEPS; count++) {
            double[] step = bestStep(model, point, gaps, radius);
            double[] next = new double[dimension];
            double length = 0;
            for (int axis = 0; axis < dimension; axis++) {
                next[axis] = Math.max(-1, Math.min(1, point[axis] + step[axis]));
                length = Math.max(length, Math.abs(step[axis]) / gaps[axis]);
            }
            double gain = model.gain(step);
            boolean newton = length < 0.9 * radius;
            if (newton && model.value() + HOPELESS * gain < bestScore) {
                return;
            }
            if (!(gain > noise / 2)) {
                // The last step changes the value by no more than rounding, but doubles the digits of the place.
                point = length < 1e-4 ? next : point;
                break;
            }
            Quadratic there = polynomial.at(start.element, next);
            double share = (there.value() - model.value()) / gain;
            radius = share < 0.25 ? length / 4 : share > 0.75 ? Math.max(radius, 2 * length) : radius;
            if (share > 0) {
                point = next;
                model = there;
            }
        }
        if (model.value() > bestScore + noise) {
            for (int axis = 0; axis < dimension; axis++) {
                point[axis] = axes[axis].position(start.element[axis], point[axis]);
            }
            offer(model.value(), point);
        }
    }

    private double[] bestStep(Quadratic model, double[] point, double[] gaps, double radius) {
        double[] lower = new double[dimension];
        double[] upper = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            lower[axis] = Math.max(-1 - point[axis], -radius * gaps[axis]);
            upper[axis] = Math.min(1 - point[axis], radius * gaps[axis]);
        }
        return model.bestStep(lower, upper);
    }
}
