package dev.legato.bench.sparse;

import com.google.gson.Gson;
import com.sun.management.ThreadMXBean;
import dev.legato.core.Kernels;
import dev.legato.core.Krylov;
import dev.legato.core.KrylovResult;
import dev.legato.core.LinearOperator;
import dev.legato.core.Workers;
import dev.legato.sparse.CsrMatrix;
import dev.legato.sparse.Multigrid;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/** The process that {@link MultigridScaling} measures. */
final class ScalingSolves {
    private static final double DECADES = 6;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** One solve, with the bytes that its preconditioner keeps, and all that its set-up allocated. */
    record Cost(int rows, int entries, Run run, long kept, long allocated) {}

    private ScalingSolves() {}

    /**
     * Prints a {@link Cost} in JSON for each grid. The arguments are the dimension, a number of rows, and the side of
     * each grid. A grid is solved twice, or until so many rows have been, and its fastest solve counts.
     */
    public static void main(String[] arguments) {
        int[] numbers = Arrays.stream(arguments).mapToInt(Integer::parseInt).toArray();
        for (int grid = 2; grid < numbers.length; grid++) {
            CsrMatrix matrix = Stencils.diffusion(numbers[0], numbers[grid], DECADES);
            System.out.println(new Gson().toJson(fastest(matrix, Math.max(2, numbers[1] / matrix.size()))));
        }
    }

    private static Cost fastest(CsrMatrix matrix, int solves) {
        double[] ones = new double[matrix.size()];
        double[] b = new double[matrix.size()];
        Arrays.fill(ones, 1);
        matrix.apply(ones, b);
        Cost best = solve(matrix, b);
        for (int solve = 1; solve < solves; solve++) {
            Cost next = solve(matrix, b);
            best = next.run().total() < best.run().total() ? next : best;
        }
        return best;
    }

    private static Cost solve(CsrMatrix matrix, double[] b) {
        long start = System.nanoTime();
        long before = THREADS.getCurrentThreadAllocatedBytes();
        Multigrid multigrid = Multigrid.of(matrix);
        long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
        LinearOperator product = matrix.optimized(Kernels.best(), Workers.serial());
        long ready = System.nanoTime();
        KrylovResult result =
                Krylov.conjugateGradients().tolerance(Run.TOLERANCE).solve(product, multigrid, b, new double[b.length]);
        long end = System.nanoTime();
        if (!result.converged()) {
            throw new IllegalStateException("multigrid did not converge on the " + matrix + ": " + result.stop());
        }
        Run run = new Run(
                "amg", multigrid.complexity(), result.iterations(), 1e-9 * (ready - start), 1e-9 * (end - ready));
        return new Cost(matrix.size(), matrix.nonzeros(), run, multigrid.bytes(), allocated);
    }
}
