package dev.legato.cli;

import dev.legato.core.Kernels;
import dev.legato.solver.Legato;
import dev.legato.solver.Options;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Problem;
import dev.legato.sparse.CsrBuilder;
import dev.legato.sparse.CsrMatrix;
import dev.legato.sparse.Method;
import dev.legato.sparse.Preconditioning;
import dev.legato.sparse.SparseSolver;
import dev.legato.transforms.Algorithm;
import dev.legato.transforms.LegendreTransform;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;

/**
 * A program that repeats some jobs from a cold start, so that the interpreter does the first and C2's code the last. It
 * fails if a bit changes.
 */
final class SameBits {
    private SameBits() {}

    public static void main(String[] args) {
        int side = 190; // Enough unknowns for the vector steps of a Krylov method to run on SIMD.
        CsrMatrix laplacian = laplacian(side);
        double[] b = new Random(1).doubles(side * side).toArray();
        SparseSolver cg = SparseSolver.automatic().method(Method.CG).preconditioner(Preconditioning.JACOBI);
        repeat("conjugate gradients", 8, () -> {
            double[] x = new double[b.length];
            cg.maxIterations(40).solve(laplacian, b, x);
            return x;
        });

        double[] line = Arrays.copyOf(b, 500);
        for (Algorithm algorithm : Algorithm.values()) {
            LegendreTransform transform = LegendreTransform.ofSize(line.length, algorithm);
            repeat("the " + algorithm + " transform", 800, () -> transform.backward(transform.forward(line)));
        }

        Problem problem = Problem.on(Box.reference(2)).beta((x, y) -> 2 + x * y).source(1);
        Options options = Options.defaults().degree(40).threads(1);
        repeat("a solve", 4, () -> Legato.solve(problem, options).onGrid(line, new double[] {0.3}));
        System.out.println("the same bits on " + Kernels.best());
    }

    private static CsrMatrix laplacian(int side) {
        CsrBuilder builder = CsrMatrix.builder(side * side, side * side);
        for (int i = 0; i < side * side; i++) {
            builder.add(i, i, 4);
            if (i % side > 0) {
                builder.add(i, i - 1, -1).add(i - 1, i, -1);
            }
            if (i >= side) {
                builder.add(i, i - side, -1).add(i - side, i, -1);
            }
        }
        return builder.build();
    }

    private static void repeat(String name, int times, Supplier<double[]> job) {
        double[] first = job.get();
        for (int run = 1; run < times; run++) {
            if (!Arrays.equals(first, job.get())) {
                throw new AssertionError(name + " gave other bits in run " + run);
            }
        }
    }
}
