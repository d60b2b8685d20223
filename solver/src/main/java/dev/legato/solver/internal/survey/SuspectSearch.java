package dev.legato.solver.internal.survey;

import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.tensor.Tensors;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Looks all over the box for points where a datum has detail that is finer than the grid, by branch and bound.
 *
 * <p>Halving a region soon ends the roughness of a smooth field, but not that of a peak or a jump inside it. Always
 * halving the roughest region therefore closes in on a feature of any width, in a few steps for each digit. A field
 * that has only bounds counts all of its range as roughness.
 */
final class SuspectSearch {
    private static final int MOST_SPLITS = 600;
    private static final int MOST_SUSPECTS = 8;

    /** With more blocks than this between the breaks, the search starts from the whole box. */
    private static final int MOST_BLOCKS = 4096;

    /** Favours going deeper, or a ridge would be halved all along its length before it was reached. */
    private static final double DEPTH_BONUS = 0.1;

    /** Stands for an infinite roughness, and can still be added to another. */
    private static final double UNBOUNDED = 1e300;

    /** A narrow region whose halves keep less of its roughness than this is about as wide as its feature. */
    private static final double FADING = 0.75;

    private final Subject subject;
    private final PriorityQueue<Region> regions = new PriorityQueue<>();
    private final List<double[]> suspects = new ArrayList<>();

    /** The narrowness is the least number of gaps between nodes across it, along any axis. */
    private record Region(double[] lower, double[] upper, double roughness, double narrowness, int depth)
            implements Comparable<Region> {
        @Override
        public int compareTo(Region other) {
            return Double.compare(other.priority(), priority());
        }

        private double priority() {
            return Math.log(roughness) + DEPTH_BONUS * depth;
        }

        double middle(int axis) {
            return lower[axis] + (upper[axis] - lower[axis]) / 2;
        }
    }

    SuspectSearch(Subject subject) {
        this.subject = subject;
        seed();
        for (int step = 0; step < MOST_SPLITS && suspects.size() < MOST_SUSPECTS && !regions.isEmpty(); step++) {
            Region region = regions.remove();
            List<Region> halves = split(region);
            double kept = 0;
            for (Region half : halves) {
                kept = Math.max(kept, half.roughness);
            }
            if (halves.isEmpty() || (region.narrowness < 1 && kept < FADING * region.roughness)) {
                suspects.add(pointOf(region));
                // The other narrow regions lie beside this one, and hold the same feature.
                regions.removeIf(other -> other.narrowness < 1);
            } else {
                halves.forEach(this::keep);
            }
        }
    }

    /** Returns the points that were found. */
    List<double[]> suspects() {
        return suspects;
    }

    /** Returns whether the datum is known to have no detail that is finer than the grid. */
    boolean provedSmooth() {
        return subject.isGuided() && suspects.isEmpty() && regions.isEmpty();
    }

    private void keep(Region region) {
        if (region.roughness > subject.floor()) {
            regions.add(region);
        }
    }

    /** Starts from the blocks between the breaks, since the data are meant to jump there. */
    private void seed() {
        int[][] ends = {{0, 1}, {0, 1}, {0, 1}};
        int[] counts = {1, 1, 1};
        double blocks = 1;
        for (int axis = 0; axis < subject.dimension(); axis++) {
            ends[axis] = subject.blockEnds(axis);
            counts[axis] = ends[axis].length - 1;
            blocks *= counts[axis];
        }
        Region whole = block(ends, new int[3], counts);
        if (blocks == 1 || blocks > MOST_BLOCKS || whole.roughness <= subject.floor()) {
            keep(whole);
            return;
        }
        for (int block = 0; block < blocks; block++) {
            int[] first = {
                Tensors.index(counts, 0, block), Tensors.index(counts, 1, block), Tensors.index(counts, 2, block)
            };
            keep(block(ends, first, new int[] {1, 1, 1}));
        }
    }

    private Region block(int[][] ends, int[] first, int[] counts) {
        double[] lower = subject.anchor();
        double[] upper = subject.anchor();
        for (int axis = 0; axis < subject.dimension(); axis++) {
            if (subject.variesAlong(axis)) {
                lower[axis] = subject.cells(axis).mesh().inside(ends[axis][first[axis]], false);
                upper[axis] = subject.cells(axis).mesh().inside(ends[axis][first[axis] + counts[axis]] - 1, true);
            }
        }
        return region(lower, upper, 0);
    }

    private Region region(double[] lower, double[] upper, int depth) {
        double[] gaps = {1, 1, 1};
        double narrowness = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < subject.dimension(); axis++) {
            if (subject.variesAlong(axis)) {
                gaps[axis] = subject.cells(axis).gap(lower[axis], upper[axis]);
                narrowness = Math.min(narrowness, (upper[axis] - lower[axis]) / gaps[axis]);
            }
        }
        double roughness = subject.roughness(lower, upper, gaps);
        return new Region(lower, upper, roughness < UNBOUNDED ? roughness : UNBOUNDED, narrowness, depth);
    }

    /**
     * Halves a region along the axis that lowers the roughness most; of equals, its longest. Returns nothing for one
     * that has closed in on a plane to the last bit.
     */
    private List<Region> split(Region region) {
        List<Region> best = List.of();
        double least = Double.POSITIVE_INFINITY;
        boolean flat = false;
        for (int axis = 0; axis < subject.dimension(); axis++) {
            if (!subject.variesAlong(axis)) {
                continue;
            }
            AxisMesh mesh = subject.cells(axis).mesh();
            double middle = region.middle(axis);
            double extent = region.upper[axis] - region.lower[axis];
            if (extent <= 2 * mesh.clearance(mesh.pieceOf(middle))) {
                flat = true;
                continue;
            }
            double[] below = region.upper.clone();
            double[] above = region.lower.clone();
            below[axis] = middle;
            above[axis] = middle;
            Region first = region(region.lower, below, region.depth + 1);
            Region second = region(above, region.upper, region.depth + 1);
            double cost = (first.roughness + second.roughness + subject.floor())
                    * (1 - Math.log(extent / mesh.length()) / 1000);
            if (cost < least) {
                least = cost;
                best = List.of(first, second);
            }
        }
        return flat && least > region.roughness / FADING ? List.of() : best;
    }

    /** Returns the corner or the centre of a region that stands out most, and so is inside the feature. */
    private double[] pointOf(Region region) {
        List<double[]> points = new ArrayList<>();
        points.add(new double[] {region.middle(0), region.middle(1), region.middle(2)});
        for (int corner = 0; corner < 1 << subject.dimension(); corner++) {
            double[] point = region.lower.clone();
            for (int axis = 0; axis < subject.dimension(); axis++) {
                point[axis] = (corner >> axis & 1) == 0 ? region.lower[axis] : region.upper[axis];
            }
            points.add(point);
        }
        double[] values = new double[points.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = subject.at(points.get(i));
        }
        double mean = Tensors.sum(values) / values.length;
        for (int i = 0; i < values.length; i++) {
            values[i] -= mean;
        }
        return points.get(Tensors.largest(values, values.length));
    }
}
