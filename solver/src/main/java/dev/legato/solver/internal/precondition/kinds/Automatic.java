package dev.legato.solver.internal.precondition.kinds;

import dev.legato.solver.internal.form.Definiteness;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.precondition.Cost;
import dev.legato.solver.internal.precondition.Ingredients;
import dev.legato.solver.internal.precondition.InverseFactory;
import dev.legato.solver.internal.precondition.Preconditioning;
import dev.legato.solver.internal.precondition.loworder.LowOrderInverse;
import dev.legato.solver.internal.precondition.separable.FastDiagonalization;
import dev.legato.solver.internal.precondition.separable.SeparableFit;
import dev.legato.solver.internal.precondition.separable.SeparableOperator;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.sparse.UnsuitableMatrixException;
import java.util.Optional;

/**
 * {@link Separable} where that is exact, and otherwise {@link Reciprocal}; but {@link LowOrder} where it should be the
 * faster, or where holes or Dirichlet patches leave no tensor product. What it builds is never rough.
 */
final class Automatic implements InverseFactory {
    private static final double MULTIGRID_ITERATIONS = 35;

    /**
     * A polynomial that is large where β is small has ripples where β is large, which the low-order operator lacks. So
     * with a higher contrast than this inside an element, multigrid is slower than the reciprocal.
     */
    private static final double STEEPEST = 100;

    /** The reciprocal takes about this many iterations, times the root of its condition number. */
    private static final double RECIPROCAL_ITERATIONS = 14;

    /** The product by the matrix, for each node and each axis, on a mesh of many pieces. */
    private static final double PRODUCT_FLOPS = 300;

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public boolean mayBeRough() {
        return false;
    }

    @Override
    public Cost cost(Model model, Space space) {
        return model.geometry().isMasked() || outrunsDiagonalization(space)
                ? LowOrderInverse.cost(space)
                : new Reciprocal().cost(model, space);
    }

    /** Returns whether the axes have so many pieces that their eigenproblems alone cost more than multigrid. */
    private static boolean outrunsDiagonalization(Space space) {
        Cost exact = FastDiagonalization.cost(space);
        return space.mesh().isCut()
                && LowOrderInverse.cost(space).obstacle().isEmpty()
                && (!exact.obstacle().isEmpty() || multigridFlops(space) < flops(exact, 2, space));
    }

    private static double multigridFlops(Space space) {
        return flops(LowOrderInverse.cost(space), MULTIGRID_ITERATIONS, space);
    }

    private static double flops(Cost cost, double iterations, Space space) {
        double nodes = space.mesh().nodes();
        return cost.flops(iterations, nodes) + iterations * nodes * PRODUCT_FLOPS * space.dimension();
    }

    @Override
    public Preconditioning build(Ingredients from, Workspace workspace) {
        Space space = from.space();
        boolean suited = from.definiteness() != Definiteness.UNKNOWN
                && space.mesh().isCut()
                && (from.model().hasCells() || from.coefficients().contrastWithinElements() <= STEEPEST);
        if (from.constraints() != null || (outrunsDiagonalization(space) && (suited || !canDiagonalize(from)))) {
            return new LowOrder().build(from, workspace);
        }
        SeparableFit fit = new SeparableFit(from.coefficients(), space, workspace);
        SeparableOperator exact = fit.exact();
        if (exact != null) {
            return new Separable().invert(exact, true, from, workspace);
        }
        if (suited && LowOrderInverse.cost(space).fits(from.heap()) && isSlow(fit, space)) {
            try {
                return new LowOrder().of(from, workspace);
            } catch (UnsuitableMatrixException unsuited) {
                return new Reciprocal().around(fit, from, workspace);
            }
        }
        return new Reciprocal().around(fit, from, workspace);
    }

    private static boolean canDiagonalize(Ingredients from) {
        return new Reciprocal().cost(from.model(), from.space()).fits(from.heap());
    }

    private static boolean isSlow(SeparableFit fit, Space space) {
        if (space.dimension() == 1) {
            // There the flux follows from the sources alone, which makes the reciprocal nearly exact for any β.
            return false;
        }
        double contrast = fit.contrastLeft();
        double iterations = RECIPROCAL_ITERATIONS * Math.sqrt((2 + contrast + 1 / contrast) / 4);
        // Each of its iterations has a second product.
        double flops = flops(FastDiagonalization.cost(space), iterations, space)
                + iterations * space.mesh().nodes() * PRODUCT_FLOPS * space.dimension();
        return iterations > MULTIGRID_ITERATIONS || flops > multigridFlops(space);
    }

    @Override
    public Optional<InverseFactory> fallback() {
        return Optional.of(new LowOrder());
    }
}
