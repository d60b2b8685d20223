package dev.legato.solver.internal.survey;

import dev.legato.solver.internal.model.Datum;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Detail in a datum that is finer than the grid: a sheet, such as a jump or a skin, or a spot.
 *
 * @param datum what it is in
 * @param point the x, y and z of a point in it
 * @param misfits for each axis, the datum's misfit along it, or null where the feature is not narrow
 * @param extent the length, area or 1 that it stands for along the axes where it is not narrow
 */
public record Feature(Datum datum, double[] point, @Nullable Misfit[] misfits, double extent) {
    /** Returns the axes along which it is narrow. */
    public List<Integer> narrowAxes() {
        List<Integer> axes = new ArrayList<>();
        for (int axis = 0; axis < misfits.length; axis++) {
            if (misfits[axis] != null) {
                axes.add(axis);
            }
        }
        return axes;
    }

    /** Returns the misfit along one of those. */
    public Misfit along(int axis) {
        return Objects.requireNonNull(misfits[axis]);
    }

    /** Returns the largest difference from smooth data. */
    public double height() {
        double height = 0;
        for (int axis : narrowAxes()) {
            height = Math.max(height, along(axis).height());
        }
        return height;
    }

    /** Returns that difference's integral along a line through it: the geometric mean, over the narrow axes. */
    public double lineIntegral() {
        List<Integer> axes = narrowAxes();
        double mean = 1;
        for (int axis : axes) {
            mean *= Math.pow(along(axis).mass(), 1.0 / axes.size());
        }
        return mean;
    }

    /** Returns the width of a spot: the geometric mean, over the narrow axes. */
    public double width() {
        List<Integer> axes = narrowAxes();
        double mean = 1;
        for (int axis : axes) {
            mean *= Math.pow(widthAlong(axis), 1.0 / axes.size());
        }
        return mean;
    }

    /** Returns about how wide it is along a narrow axis. */
    public double widthAlong(int axis) {
        Misfit misfit = along(axis);
        return narrowAxes().size() == 1 ? misfit.mass() / misfit.height() : 4 * misfit.moment() / misfit.mass();
    }

    /** Returns the integral of the difference from smooth data, over the box or the face. */
    public double integral() {
        return lineIntegral() * Math.pow(width(), narrowAxes().size() - 1.0) * extent;
    }
}
