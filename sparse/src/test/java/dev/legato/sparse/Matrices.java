package dev.legato.sparse;

import dev.legato.core.LinearOperator;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;

/** Matrices and vectors for the tests. */
final class Matrices {
    private Matrices() {}

    /** Stores the nonzero values of a dense matrix. */
    static CsrMatrix of(double[]... dense) {
        CsrBuilder builder = CsrMatrix.builder(dense.length, dense[0].length);
        for (int i = 0; i < dense.length; i++) {
            for (int j = 0; j < dense[i].length; j++) {
                if (dense[i][j] != 0) {
                    builder.add(i, j, dense[i][j]);
                }
            }
        }
        return builder.build();
    }

    static double[] row(double... values) {
        return values;
    }

    static double[][] dense(CsrMatrix matrix) {
        double[][] dense = new double[matrix.rows()][matrix.columns()];
        matrix.forEach((i, j, value) -> dense[i][j] = value);
        return dense;
    }

    /** The five-point stencil on a square grid: 4 + {@code reaction} in the middle, and a wind along x. */
    static CsrMatrix grid(int side, double reaction, double wind) {
        CsrBuilder builder = CsrMatrix.builder(side * side, side * side);
        for (int i = 0; i < side * side; i++) {
            builder.add(i, i, 4 + reaction);
            if (i % side > 0) {
                builder.add(i, i - 1, -1 - wind).add(i - 1, i, -1 + wind);
            }
            if (i >= side) {
                builder.add(i, i - side, -1).add(i - side, i, -1);
            }
        }
        return builder.build();
    }

    /** A diagonally dominant matrix with random values, some exactly 0, on the given diagonals and their mirrors. */
    static CsrMatrix banded(int size, boolean symmetric, int... offsets) {
        Random random = new Random(size);
        CsrBuilder builder = CsrMatrix.builder(size, size);
        for (int i = 0; i < size; i++) {
            builder.add(i, i, 2 * offsets.length + 1 + random.nextDouble());
            for (int offset : offsets) {
                if (i + offset < size) {
                    double value = random.nextInt(8) == 0 ? 0 : random.nextDouble(-1, 1);
                    builder.add(i, i + offset, value).add(i + offset, i, symmetric ? value : random.nextDouble(-1, 1));
                }
            }
        }
        return builder.build();
    }

    /** The offsets of a run beside the diagonal and of another far from it, each of the given length. */
    static int[] runs(int length) {
        int[] offsets = new int[2 * length];
        for (int k = 0; k < length; k++) {
            offsets[k] = 1 + k;
            offsets[length + k] = length + 6 + k;
        }
        return offsets;
    }

    /** As {@link #grid} with no reaction or wind, but with every side insulated, so that the rows sum to 0. */
    static CsrMatrix insulatedGrid(int side) {
        CsrBuilder builder = CsrMatrix.builder(side * side, side * side);
        grid(side, 0, 0).forEach((i, j, value) -> {
            if (i != j) {
                builder.add(i, j, value).add(i, i, -value);
            }
        });
        return builder.build();
    }

    /** Returns diag(rows) · A · diag(columns). */
    static CsrMatrix scaled(double[] rows, CsrMatrix a, double[] columns) {
        CsrBuilder builder = CsrMatrix.builder(a.rows(), a.columns());
        a.forEach((i, j, value) -> builder.add(i, j, (rows[i] * columns[j]) * value));
        return builder.build();
    }

    /** Returns scales that are log-uniform over so many decades on each side of 1. */
    static double[] scales(Random random, int size, double decades) {
        return random.doubles(size, -1, 1)
                .map(power -> Math.pow(10, decades * power))
                .toArray();
    }

    static CsrMatrix shuffledRows(CsrMatrix a, Random random) {
        int[] place = IntArrays.shuffle(Ordering.NATURAL.order(a), random);
        CsrBuilder builder = CsrMatrix.builder(a.rows(), a.columns());
        a.forEach((i, j, value) -> builder.add(place[i], j, value));
        return builder.build();
    }

    /** Returns the largest error of any entry, over the largest entry expected. */
    static double error(double[] expected, double[] x) {
        double error = 0;
        double largest = 0;
        for (int i = 0; i < x.length; i++) {
            error = Math.max(error, Math.abs(x[i] - expected[i]));
            largest = Math.max(largest, Math.abs(expected[i]));
        }
        return error / largest;
    }

    static boolean isInDoubt(SparseResult result) {
        return result.warnings().stream().anyMatch(warning -> warning.startsWith("x may be wrong"));
    }

    static double[] ones(int size) {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return ones;
    }

    static double[] random(int size) {
        return new Random(size).doubles(size, -1, 1).toArray();
    }

    static double[] times(LinearOperator operator, double[] x) {
        double[] y = new double[operator.size()];
        Arrays.fill(y, Double.NaN); // what y held must not matter
        operator.apply(x, y);
        return y;
    }

    static double[] times(double[][] dense, double[] x) {
        double[] y = new double[dense.length];
        for (int i = 0; i < y.length; i++) {
            for (int j = 0; j < x.length; j++) {
                y[i] += dense[i][j] * x[j];
            }
        }
        return y;
    }
}
