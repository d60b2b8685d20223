package dev.legato.solver.internal.model;

import dev.legato.solver.internal.space.Domain;
import dev.legato.solver.internal.space.Labels;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.space.Tiling;
import dev.legato.solver.internal.support.Tables;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.solver.problem.PointSource;
import dev.legato.solver.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The point sources at one place. Unless it has a {@link Core}, that is a vertex of every mesh. The arrays are shared,
 * not copied.
 *
 * @param at where it is
 * @param strength the sum of their strengths
 * @param corners the planes of each corner of the domain's elements that meets there. They share the source equally,
 *     which matters where u has more than one value: on a contact, and at a pinch.
 */
public record Pole(double[] at, double strength, List<Plane[]> corners) {
    /** Returns the share of one corner. */
    public double share() {
        return strength / corners.size();
    }

    /** Returns a point that is on a corner, and that belongs to the corner's own element. */
    public static double[] inside(Plane[] corner) {
        double[] point = new double[corner.length];
        for (int axis = 0; axis < point.length; axis++) {
            point[axis] = corner[axis].inside();
        }
        return point;
    }

    /**
     * Returns the poles of a problem.
     *
     * @throws InvalidProblemException if a point is in a hole, or on a Dirichlet wall
     */
    static List<Pole> of(
            Problem problem, Loads loads, Layout layout, Domain domain, Walls walls, List<Outlet> outlets) {
        Map<List<Double>, Pole> poles = new LinkedHashMap<>();
        for (int i = 0; i < problem.pointSources().size(); i++) {
            PointSource source = problem.pointSources().get(i);
            double[] at = layout.place(source.position());
            List<Plane[]> corners = corners(at, domain);
            String subject = Tables.subject("point", i);
            if (corners.isEmpty()) {
                throw new InvalidProblemException(
                        subject,
                        "is at " + Wording.point(source.position()) + ", inside the hole "
                                + outlets.get(layout.holes().at(at)).name());
            }
            for (Plane[] corner : corners) {
                for (Plane plane : corner) {
                    Wall wall = walls.at(plane, inside(corner));
                    if (wall != null && wall.isDirichlet()) {
                        throw new InvalidProblemException(
                                subject,
                                "is at " + Wording.point(source.position()) + ", on the Dirichlet wall "
                                        + outlets.get(wall.cover().at(inside(corner)))
                                                .name() + ", which would take all of it");
                    }
                }
            }
            List<Double> key = Arrays.stream(inside(corners.get(0))).boxed().toList();
            poles.merge(
                    key,
                    new Pole(at, loads.strength(source, subject), corners),
                    (one, other) -> new Pole(one.at, one.strength + other.strength, one.corners));
        }
        return List.copyOf(poles.values());
    }

    private static List<Plane[]> corners(double[] at, Domain domain) {
        Tiling tiling = domain.parts().tiling();
        List<Plane[]> corners = new ArrayList<>();
        for (int sides = 0; sides < 1 << at.length; sides++) {
            Plane[] corner = new Plane[at.length];
            boolean exists = true;
            for (int axis = 0; axis < at.length; axis++) {
                boolean upper = (sides >> axis & 1) == 1;
                double bottom = tiling.plane(axis, 0);
                double top = tiling.plane(axis, tiling.cells(axis));
                boolean past = at[axis] == (upper ? bottom : top);
                exists &= !past || domain.periodic()[axis];
                corner[axis] = new Plane(
                        axis, past ? upper ? top : bottom : at[axis], upper ? Plane.End.UPPER : Plane.End.LOWER, top);
            }
            if (exists && domain.parts().at(inside(corner)) != Labels.NONE) {
                corners.add(corner);
            }
        }
        return corners;
    }
}
