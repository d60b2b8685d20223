package dev.legato.solver.internal.form;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Cardinal;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Face;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The flow −∫ n·β∇u out through each wall, and an estimate of its error. The flows sum to ∫(f − αu) as closely as the
 * system was solved.
 *
 * <p>A Neumann or Robin wall has its flow from its condition. A wall that holds u starts from β∇u extrapolated to it,
 * and gets what that leaves unexplained in the equations beside it: the reaction, which converges much faster than the
 * gradient does. Dirichlet walls hold u, and so do Robin walls with an h so large that g − hu would lose its digits.
 */
public final class Fluxes {
    /** A Robin wall holds u from this Biot number hL/β on. */
    private static final double STIFF = 100;

    /** The rounding of u's values, in ulps, that reaches the flux beside a wall. */
    private static final double ROUNDING_ULPS = 4;

    private static final double NEGLIGIBLE_ULPS = 16;

    private final Model model;
    private final Expansion u;
    private final Basis basis;
    private final Workspace workspace;
    private final Equations equations;
    private final List<Wall> holding = new ArrayList<>();
    private final double[] flows;

    /** The part of each flow's error that shows beside its own wall. */
    private final double[] local;

    /** All that flows in and out, through the walls and inside. */
    private double gross;

    /** The last bit of ∫|f|, which is far more than that of the flows where αu nearly cancels f. */
    private double sourceRounding;

    private final double leastConductance;

    /** Finds the flows of a solution, given with the basis of its complete space on its own grid. */
    public Fluxes(Model model, Expansion u, Basis basis, Workspace workspace) {
        this.model = model;
        this.u = u;
        this.basis = basis;
        this.workspace = workspace;
        this.flows = new double[model.walls().size()];
        this.local = new double[flows.length];
        Coefficients coefficients = new Coefficients(model, basis.grid(), workspace);
        this.leastConductance = coefficients.smoothestEnergy() / coefficients.contrast();
        this.equations = new Equations(basis, Form.of(coefficients, workspace));
        double[] unexplained = volumeResidual();
        double[][] flux = equations.matrix(workspace).weightedFlux(u.coefficients());
        for (Wall wall : model.walls()) {
            if (wall.isPeriodic()) {
                throughPeriodic(wall, flux);
                continue;
            }
            boolean holds = wall.isDirichlet() || isStiff(wall);
            double[] inflow = holds ? extrapolated(wall, flux) : equations.inflowByCondition(model, wall, u, workspace);
            if (holds) {
                holding.add(wall);
            }
            basis.test(basis.trace(wall.face()), inflow, unexplained, true, workspace);
            flows[wall.face().ordinal()] = 0 - Tensors.sum(inflow);
            gross += Tensors.sumOfMagnitudes(inflow, inflow.length);
        }
        addReactions(unexplained);
    }

    /** Returns the residual of the equations without their terms on the walls. */
    private double[] volumeResidual() {
        Form form = equations.form();
        double[] residual = new double[u.coefficients().length];
        new GalerkinOperator(basis, form.stiffnessOnly(), workspace).apply(u.coefficients(), residual);
        for (int i = 0; i < residual.length; i++) {
            residual[i] = -residual[i];
        }
        double[] f = equations.source(model, u.offset(), workspace);
        double[] net = f == null ? new double[basis.grid().size()] : f;
        sourceRounding = Math.ulp(Tensors.sumOfMagnitudes(net, net.length));
        double[] mass = form.mass();
        if (mass != null) {
            double[] absorbed = basis.evaluate(basis.values(), u.coefficients(), workspace);
            workspace.multiply(mass, absorbed, absorbed);
            Tensors.addMultiple(-1, absorbed, net);
        }
        gross += Tensors.sumOfMagnitudes(net, net.length);
        basis.test(basis.values(), net, residual, true, workspace);
        return residual;
    }

    private boolean isStiff(Wall wall) {
        double[] h = equations.form().robin().get(wall.face());
        PieceEnd end = end(wall);
        double length = u.space().axis(wall.axis()).length();
        return h != null && Tensors.sum(h) * length > STIFF * Tensors.sum(end.beside(stiffness(wall)));
    }

    /** The two walls are one surface, so what leaves by one enters by the other. */
    private void throughPeriodic(Wall wall, double[][] flux) {
        Face face = wall.face();
        double[] here = extrapolated(wall, flux);
        double there = Tensors.sum(
                extrapolated(model.wall(face.isUpper() ? Face.lower(face.axis()) : Face.upper(face.axis())), flux));
        flows[face.ordinal()] = (there - Tensors.sum(here)) / 2;
        local[face.ordinal()] =
                Math.abs(there + Tensors.sum(here)) + Math.ulp(size()) * ROUNDING_ULPS * conductance(wall);
        gross += Tensors.sumOfMagnitudes(here, here.length);
    }

    /** Extrapolates n·β∇u to the nodes of a wall, times their weights. β itself may be singular there. */
    private double[] extrapolated(Wall wall, double[][] flux) {
        return end(wall).outward(flux[wall.axis()]);
    }

    private PieceEnd end(Wall wall) {
        return PieceEnd.of(wall.face(), u.space().mesh(), basis.grid());
    }

    private double[] stiffness(Wall wall) {
        return equations.form().stiffness()[wall.axis()][wall.axis()];
    }

