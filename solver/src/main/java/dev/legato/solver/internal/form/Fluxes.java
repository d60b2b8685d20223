package dev.legato.solver.internal.form;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Outlet;
import dev.legato.solver.internal.model.Pole;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Labels;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Boundary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The flow −∫ n·β∇u out through each outlet, and an estimate of its error. The flows sum to ∫(f − αu) and the point
 * sources, as closely as the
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

    /** This allows for the singular blocks on a wall, where the error of u is larger. */
    private static final double ROBIN_MARGIN = 3;

    private final Model model;
    private final Expansion u;
    private final Basis basis;
    private final Workspace workspace;
    private final Equations equations;
    private final List<Outlet> outlets;
    private final boolean[] holding;
    private final double[] flows;

    /** The part of each flow's error that shows beside its own wall. */
    private final double[] local;

    /** All that flows in and out, through the walls and inside. */
    private double gross;

    /** The last bit of ∫|f|, which is far more than that of the flows where αu nearly cancels f. */
    private double sourceRounding;

    private final double leastConductance;

    /**
     * Finds the flows of a solution, given with the basis of its complete space on its own grid.
     *
     * @param rate for a frame of an evolution, the coefficients of a function that is ∂u/∂t on the Dirichlet walls
     */
    public Fluxes(Model model, Expansion u, double @Nullable [] rate, Basis basis, Workspace workspace) {
        this.model = model;
        this.u = u;
        this.basis = basis;
        this.workspace = workspace;
        this.outlets = model.geometry().outlets();
        this.flows = new double[outlets.size()];
        this.local = new double[flows.length];
        Coefficients coefficients = new Coefficients(model, basis.grid(), workspace);
        this.leastConductance = coefficients.smoothestEnergy() / coefficients.contrast();
        this.equations = new Equations(basis, Form.of(coefficients, workspace));
        double[] unexplained = volumeResidual();
        double[][] flux = equations.matrix(workspace).weightedFlux(u.coefficients());
        this.holding = findHolding(rate == null);
        if (rate != null) {
            // The equations beside a wall feel only the ∂u/∂t on that wall, but for the highest degrees.
            double[] stored = new double[rate.length];
            new GalerkinOperator(basis, Form.mass(model.rho(), basis.grid(), workspace), workspace).apply(rate, stored);
            Tensors.addMultiple(-1, stored, unexplained);
        }
        Reactions reactions = new Reactions(u.space());
        for (Wall wall : model.walls()) {
            if (wall.isPeriodic()) {
                throughPeriodic(wall, flux);
                continue;
            }
            double[] inflow = inflow(wall, flux);
            basis.test(basis.trace(wall.plane()), inflow, unexplained, true, workspace);
            if (!wall.isContact()) {
                wall.cover().addByLabel(nodes(wall), inflow, false, flows);
                gross += Tensors.sumOfMagnitudes(inflow, inflow.length);
                reactions.add(wall, holding, nodes(wall), conductances(wall));
            }
        }
        for (int outlet = 0; outlet < flows.length; outlet++) {
            flows[outlet] = 0 - flows[outlet];
        }
        reactions.share(
                unexplained,
                equations.form().mass() != null || rate != null,
                rate == null,
                ROUNDING_ULPS * Math.ulp(size()),
                flows,
                local,
                workspace);
    }

    /** Returns n·β∇u at the nodes of a wall, times their weights. */
    private double[] inflow(Wall wall, double[][] flux) {
        if (wall.isDirichlet()) {
            return extrapolated(wall, flux);
        }
        double[] inflow = equations.inflowByCondition(wall, u, workspace);
        if (!wall.isContact() && equations.form().robin().containsKey(wall.plane())) {
            double[] extrapolated = extrapolated(wall, flux);
            int[] owners = wall.cover().atNodes(nodes(wall));
            for (int i = 0; i < inflow.length; i++) {
                inflow[i] = owners[i] != Labels.NONE && holding[owners[i]] ? extrapolated[i] : inflow[i];
            }
        }
        return inflow;
    }

    private Grid nodes(Wall wall) {
        return basis.grid().on(wall.plane());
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
        equations.addPoles(model, residual, workspace);
        for (Pole pole : model.poles()) {
            gross += Math.abs(pole.strength());
        }
        return residual;
    }
    /** Returns, for each outlet, whether it holds u. In an evolution, ∂u/∂t is not known on a Robin wall. */
    private boolean[] findHolding(boolean steady) {
        double[] transfer = transfers();
        double[] conduction = new double[flows.length];
        for (Wall wall : model.walls()) {
            if (wall.isNatural() && !wall.isContact()) {
                double[] beta = end(wall).beside(stiffness(wall));
                double length = u.space().axis(wall.axis()).length();
                for (int i = 0; i < beta.length; i++) {
                    beta[i] /= length;
                }

                wall.cover().addByLabel(nodes(wall), beta, false, conduction);
            }
        }
        boolean[] holds = new boolean[flows.length];
        for (int outlet = 0; outlet < holds.length; outlet++) {
            holds[outlet] = outlets.get(outlet).condition().kind() == Boundary.Kind.DIRICHLET
                    || (steady && transfer[outlet] > STIFF * conduction[outlet]);
        }
        return holds;
    }

    /** The two walls are one surface, so what leaves by one enters by the other. */
    private void throughPeriodic(Wall wall, double[][] flux) {
        boolean upper = wall.plane().isUpper();
        int face = 2 * wall.axis() + (upper ? 1 : 0);
        Mesh mesh = u.space().mesh();
        PieceEnd opposite = new PieceEnd(
                mesh,
                basis.grid(),
                wall.axis(),
                upper ? 0 : mesh.axis(wall.axis()).pieces() - 1,
                !upper);
        double[] here = extrapolated(wall, flux);
        double there = Tensors.sum(wall.restrict(basis.grid(), opposite.outward(flux[wall.axis()])));
        // Until all the walls are done, the flows count inward.
        flows[face] = (Tensors.sum(here) - there) / 2;
        local[face] = Math.abs(there + Tensors.sum(here))
                + Math.ulp(size()) * ROUNDING_ULPS * Tensors.sum(conductances(wall));
        gross += Tensors.sumOfMagnitudes(here, here.length);
    }

    /** Extrapolates n·β∇u to the nodes of a wall, times their weights. β itself may be singular there. */
    private double[] extrapolated(Wall wall, double[][] flux) {
        return wall.restrict(basis.grid(), end(wall).outward(flux[wall.axis()]));
    }

    private PieceEnd end(Wall wall) {
        return PieceEnd.of(wall.plane(), u.space().mesh(), basis.grid());
    }

    private double[] stiffness(Wall wall) {
        return equations.form().stiffness()[wall.axis()][wall.axis()];
    }

    /** Returns the conductance between each node of a wall and that beside it, by which rounding enters its flow. */
    private double[] conductances(Wall wall) {
        PieceEnd end = end(wall);
        double[] conductances = end.beside(stiffness(wall));
        for (int i = 0; i < conductances.length; i++) {
            conductances[i] /= end.distance();
        }
        return conductances;
    }

    private double size() {
        return Tensors.maxNorm(u.coefficients());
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
        Grid other = model.grid(finer);
        double sources =
                Math.abs(sum(Load.source(model, other, workspace)) - sum(Load.source(model, basis.grid(), workspace)));
        double[] quadrature = inflows(other);
        double[] own = inflows(basis.grid());
        for (int outlet = 0; outlet < quadrature.length; outlet++) {
            // A holding wall's g may be huge, and enters its flow only through u.
            quadrature[outlet] = holding[outlet] ? 0 : Math.abs(quadrature[outlet] - own[outlet]);
        }
        // An error in u drives a flow through about the conductance that u itself does.
        double conductance = Math.max(leastConductance, uncertainty.spread() > 0 ? gross / uncertainty.spread() : 0);
        double unseen = uncertainty.hiddenFlow() + sourceRounding + 2 * (sources + Tensors.sum(quadrature));
        double common = conductance * uncertainty.absolute() + unseen;
        double[] errors = new double[flows.length];
        double[] transfers = transfers();
        for (int place = 0; place < errors.length; place++) {
            Outlet outlet = outlets.get(place);
            boolean given = outlet.hasGivenFlow();
            double error = given
                    ? (outlet.condition().g().isConstant() ? 0 : uncertainty.hiddenFlow() + 2 * quadrature[place])
                    : common + local[place];
            if (!given
                    && !holding[place]
                    && outlet.condition().kind() == Boundary.Kind.ROBIN
                    && outlet.condition().h().isConstant()) {
                // Its flow is ∮(hu − g), and so is known as well as u is on it.
                error = Math.min(error, ROBIN_MARGIN * transfers[place] * uncertainty.absolute() + unseen);
            }
            errors[place] =
                    model.geometry().isOpen(place) ? error + ROUNDING_ULPS * Math.ulp(given ? flows[place] : gross) : 0;
        }
        // Where two outlets hold u at different values the true flow between them is infinite, and this one only the
        // mesh's.
        for (DirichletJumps.Jump jump : new DirichletData(model, 0, u.space(), basis.grid(), workspace).jumps()) {
            jump.clashing().stream().forEach(outlet -> errors[outlet] = Double.POSITIVE_INFINITY);
        }
        double negligible = NEGLIGIBLE_ULPS * Math.ulp(size() + Math.abs(u.offset())) * leastConductance;
        return new Flows(flows, errors, gross / 2, Math.max(negligible, Double.MIN_NORMAL));
    }

    /** Returns ∮|h| over each outlet. */
    private double[] transfers() {
        double[] sums = new double[flows.length];
        for (Wall wall : model.walls()) {
            double[] h = equations.form().robin().get(wall.plane());
            if (h != null && wall.isNatural() && !wall.isContact()) {
                wall.cover().addByLabel(nodes(wall), h, true, sums);
            }
        }
        return sums;
    }

    /** Returns ∮g over each Neumann or Robin outlet, on a grid. */
    private double[] inflows(Grid grid) {
        double[] sums = new double[flows.length];
        for (Wall wall : model.walls()) {
            double[] g = Load.inflow(wall, grid, workspace);
            if (g != null) {
                wall.cover().addByLabel(grid.on(wall.plane()), g, false, sums);
            }
        }
        return sums;
    }

    private static double sum(double @Nullable [] values) {
        return values == null ? 0 : Tensors.sum(values);
    }
}
