package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.model.Model;
import org.jspecify.annotations.Nullable;

/** Decides what the next mesh should aim at, given what the {@link Budget} allows. It serves one run. */
final class Planner {
    /** A mesh that costs less than this is worth solving on for more than the goal asks. */
    static final double CHEAP = 0.02 * Budget.FLOPS;

    /** Where the goal is out of reach, this much buys what accuracy it can. */
    private static final double HOPELESS = 0.3 * Budget.FLOPS;

    /** A large image may cost this many times its first mesh all the same, which buys it degree 2. */
    private static final double FIRST_MESHES = 5;

    /**
     * A mesh with breaks aims at no more than this gain at once, so that weaker singularities show while it is small.
     */
    private static final double MOST_GAIN = 1000;

    /** A costly last mesh is planned from one that is within this factor of the goal, so that it does not just miss. */
    private static final double LAST_GAIN = 30;

    /** A mesh that cannot gain this much is not worth a solve. */
    private static final double LEAST_GAIN = 1.4;

    /** A mesh that follows an interface costs about this share of an even one with its least spacing. */
    private static final double ADAPTED = 0.1;

    private static final String STUCK = "no mesh can follow the singularity any closer";

    private final Model model;
    private final boolean mayCut;
    private final Budget budget;

    /** Whether any mesh has shown that the goal is out of reach. */
    private boolean hopeless;

    /**
     * The next mesh.
     *
     * @param obstacle why not to go on to it, or ""
     */
    record Step(Plan plan, String obstacle) {}

    Planner(Model model, boolean mayCut, Budget budget) {
        this.model = model;
        this.mayCut = mayCut;
        this.budget = budget;
    }

    /**
     * Returns the step from a mesh that misses a relative goal.
     *
     * @param error the relative error on it
     * @param first whether it is the first mesh
     */
    Step toward(double goal, Plan plan, Diagnosis diagnosis, double error, boolean first) {
        Plan cut = plan.cutAt(diagnosis.planes());
        if (!cut.isSame(plan) && budget.obstacle(cut.mesh(), Budget.FLOPS).isEmpty()) {
            return new Step(cut, "");
        }
        Refinement refinement = refinement(plan, diagnosis, goal);
        double wanted = refinement.absolute(goal);
        double seen = refinement.error();
        double floor = refinement.floor();
        if (floor > wanted && !mayCut) {
            // No degree follows a jump, but a few more make the answer good away from it.
            Plan next = refinement.toward(wanted, first);
            return new Step(
                    next,
                    budget.obstacle(next.mesh(), CHEAP).isEmpty()
                            ? ""
                            : "no degree can follow "
                                    + (model.infinitePoles().isEmpty()
                                            ? "the jump in the Dirichlet data"
                                            : "a point source"));
        }
        if (floor > wanted && seen < 2 * floor * plan.mesh().dimension()) {
            return new Step(plan, STUCK);
        }
        if (refinement.isPlain() && Double.isInfinite(diagnosis.order())) {
            return affordable(refinement, plan, wanted, first);
        }
        double forecast = Double.isFinite(diagnosis.order())
                ? ADAPTED
                        * budget.flops(plan.mesh())
                        * Math.pow(error / goal, plan.mesh().dimension() / diagnosis.order())
                : budget.flops(refinement.toward(wanted, false).mesh());
        boolean large = first && model.hasCells() && plan.mesh().highestDegrees()[0] < Grading.INNERMOST_DEGREE;
        // The forecast from a coarse mesh is rough, and errs high.
        hopeless |= floor > wanted || large || forecast > (first ? 3 : 1) * Budget.limit(plan.mesh());
        double target = Math.max(wanted, Math.max(floor, seen / MOST_GAIN));
        if (Double.isInfinite(diagnosis.order()) && forecast > 5 * CHEAP && seen > LAST_GAIN * LAST_GAIN / 5 * wanted) {
            target = Math.max(target, LAST_GAIN * wanted);
        }
        return affordable(refinement, plan, refinement.isPlain() ? wanted : target, first);
    }

    /** Returns the step toward an error, or toward the least that the budget allows. */
    private Step affordable(Refinement refinement, Plan plan, double target, boolean first) {
        double seen = refinement.error();
        Plan next = refinement.toward(target, first);
        if (next.isSame(plan)) {
            // The parts of the error that no piece owns may be what is left.
            next = refinement.isPlain() || !(seen > target / 100)
                    ? refinement.everywhere()
                    : refinement.toward(seen / 2, false);
        }
        if (next.isSame(plan)) {
            return new Step(plan, STUCK);
        }
        double allowed = hopeless
                ? Math.min(Budget.FLOPS, Math.max(HOPELESS, FIRST_MESHES * budget.first()))
                : Budget.limit(next.mesh());
        String obstacle = budget.obstacle(next.mesh(), allowed);
        if (!obstacle.isEmpty() && refinement.isPlain()) {
            next = refinement.cautious(next);
            return new Step(next, budget.obstacle(next.mesh(), allowed));
        }
        double least = Math.max(target, seen / MOST_GAIN);
        for (double less = least * 1.1; !obstacle.isEmpty() && less > 0 && less < seen / LEAST_GAIN; less *= 1.1) {
            next = refinement.toward(less, false);
            if (!next.isSame(plan) && budget.obstacle(next.mesh(), allowed).isEmpty()) {
                return new Step(next, "");
            }
        }
        return new Step(next, obstacle);
    }

    /** Aims at the whole box if that is cheap, or hardly dearer than giving up the blocks. */
    private Refinement refinement(Plan plan, Diagnosis diagnosis, double goal) {
        Refinement whole = new Refinement(plan, diagnosis, mayCut, true);
        if (whole.isPlain() && whole.floor() == 0) {
            return whole;
        }
        Refinement outside = new Refinement(plan, diagnosis, mayCut, false);
        if (whole.floor() > whole.absolute(goal) / 2) {
            return outside;
        }
        double cost = budget.flops(whole.toward(whole.absolute(goal), false).mesh());
        return cost <= 2 * CHEAP
                        || cost
                                <= 1.5
                                        * budget.flops(outside.toward(outside.absolute(goal), false)
                                                .mesh())
                ? whole
                : outside;
    }

    /**
     * Returns a mesh that is cheap and worth a solve although a goal is met, or null. It may resolve the blocks too.
     * And a u that is mostly a constant meets the goal long before its flows do.
     *
     * @param resolved whether the goal is met on the whole box
     * @param forFlows whether to go on for the flows
     */
    @Nullable
    Plan beyond(double goal, Plan plan, Diagnosis diagnosis, boolean resolved, boolean forFlows) {
        Refinement refinement = new Refinement(plan, diagnosis, mayCut, true);
        double target = refinement.absolute(goal);
        double most = 2 * CHEAP;
        if (resolved || refinement.floor() > target / 2) {
            refinement = new Refinement(plan, diagnosis, mayCut, resolved);
            target = refinement.absolute(goal) * diagnosis.variation();
            most = CHEAP;
            if (!forFlows || diagnosis.variation() == 1 || refinement.error() <= target) {
                return null;
            }
        }
        Plan next = refinement.toward(target, false);
        boolean cheap = budget.flops(next.mesh()) < most
                && budget.obstacle(next.mesh(), Budget.FLOPS).isEmpty();
        return cheap && !next.isSame(plan) ? next : null;
    }
}
