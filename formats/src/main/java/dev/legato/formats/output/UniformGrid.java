package dev.legato.formats.output;

import dev.legato.formats.FormatException;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;

/** Evenly spaced points on a box, faces included, which can be visited in blocks of bounded size. */
final class UniformGrid {
    static final int MAX_POINTS_PER_AXIS = 10_000_000;
    static final long MAX_POINTS = 1L << 31;
    static final int BLOCK_POINTS = 1 << 20;

    /** Evaluation builds a matrix of points by modes for each axis, so a block of a 2-D grid must not be too long. */
    private static final int BLOCK_SIDE = 1 << 14;

    private final Box box;
    private final int[] shape;

    UniformGrid(Box box, int... points) {
        int dimension = box.dimension();
        if (points.length != 1 && points.length != dimension) {
            throw new FormatException(
                    "grid", "there are " + points.length + " numbers, but the problem is " + dimension + "-D");
        }
        this.box = box;
        this.shape = new int[dimension];
        double size = 1;
        for (int axis = 0; axis < dimension; axis++) {
            shape[axis] = points[points.length == 1 ? 0 : axis];
            if (shape[axis] < 2 || shape[axis] > MAX_POINTS_PER_AXIS) {
                throw new FormatException(
                        "grid", "an axis takes 2 to " + MAX_POINTS_PER_AXIS + " points, not " + shape[axis]);
            }
            size *= shape[axis];
        }
        if (size > MAX_POINTS) {
            throw new FormatException(
                    "grid", Arrays.toString(shape) + " is more than the limit of " + MAX_POINTS + " points in all");
        }
    }

    Box box() {
        return box;
    }

    int points(Axis axis) {
        return shape[axis.ordinal()];
    }

    long size() {
        long size = 1;
        for (int points : shape) {
            size *= points;
        }
        return size;
    }

    /**
     * Cuts the grid into tensor grids, each a run of consecutive points of the file. They are made as they are read.
     *
     * @param xFastest whether x varies fastest in the file, rather than slowest
     * @param components the number of values at each point, which share the room of a block
     */
    List<double[][]> blocks(boolean xFastest, int components) {
        int dimension = shape.length;
        double[][] coordinates = new double[dimension][];
        int[] sides = new int[dimension];
        int[] strides = new int[dimension];
        int room = BLOCK_POINTS / components;
        int blocks = 1;
        for (int rank = 0; rank < dimension; rank++) {
            int axis = xFastest ? rank : dimension - 1 - rank;
            coordinates[axis] = box.uniformGrid(Axis.of(axis), shape[axis]);
            sides[axis] = Math.min(shape[axis], dimension == 1 ? room : Math.min(room, BLOCK_SIDE));
            // Once an axis is cut, the slower ones must go a point at a time.
            room = sides[axis] < shape[axis] ? 1 : room / sides[axis];
            strides[axis] = blocks;
            blocks *= cuts(axis, sides);
        }
        int count = blocks;
        return new AbstractList<>() {
            @Override
            public double[][] get(int index) {
                double[][] block = new double[dimension][];
                for (int axis = 0; axis < dimension; axis++) {
                    int from = index / strides[axis] % cuts(axis, sides) * sides[axis];
                    block[axis] =
                            Arrays.copyOfRange(coordinates[axis], from, Math.min(from + sides[axis], shape[axis]));
                }
                return block;
            }

            @Override
            public int size() {
                return count;
            }
        };
    }

    private int cuts(int axis, int[] sides) {
        return (shape[axis] + sides[axis] - 1) / sides[axis];
    }
}
