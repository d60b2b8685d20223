package dev.legato.sparse;

import dev.legato.core.Krylov;
import dev.legato.core.KrylovResult;
import dev.legato.core.LinearOperator;
import dev.legato.core.StopReason;
import dev.legato.sparse.SparseResult.Outcome;
import dev.legato.sparse.Strategy.Attempt;
import dev.legato.sparse.internal.factor.BadPivot;
import dev.legato.sparse.internal.factor.Factors;
import dev.legato.sparse.internal.factor.InverseDiagonal;
import dev.legato.sparse.internal.factor.ZeroFill;
import dev.legato.sparse.internal.storage.Csr;
import dev.legato.sparse.internal.storage.Product;
import dev.legato.sparse.internal.storage.Storage;
import dev.legato.sparse.internal.storage.SymmetricProduct;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One call of {@link SparseSolver#solve}: its attempts, clock and warnings. */
final class SparseSolve {
    /** Nearer 1 the modified factorization is better on a fine uniform grid, and less safe on anything else. */
    private static final double RELAXATION = 0.97;

    private static final double SECONDS_PER_NANOSECOND = 1e-9;

    private final SparseSolver.Settings settings;
    private final long started = System.nanoTime();
    private final List<String> warnings = new ArrayList<>();
    private IntUnaryOperator originalRow = row -> row;
    private long iterating;
    private int iterations;

    SparseSolve(SparseSolver.Settings settings) {
        this.settings = settings;
    }

    SparseResult run(Csr matrix, double[] b, double[] x) {
        Outcome outcome = settings.ordering == Ordering.NATURAL ? solve(matrix, b, x) : solveReordered(matrix, b, x);
        if (outcome.shift() > 0) {
            warnings.add(outcome.attempt().preconditioner() + " met a bad pivot, so it was made with the diagonal"
                    + " shifted by " + outcome.shift() + " of its size; the system solved is unchanged");
        }
        if (outcome.krylov().stop() == StopReason.ROUNDING_FLOOR) {
            warnings.add(
                    "rounding holds the residual at " + (float) outcome.krylov().residual() + ", above the tolerance");
        }
        long setup = System.nanoTime() - started - iterating;
        return new SparseResult(
                outcome, iterations, setup * SECONDS_PER_NANOSECOND, iterating * SECONDS_PER_NANOSECOND, warnings);
    }

    private Outcome solveReordered(Csr matrix, double[] b, double[] x) {
        int[] order = settings.ordering.order(new CsrMatrix(matrix));
        originalRow = row -> order[row];
        double[] orderedB = new double[b.length];
        double[] orderedX = new double[x.length];
        Arrays.setAll(orderedB, i -> b[order[i]]);
        Arrays.setAll(orderedX, i -> x[order[i]]);
        Outcome outcome = solve(matrix.permuted(order), orderedB, orderedX);
        for (int i = 0; i < x.length; i++) {
            x[order[i]] = orderedX[i];
        }
        return outcome;
    }

    private Outcome solve(Csr matrix, double[] b, double[] x) {
        Strategy strategy = new Strategy(matrix);
        if (settings.method.needsSymmetry() && !strategy.symmetric) {
            warnings.add(settings.method + " is meant for a symmetric matrix, and this is not; try gmres");
        }
        return strategy.negated
                ? tryInTurn(strategy, matrix.withValues(negative(matrix.values())), negative(b), x)
                : tryInTurn(strategy, matrix, b, x);
    }

    private Outcome tryInTurn(Strategy strategy, Csr matrix, double[] b, double[] x) {
        List<Attempt> attempts = strategy.attempts(settings.method, settings.preconditioner);
        Storage storage = Storage.of(matrix, settings.kernels);
        LinearOperator product = strategy.symmetric && storage == Storage.CHUNKS
                ? new SymmetricProduct(matrix, storage)
                : new Product(matrix, storage, settings.workers);
        double[] guess = x.clone();
        Outcome best = null;
        for (int i = 0; i < attempts.size(); i++) {
            Attempt attempt = attempts.get(i);
            boolean last = i == attempts.size() - 1;
            LinearOperator preconditioner;
            try {
                preconditioner = preconditioner(attempt, strategy, matrix);
            } catch (BadPivot failure) {
                BadPivot renumbered = failure.inRow(originalRow.applyAsInt(failure.row()));
                if (last && best == null) {
                    throw renumbered;
                }
                warnings.add(attempt.name() + " failed: " + renumbered.getMessage());
                continue;
            }
            double[] iterate = guess.clone();
            Outcome outcome = iterate(attempt, product, preconditioner, b, iterate);
            if (product instanceof SymmetricProduct && outcome.krylov().converged()) {
                // The triangles may differ by rounding, so the matrix itself has the last word.
                outcome = iterate(attempt, matrix, preconditioner, b, iterate);
            }
            StopReason stop = outcome.krylov().stop();
            boolean done = stop.converged() || stop == StopReason.INTERRUPTED;
            if (best == null || done || isBetter(outcome, best)) {
                best = outcome;
                System.arraycopy(iterate, 0, x, 0, x.length);
            }
            boolean over = done || last || iterations >= settings.maxIterations;
            if (!done && (i > 0 || !over)) {
                warnings.add(attempt.name() + " failed: " + stop.description());
            }
            if (over) {
                break;
            }
        }
        return Objects.requireNonNull(best);
    }

    private static boolean isBetter(Outcome outcome, Outcome other) {
        return Double.compare(outcome.krylov().residual(), other.krylov().residual()) < 0; // NaN is the worst
    }

    private Outcome iterate(
            Attempt attempt, LinearOperator product, @Nullable LinearOperator preconditioner, double[] b, double[] x) {
        long before = System.nanoTime();
        Krylov krylov = settings.krylov(attempt.method()).maxIterations(settings.maxIterations - iterations);
        KrylovResult result =
                preconditioner == null ? krylov.solve(product, b, x) : krylov.solve(product, preconditioner, b, x);
        iterations += result.iterations();
        iterating += System.nanoTime() - before;
        double shift = preconditioner instanceof Factors factors ? factors.shift() : 0;
        return new Outcome(attempt, shift, result);
    }

    private @Nullable LinearOperator preconditioner(Attempt attempt, Strategy strategy, Csr matrix) {
        Preconditioning kind = attempt.preconditioner();
        if (kind == Preconditioning.NONE) {
            return null;
        }
        if (kind == Preconditioning.JACOBI) {
            return attempt.method().needsSymmetry() ? definiteJacobi(matrix) : InverseDiagonal.of(matrix);
        }
        ZeroFill plan = ZeroFill.of(matrix, strategy.symmetricPattern, Storage.of(matrix, settings.kernels));
        if (kind.needsSymmetry() || attempt.method().needsSymmetry()) {
            plan = plan.positivePivots();
        }
        return plan.relaxed(kind == Preconditioning.MIC0 ? RELAXATION : 0).factor(matrix);
    }

    private InverseDiagonal definiteJacobi(Csr matrix) {
        InverseDiagonal jacobi = InverseDiagonal.absolute(matrix);
        double[] diagonal = matrix.diagonal();
        for (int row = 0; row < diagonal.length; row++) {
            if (diagonal[row] == 0) {
                warnings.add("row " + (originalRow.applyAsInt(row) + 1) + " (counting from 1) has 0 on the diagonal;"
                        + " in such rows jacobi divides by the largest magnitude instead");
                break;
            }
        }
        return jacobi;
    }

    private static double[] negative(double[] values) {
        double[] negative = new double[values.length];
        Arrays.setAll(negative, i -> -values[i]);
        return negative;
    }
}
