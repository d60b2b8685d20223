package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.model.Datum;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.problem.Field;
import java.util.Arrays;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a {@link Peak} by branch and bound, in a field that can bound its own values.
 *
 * <p>Halving a region halves the range of a smooth field, but not the range of a peak inside it. Always halving the
 * region of the widest range therefore closes in on a peak of any width, in a few steps for each digit. A peak counts
 * only once a value has been found that the nodes around it do not account for.
 */
public final class PeakSearch {
    private static final int MOST_SPLITS = 300;

    /** With more cells than this between the breaks, the search starts from the whole box. */
    private static final int MOST_CELLS = 256;

    /** Favours going deeper, or a ridge would be halved all along its length before it was reached. */
    private static final double DEPTH_BONUS = 0.1;

    private static final int DEEPEST_UNBOUNDED = 12;

    /** Stands for an infinite range, and can still be added to another. */
    private static final double UNBOUNDED = 1e300;

    /** A field that the nodes resolve leaves their range by a small part of it at most. */
    private static final double SURPRISE = 0.5;

    private static final double ROUNDING = 1e-9;
    private static final int NEIGHBOURS = 4;

    private final Datum datum;
    private final Field field;
    private final Space space;
    private final Grid grid;
    private final PriorityQueue<Region> regions = new PriorityQueue<>();

    /** The largest magnitude at the nodes that the search has looked at. */
    private double size;

    /** Prepares to search one datum, against the nodes of a space. On a face, the grid is the face's. */
    public PeakSearch(Datum datum, Space space, Grid grid) {
        this.datum = datum;
        this.field = datum.field();
        this.space = space;
        this.grid = grid;
    }

    private record Region(double[] lower, double[] upper, double range, int depth, double priority)
            implements Comparable<Region> {
        @Override
        public int compareTo(Region other) {
            int order = Double.compare(other.priority, priority);
            return order != 0 ? order : Integer.compare(other.depth, depth);
        }

        double middle(int axis) {
            return lower[axis] + (upper[axis] - lower[axis]) / 2;
        }
    }

    /**
     * Returns the first peak found whose effect is above a threshold, or null.
     *
     * @param lowest the search ends when no peak can be left that is higher than this share of the field's range
     */
    public @Nullable Peak find(double threshold, double lowest) {
        if (!seed()) {
            return null;
        }
        double widest = regions.element().range();
        size = sizeOnAFewNodes();
        for (int step = 0; step < MOST_SPLITS && !regions.isEmpty(); step++) {
            Region region = regions.remove();
            // Wide regions have ranges that are too wide, so the seen values set the scale where they can.
            if (region.range() < lowest * Math.min(widest, 2 * size)) {
                continue;
            }
            double[] centre = {region.middle(0), region.middle(1), region.middle(2)};
            Peak peak = isNarrow(region) ? examine(centre) : null;
            if (peak != null && peak.effect() > threshold) {
                return peak;
            }
            split(region);
        }
        return null;
    }

    private double sizeOnAFewNodes() {
        double[][] few = new double[3][];
        for (int axis = 0; axis < few.length; axis++) {
            double[] nodes = grid.coordinates(axis);
            few[axis] = new double[Math.min(nodes.length, 2 * NEIGHBOURS)];
            for (int i = 0; i < few[axis].length; i++) {
                few[axis][i] = nodes[(int) ((i + 0.5) * nodes.length / few[axis].length)];
            }
        }
        return sample(few).maxNorm();
    }

    private Samples sample(double[][] coordinates) {
        double[] values = new double[coordinates[0].length * coordinates[1].length * coordinates[2].length];
        field.sample(coordinates[0], coordinates[1], coordinates[2], values);
        return Samples.of(values);
    }

    /** Only in a region about as narrow as the gaps between nodes is the centre likely to hit what they miss. */
    private boolean isNarrow(Region region) {
        boolean narrow = false;
        for (int axis = 0; axis < space.dimension(); axis++) {
            double gap = space.axis(axis).length() / space.axis(axis).mesh().highestDegree();
            narrow |= datum.variesAlong(axis) && region.upper[axis] - region.lower[axis] < 2 * gap;
        }
        return narrow;
    }

    /** Starts from the hull of each cell's nodes, which keeps clear of the jumps and singularities at its breaks. */
    private boolean seed() {
        int[] cells = {1, 1, 1};
        for (int axis = 0; axis < space.dimension(); axis++) {
            cells[axis] = datum.variesAlong(axis) ? space.axis(axis).pieces() : 1;
        }
        if (Tensors.size(cells) > MOST_CELLS) {
            Arrays.fill(cells, 1);
        }
        for (int cell = 0; cell < Tensors.size(cells); cell++) {
            double[] lower = new double[3];
            double[] upper = new double[3];
            for (int axis = 0; axis < 3; axis++) {
                double[] nodes = grid.coordinates(axis);
                int piece = Tensors.index(cells, axis, cell);
                lower[axis] = nodes[cells[axis] == 1 ? 0 : grid.rule(axis).first(piece)];
                upper[axis] =
                        nodes[(cells[axis] == 1 ? nodes.length : grid.rule(axis).first(piece + 1)) - 1];
            }
            if (field.bounds(lower, upper).isEmpty()) {
                return false;
            }
            regions.add(region(lower, upper, 0));
        }
        return true;
    }

