package dev.legato.solver.internal.system;

import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.InvalidProblemException;
import org.jspecify.annotations.Nullable;

/** Nested iteration for the many solves of a {@link Resolvent}: each starts from its solution at half the degree. */
final class CoarseLevel {
    /** The second set-up is shared by dozens of solves, so it pays on a small grid. */
    private static final int FEWEST_NODES = 2000;

    /** The coarse solve aims at this share of the gap between the two levels. */
    private static final double SHARE_OF_GAP = 0.03;

    /** A level is given up if its solutions miss more than this share of the fine ones. */
    private static final double USELESS = 0.1;

    private final DiscreteSystem fine;
    private final Resolvent coarse;
    private double gap = 1e-6;

    private CoarseLevel(DiscreteSystem fine, Resolvent coarse) {
        this.fine = fine;
        this.coarse = coarse;
    }

    /** Returns the level below a system A + σM, or null where that would not pay. */
    static @Nullable CoarseLevel below(DiscreteSystem fine, double sigma, Workspace workspace) {
        Mesh half = CoarseGuess.half(fine, FEWEST_NODES);
        if (half == null || !fine.settings().hasAutomaticPreconditioner()) {
            return null;
        }
        try {
            return new CoarseLevel(fine, new Resolvent(fine.on(half, workspace), sigma, null, workspace));
        } catch (InvalidProblemException atOtherNodes) {
            // The data need only be good at the nodes of the fine level.
            return null;
        }
    }

    /** Returns a guess for a load whose solution has about some size and is wanted to an error, or else null. */
    double @Nullable [] guess(double[] load, double size, double error) {
        if (!(gap <= USELESS && error < USELESS * size)) {
            return null;
        }
        Space space = coarse.system().space();
        double[] restricted = coarse.system().project(fine.space().transfer(load, space));
        double[] x = coarse.solve(
                restricted,
                Math.max(error / 2, SHARE_OF_GAP * gap * size),
                direction -> {},
                (iteration, residual) -> true);
        gap = coarse.stop().converged() ? gap : 1;
        return coarse.stop().converged() ? fine.project(space.transfer(x, fine.space())) : null;
    }

    /** Notes how much of a solution the last guess missed. */
    void noteMissed(double share) {
        gap = share;
    }
}
