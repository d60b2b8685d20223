package dev.legato.solver.internal.precondition.kinds;

import dev.legato.solver.internal.form.Definiteness;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.precondition.Cost;
import dev.legato.solver.internal.precondition.Ingredients;
import dev.legato.solver.internal.precondition.Inverse;
import dev.legato.solver.internal.precondition.InverseFactory;
import dev.legato.solver.internal.precondition.Preconditioning;
import dev.legato.solver.internal.precondition.series.ParityClasses;
import dev.legato.solver.internal.precondition.series.Series;
import dev.legato.solver.internal.precondition.series.SeriesFit;
import dev.legato.solver.internal.precondition.series.SeriesMatrix;
import dev.legato.solver.internal.space.AxisSpace;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.sparse.CsrMatrix;
import dev.legato.sparse.FactorPlan;
import dev.legato.sparse.IncompleteFactorization;
import dev.legato.sparse.PivotException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * The paper's PCG-II. It recovers where the factorization meets a pivot that is not positive: first by raising a
 * series that dips below zero, then by shifting the diagonal.
 */
final class Ilu implements InverseFactory {
    /** M, and then its factor beside it. */
    private static final double BYTES_PER_ENTRY = 20;

    /** A series degree that is chosen keeps M within this, since the factorization's time grows faster still. */
    private static final double MOST_CHOSEN_ENTRIES = 4e7;

    @Override
    public String name() {
        return "ilu";
    }

    /** This counts M's diagonal. Its band is known only once the series are fitted, within the heap that is left. */
    @Override
    public Cost cost(Model model, Space space) {
        return Cost.FREE.plusBytes(BYTES_PER_ENTRY * space.mesh().nodes());
    }

    @Override
    public boolean usesSeries() {
        return true;
    }

    @Override
    public boolean followsBreaks() {
        return false;
    }

    @Override
    public Preconditioning build(Ingredients from, Workspace workspace) {
        from.requireTensorProduct(name());
        requireApplicable(from);
        Space space = from.space();
        double room = Math.min(from.heap().spare() / BYTES_PER_ENTRY, CsrMatrix.MAX_SIZE);
        SeriesFit fit =
                new SeriesFit(from.model(), from.coefficients(), space, Math.min(room, MOST_CHOSEN_ENTRIES), workspace);
        List<Series> terms = fit.terms(from.series().beta(), from.series().alpha());
        double entries = SeriesMatrix.entries(space.shape(), SeriesMatrix.largestDegree(terms));
        if (entries > room) {
            throw new InvalidProblemException(
                    "preconditioner",
                    "ilu at degree " + space.mesh().describe() + " makes a matrix of "
                            + Wording.rounded(entries, 3) + " entries, of 2e9 at most, and "
                            + from.heap().shortage(entries * BYTES_PER_ENTRY));
        }
        try {
            return recovering(from, fit, terms, workspace);
        } catch (CancellationException interrupted) {
            // The iteration sees the interrupt at once, and reports it.
            Thread.currentThread().interrupt();
            return new Identity().build(from, workspace);
        }
    }

    private Preconditioning recovering(Ingredients from, SeriesFit fit, List<Series> terms, Workspace workspace) {
        List<Series> raised = fit.raised(terms);
        boolean dips = false;
        for (int axis = 0; axis < from.space().dimension(); axis++) {
            dips |= raised.get(axis).coefficients()[0] != terms.get(axis).coefficients()[0];
        }
        // Raising a series by a constant keeps its symmetry.
        ParityClasses classes = ParityClasses.of(from.space().shape(), terms);
        List<String> warnings = new ArrayList<>();
        try {
            IncompleteFactorization factors = factor(from.space(), terms, classes, false, workspace);
            if (dips) {
                warnings.add("the series of beta dips below zero, so ilu's matrix may be indefinite;"
                        + " its pivots are positive all the same");
            }
            return of(factors, classes, warnings);
        } catch (PivotException breakdown) {
            String cause = "ilu met a pivot that is not positive in row " + (classes.unknownAt(breakdown.row()) + 1);
            if (dips) {
                warnings.add(cause + "; the series of beta dips below zero, and was raised by a constant");
            }
            try {
                IncompleteFactorization factors = factor(from.space(), raised, classes, true, workspace);
                if (factors.shift() > 0) {
                    warnings.add(cause + "; its diagonal was raised by " + Wording.rounded(factors.shift(), 2)
                            + " of itself");
                }
                return of(factors, classes, warnings);
            } catch (PivotException again) {
                Preconditioning other = new Automatic().build(from, workspace);
                String warning = cause + " and could not recover, so " + other.name() + " was used instead";
                return new Preconditioning(other.name(), other.inverse(), other.fidelity(), List.of(warning));
            }
        }
    }

    /** M is symmetric, so its ILU(0) is its incomplete Cholesky factorization, which takes half the work. */
    private static IncompleteFactorization factor(
            Space space, List<Series> terms, ParityClasses classes, boolean shift, Workspace workspace) {
        CsrMatrix m = SeriesMatrix.assemble(space, terms, classes, workspace.workers());
        FactorPlan plan = FactorPlan.ic0(m, workspace.kernels());
        return (shift ? plan : plan.withoutShift()).factor(m);
    }

    private Preconditioning of(IncompleteFactorization factors, ParityClasses classes, List<String> warnings) {
        Inverse inverse = (r, z, workspace) -> {
            // The factors take only vectors of their exact length, which borrowed ones need not have.
            Object[] slots = workspace.slots(factors);
            if (slots[0] == null) {
                slots[0] = new double[factors.size()];
            }
            double[] sorted = (double[]) slots[0];
            classes.sort(r, z);
            factors.apply(z, sorted);
            classes.unsort(sorted, z);
        };
        return new Preconditioning(name(), inverse, Preconditioning.Fidelity.ROUGH, warnings);
    }

    private static void requireApplicable(Ingredients from) {
        for (int axis = 0; axis < from.space().dimension(); axis++) {
            AxisSpace along = from.space().axis(axis);
            if (along.pieces() > 1) {
                throw inapplicable("its series cannot follow the breaks or grading along " + Axis.of(axis));
            }
            if (along.size() > along.bubbles()) {
                throw inapplicable("it needs a Dirichlet condition on both faces of " + Axis.of(axis));
            }
        }
        if (from.coefficients().isTensor()) {
            throw inapplicable("it needs a beta that is a scalar or one per axis, not a full tensor");
        }
        if (from.definiteness() != Definiteness.POSITIVE) {
            throw inapplicable("alpha is negative enough that the operator may be indefinite");
        }
    }

    private static InvalidProblemException inapplicable(String reason) {
        return new InvalidProblemException(
                "preconditioner", "ilu does not apply here: " + reason + "; auto does apply");
    }
}
