package dev.legato.solver.internal.precondition.separable;

import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Tensors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An axis that has its own mass profile along one other. In cylindrical coordinates the angle has 1/r along the radius,
 * where the height has r; in spherical ones the longitude has 1/sin θ along the latitude.
 *
 * @param axis the angle
 * @param radius that other axis
 * @param mass the profile along it, at the nodes; shared, not copied
 */
record Angle(int axis, int radius, double[] mass) {
    /** Profiles whose ratio varies by less than this can share their mean. */
    private static final double DISTINCT = Math.log(16);

    /** The most operations for the eigenproblems of the radius, of which there is one for each mode of the angle. */
    private static final double MOST_FLOPS = 2e11;

    /** Returns the one whose profile is furthest from the third axis's, or null if none is worth its cost. */
    static @Nullable Angle of(Profiles[] entries, Space space) {
        Angle found = null;
        double widest = DISTINCT;
        for (int radius = 0; entries.length == 3 && radius < 3; radius++) {
            int one = (radius + 1) % 3;
            int other = (radius + 2) % 3;
            double[] ratio = entries[one].logs()[radius].clone();
            Tensors.addMultiple(-1, entries[other].logs()[radius], ratio);
            Samples range = Samples.of(ratio);
            // The angle's profile has the pole, and α goes with the other one.
            int axis = Samples.of(entries[one].logs()[radius]).greatest()
                            > Samples.of(entries[other].logs()[radius]).greatest()
                    ? one
                    : other;
            double flops = 25
                    * Math.pow(space.axis(radius).size(), 3)
                    * space.axis(axis).size();
            if (range.greatest() - range.least() > widest && flops <= MOST_FLOPS) {
                widest = range.greatest() - range.least();
                found = new Angle(
                        axis,
                        radius,
                        Arrays.stream(entries[axis].logs()[radius])
                                .map(Math::exp)
                                .toArray());
            }
        }
        return found;
    }

    /** Returns the axis that is neither. */
    int height() {
        return 3 - axis - radius;
    }
}
