package dev.legato.examples.docs;

import dev.legato.core.Kernels;
import dev.legato.core.Krylov;
import dev.legato.core.KrylovResult;
import dev.legato.core.LinearOperator;
import dev.legato.core.Workers;
import dev.legato.sparse.CsrBuilder;
import dev.legato.sparse.CsrMatrix;
import dev.legato.sparse.FactorPlan;
import dev.legato.sparse.IncompleteFactorization;
import dev.legato.sparse.Multigrid;
import dev.legato.sparse.PreparedSolver;
import dev.legato.sparse.SparseResult;
import dev.legato.sparse.SparseSolver;
import dev.legato.sparse.io.MatrixMarket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The code of docs/sparse.md. */
public final class SparseAlone {
    private SparseAlone() {}

    /** Runs the page from top to bottom. */
    public static void main(String[] args) throws IOException {
        int n = 99;
        CsrBuilder builder = CsrMatrix.builder(n, n);
        for (int i = 0; i < n; i++) {
            builder.add(i, i, 2);
            if (i > 0) {
                builder.add(i, i - 1, -1).add(i - 1, i, -1);
            }
        }
        CsrMatrix a = builder.build();
        double[] b = new double[n];
        Arrays.fill(b, 1);
        double[] x = new double[n];

        SparseResult result = SparseSolver.automatic().solve(a, b, x);
        if (!result.converged()) {
            throw new IllegalStateException(result.stop().description());
        }
        System.out.printf("%s %.3f%n", result.method(), x[49]); // prints: cg 1250.000

        solveMany(a, b);
        useFactors();
        refactor();
        shareAmongThreads(a, b);
        saveAndLoad(a);
    }

    private static void solveMany(CsrMatrix a, double[] b) {
        PreparedSolver solver = SparseSolver.automatic().prepare(a);
        double[] pointLoad = new double[99];
        pointLoad[49] = 1;
        double[][] x = new double[2][99];
        List<SparseResult> results = solver.solveAll(new double[][] {b, pointLoad}, x);
        System.out.printf("%s %.3f%n", results.get(1).stop(), x[1][49]); // prints: tolerance 25.000
    }

    private static void useFactors() {
        // The rows (0, 2) and (4, 1), by columns and counted from 1.
        CsrMatrix a = CsrMatrix.fromColumns(2, 2, new int[] {1, 2, 4}, new int[] {2, 1, 2}, new double[] {4, 2, 1}, 1);
        IncompleteFactorization factors = IncompleteFactorization.ilut(a);
        double[] y = new double[2];
        factors.apply(new double[] {4, 6}, y);
        System.out.println(Arrays.toString(y)); // prints: [1.0, 2.0]
        factors.transposed().apply(new double[] {4, 7}, y);
        System.out.println(Arrays.toString(y)); // prints: [3.0, 1.0]
    }

    private static void refactor() {
        int[] rowStart = {0, 2, 4};
        int[] columns = {0, 1, 0, 1};
        CsrMatrix first = CsrMatrix.wrap(2, 2, rowStart, columns, new double[] {4, 1, 2, 3});
        FactorPlan plan = FactorPlan.ilu0(first, Kernels.best());
        System.out.println(plan.factor(first).shift()); // prints: 0.0

        CsrMatrix second = first.withValues(new double[] {0, 1, 2, 3});
        System.out.println(plan.factor(second).shift()); // prints: 0.001
    }

    private static void shareAmongThreads(CsrMatrix a, double[] b) {
        try (Workers workers = Workers.of(2)) {
            Multigrid cycle = Multigrid.of(a, Kernels.best(), workers);
            LinearOperator product = a.optimized(Kernels.best(), workers);
            Krylov cg = Krylov.conjugateGradients().tolerance(1e-8).workers(workers);
            KrylovResult outcome = cg.solve(product, cycle, b, new double[b.length]);
            System.out.println(outcome.stop()); // prints: tolerance
        }
    }

    private static void saveAndLoad(CsrMatrix a) throws IOException {
        Path file = Files.createTempFile("matrix", ".mtx.gz");
        MatrixMarket.write(file, a);
        System.out.println(MatrixMarket.read(file)); // prints: 99 x 99 matrix with 295 entries
        Files.delete(file);
    }
}
