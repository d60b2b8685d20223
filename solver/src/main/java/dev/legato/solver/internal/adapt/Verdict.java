package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.form.Uncertainty;
import dev.legato.solver.internal.model.Core;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.support.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * How well a solution is known.
 *
 * @param whole on the whole box
 * @param elsewhere outside the singular blocks; the same if there are none
 * @param singular the blocks where the accuracy was not reached
 */
public record Verdict(Uncertainty whole, Uncertainty elsewhere, List<SingularBlock> singular) {
    private static final int MOST_NAMED = 4;

    /** Returns the verdict on an iteration that did not converge. */
    public static Verdict unknown(double spread) {
        Uncertainty none = new Uncertainty(1, Double.POSITIVE_INFINITY, spread, 0);
        return new Verdict(none, none, List.of());
    }

    /**
     * Returns the verdict once a model's cores are added to u. They add no error, but make u infinite at their poles.
     */
    Verdict withCores(Model model) {
        if (model.cores().isEmpty()) {
            return this;
        }
        List<SingularBlock> all = new ArrayList<>();
        for (Core core : model.cores()) {
            all.add(SingularBlock.ofPole(core.pole().at(), model.skeleton(), 0));
        }
        all.addAll(singular);
        return new Verdict(
                new Uncertainty(1, whole.absolute(), whole.spread(), whole.hiddenFlow()), elsewhere, List.copyOf(all));
    }

    /** Returns the error at a point, in the units of u. */
    public double errorAt(double[] point) {
        double magnification = 1;
        double most = whole.absolute();
        for (SingularBlock block : singular) {
            double own = block.magnification(point);
            magnification = Math.max(magnification, own);
            most = block.unbounded() && own > 1 ? Double.POSITIVE_INFINITY : most;
        }
        double error = elsewhere.absolute() * magnification;
        return error < most ? error : most;
    }

    /** Says where the singular blocks are. */
    String places(Mesh mesh) {
        StringJoiner places = new StringJoiner("; ");
        for (SingularBlock block : singular.subList(0, Math.min(singular.size(), MOST_NAMED))) {
            places.add(block.describe(mesh));
        }
        return "u is singular at " + places
                + (singular.size() > MOST_NAMED ? " and " + (singular.size() - MOST_NAMED) + " more places" : "")
                + ". Outside small blocks around " + (singular.size() == 1 ? "it" : "them")
                + " the estimated error is " + Wording.rounded(elsewhere.relative(), 2);
    }
}
