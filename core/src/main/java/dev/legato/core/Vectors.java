package dev.legato.core;

import dev.legato.core.internal.Norms;
import dev.legato.core.internal.SelfContained;
import dev.legato.core.internal.VectorKernels;

/**
 * The {@link VectorKernels} on whole vectors of one length, shared among a team.
 *
 * <p>Sums are taken in fixed blocks and added in order, so results do not depend on the number of threads. No step
 * allocates. An instance serves one caller at a time.
 */
final class Vectors {
    private static final int BLOCK = 2048;
    private static final int BLOCKS_PER_TASK = 16;

    /** Vector code is very slow until C2 has compiled it, and a solve on shorter vectors is over by then. */
    private static final int SHORTEST_FOR_SIMD = 1 << 15;

    /** A sum of products above this has lost nothing that matters to underflow. */
    private static final double SMALLEST_SAFE_SUM = 1e-280;

    private static final double[] NONE = {};

    private enum Step {
        DOT,
        COMBINE,
        COMBINE_DOT,
        ADVANCE
    }

    private final int length;
    private final VectorKernels kernels;
    private final Workers workers;
    private final double[] sums;
    private final Workers.Task task = new Blocks();

    // The step under way. Fields, because a lambda that captured them would be allocated for each step.
    private Step step = Step.DOT;
    private double first;
    private double second;
    private double[] u = NONE;
    private double[] v = NONE;
    private double[] w = NONE;

    /** Prepares for vectors of the given length. */
    Vectors(int length, Kernels kernels, Workers workers) {
        this.length = length;
        this.kernels = VectorKernels.of(kernels.isSimd() && length >= SHORTEST_FOR_SIMD);
        this.workers = workers;
        this.sums = new double[(int) (((long) length + BLOCK - 1) / BLOCK)];
    }

    /** Returns x·y. */
    double dot(double[] x, double[] y) {
        return run(Step.DOT, 0, 0, x, y, NONE);
    }

    /** Sets y = a x + b y. */
    void combine(double a, double[] x, double b, double[] y) {
        run(Step.COMBINE, a, b, x, y, NONE);
    }

    /** Sets y = a x + b y, and returns y·z for the new y, where z may be y. */
    double combineDot(double a, double[] x, double b, double[] y, double[] z) {
        return run(Step.COMBINE_DOT, a, b, x, y, z);
    }

    /** Sets y = a x + b y, and returns ‖y‖₂ for the new y. */
    double combineNorm(double a, double[] x, double b, double[] y) {
        return root(combineDot(a, x, b, y, y), y, y);
    }

    /** Sets x = x + a p, and then p = z + b p. */
    void advance(double a, double[] p, double[] x, double b, double[] z) {
        run(Step.ADVANCE, a, b, p, x, z);
    }

    /** Sets x = a x. */
    void scale(double a, double[] x) {
        combine(0, x, a, x);
    }

    /** Returns ‖x‖₂, even where its square is out of range. */
    double norm(double[] x) {
        return rootOfDot(x, x);
    }

    /** Returns √|x·y| with the sign of x·y, even where x·y itself is out of range. */
    double rootOfDot(double[] x, double[] y) {
        return root(dot(x, y), x, y);
    }

    private static double root(double dot, double[] x, double[] y) {
        if (Math.abs(dot) > SMALLEST_SAFE_SUM && Double.isFinite(dot)) {
            return Math.copySign(Math.sqrt(Math.abs(dot)), dot);
        }
        return Norms.rootOfDot(x, y);
    }

    private double run(Step next, double a, double b, double[] x, double[] y, double[] z) {
        step = next;
        first = a;
        second = b;
        u = x;
        v = y;
        w = z;
        workers.forEach((sums.length + BLOCKS_PER_TASK - 1) / BLOCKS_PER_TASK, task);
        double total = 0;
        for (double sum : sums) {
            total += sum;
        }
        return total;
    }

    private final class Blocks implements Workers.Task, SelfContained {
        @Override
        public void run(int index, int worker) {
            runBlocks(index);
        }
    }

    private void runBlocks(int index) {
        int last = Math.min(sums.length, (index + 1) * BLOCKS_PER_TASK);
        for (int block = index * BLOCKS_PER_TASK; block < last; block++) {
            int from = block * BLOCK;
            int to = from + Math.min(BLOCK, length - from);
            switch (step) {
                case DOT -> sums[block] = kernels.dot(u, v, from, to);
                case COMBINE -> kernels.combine(first, u, second, v, from, to);
                case COMBINE_DOT -> sums[block] = kernels.combineDot(first, u, second, v, w, from, to);
                case ADVANCE -> kernels.advance(first, u, v, second, w, from, to);
            }
        }
    }
}
