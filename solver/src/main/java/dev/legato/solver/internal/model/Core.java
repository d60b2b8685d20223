package dev.legato.solver.internal.model;

import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.tensor.Tensors;
import java.util.Arrays;

/**
 * The singular part of u around a point source in a uniform material, in closed form. Immutable.
 *
 * <p>This is Ewald's splitting. With K_t the heat kernel of β, the function c = ∫ e^(−αt) K_t dt, from 0 to τ, has the
 * point's singularity and dies out like a Gaussian. What is left of u has a Gaussian source in place of the point, and
 * is smooth. A multiple of K_τ is taken off c to make its integral 0, so that no mean or integral of u needs to know of
 * it.
 *
 * <p>No flux of c crosses a plane through the point. So the point may also lie on Neumann walls, or between materials
 * that are multiples of one another.
 */
public final class Core {
    private static final int MOST_TERMS = 20;

    private final Pole pole;
    private final double[] radii;
    private final double[][] metric;
    private final double[] factors;
    private final double decay;
    private final double reach;
    private final double time;

    /** The integral of the uncorrected c, over τ. */
    private final double mass;

    /** The height of the source's K_τ, for a factor of 1. */
    private final double height;

    /**
     * Makes the core of a pole.
     *
     * @param factors for each octant around it, the multiple of β and α that holds there, or 0 outside the domain
     * @param time τ, for which |α|τ is at most 1
     * @param reach the exponent of K_τ from which it counts as 0
     */
    Core(Pole pole, double[][] beta, double alpha, double[] factors, double time, double reach) {
        int dimension = beta.length;
        this.pole = pole;
        this.factors = factors;
        this.time = time;
        this.reach = reach;
        this.decay = alpha * time;
        this.mass = decay == 0 ? 1 : -Math.expm1(-decay) / decay;
        this.radii = new double[dimension];
        this.metric = new double[dimension][dimension];
        // Scaled to a unit diagonal and padded to 3 by 3, β has its inverse from its cofactors at any size.
        double[][] unit = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        double[] widths = new double[dimension];
        Arrays.setAll(widths, i -> 2 * Math.sqrt(beta[i][i] * time));
        double volume = 1;
        for (int i = 0; i < dimension; i++) {
            radii[i] = widths[i] * Math.sqrt(reach);
            volume *= widths[i] * Math.sqrt(Math.PI);
            for (int j = 0; j < dimension; j++) {
                unit[i][j] = beta[i][j] / Math.sqrt(beta[i][i]) / Math.sqrt(beta[j][j]);
            }
        }
        double determinant = unit[0][0] * cofactor(unit, 0, 0)
                + unit[0][1] * cofactor(unit, 0, 1)
                + unit[0][2] * cofactor(unit, 0, 2);
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < dimension; j++) {
                metric[i][j] = cofactor(unit, i, j) / determinant / widths[i] / widths[j];
            }
        }
        this.height = pole.strength() * factors.length / Tensors.sum(factors) / (volume * Math.sqrt(determinant));
    }

    private static double cofactor(double[][] a, int i, int j) {
        return a[(i + 1) % 3][(j + 1) % 3] * a[(i + 2) % 3][(j + 2) % 3]
                - a[(i + 1) % 3][(j + 2) % 3] * a[(i + 2) % 3][(j + 1) % 3];
    }

    /** Returns the source. */
    public Pole pole() {
        return pole;
    }

    /** Returns how far from there it reaches along an axis. */
    public double radius(int axis) {
        return radii[axis];
    }

    /** What is done at a point within reach. */
    private interface Visitor {
        /**
         * Takes the point's place in a grid, its index along each axis, its offset from the pole and K_τ's exponent
         * there.
         */
        void visit(int place, int[] index, double[] offset, double z);
    }

    private void forEachPoint(
            double[][] coordinates, int axis, int place, int[] index, double[] offset, Visitor visitor) {
        for (int i = 0; i < coordinates[axis].length; i++) {
            index[axis] = i;
            offset[axis] = coordinates[axis][i] - pole.at()[axis];
            int next = place * coordinates[axis].length + i;
            if (Math.abs(offset[axis]) < radii[axis] && axis < radii.length - 1) {
                forEachPoint(coordinates, axis + 1, next, index, offset, visitor);
            } else if (Math.abs(offset[axis]) < radii[axis]) {
                double z = 0;
                for (int row = 0; row < offset.length; row++) {
                    z += offset[row] * Tensors.dot(metric[row], offset);
                }
                if (z < reach) {
                    visitor.visit(next, index, offset, z);
                }
            }
        }
    }

    private void forEachPoint(double[][] coordinates, Visitor visitor) {
        forEachPoint(coordinates, 0, 0, new int[radii.length], new double[radii.length], visitor);
    }

    /**
     * Adds the smooth source to some values at the nodes of a grid, times their weights. They gain exactly its
     * strength.
     */
    public void addSource(Grid grid, double[] weighted) {
        double[][] nodes = {grid.coordinates(0), grid.coordinates(1), grid.coordinates(2)};
        double[] sums = new double[2];
        forEachPoint(nodes, (place, index, offset, z) -> {
            double kernel = weightedKernel(grid, index, offset, z);
            sums[0] += kernel;
            sums[1] += kernel * mass * (radii.length / 2.0 - z);
        });
        // This is 1, but for the quadrature's error.
        double constant = (pole.strength() - sums[1]) / sums[0];
        forEachPoint(
                nodes,
                (place, index, offset, z) -> weighted[place] +=
                        weightedKernel(grid, index, offset, z) * (constant + mass * (radii.length / 2.0 - z)));
    }

    private double weightedKernel(Grid grid, int[] index, double[] offset, double z) {
        double kernel = height * Math.exp(-z);
        int octant = 0;
        for (int axis = 0; axis < index.length; axis++) {
            kernel *= grid.rule(axis).weights()[index[axis]];
            octant |= offset[axis] < 0 ? 1 << axis : 0;
        }
        return kernel * factors[octant];
    }

    /**
     * Adds c, or its derivative along an axis, to some values on a tensor grid.
     *
     * @param rounding for each axis, how near the pole a coordinate must be to count as on it. The pole itself gets the
     *     value at a hundredth of the core's radius, and no slope, so that a grid stays finite.
     */
    public void addTo(double[][] coordinates, int direction, double[] rounding, double[] values) {
        forEachPoint(coordinates, (place, index, offset, z) -> {
            boolean on = true;
            for (int axis = 0; axis < offset.length; axis++) {
                on &= Math.abs(offset[axis]) <= rounding[axis];
            }
            if (direction == Expansion.VALUE) {
                values[place] += height * time * profile(on ? 1e-4 * reach : z, false);
            } else if (!on) {
                values[place] -= height * time * profile(z, true) * 2 * Tensors.dot(metric[direction], offset);
            }
        });
    }

    /** Returns c at a point, as {@link #addTo} would add it. */
    public double at(double[] point) {
        if (Math.abs(point[0] - pole.at()[0]) >= radii[0] || Math.abs(point[1] - pole.at()[1]) >= radii[1]) {
            return 0;
        }
        double[][] grid = new double[point.length][];
        Arrays.setAll(grid, axis -> new double[] {point[axis]});
        double[] value = new double[1];
        addTo(grid, Expansion.VALUE, new double[point.length], value);
        return value[0];
    }

    /** Returns Σ (−ατ)^k/k! E_(k + 2 − d/2)(z) less the multiple of e^(−z), or how fast that falls with z. */
    private double profile(double z, boolean fall) {
        double order = 2 - radii.length / 2.0;
        double exponential = Math.exp(-z);
        double integral = ExponentialIntegral.of(order, z);
        double before = (exponential - (order - 1) * integral) / z;
        double sum = -mass * exponential;
        double factor = 1;
        for (int k = 1; factor != 0 && k <= MOST_TERMS; k++) {
            sum += factor * (fall ? before : integral);
            factor *= -decay / k;
            before = integral;
            integral = (exponential - z * integral) / (order + k - 1);
        }
        return sum;
    }
}