    /** Returns the conductance between a wall and the nodes beside it, by which their rounding enters its flow. */
    private double conductance(Wall wall) {
        PieceEnd end = end(wall);
        return Tensors.sum(end.beside(stiffness(wall))) / end.distance();
    }

    private double size() {
        return Tensors.maxNorm(u.coefficients());
    }

    /** Tests the reaction with a function for each holding wall that is 1 on it and ½ on the edges it shares. */
    private void addReactions(double[] unexplained) {
        Space space = u.space();
        double rest = space.contract(unexplained, space.one());
        double[] reactions = new double[holding.size()];
        double[] conductances = new double[reactions.length];
        for (int i = 0; i < reactions.length; i++) {
            double[][] test = space.one();
            for (Wall other : holding) {
                Tensors.addMultiple(-0.5, cardinal(other), test[other.axis()]);
            }
            test[holding.get(i).axis()] = cardinal(holding.get(i));
            reactions[i] = space.contract(unexplained, test);
            rest -= reactions[i];
            conductances[i] = conductance(holding.get(i));
        }
        // What is left comes of corners, where those functions sum to only ¾, and of rounding. A wall on a very good
        // conductor has nearly all of the rounding, and so gets its flow from the balance of the others.
        double total = Tensors.sum(conductances);
        double rounding = ROUNDING_ULPS * Math.ulp(size());
        for (int i = 0; i < reactions.length; i++) {
            int place = holding.get(i).face().ordinal();
            double share = conductances[i] / total;
            flows[place] += reactions[i] + share * rest;
            double doubtful =
                    isReactionSharp(holding.get(i)) ? Math.min(share, 1 - share) * rest : reactions[i] + share * rest;
            local[place] = Math.abs(doubtful) + rounding * (total - conductances[i]) * share;
        }
    }

    /**
     * Returns whether the reaction mends a wall's flow as closely as u is known. It may not where an edge is shared
     * with another holding wall, or where α can hide a layer, and then the size of the reaction stands for the error.
     */
    private boolean isReactionSharp(Wall wall) {
        boolean sharp = equations.form().mass() == null;
        for (Wall other : holding) {
            sharp &= other.axis() == wall.axis();
        }
        return sharp;
    }

    private double[] cardinal(Wall wall) {
        return new Cardinal(u.space().axis(wall.axis())).atEnd(wall.face().isUpper());
    }

    /**
     * Two energies of a solution.
     *
     * @param functional ½a(u, u) − l(u), which the true solution makes least
     * @param dissipation (β∇u, ∇u)
     */
    public record Energy(double functional, double dissipation) {}

    /** Returns those of this solution. */
    public Energy energy() {
        double[] whole = u.coefficientsIn(u.space(), 0);
        double[] product = new double[whole.length];
        equations.matrix(workspace).apply(whole, product);
        double functional = Tensors.dot(whole, product) / 2 - Tensors.dot(whole, equations.load(model, 0, workspace));
        new GalerkinOperator(basis, equations.form().stiffnessOnly(), workspace).apply(u.coefficients(), product);
        return new Energy(functional, Tensors.dot(u.coefficients(), product));
    }

    /** Returns the flows with their errors, given how well u is known. */
    public Flows with(Uncertainty uncertainty) {
        Mesh finer = u.space().mesh();
        for (int axis = 0; axis < finer.dimension(); axis++) {
            if (model.variesAlong(axis)) {
                finer = finer.with(
                        axis, finer.axis(axis).withDegrees(degree -> degree + (degree < 3 ? 1 : 2 * (1 + degree / 8))));
            }
        }
        Grid other = Grid.of(finer);
        double sources =
                Math.abs(sum(Load.source(model, other, workspace)) - sum(Load.source(model, basis.grid(), workspace)));
        double[] quadrature = new double[flows.length];
        for (Wall wall : model.walls()) {
            // A holding wall's g may be huge, and enters its flow only through u.
            if (!wall.isDirichlet() && !isStiff(wall)) {
                quadrature[wall.face().ordinal()] = Math.abs(sum(Load.inflow(model, wall, other, workspace))
                        - sum(Load.inflow(model, wall, basis.grid(), workspace)));
            }
        }
        // An error in u drives a flow through about the conductance that u itself does.
        double conductance = Math.max(leastConductance, uncertainty.spread() > 0 ? gross / uncertainty.spread() : 0);
        double common = conductance * uncertainty.absolute()
                + uncertainty.hiddenFlow()
                + sourceRounding
                + 2 * (sources + Tensors.sum(quadrature));
        double[] errors = new double[flows.length];
        for (Wall wall : model.walls()) {
            int place = wall.face().ordinal();
            Boundary condition = wall.condition();
            boolean given = wall.hasGivenFlow();
            double own = given
                    ? (condition.g().isConstant() ? 0 : uncertainty.hiddenFlow() + 2 * quadrature[place])
                    : common + local[place];
            errors[place] = own + ROUNDING_ULPS * Math.ulp(given ? flows[place] : gross);
        }
        double negligible = NEGLIGIBLE_ULPS * Math.ulp(size() + Math.abs(u.offset())) * leastConductance;
        return new Flows(flows, errors, gross / 2, Math.max(negligible, Double.MIN_NORMAL));
    }

    private static double sum(double @Nullable [] values) {
        return values == null ? 0 : Tensors.sum(values);
    }
}
