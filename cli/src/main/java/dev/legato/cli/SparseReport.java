package dev.legato.cli;

import dev.legato.core.StopReason;
import dev.legato.sparse.CsrMatrix;
import dev.legato.sparse.SparseResult;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** What {@code legato sparse} prints, for a person or as JSON. */
final class SparseReport {
    private final PrintWriter out;
    private final PrintWriter err;
    private final CsrMatrix matrix;
    private final boolean json;
    private final boolean automatic;
    private final List<String> warnings = new ArrayList<>();

    SparseReport(PrintWriter out, PrintWriter err, CsrMatrix matrix, boolean json, boolean automatic) {
        this.out = out;
        this.err = err;
        this.matrix = matrix;
        this.json = json;
        this.automatic = automatic;
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    void print(SparseRun run) {
        SparseResult worst = run.worst();
        warnings.addAll(run.warnings());
        if (json) {
            Json object = head(
                            worst.converged(), worst.stop().toString(), worst.methodName(), worst.preconditionerName())
                    .put("shift", worst.shift())
                    .put("iterations", run.iterations())
                    .put("residual", run.largest(SparseResult::residual))
                    .put("scaled_residual", run.largest(SparseResult::scaledResidual))
                    .put("fill", worst.fill());
            if (run.columns().size() > 1) {
                object.put(
                        "columns",
                        run.columns().stream().map(SparseReport::column).toList());
            }
            out.println(object.put("seconds", times(run.setupSeconds(), run.solveSeconds()))
                    .put("warnings", warnings));
        } else {
            printSummary(run, worst);
        }
        if (!worst.converged()) {
            String which =
                    run.columns().size() > 1 ? " for column " + (run.columns().indexOf(worst) + 1) + " of b" : "";
            err.println("legato: did not converge" + which + ": " + worst.stop().description() + advice(worst));
        }
    }

    private static Json column(SparseResult result) {
        return new Json()
                .put("converged", result.converged())
                .put("stop", result.stop().toString())
                .put("iterations", result.iterations())
                .put("residual", result.residual())
                .put("scaled_residual", result.scaledResidual());
    }

    /** Reports a solve that never began, with the residual of x = 0. */
    void printFailure(ArithmeticException failure, String method, String preconditioner, double seconds) {
        String reason = "the preconditioner cannot be made: " + failure.getMessage();
        if (json) {
            warn(reason);
            out.println(head(false, "bad-pivot", method, preconditioner)
                    .put("shift", 0.0)
                    .put("iterations", 0)
                    .put("residual", 1.0)
                    .put("scaled_residual", 1.0)
                    .put("fill", 0.0)
                    .put("seconds", times(seconds, 0))
                    .put("warnings", warnings));
        }
        err.println("legato: " + reason);
    }

    private void printSummary(SparseRun run, SparseResult worst) {
        int count = run.columns().size();
        String verdict = (count > 1 ? " for " + count + " right-hand sides" : "")
                + (worst.converged() ? ", converged" : ", not converged");
        String scaled = Summary.digits(run.largest(SparseResult::scaledResidual), 2);
        String setup = Summary.digits(run.setupSeconds(), 2);
        out.print(new Summary()
                .row("matrix", Summary.count(matrix.rows(), "row") + ", " + Summary.count(matrix.nonzeros(), "nonzero"))
                .row("method", worst.methodName() + ", preconditioner " + worst.preconditionerName())
                .row("iterations", run.iterations() + verdict)
                .row(
                        "residual",
                        Summary.digits(run.largest(SparseResult::residual), 2) + ", with scaled rows " + scaled)
                .row("seconds", Summary.digits(run.seconds(), 2) + ", of which set-up " + setup));
        out.flush();
        for (String warning : warnings) {
            err.println("legato: warning: " + warning);
        }
    }

    private String advice(SparseResult result) {
        if (result.stop() == StopReason.ITERATION_LIMIT) {
            return "; try a larger --max-iterations"
                    + (automatic ? "" : ", or leave out --method and --preconditioner");
        }
        return automatic
                ? "; the matrix may be singular, or need a larger --fill"
                : "; try without --method and --preconditioner";
    }

    private Json head(boolean converged, String stop, String method, String preconditioner) {
        return new Json()
                .put("converged", converged)
                .put("stop", stop)
                .put("rows", matrix.rows())
                .put("nonzeros", matrix.nonzeros())
                .put("method", method)
                .put("preconditioner", preconditioner);
    }

    private static Json times(double setup, double solve) {
        return new Json().put("setup", setup).put("solve", solve).put("total", setup + solve);
    }
}
