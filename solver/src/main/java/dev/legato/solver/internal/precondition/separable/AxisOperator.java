package dev.legato.solver.internal.precondition.separable;

import dev.legato.solver.internal.space.AxisRule;
import dev.legato.solver.internal.space.AxisSpace;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Tensors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One axis's share of a separable operator: a stiffness matrix S = (s u′, v′) + (p m u, v) + η u v at the ends and on
 * the jumps at contacts, and a mass matrix M = (m u, v). The arrays are shared, not copied.
 *
 * @param space the functions
 * @param rule the nodes
 * @param stiffness the profile s at the nodes
 * @param mass the profile m at the nodes
 * @param potential the profile p at the nodes, which is nowhere negative
 * @param robin η at each vertex
 */
record AxisOperator(
        AxisSpace space, AxisRule rule, double[] stiffness, double[] mass, double[] potential, double[] robin) {

    /** Profiles come from means of logarithms, whose rounding is well under this. */
    private static final double SAME = 1e-12;

    /** Makes one with no potential. */
    AxisOperator(AxisSpace space, AxisRule rule, double[] stiffness, double[] mass, double[] robin) {
        this(space, rule, stiffness, mass, new double[mass.length], robin);
    }

    /** Returns the profile p m, or null if it is 0. */
    double @Nullable [] reaction() {
        double[] product = new double[mass.length];
        Arrays.setAll(product, i -> potential[i] * mass[i]);
        return Tensors.maxNorm(potential) == 0 ? null : product;
    }

    /** A potential is a difference of α's values, and so is rounded as they are. */
    private boolean isClosePotential(int node, double other, double largest) {
        return Math.abs(potential[node] - other) <= SAME * largest;
    }

    static boolean isClose(double a, double b) {
        return Math.abs(a - b) <= SAME * Math.abs(a);
    }

    /** Returns the vertex of a mesh that a plane is on. */
    static int vertex(Plane plane, Mesh mesh) {
        return plane.piece(mesh) + (plane.isUpper() ? 1 : 0);
    }

    /** Returns η = 0 at each vertex of each axis of a space. */
    static double[][] noRobin(Space space) {
        double[][] robin = new double[space.dimension()][];
        for (int axis = 0; axis < robin.length; axis++) {
            robin[axis] = new double[space.axis(axis).pieces() + 1];
        }
        return robin;
    }

    /** Returns η at one end. */
    double robinAt(boolean upper) {
        return robin[upper ? space.pieces() : 0];
    }

    /** Returns whether no end holds the functions down but through η. */
    boolean isFloating() {
        return !space.isFixed(false) && !space.isFixed(true);
    }

    /** Returns whether a reflection leaves the operator as it is, so that even and odd functions do not mix. */
    boolean isSymmetric() {
        boolean symmetric = space.pieces() == 1
                && space.isFixed(false) == space.isFixed(true)
                && isClose(robinAt(false), robinAt(true));
        double largest = Tensors.maxNorm(potential);
        for (int i = 0, j = mass.length - 1; symmetric && i < j; i++, j--) {
            symmetric = isClose(stiffness[i], stiffness[j])
                    && isClose(mass[i], mass[j])
                    && isClosePotential(i, potential[j], largest);
        }
        return symmetric;
    }

    /** Returns whether another axis has the same matrices. */
    boolean matches(AxisOperator other) {
        boolean same = space.isCongruent(other.space);
        for (int vertex = 0; same && vertex < robin.length; vertex++) {
            same = isClose(robin[vertex], other.robin[vertex]);
        }
        double largest = Tensors.maxNorm(potential);
        for (int i = 0; same && i < mass.length; i++) {
            same = isClose(stiffness[i], other.stiffness[i])
                    && isClose(mass[i], other.mass[i])
                    && isClosePotential(i, other.potential[i], largest);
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
