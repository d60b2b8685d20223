package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.form.Equations;
import dev.legato.solver.internal.model.Datum;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.system.DiscreteSystem;
import dev.legato.solver.internal.system.GalerkinSolve;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Face;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The largest error of a solution over its largest value, as a sum of three parts: the degrees that are missing, the
 * iteration's own error, and what the nodes missed of the data. The last costs the most, and is looked for only when
 * the others are small enough for it to matter.
 */
public final class ErrorEstimate {
    /** At a fixed degree the search must cost less than the solve, so it looks only for peaks this high. */
    private static final double BRISK_PEAK = 0.3;

    private static final double ROUNDED_TAIL = 1e-13;

    private final GalerkinSolve solve;
    private final Tail[] tails;
    private double calibration = 1;
    private double truncation;
    private double quadrature;
    private @Nullable Peak peak;

    /** Reads the decay of a solution's coefficients. One that did not converge has an error of 1. */
    public ErrorEstimate(GalerkinSolve solve, Workspace workspace) {
        this.solve = solve;
        this.tails = new Tail[solve.stop().converged() ? solve.system().space().dimension() : 0];
        for (int axis = 0; axis < tails.length; axis++) {
            tails[axis] = Tail.of(solve.function(), solve.basis(), axis, solve.size(), workspace);
            truncation += solve.relative(tails[axis].error());
        }
    }

    /**
     * Compares with the solution at a lower degree. The change shows how large that one's error really was, and if its
     * estimate fell short, as it does near a resonance or a strong singularity, this one is raised in proportion.
     */
    public void calibrate(Expansion lower, double lowerEstimate, Workspace workspace) {
        Expansion u = solve.function();
        double[] difference = lower.space().transfer(lower.coefficients(), u.space());
        Tensors.addMultiple(-1, u.coefficients(), difference);
        double change = solve.relative(solve.basis().maxNorm(difference, workspace)) - 2 * solve.algebraicError();
        double expected = truncation < lowerEstimate ? change * truncation / lowerEstimate : change;
        if (expected > truncation) {
            calibration = expected / Math.max(truncation, Double.MIN_NORMAL);
            truncation = expected;
        }
    }

    /** Adds what the nodes missed of the data, if the estimate is still within a goal. */
    public void lookCloser(double goal, boolean automatic, Workspace workspace) {
        if (total() > goal) {
            return;
        }
        DiscreteSystem system = solve.system();
        Model model = solve.data();
        List<Datum> data = model.data();
        Mesh fine = LookSize.forEstimate(model, system, automatic);
        if (!fine.equals(system.mesh())) {
            Equations look = system.completeEquationsOn(fine, workspace);
            double[] u = solve.solution().coefficients();
            double[] residual = system.completeSpace().transfer(look.residual(model, u, workspace), system.space());
            system.balance(residual);
            quadrature = solve.relative(system.errorOf(residual, workspace) + look.dirichletError(model, u, workspace));
        }
        for (int i = 0; i < data.size() && total() <= goal; i++) {
            Face face = data.get(i).face();
            Grid grid = face == null ? system.grid() : system.grid().face(model.box(), face);
            peak = new PeakSearch(data.get(i), system.space(), grid).find(goal, automatic ? 0 : BRISK_PEAK);
        }
    }

    double total() {
        // The residual on the finer grid includes the iteration's own.
        double sum = truncation + Math.max(solve.algebraicError(), quadrature) + (peak == null ? 0 : peak.effect());
        return Math.min(1, sum);
    }

    /** Says what stands between this solution, whose iteration converged, and a goal. */
    public Diagnosis diagnosis(double goal) {
        double[] along = new double[tails.length];
        double[] decay = new double[tails.length];
        boolean[] missesData = new boolean[tails.length];
        for (int axis = 0; axis < tails.length; axis++) {
            along[axis] = calibration * solve.relative(tails[axis].error());
            decay[axis] = tails[axis].decay();
            missesData[axis] = isOfData() && solve.data().variesAlong(axis);
        }
        String futility = solve.jumps().isEmpty() ? "" : "no degree can follow the jump in the Dirichlet data";
        return new Diagnosis(along, decay, missesData, isOfConditioning(goal), futility);
    }

    /** Returns whether the error comes mostly of data that the nodes miss. */
    private boolean isOfData() {
        return peak != null || quadrature > Math.max(truncation, 2 * solve.algebraicError());
    }

    /** Returns whether the error is above a goal for a reason that a higher degree would not remove. */
    private boolean isOfConditioning(double goal) {
        return (solve.algebraicError() > goal && solve.algebraicError() > 10 * truncation) || isMagnifiedRounding();
    }

    /** Nodes that outnumber any look's, with no tail to show for it, miss nothing: the rules differ by rounding. */
    private boolean isMagnifiedRounding() {
        return peak == null
                && truncation / calibration < ROUNDED_TAIL
                && solve.system().grid().size() > LookSize.thoroughNodes(tails.length);
    }

    /** Says in a clause where the error comes from, and what would lower it. */
    String advice() {
        if (peak != null) {
            return Advice.on(peak, solve.system().space());
        }
        if (isMagnifiedRounding() || (!isOfData() && solve.algebraicError() > truncation)) {
            return "the tolerance is too loose for that, or the problem so ill-conditioned that rounding decides";
        }
        int worst = 0;
        for (int axis = 1; axis < tails.length; axis++) {
            worst = tails[axis].error() > tails[worst].error() ? axis : worst;
        }
        String advice = Advice.on(
                tails[worst],
                worst,
                solve.data().data(),
                solve.system().space(),
                solve.system().grid());
        if (!isOfData()) {
            return advice;
        }
        // A tail of mere rounding has no place to point at.
        return "the data have detail between the nodes; "
                + (truncation > quadrature * quadrature ? advice : "raise the degree, or add breaks around it");
    }
}
