package dev.legato.sparse;

import dev.legato.core.StopReason;
import dev.legato.sparse.internal.solve.PreconditionerKind;
import dev.legato.sparse.internal.solve.Report;
import java.util.List;

/** How a {@link SparseSolver} solved a system, or came nearest to it. Immutable. */
public final class SparseResult {
    private final Report report;

    SparseResult(Report report) {
        this.report = report;
    }

    /**
     * Returns whether the residual meets the tolerance or is at the rounding floor. Where x is in doubt all the same, a
     * {@linkplain #warnings() warning} begins with "x may be wrong".
     */
    public boolean converged() {
        return stop().converged();
    }

    /** Returns why the iteration stopped. */
    public StopReason stop() {
        return report.stop();
    }

    /** Returns the method that gave x; never {@link Method#AUTO}. */
    public Method method() {
        return Method.valueOf(report.method().name());
    }

    /** Returns the name of the method that gave x, in lower case. */
    public String methodName() {
        return report.method().toString();
    }

    /**
     * Returns the preconditioner that gave x, or the nearest constant where it has none: {@code IC0} under CG and
     * MINRES, and otherwise {@code ILU0}. It is never {@link Preconditioning#AUTO}.
     */
    public Preconditioning preconditioner() {
        return switch (report.preconditioner()) {
            case ILUT, AMG -> report.method().needsSymmetry() ? Preconditioning.IC0 : Preconditioning.ILU0;
            default -> Preconditioning.valueOf(report.preconditioner().name());
        };
    }

    /** Returns the name of the preconditioner that gave x, in lower case. */
    public String preconditionerName() {
        return report.preconditioner().toString();
    }

    /** Returns the {@linkplain IncompleteFactorization#shift() diagonal shift} of that preconditioner, or 0. */
    public double shift() {
        return report.shift();
    }

    /** Returns the entries of that preconditioner over those of the matrix: both factors, or all levels. */
    public double fill() {
        return report.fill();
    }

    /** Returns the number of iterations on x, those of failed attempts included. */
    public int iterations() {
        return report.iterations();
    }

    /** Returns ‖b − A x‖₂ / ‖b‖₂, recomputed from x; 0 where b = 0. */
    public double residual() {
        return report.residual();
    }

    /** Returns the {@link #residual()} of the system with each row divided by its largest magnitude. */
    public double scaledResidual() {
        return report.scaledResidual();
    }

    /** Returns the time taken to examine, reorder and factor the matrix. */
    public double setupSeconds() {
        return report.setupSeconds();
    }

    /** Returns the time taken to iterate, and to check x. */
    public double solveSeconds() {
        return report.solveSeconds();
    }

    /** Returns what the user should know: shifts, failed attempts, a residual held up by rounding, an x in doubt. */
    public List<String> warnings() {
        return report.warnings();
    }

    @Override
    public String toString() {
        String preconditioner =
                report.preconditioner() == PreconditionerKind.NONE ? "no preconditioner" : preconditionerName();
        return methodName() + " with " + preconditioner + ": " + stop() + " after " + iterations()
                + " iterations, relative residual " + residual();
    }
}
