package dev.legato.formats.pictures;

import dev.legato.solver.Solution;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Chooses the three planes that show a solution in 3-D. */
final class SlicePlanes {
    private static final int CANDIDATES = 21;
    private static final int MIDDLE = CANDIDATES / 2;

    /** The most shapes whose centres are tried, since each is compared with all. */
    private static final int MOST_CENTRES = 200;

    private record Range(double lower, double upper) {}

    private SlicePlanes() {}

    /** Returns the coordinate of the plane that is normal to each axis. */
    static double[] of(Solution u) {
        double[][] coarse = new double[3][];
        for (Axis axis : u.box().axes()) {
            double[] planes = u.box().uniformGrid(axis, CANDIDATES);
            planes[MIDDLE] = throughShapes(u.problem(), axis, planes[MIDDLE]);
            coarse[axis.ordinal()] = planes;
        }
        double[] overview = u.onGrid(coarse);
        double[] positions = new double[3];
        Arrays.setAll(positions, axis -> coarse[axis][tellingPlane(overview, Axis.of(axis))]);
        return positions;
    }

    /** Returns the middle, unless the centre of some shape gives a plane that cuts more of them. */
    private static double throughShapes(Problem problem, Axis normal, double middle) {
        Box box = problem.box();
        List<Range> shapes = new ArrayList<>();
        problem.pointSources().forEach(point -> {
            double at = point.position()[normal.ordinal()];
            shapes.add(clipped(box, normal, at, at));
        });
        problem.regions()
                .forEach(region -> shapes.add(clipped(box, normal, region.lower(normal), region.upper(normal))));
        problem.patches().stream()
                .filter(patch -> patch.face().axis() != normal)
                .forEach(patch -> shapes.add(clipped(box, normal, patch.lower(normal), patch.upper(normal))));
        double slack = Section.SLACK * box.length(normal);
        double best = middle;
        long most = cuts(shapes, middle, slack);
        for (int i = 0; i < shapes.size(); i += 1 + shapes.size() / MOST_CENTRES) {
            double centre = shapes.get(i).lower / 2 + shapes.get(i).upper / 2;
            long cuts = cuts(shapes, centre, slack);
            if (cuts > most) {
                best = centre;
                most = cuts;
            }
        }
        return best;
    }

    private static Range clipped(Box box, Axis axis, double lower, double upper) {
        return new Range(Math.max(lower, box.lower(axis)), Math.min(upper, box.upper(axis)));
    }

    /** A plane that only grazes a block does not cut it. */
    private static long cuts(List<Range> shapes, double plane, double slack) {
        return shapes.stream()
                .filter(shape -> shape.upper - shape.lower <= 2 * slack
                        ? Math.abs(plane - shape.lower) <= slack
                        : plane > shape.lower + slack && plane < shape.upper - slack)
                .count();
    }

    /**
     * Returns the middle candidate, unless u varies far more on another inner one: an odd u is 0 on the middle, and a
     * hole may leave nothing there.
     */
    private static int tellingPlane(double[] overview, Axis normal) {
        int n = CANDIDATES;
        int stride = (int) Math.pow(n, 2 - normal.ordinal());
        double[] variation = new double[n];
        int best = MIDDLE;
        for (int plane = 1; plane < n - 1; plane++) {
            double least = Double.POSITIVE_INFINITY;
            double greatest = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < n * n; i++) {
                double value = overview[(i / stride * n + plane) * stride + i % stride];
                least = value < least ? value : least;
                greatest = value > greatest ? value : greatest;
            }
            variation[plane] = greatest - least; // −∞ if all of it is in holes
            best = variation[plane] > variation[best] * (1 + 1e-6) ? plane : best;
        }
        double centre = overview[overview.length / 2];
        double noise = 1e-9 * (Double.isNaN(centre) ? largest(overview) : Math.abs(centre));
        return variation[best] > 4 * variation[MIDDLE] + noise ? best : MIDDLE;
    }

    private static double largest(double[] values) {
        return Arrays.stream(values)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }
}
