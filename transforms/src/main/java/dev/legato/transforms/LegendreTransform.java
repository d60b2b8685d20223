package dev.legato.transforms;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.transforms.internal.gauss.LegendreRoots;
import java.util.Arrays;

/**
 * The discrete Legendre transform of size n, between the values u_i of a polynomial at the n ascending Gauss nodes x_i
 * and its coefficients c_k:
 *
 * <pre>
 * backward:  u_i = Σ_k c_k L_k(x_i)
 * forward:   c_k = (k + ½) Σ_i w_i u_i L_k(x_i)
 * </pre>
 *
 * <p>The x_i are the exact roots of L_n, not their roundings to doubles. Any n will do, primes too; {@link Algorithm}
 * gives the cost and the limit. An input that is not finite spoils its own line and no other.
 *
 * <p>A plan is immutable and may be shared between threads, each with its own {@link Workspace}. Results are the same,
 * bit for bit, for any number of workers. A transform neither heeds nor clears an interrupt.
 */
public final class LegendreTransform {
    private final Algorithm algorithm;
    private final GaussLegendre rule;
    private final Engine engine;

    private LegendreTransform(int size, Algorithm algorithm, Kernels kernels) {
        LegendreRoots roots = new LegendreRoots(size);
        this.algorithm = algorithm;
        this.rule = new GaussLegendre(roots);
        this.engine = algorithm == Algorithm.DENSE ? new DenseEngine(roots, kernels) : new FastEngine(roots, kernels);
    }

    /**
     * Plans the transform by the algorithm that is faster on a single line. For tensors, pass
     * {@link Algorithm#fastestFor} to {@link #ofSize(int, Algorithm)}.
     *
     * @throws IllegalArgumentException unless {@code size} is from 1 to {@link GaussLegendre#MAX_POINTS}
     */
    public static LegendreTransform ofSize(int size) {
        return ofSize(size, Algorithm.fastestFor(size, 1));
    }

    /**
     * Plans the transform by the given algorithm.
     *
     * @throws IllegalArgumentException unless {@code size} is from 1 to {@link Algorithm#maxSize()}
     */
    public static LegendreTransform ofSize(int size, Algorithm algorithm) {
        return ofSize(size, algorithm, Kernels.best());
    }

    /**
     * Plans the transform by the given algorithm, on the given kernels.
     *
     * @throws IllegalArgumentException unless {@code size} is from 1 to {@link Algorithm#maxSize()}
     */
    public static LegendreTransform ofSize(int size, Algorithm algorithm, Kernels kernels) {
        Checks.inRange("size for the " + algorithm + " algorithm", size, 1, algorithm.maxSize());
        return new LegendreTransform(size, algorithm, kernels);
    }

    /** Returns the length of a line, n. */
    public int size() {
        return rule.size();
    }

    /** Returns the algorithm in use. */
    public Algorithm algorithm() {
        return algorithm;
    }

    /** Returns the Gauss rule at whose nodes the values stand. */
    public GaussLegendre rule() {
        return rule;
    }

    /** Returns a new workspace that transforms on the calling thread. */
    public Workspace newWorkspace() {
        return newWorkspace(Workers.serial());
    }

    /** Returns a new workspace that shares the lines of a tensor among a team, which stays the caller's to close. */
    public Workspace newWorkspace(Workers workers) {
        return new Workspace(this, workers);
    }

    /**
     * Returns the coefficients in a new array, by way of a workspace of its own.
     *
     * @param values n values; not modified
     * @throws IllegalArgumentException if the length is not n
     */
    public double[] forward(double[] values) {
        return applyOnce(Direction.FORWARD, "values", values);
    }

    /**
     * Returns the values in a new array, by way of a workspace of its own.
     *
     * @param coefficients n coefficients; not modified
     * @throws IllegalArgumentException if the length is not n
     */
    public double[] backward(double[] coefficients) {
        return applyOnce(Direction.BACKWARD, "coefficients", coefficients);
    }

    private double[] applyOnce(Direction direction, String name, double[] input) {
        Checks.length(name, input, size());
        double[] output = new double[size()];
        sweep(direction, 1, 1, input, output, newWorkspace());
        return output;
    }

    /**
     * Transforms one line.
     *
     * @param input n numbers; not modified
     * @param output overwritten with n numbers; must not be the same array as {@code input}
     * @throws IllegalArgumentException if a length is not n, the arrays are the same, or another plan made the
     *     workspace
     * @throws IllegalStateException if another thread is using the workspace
     */
    public void apply(Direction direction, double[] input, double[] output, Workspace workspace) {
        sweep(direction, 1, 1, input, output, workspace);
    }

