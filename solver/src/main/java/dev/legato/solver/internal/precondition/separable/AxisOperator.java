package dev.legato.solver.internal.precondition.separable;

import dev.legato.solver.internal.space.AxisRule;
import dev.legato.solver.internal.space.AxisSpace;

/**
 * One axis's share of a separable operator: a stiffness matrix S = (s u′, v′) + η u v at the ends, and a mass matrix
 * M = (m u, v). The arrays are shared, not copied.
 *
 * @param space the functions
 * @param rule the nodes
 * @param stiffness the profile s at the nodes
 * @param mass the profile m at the nodes
 * @param lowerRobin η at the lower end
 * @param upperRobin η at the upper end
 */
record AxisOperator(
        AxisSpace space, AxisRule rule, double[] stiffness, double[] mass, double lowerRobin, double upperRobin) {
    /** Profiles come from means of logarithms, whose rounding is well under this. */
    private static final double SAME = 1e-12;

    static boolean isClose(double a, double b) {
        return Math.abs(a - b) <= SAME * Math.abs(a);
    }

    /** Returns whether no end holds the functions down but through η. */
    boolean isFloating() {
        return !space.isFixed(false) && !space.isFixed(true);
    }

    /** Returns whether a reflection leaves the operator as it is, so that even and odd functions do not mix. */
    boolean isSymmetric() {
        boolean symmetric =
                space.pieces() == 1 && space.isFixed(false) == space.isFixed(true) && isClose(lowerRobin, upperRobin);
        for (int i = 0, j = mass.length - 1; symmetric && i < j; i++, j--) {
            symmetric = isClose(stiffness[i], stiffness[j]) && isClose(mass[i], mass[j]);
        }
        return symmetric;
    }

    /** Returns whether another axis has the same matrices. */
    boolean matches(AxisOperator other) {
        boolean same = space.isCongruent(other.space)
                && isClose(lowerRobin, other.lowerRobin)
                && isClose(upperRobin, other.upperRobin);
        for (int i = 0; same && i < mass.length; i++) {
            same = isClose(stiffness[i], other.stiffness[i]) && isClose(mass[i], other.mass[i]);
        }
        return same;
    }

    /** Returns the integral of a profile. */
    double integral(double[] profile) {
        double sum = 0;
        for (int i = 0; i < profile.length; i++) {
            sum += rule.weights()[i] * profile[i];
        }
        return sum;
    }
}
