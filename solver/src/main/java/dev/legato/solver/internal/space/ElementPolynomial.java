package dev.legato.solver.internal.space;

import dev.legato.transforms.Legendre;

/**
 * An expansion less its offset, times a sign, on one element at a time and in reference coordinates. It reads the
 * coefficients where they are, and is for one thread.
 */
final class ElementPolynomial {
    /** A value, a first and a second derivative. */
    private static final int ORDERS = 3;

    /** About what one degree's recurrences cost, and what a call does, beside the use of one coefficient. */
    private static final int WORK_PER_DEGREE = 8;

    private static final int WORK_PER_CALL = 200;

    private final Space space;
    private final double[] coefficients;
    private final double sign;
    private final int last;

    /** By axis and by order of derivative, the bubbles and then the two hats at the point. */
    private final double[][][] basis;

    /** By axis, the derivatives over it and the later axes, indexed by their orders as digits in base 3. */
    private final double[][] sums;

    private long work;

    ElementPolynomial(Expansion u, double sign) {
        this.space = u.space();
        this.coefficients = u.coefficients();
        this.sign = sign;
        this.last = space.dimension() - 1;
        this.basis = new double[last + 1][ORDERS][0];
        this.sums = new double[last + 1][];
        for (int axis = 0; axis <= last; axis++) {
            sums[axis] = new double[ORDERS * digit(axis)];
        }
    }

    /** Returns the work done so far, in uses of a coefficient. */
    long work() {
        return work;
    }

    /** Returns the second-order Taylor polynomial at a point of the element that these pieces make. */
    Quadratic at(int[] pieces, double[] point) {
        long size = 1;
        for (int axis = 0; axis <= last; axis++) {
            int degree = space.axis(axis).degree(pieces[axis]);
            tabulate(basis[axis], degree, point[axis]);
            size *= degree + 1;
            work += (long) WORK_PER_DEGREE * degree;
        }
        work += size + WORK_PER_CALL;
        contract(pieces, 0, 0);
        double[] gradient = new double[last + 1];
        double[][] hessian = new double[last + 1][last + 1];
        for (int i = 0; i <= last; i++) {
            gradient[i] = sign * sums[0][digit(i)];
            for (int j = 0; j <= last; j++) {
                hessian[i][j] = sign * sums[0][digit(i) + digit(j)];
            }
        }
        return new Quadratic(sign * sums[0][0], gradient, hessian);
    }

    /** Returns the place value of an axis in an index of {@link #sums}. */
    private int digit(int axis) {
        return axis == last ? 1 : ORDERS * digit(axis + 1);
    }

    private static void tabulate(double[][] orders, int degree, double reference) {
        for (int order = 0; order < ORDERS; order++) {
            if (orders[order].length != degree + 1) {
                orders[order] = new double[degree + 1];
            }
        }
        Legendre.values(reference, orders[0]);
        for (int order = 1; order < ORDERS; order++) {
            // L′_{k+1} = L′_{k−1} + (2k + 1) L_k, and likewise for the next derivative.
            double[] lower = orders[order - 1];
            double[] higher = orders[order];
            higher[0] = 0;
            higher[1] = lower[0];
            for (int k = 1; k < degree; k++) {
                higher[k + 1] = higher[k - 1] + (2.0 * k + 1) * lower[k];
            }
        }
        for (double[] legendre : orders) {
            toBasis(legendre, degree);
        }
    }

    /** Replaces the values of L_0 to L_N, or of a derivative of theirs, by those of the bubbles and the two hats. */
    static void toBasis(double[] legendre, int degree) {
        double left = (legendre[0] - legendre[1]) / 2;
        double right = (legendre[0] + legendre[1]) / 2;
        for (int k = 0; k < degree - 1; k++) {
            legendre[k] -= legendre[k + 2];
        }
        legendre[degree - 1] = left;
        legendre[degree] = right;
    }

    /** Fills the sums of an axis, for the coefficients whose indices along the earlier axes make this prefix. */
    private void contract(int[] pieces, int axis, int prefix) {
        AxisSpace along = space.axis(axis);
        int start = prefix * along.size();
        if (axis == last) {
            contractLine(along, pieces[axis], start);
            return;
        }
        double[] sum = sums[axis];
        double[] later = sums[axis + 1];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = 0;
        }
        int bubbles = along.degree(pieces[axis]) - 1;
        for (int k = 0; k < bubbles + 2; k++) {
            int index = k < bubbles ? along.bubble(pieces[axis], k) : along.hat(pieces[axis], k > bubbles);
            contract(pieces, axis + 1, start + index);
            for (int order = 0; order < ORDERS; order++) {
                for (int i = 0; i < later.length; i++) {
                    sum[order * later.length + i] += basis[axis][order][k] * later[i];
                }
            }
        }
    }

    private void contractLine(AxisSpace along, int piece, int start) {
        double[] values = basis[last][0];
        double[] slopes = basis[last][1];
        double[] curvatures = basis[last][2];
        int bubbles = values.length - 2;
        int first = start + along.bubble(piece, 0);
        double value = 0;
        double slope = 0;
        double curvature = 0;
        // The smallest terms come first, so that they are not lost.
        for (int k = bubbles - 1; k >= 0; k--) {
            double coefficient = coefficients[first + k];
            value += coefficient * values[k];
            slope += coefficient * slopes[k];
            curvature += coefficient * curvatures[k];
        }
        double left = coefficients[start + along.hat(piece, false)];
        double right = coefficients[start + along.hat(piece, true)];
        sums[last][0] = value + (left * values[bubbles] + right * values[bubbles + 1]);
        sums[last][1] = slope + (right - left) / 2;
        sums[last][2] = curvature;
    }
}
