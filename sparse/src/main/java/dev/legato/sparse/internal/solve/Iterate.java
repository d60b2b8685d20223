package dev.legato.sparse.internal.solve;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An approximate x with its residual, recomputed. The scaled residual has each row divided by its largest entry, so
 * that a few large rows cannot hide the others. Nobody changes the arrays.
 */
final class Iterate {
    /** A singular system drives x, and with it the rounding error, without bound. That is not convergence. */
    static final double HIGHEST_FLOOR = 1e-4;

    /** A residual within this multiple of the estimated rounding error is all rounding. */
    private static final double FLOOR_MARGIN = 1.5;

    final RightSide side;
    final double[] x;
    final double[] r;

    /** ‖x‖∞. */
    final double largest;

    /** ‖r‖₂ / ‖b‖₂. */
    final double plain;

    /** The same ratio for the scaled rows. */
    final double scaled;

    private @Nullable Rounding rounding;

    /** The rounding error of each row, and the relative residuals that it explains. */
    record Rounding(double[] errors, double plain, double scaled) {}

    Iterate(RightSide side, double[] x) {
        this.side = side;
        this.x = x;
        largest = Magnitudes.largest(x);
        if (largest == 0) {
            r = side.b();
            plain = Double.isFinite(side.norm()) ? Math.signum(side.norm()) : Double.NaN;
            scaled = plain;
            return;
        }
        r = new double[x.length];
        side.system().exactProduct.apply(x, r);
        for (int i = 0; i < r.length; i++) {
            r[i] = side.b()[i] - r[i];
        }
        // A sparse product never reads the entry of an empty column, and would hide that it has overflowed.
        plain = Double.isFinite(largest) ? Magnitudes.norm(r) / side.norm() : Double.NaN;
        scaled = side.system().scaledNorm(r) / side.scaledNorm();
    }

    /** Returns ε (|A| |x| + |b|), which takes a pass over the matrix on the first call. */
    Rounding rounding() {
        if (rounding == null) {
            double[] errors = side.system().matrix.magnitudesOfProduct(x);
            Arrays.setAll(errors, i -> Math.ulp(1.0) * (errors[i] + Math.abs(side.b()[i])));
            rounding = new Rounding(
                    errors,
                    FLOOR_MARGIN * (Magnitudes.norm(errors) / side.norm()),
                    FLOOR_MARGIN * (side.system().scaledNorm(errors) / side.scaledNorm()));
        }
        return rounding;
    }

    /** Returns whether the plain residual meets a goal, or rounding keeps it from doing so. */
    boolean settlesPlain(double goal) {
        return plain <= goal
                || (Math.min(plain, scaled) <= HIGHEST_FLOOR
                        && plain <= rounding().plain());
    }

    /** Returns whether the scaled residual meets a goal, or rounding keeps it from doing so. */
    boolean settlesScaled(double goal) {
        return scaled <= goal
                || (scaled <= HIGHEST_FLOOR && scaled <= rounding().scaled());
    }

    /** Returns whether this is nearer a solution than another. One that meets the plain goal beats one short of it. */
    boolean isBetterThan(Iterate other, double plainGoal) {
        boolean meets = plain <= plainGoal;
        if (meets != (other.plain <= plainGoal) && !(meets ? other : this).settlesPlain(plainGoal)) {
            return meets;
        }
        return Double.compare(distance(plainGoal), other.distance(plainGoal)) < 0; // NaN is the worst
    }

    private double distance(double plainGoal) {
        return settlesPlain(plainGoal) ? scaled : Math.max(plain, scaled);
    }
}