    /**
     * Transforms every line along one axis of a tensor. A transform in d dimensions is d such calls, or one of
     * {@link #applyToAllAxes} if their extents are equal.
     *
     * @param shape the extent of each axis; the last index varies fastest
     * @param axis the axis to transform, from 0; its extent must be n
     * @param input as many numbers as the shape has; not modified
     * @param output overwritten, in the same shape; must not be the same array as {@code input}
     * @throws IllegalArgumentException if the shape, the axis or a length does not fit, the arrays are the same, or
     *     another plan made the workspace
     * @throws IllegalStateException if another thread is using the workspace
     */
    public void apply(
            Direction direction, int[] shape, int axis, double[] input, double[] output, Workspace workspace) {
        checkShape(shape, axis);
        sweep(direction, product(shape, 0, axis), product(shape, axis + 1, shape.length), input, output, workspace);
    }

    /**
     * Transforms a tensor of n numbers a side along each of its axes, the first one first. In three dimensions the
     * dense algorithm does two axes in one pass through memory, which is faster than a call for each. Otherwise the
     * workspace keeps a tensor of its own from the first call on.
     *
     * @param dimension the number of axes, at least 1
     * @param input n to that power numbers; not modified
     * @param output overwritten with as many; must not be the same array as {@code input}
     * @throws IllegalArgumentException if the dimension or a length does not fit, the arrays are the same, or another
     *     plan made the workspace
     * @throws IllegalStateException if another thread is using the workspace
     */
    public void applyToAllAxes(
            Direction direction, int dimension, double[] input, double[] output, Workspace workspace) {
        Checks.inRange("dimension", dimension, 1, Integer.SIZE);
        double entries = Math.pow(size(), dimension);
        if (entries > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("dimension is " + dimension + "; a tensor of " + size()
                    + " numbers a side then has more than " + Integer.MAX_VALUE);
        }
        checkArrays(input, output, (int) entries);
        workspace.lease.take(this);
        try {
            if (dimension != 3 || !workspace.sweep.runOnCube(direction, input, output)) {
                sweepAxes(direction, dimension, input, output, workspace);
            }
        } finally {
            workspace.lease.release();
        }
    }

    private void sweepAxes(Direction direction, int dimension, double[] input, double[] output, Workspace workspace) {
        if (dimension > 1 && workspace.between.length < input.length) {
            workspace.between = new double[input.length];
        }
        double[] from = input;
        for (int left = dimension, outer = 1; left > 0; left--, outer *= size()) {
            double[] to = left % 2 == 1 ? output : workspace.between;
            workspace.sweep.run(direction, outer, input.length / outer / size(), from, to);
            from = to;
        }
    }

    private void checkShape(int[] shape, int axis) {
        long entries = 1;
        for (int extent : shape) {
            entries *= extent;
            if (extent < 1 || entries > Integer.MAX_VALUE) {
                throw new IllegalArgumentException("shape is " + Arrays.toString(shape)
                        + "; its extents must be positive, with a product of at most " + Integer.MAX_VALUE);
            }
        }
        if (shape.length == 0) {
            throw new IllegalArgumentException("shape is []; it must have at least one axis");
        }
        Checks.inRange("axis", axis, 0, shape.length - 1);
        if (shape[axis] != size()) {
            throw new IllegalArgumentException("shape[" + axis + "] is " + shape[axis] + "; it must be " + size());
        }
    }

    private static int product(int[] shape, int from, int to) {
        int product = 1;
        for (int axis = from; axis < to; axis++) {
            product *= shape[axis];
        }
        return product;
    }

    private static void checkArrays(double[] input, double[] output, int length) {
        Checks.length("input", input, length);
        Checks.length("output", output, length);
        if (input == output) {
            throw new IllegalArgumentException("output is the same array as input; they must differ");
        }
    }

    private void sweep(
            Direction direction, int outer, int inner, double[] input, double[] output, Workspace workspace) {
        checkArrays(input, output, outer * size() * inner);
        workspace.lease.take(this);
        try {
            workspace.sweep.run(direction, outer, inner, input, output);
        } finally {
            workspace.lease.release();
        }
    }

    /**
     * The scratch space of one plan, for one call at a time. It grows by O(n) bytes when a worker first needs it;
     * after that a transform allocates nothing.
     */
    public static final class Workspace {
        private final Lease lease;
        private final Engine.Sweep sweep;
        private double[] between = {};

        private Workspace(LegendreTransform plan, Workers workers) {
            lease = new Lease(plan);
            sweep = plan.engine.newSweep(workers);
        }
    }
}
