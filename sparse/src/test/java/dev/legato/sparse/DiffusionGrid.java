package dev.legato.sparse;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The 3-, 5- or 7-point finite-volume operator of −div(β grad u) on the points of a tensor grid, with β constant in
 * each cell and the trapezoid rule across each edge.
 *
 * @param points the coordinates along every axis, from 0 to 1
 * @param beta takes the centre of a cell
 */
record DiffusionGrid(int dimension, double[] points, ToDoubleFunction<double[]> beta) {
    static DiffusionGrid uniform(int dimension, int cells, ToDoubleFunction<double[]> beta) {
        double[] points = new double[cells + 1];
        Arrays.setAll(points, i -> (double) i / cells);
        return new DiffusionGrid(dimension, points, beta);
    }

    /** Gives each cell its own β, log-uniform over six decades. */
    static DiffusionGrid rough(int dimension, int cells) {
        return uniform(dimension, cells, materials(cells, random -> Math.pow(10, 6 * random.nextDouble())));
    }

    /**
     * Grades each of so many blocks toward both its ends, in layers that shrink by 0.2, and puts the Chebyshev–Lobatto
     * points of a degree in each layer. A block's β is 1 or 10⁶.
     */
    static DiffusionGrid graded(int dimension, int blocks, int layers, int degree) {
        DoubleStream.Builder points = DoubleStream.builder().add(0);
        double[] breaks = new double[2 * layers + 2];
        for (int layer = 1; layer <= layers; layer++) {
            breaks[layer] = Math.pow(0.2, layers + 1 - layer);
            breaks[breaks.length - 1 - layer] = 1 - breaks[layer];
        }
        breaks[breaks.length - 1] = 1;
        for (int block = 0; block < blocks; block++) {
            for (int piece = 1; piece < breaks.length; piece++) {
                for (int k = 1; k <= degree; k++) {
                    double share = (1 - Math.cos(Math.PI * k / degree)) / 2;
                    points.add((block + breaks[piece - 1] + share * (breaks[piece] - breaks[piece - 1])) / blocks);
                }
            }
        }
        return new DiffusionGrid(
                dimension, points.build().toArray(), materials(blocks, random -> random.nextBoolean() ? 1 : 1e6));
    }

    private static ToDoubleFunction<double[]> materials(int blocks, ToDoubleFunction<Random> draw) {
        return centre -> {
            long block = 0;
            for (double coordinate : centre) {
                block = block * blocks + (int) (coordinate * blocks);
            }
            return draw.applyAsDouble(new Random(new SplittableRandom(block).nextLong()));
        };
    }

    /** Returns the singular matrix on all points, with no condition on any face. */
    CsrMatrix neumann() {
        return assemble(0, 1);
    }

    /** Returns the matrix on the inner points. */
    CsrMatrix dirichlet() {
        return dirichlet(1);
    }

    /** As {@link #dirichlet()}, with β so many times as large along the first axis. */
    CsrMatrix dirichlet(double anisotropy) {
        return assemble(1, anisotropy);
    }

    /** Returns whether a row of {@link #neumann()} lies on a face. */
    boolean isOnFace(int row) {
        return row(indices(row, points.length), 1) < 0;
    }

    private CsrMatrix assemble(int margin, double anisotropy) {
        int size = (int) Math.pow(points.length - 2 * margin, dimension);
        CsrBuilder builder = CsrMatrix.builder(size, size);
        for (int cell = 0; cell < Math.pow(points.length - 1, dimension); cell++) {
            int[] low = indices(cell, points.length - 1);
            double[] centre = new double[dimension];
            double weight = 2;
            for (int axis = 0; axis < dimension; axis++) {
                centre[axis] = (points[low[axis]] + points[low[axis] + 1]) / 2;
                weight *= (points[low[axis] + 1] - points[low[axis]]) / 2;
            }
            weight *= beta.applyAsDouble(centre);
            for (int corner = 0; corner < 1 << dimension; corner++) {
                for (int axis = 0; axis < dimension; axis++) {
                    double width = points[low[axis] + 1] - points[low[axis]];
                    double conductance = (axis == 0 ? anisotropy : 1) * weight / width / width;
                    int row = row(corner(low, corner), margin);
                    int neighbour = row(corner(low, corner ^ (1 << axis)), margin);
                    if (row >= 0) {
                        builder.add(row, row, conductance);
                    }
                    if (row >= 0 && neighbour >= 0) {
                        builder.add(row, neighbour, -conductance);
                    }
                }
            }
        }
        return builder.build();
    }

    private int[] corner(int[] low, int bits) {
        int[] corner = new int[dimension];
        Arrays.setAll(corner, axis -> low[axis] + ((bits >> axis) & 1));
        return corner;
    }

    private int[] indices(int number, int side) {
        int[] indices = new int[dimension];
        for (int axis = 0, rest = number; axis < dimension; axis++, rest /= side) {
            indices[axis] = rest % side;
        }
        return indices;
    }

    /** Returns −1 for a point in the margin. */
    private int row(int[] indices, int margin) {
        int row = 0;
        for (int axis = dimension - 1; axis >= 0; axis--) {
            if (indices[axis] < margin || indices[axis] >= points.length - margin) {
                return -1;
            }
            row = row * (points.length - 2 * margin) + indices[axis] - margin;
        }
        return row;
    }
}
