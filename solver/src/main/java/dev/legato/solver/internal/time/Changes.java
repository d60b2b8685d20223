package dev.legato.solver.internal.time;

import java.util.Arrays;

/**
 * The change of u at the frames of one window. If they are many, it is summed at a few Chebyshev points and
 * interpolated, so that the memory does not grow with their number.
 */
final class Changes {
    private final double[] shares;
    private final double[] points;
    private final double[][] sums;

    /**
     * Sums it.
     *
     * @param shares the ascending shares of the window that will be asked for
     * @param error the relative error that interpolation may add
     */
    Changes(Propagator propagator, double[] shares, double error) {
        this.shares = shares;
        double first = shares[0];
        double last = shares[shares.length - 1];
        // u is analytic but at the window's start, which sets how fast its coefficients fall.
        double fall = (Math.sqrt(last) + Math.sqrt(first)) / (Math.sqrt(last) - Math.sqrt(first));
        double needed = Math.log(4 / Math.max(Math.ulp(1.0), error)) / Math.log(fall);
        int degree =
                Forcing.DEGREE + 2 >= needed || Double.isNaN(needed) ? Forcing.DEGREE + 2 : (int) Math.ceil(needed);
        this.points = shares.length > degree + 1 ? Chebyshev.points(degree) : new double[0];
        this.sums = propagator.at(
                areInterpolated()
                        ? Arrays.stream(points)
                                .map(point -> first + point * (last - first))
                                .toArray()
                        : shares);
    }

    boolean areInterpolated() {
        return points.length > 0;
    }

    /** Returns a new array of the change at one of the shares. */
    double[] at(double share) {
        if (!areInterpolated()) {
            return sums[Arrays.binarySearch(shares, share)].clone();
        }
        return Chebyshev.combine(
                Chebyshev.cardinals(points, (share - shares[0]) / (shares[shares.length - 1] - shares[0])), sums);
    }
}
