package dev.legato.solver.internal.model;

import dev.legato.solver.internal.space.AxisMesh;
import java.util.Objects;
import java.util.TreeSet;

/**
 * The breaks of one axis, as they are gathered. A position that is within rounding of a break is moved onto it, so that
 * blocks that end at 0.3 and start at 0.1 + 0.2 leave no sliver between them.
 */
public final class Breaks {
    /** A narrower piece has too few doubles in it for a mesh. */
    private static final int NEAR_ULPS = 256;

    private final AxisMesh graded;
    private final AxisMesh plain;
    private final double near;
    private final TreeSet<Double> placed = new TreeSet<>();

    /** Starts from the user's breaks and the edges of cells, with the user's grading and without. */
    Breaks(AxisMesh graded, AxisMesh plain) {
        this.graded = graded;
        this.plain = plain;
        this.near = rounding(plain);
        placed.add(plain.vertex(0));
        placed.add(plain.vertex(plain.pieces()));
    }

    /** Returns how far apart two positions along an axis may be and still count as one. */
    public static double rounding(AxisMesh along) {
        return NEAR_ULPS * Math.ulp(Math.max(-along.vertex(0), along.vertex(along.pieces())));
    }

    /** Returns the break for a position, which is clipped to the box, and adds it if it is new. */
    double place(double position) {
        double clipped = Math.max(placed.first(), Math.min(placed.last(), position + 0.0));
        double below = Objects.requireNonNullElse(placed.floor(clipped), placed.first());
        double above = Objects.requireNonNullElse(placed.ceiling(clipped), placed.last());
        double[] candidates = {
            clipped - below <= above - clipped ? below : above,
            nearest(plain, clipped),
            nearest(graded, clipped),
            clipped
        };
        int choice = 0;
        while (Math.abs(candidates[choice] - clipped) > near) {
            choice++;
        }
        placed.add(candidates[choice]);
        return candidates[choice];
    }

    private static double nearest(AxisMesh along, double position) {
        int piece = along.pieceOf(position);
        return along.vertex(position - along.vertex(piece) < along.halfWidth(piece) ? piece : piece + 1);
    }

    /** Returns the breaks that have been placed, between the box's ends. */
    double[] placed() {
        double[] positions = new double[placed.size()];
        int count = 0;
        for (double position : placed) {
            positions[count++] = position;
        }
        return positions;
    }

    /** Returns all the breaks, with the user's grading or without. */
    AxisMesh mesh(boolean withGrading) {
        AxisMesh given = withGrading ? graded : plain;
        return placed.size() == 2 ? given : AxisMesh.uniform(placed(), 1).cutAt(given.vertices(), same -> same);
    }
}
