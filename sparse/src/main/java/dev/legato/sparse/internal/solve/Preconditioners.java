package dev.legato.sparse.internal.solve;

import dev.legato.sparse.internal.factor.BadPivot;
import dev.legato.sparse.internal.factor.Factors;
import dev.legato.sparse.internal.factor.Ilut;
import dev.legato.sparse.internal.factor.InverseDiagonal;
import dev.legato.sparse.internal.factor.ZeroFill;
import dev.legato.sparse.internal.multigrid.Unsuited;
import dev.legato.sparse.internal.multigrid.VCycle;
import dev.legato.sparse.internal.storage.Csr;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes the preconditioners of one matrix, and holds the last one made and the last one that succeeded. */
final class Preconditioners {
    /** Nearer 1 the modified factorization is better on a fine uniform grid, and less safe on anything else. */
    private static final double RELAXATION = 0.97;

    private final LinearSystem system;
    private final Settings settings;
    private final Csr matrix;
    private @Nullable Preconditioner latest;
    private @Nullable Preconditioner proven;
    private @Nullable Ilut ilut;
    private final Map<Attempt, ArithmeticException> failures = new HashMap<>();

    Preconditioners(LinearSystem system, Settings settings) {
        this.system = system;
        this.settings = settings;
        this.matrix = system.matrix;
    }

    /**
     * Returns the preconditioner of an attempt.
     *
     * @throws ArithmeticException if it cannot be made; a bad pivot is named in the user's numbering
     */
    synchronized Preconditioner of(Attempt attempt) {
        if (proven != null && proven.madeFor().sharesPreconditioner(attempt)) {
            return proven;
        }
        ArithmeticException failure = failures.get(attempt);
        if (failure == null) {
            try {
                if (latest == null || !latest.madeFor().sharesPreconditioner(attempt)) {
                    latest = null; // its memory is needed for the next
                    latest = make(attempt);
                }
                return latest;
            } catch (BadPivot bad) {
                failure = bad.inRow(system.originalRow(bad.row()));
            } catch (Unsuited unsuited) {
                failure = unsuited;
            }
            failures.put(attempt, failure);
        }
        throw failure;
    }

    /** Keeps this preconditioner for later solves, and lets the others go. */
    synchronized void keep(Preconditioner succeeded) {
        proven = succeeded;
        latest = null;
        ilut = null;
    }

    private Preconditioner make(Attempt attempt) {
        return switch (attempt.preconditioner()) {
            case AUTO, NONE -> new Preconditioner(attempt, null, 0, 0, false, List.of());
            case JACOBI -> jacobi(attempt);
            case ILU0, IC0, MIC0 -> zeroFill(attempt);
            case ILUT -> threshold(attempt);
            case AMG -> multigrid(attempt);
        };
    }

    private Preconditioner jacobi(Attempt attempt) {
        if (!attempt.method().needsSymmetry()) {
            return new Preconditioner(attempt, InverseDiagonal.of(matrix), 0, fill(matrix.rows()), false, List.of());
        }
        double[] diagonal = matrix.diagonal();
        List<String> warnings = IntStream.range(0, diagonal.length)
                .filter(row -> diagonal[row] == 0)
                .limit(1)
                .mapToObj(row -> Messages.zeroOnDiagonal(system.originalRow(row)))
                .toList();
        return new Preconditioner(attempt, InverseDiagonal.absolute(matrix), 0, fill(matrix.rows()), false, warnings);
    }

    private Preconditioner zeroFill(Attempt attempt) {
        PreconditionerKind kind = attempt.preconditioner();
        ZeroFill plan = ZeroFill.of(matrix, system.profile.symmetricPattern, system.storage);
        if (kind.needsSymmetry() || attempt.method().needsSymmetry()) {
            plan = plan.positivePivots();
        }
        Factors factors =
                plan.relaxed(kind == PreconditionerKind.MIC0 ? RELAXATION : 0).factor(matrix);
        List<String> warnings = factors.shift() > 0 ? List.of(Messages.shifted(kind, factors.shift())) : List.of();
        return new Preconditioner(attempt, factors, factors.shift(), fill(factors.entries()), false, warnings);
    }

    /** All attempts with ILUT have one method, so one plan serves them. */
    private Preconditioner threshold(Attempt attempt) {
        if (ilut == null) {
            ilut = new Ilut(matrix, attempt.method().needsSymmetry(), settings.mayReorder);
        }
        Ilut.Result result =
                ilut.factor(attempt.drop(), settings.fill == null ? Ilut.defaultFill(matrix) : settings.fill);
        boolean raised = result.drop() > attempt.drop();
        return new Preconditioner(
                attempt,
                result.factors(),
                0,
                fill(result.factors().entries()),
                raised || result.complete(),
                raised ? List.of(Messages.dropRaised(result.drop())) : List.of());
    }

    private Preconditioner multigrid(Attempt attempt) {
        VCycle cycle = new VCycle(matrix, settings.kernels, settings.workers);
        return new Preconditioner(attempt, cycle, 0, cycle.complexity(), false, List.of());
    }

    private double fill(long entries) {
        return (double) entries / Math.max(matrix.nonzeros(), 1);
    }
}
