package dev.legato.formats.pictures;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.PointSource;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;

/** Keeps the values beside point sources, where u is unbounded, from setting the colour scale. */
final class Spikes {
    /** The radius that is left out, as a share of the box's mean side: u grows as log r in 2-D, and as 1/r in 3-D. */
    private static final double RADIUS_2D = 0.02;

    private static final double RADIUS_3D = 0.08;

    /** With more points than this the radius shrinks, so that they leave out no more in all. */
    private static final double FEW = 10;

    private Spikes() {}

    /** Returns a section's values with NaN around each point source, unless that would leave none. */
    static double[] without(List<PointSource> points, Section section, double[] values) {
        if (points.isEmpty()) {
            return values;
        }
        Box box = section.box();
        double side = 1;
        for (Axis axis : box.axes()) {
            side *= Math.pow(box.length(axis), 1.0 / box.dimension());
        }
        double share = box.dimension() == 2 ? RADIUS_2D : RADIUS_3D;
        double radius = share * side * Math.min(1, Math.pow(FEW / points.size(), 1.0 / box.dimension()));
        double[] kept = values.clone();
        for (PointSource point : points) {
            if (point.strength() != 0) {
                double[] at = point.position();
                Rectangle near =
                        section.pixels(axis -> at[axis.ordinal()] - radius, axis -> at[axis.ordinal()] + radius);
                for (int column = near.x; column < near.x + near.width; column++) {
                    int end = (column + 1) * section.height() - near.y; // the values run upward
                    Arrays.fill(kept, end - near.height, end, Double.NaN);
                }
            }
        }
        return Arrays.stream(kept).allMatch(Double::isNaN) ? values : kept;
    }
}