    private Region region(double[] lower, double[] upper, int depth) {
        Optional<Field.Range> bounds = field.bounds(lower, upper);
        double range =
                bounds.isPresent() ? bounds.get().greatest() - bounds.get().least() : 0;
        // An unbounded range usually comes of a quotient such as sin(x)/x, and must not use up the whole search.
        if (!Double.isFinite(range)) {
            range = depth < DEEPEST_UNBOUNDED ? UNBOUNDED : 0;
        }
        return new Region(lower, upper, range, depth, Math.log(range) + DEPTH_BONUS * depth);
    }

    /** Halves a region along the axis that narrows the ranges most; of equals, its longest against the box's. */
    private void split(Region region) {
        Region[] best = {};
        double least = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < space.dimension(); axis++) {
            double middle = region.middle(axis);
            if (!datum.variesAlong(axis) || middle <= region.lower[axis] || middle >= region.upper[axis]) {
                continue;
            }
            double[] below = region.upper.clone();
            double[] above = region.lower.clone();
            below[axis] = middle;
            above[axis] = middle;
            Region[] halves = {
                region(region.lower, below, region.depth + 1), region(above, region.upper, region.depth + 1)
            };
            double share =
                    (region.upper[axis] - region.lower[axis]) / space.axis(axis).length();
            double cost = (halves[0].range + halves[1].range) * (1 - share / 100);
            if (cost < least) {
                least = cost;
                best = halves;
            }
        }
        for (Region half : best) {
            if (half.range > 0) {
                regions.add(half);
            }
        }
    }

    private @Nullable Peak examine(double[] point) {
        double[][] around = {neighbours(0, point[0]), neighbours(1, point[1]), neighbours(2, point[2])};
        Samples seen = sample(around);
        size = Math.max(size, seen.maxNorm());
        double value = at(point);
        double nearest = Math.max(seen.least(), Math.min(seen.greatest(), value));
        double excess = Math.abs(value - nearest);
        if (!(excess > SURPRISE * (seen.greatest() - seen.least()) + ROUNDING * size) || Double.isInfinite(value)) {
            return null;
        }
        double[] widths = new double[space.dimension()];
        double volume = 1;
        double[] shares = new double[3];
        for (int axis = 0; axis < widths.length; axis++) {
            widths[axis] = width(point, axis, value, excess);
            shares[axis] = Math.min(1, widths[axis] / space.axis(axis).length());
            volume *= shares[axis];
        }
        // Green's function grows toward a peak: by a logarithm in 2-D, and as one over the distance in 3-D.
        double nearness = widths.length + (datum.face() == null ? 0 : 1) >= 3
                ? 1 / Math.max(shares[0], Math.max(shares[1], shares[2]))
                : 1;
        // A dip in β obstructs by its reciprocal.
        double scale = datum.role() == Datum.Role.CONDUCTIVITY && value > 0 ? Math.min(value, Math.abs(nearest)) : size;
        return new Peak(datum.name(), point, widths, Math.min(1, 10 * excess / scale * volume * nearness));
    }

    private double[] neighbours(int axis, double position) {
        double[] nodes = grid.coordinates(axis);
        int found = Arrays.binarySearch(nodes, position);
        int above = found >= 0 ? found : -found - 1;
        int first = Math.max(0, Math.min(nodes.length - NEIGHBOURS, above - NEIGHBOURS / 2));
        return Arrays.copyOfRange(nodes, first, Math.min(nodes.length, first + NEIGHBOURS));
    }

    /** Returns about how far the field goes along an axis before it is more than half the excess from the value. */
    private double width(double[] point, int axis, double value, double excess) {
        double from = space.axis(axis).mesh().vertex(0);
        double length = space.axis(axis).length();
        double width = 0;
        for (int side = -1; side <= 1 && datum.variesAlong(axis); side += 2) {
            double[] probe = point.clone();
            double step = Math.ulp(1.0) * length;
            do {
                step *= 2;
                probe[axis] = point[axis] + side * step;
            } while (probe[axis] > from && probe[axis] < from + length && Math.abs(at(probe) - value) < excess / 2);
            width += step;
        }
        return width > 0 && width < length / 2 ? width : Double.POSITIVE_INFINITY;
    }

    private double at(double[] point) {
        return field.at(point[0], point[1], point[2]);
    }
}
