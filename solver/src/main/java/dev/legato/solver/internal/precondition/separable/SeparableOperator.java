package dev.legato.solver.internal.precondition.separable;

import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Tensors;
import org.jspecify.annotations.Nullable;

/**
 * K = Σ_a (S_a along axis a) ⊗ (M_b along the others) + shift · ⊗ M_b, for one {@link AxisOperator} on each axis.
 * The term of an {@link Angle} has its own M along the radius. Immutable.
 */
public final class SeparableOperator {
    /** The {@link #bandedAxis} of an operator that has none. */
    public static final int NO_AXIS = -1;

    /** An axis this short is diagonalized in a few milliseconds, however few lines it has. */
    private static final int SHORT_AXIS = 256;

    /** Past this ratio of an axis's length to its number of lines, its eigenproblem costs more than the solve. */
    private static final int SLENDERNESS = 16;

    private final AxisOperator[] axes;
    private final double shift;
    private final int bandedAxis;
    private final @Nullable Angle angle;

    SeparableOperator(AxisOperator[] axes, double shift, int bandedAxis, @Nullable Angle angle) {
        this.angle = angle;
        this.axes = axes.clone();
        this.shift = shift;
        this.bandedAxis = bandedAxis;
    }

    /**
     * Returns the axis of a space that should be a {@link BandedAxis} rather than be diagonalized, or {@link #NO_AXIS}.
     * In 1-D that is always the one axis.
     */
    public static int bandedAxis(Space space) {
        int[] shape = space.shape();
        int longest = 0;
        double entries = 1;
        for (int axis = 0; axis < shape.length; axis++) {
            longest = shape[axis] > shape[longest] ? axis : longest;
            entries *= shape[axis];
        }
        boolean slender = shape[longest] > SHORT_AXIS && shape[longest] > SLENDERNESS * entries / shape[longest];
        return shape.length == 1 || slender ? longest : NO_AXIS;
    }

    AxisOperator axis(int axis) {
        return axes[axis];
    }

    double shift() {
        return shift;
    }

    int bandedAxis() {
        return bandedAxis;
    }

    @Nullable
    Angle angle() {
        return angle;
    }

    /** Returns the axis that keeps its own basis, being banded or a radius, or {@link #NO_AXIS}. */
    int lineAxis() {
        return angle == null ? bandedAxis : angle.radius();
    }

    /** Returns the profiles whose product is K's α, if it has a shift or else a potential along one axis. */
    double[][] alpha() {
        double[][] profiles = density();
        for (int axis = 0; axis < axes.length; axis++) {
            double[] reaction = axes[axis].reaction();
            if (reaction != null) {
                profiles[axis] = reaction;
                return profiles;
            }
        }
        profiles[0] = new double[profiles[0].length];
        Tensors.addMultiple(shift, axes[0].mass(), profiles[0]);
        return profiles;
    }

    private double[][] density() {
        double[][] profiles = new double[axes.length][];
        for (int axis = 0; axis < axes.length; axis++) {
            profiles[axis] = axes[axis].mass();
        }
        return profiles;
    }

    /** Returns the profiles whose product is K's β along an axis. */
    double[][] beta(int axis) {
        double[][] profiles = density();
        profiles[axis] = axes[axis].stiffness();
        if (angle != null && angle.axis() == axis) {
            profiles[angle.radius()] = angle.mass();
        }
        return profiles;
    }
}
