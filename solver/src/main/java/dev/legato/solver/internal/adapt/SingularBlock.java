package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.support.Wording;
import java.util.StringJoiner;

/**
 * A small block around a point or an edge where the accuracy was not reached. The arrays are shared, not copied.
 *
 * @param lower its least coordinates
 * @param upper its greatest coordinates
 * @param centre the point; along an edge's own axis, NaN
 * @param exponent the power of the distance as which the error fades away from there
 * @param unbounded whether u is infinite there
 * @param cause why u is singular there
 */
public record SingularBlock(
        double[] lower, double[] upper, double[] centre, double exponent, boolean unbounded, String cause) {
    /** Returns the block around a point source. */
    static SingularBlock ofPole(double[] centre, Mesh skeleton, double exponent) {
        double[] lower = new double[centre.length];
        double[] upper = new double[centre.length];
        for (int axis = 0; axis < centre.length; axis++) {
            AxisMesh along = skeleton.axis(axis);
            lower[axis] = Math.max(along.vertex(0), centre[axis] - Blocks.reach(along));
            upper[axis] = Math.min(along.vertex(along.pieces()), centre[axis] + Blocks.reach(along));
        }
        return new SingularBlock(lower, upper, centre, exponent, true, "a point source makes u infinite");
    }

    /** Returns how many times larger the error may be at a point than it is outside the block. */
    public double magnification(double[] point) {
        double distance = 0;
        for (int axis = 0; axis < lower.length; axis++) {
            if (point[axis] < lower[axis] || point[axis] > upper[axis]) {
                return 1;
            }
            double reach = Math.max(upper[axis] - centre[axis], centre[axis] - lower[axis]);
            distance =
                    Double.isNaN(reach) ? distance : Math.max(distance, Math.abs(point[axis] - centre[axis]) / reach);
        }
        return 1 / Blocks.fading(distance, exponent);
    }

    /** Names the point or the edge for a message. */
    String describe(Mesh mesh) {
        StringJoiner place = new StringJoiner(", ");
        for (int axis = 0; axis < centre.length; axis++) {
            if (!Double.isNaN(centre[axis])) {
                place.add(Wording.position(axis, centre[axis], mesh.axis(axis).length()));
            }
        }
        return place.toString();
    }
}
