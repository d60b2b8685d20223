package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.form.Definiteness;
import dev.legato.solver.internal.form.Load;
import dev.legato.solver.internal.model.Datum;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.internal.survey.Feature;
import dev.legato.solver.internal.survey.Survey;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.InvalidProblemException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sources of a problem by one quadrature. A {@link Definiteness#SINGULAR} problem has a solution only if they
 * cancel.
 *
 * @param net ∫f + ∮g
 * @param gross ∫|f| + ∮|g|
 */
public record Balance(double net, double gross) {
    private static final double TOLERANCE = 1e-8;

    /** The quadrature's error is taken to be at most this many times its change from rule to rule. */
    private static final double QUADRATURE_MARGIN = 4;

    private static final double[] COARSER_RULES = {0.9, 0.77, 0.61};

    /**
     * Refuses a problem whose sources are certain not to cancel.
     *
     * @param fine a mesh with more nodes than the grid
     * @return a warning if the sources cancel only as closely as quadrature or sampling can tell
     * @throws InvalidProblemException if they do not even do that
     */
    public static List<String> check(Model model, Grid grid, Mesh fine, Workspace workspace) {
        if (by(model, grid, workspace).isWithin(0)) {
            return List.of();
        }
        Balance best = by(model, Grid.of(fine), workspace);
        if (best.isWithin(0)) {
            return List.of();
        }
        double change = 0;
        for (double share : COARSER_RULES) {
            Mesh coarser = fine.withDegrees(degree -> (int) Math.ceil(share * (degree + 1)) - 1);
            change = Math.max(change, Math.abs(by(model, Grid.of(coarser), workspace).net - best.net));
        }
        double sampling = model.source().samplingError();
        String imbalance =
                Wording.rounded(best.net, 6) + ", against " + Wording.rounded(best.gross, 6) + " in magnitude";
        double explained =
                QUADRATURE_MARGIN * change + Math.min(sampling, largestSamplingImbalance(model)) * best.gross;
        if (!best.isWithin(explained) && !best.mayBeHidden(model, fine, explained, workspace)) {
            throw new InvalidProblemException(
                    "boundary",
                    "has no Dirichlet or Robin face and alpha is 0, so f and the Neumann data must integrate to 0;"
                            + " there is no solution, as the imbalance is " + imbalance);
        }
        return List.of("f and the Neumann data integrate to " + imbalance
                + "; quadrature or sampling can explain that, so it was spread evenly over the box");
    }

    /** Returns whether what even a fine grid misses of the data could make up the imbalance, or absorb it. */
    private boolean mayBeHidden(Model model, Mesh fine, double explained, Workspace workspace) {
        Grid grid = Grid.of(fine);
        for (Datum datum : model.data()) {
            if (absorbs(datum)
                    && !datum.nodesIn(grid, model.box())
                            .sampleUnchecked(datum.field(), workspace)
                            .isZero()) {
                return true;
            }
        }
        List<Feature> features = Survey.of(model, fine, grid, true);
        double hidden = 0;
        for (Feature feature : features) {
            Datum.Role role = feature.datum().role();
            hidden += role == Datum.Role.SOURCE || role == Datum.Role.INFLOW ? feature.integral() : 0;
        }
        return mayAbsorb(features) || isWithin(explained + QUADRATURE_MARGIN * hidden);
    }

    /** Returns whether any of some features is in α or h, so that the problem is not singular after all. */
    static boolean mayAbsorb(List<Feature> features) {
        boolean absorbing = false;
        for (Feature feature : features) {
            absorbing |= absorbs(feature.datum());
        }
        return absorbing;
    }

    private static boolean absorbs(Datum datum) {
        return datum.role() == Datum.Role.REACTION || datum.role() == Datum.Role.TRANSFER;
    }

    /** However rough the samples, their integral is uncertain by no more than about one row of them. */
    private static double largestSamplingImbalance(Model model) {
        double share = 0;
        for (var axis : model.box().axes()) {
            int count = model.source().sampleCount(axis);
            share += count > 0 ? 2.0 / count : 0;
        }
        return share;
    }

    private boolean isWithin(double explained) {
        return Math.abs(net) <= TOLERANCE * gross + explained;
    }

    private static Balance by(Model model, Grid grid, Workspace workspace) {
        Balance balance = new Balance(0, 0).plus(Load.source(model, grid, workspace));
        for (Wall wall : model.walls()) {
            balance = balance.plus(Load.inflow(model, wall, grid, workspace));
        }
        return balance;
    }

    private Balance plus(double @Nullable [] weighted) {
        if (weighted == null) {
            return this;
        }
        return new Balance(net + Tensors.sum(weighted), gross + Tensors.sumOfMagnitudes(weighted, weighted.length));
    }
}
