package dev.legato.solver.internal.form;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.AxisRule;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Cardinal;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.RowMap;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Face;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The flow −∫ n·β∇u out through each face, such that the flows sum to ∫(f − αu) as closely as the system was solved.
 *
 * <p>A Neumann or Robin face has its flow from its condition. A Dirichlet face starts from β∇u extrapolated to it, and
 * gets what that leaves unexplained in the equations of its fixed coefficients: the reaction, which converges much
 * faster than the gradient does.
 */
public final class Fluxes {
    private final Model model;
    private final Expansion u;
    private final Basis basis;
    private final Workspace workspace;
    private final Equations equations;

    /** Prepares for a solution, given with the basis of its complete space on its own grid. */
    public Fluxes(Model model, Expansion u, Basis basis, Workspace workspace) {
        this.model = model;
        this.u = u;
        this.basis = basis;
        this.workspace = workspace;
        this.equations = Equations.of(model, basis, workspace);
    }

    /** Returns the flow through each face, in the order of the faces. */
    public double[] outflows() {
        double[] flows = new double[model.walls().size()];
        double[] unexplained = equations.residual(model, u.coefficients(), workspace);
        double[][] flux = equations.matrix(workspace).weightedFlux(u.coefficients());
        for (Wall wall : model.walls()) {
            Face face = wall.face();
            flows[face.ordinal()] = switch (wall.condition().kind()) {
                case NEUMANN, ROBIN -> fromCondition(face);
                case PERIODIC -> throughPeriodic(face, flux);
                case DIRICHLET -> {
                    double[] inflow = weightedInflow(face, flux);
                    basis.test(basis.trace(face), inflow, unexplained, true, workspace);
                    yield -Tensors.sum(inflow);
                }
            };
        }
        addReactions(new Expansion(u.space(), unexplained), flows);
        return flows;
    }

    private double fromCondition(Face face) {
        double[] g = Load.inflow(model, model.wall(face), basis.grid(), workspace);
        double flow = g == null ? 0 : -Tensors.sum(g);
        double[] h = equations.form().robin().get(face);
        if (h != null) {
            double[] values = basis.evaluate(basis.trace(face), u.coefficients(), workspace);
            workspace.multiply(h, values, values);
            flow += Tensors.sum(values);
        }
        return flow;
    }

    /** The two faces are one surface, so what leaves by one enters by the other. */
    private double throughPeriodic(Face face, double[][] flux) {
        Face opposite = face.isUpper() ? Face.lower(face.axis()) : Face.upper(face.axis());
        return (Tensors.sum(weightedInflow(opposite, flux)) - Tensors.sum(weightedInflow(face, flux))) / 2;
    }

    /** Extrapolates n·β∇u to the nodes of a face, times their weights. β itself may be singular there. */
    private double[] weightedInflow(Face face, double[][] flux) {
        int axis = face.axis().ordinal();
        AxisRule rule = basis.grid().rule(axis);
        int piece = face.isUpper() ? rule.pieces() - 1 : 0;
        int first = rule.first(piece);
        double[] factors = rule.extrapolation(piece, face.isUpper());
        for (int i = 0; i < factors.length; i++) {
            factors[i] *= (face.isUpper() ? 1 : -1) / rule.weights()[first + i];
        }
        @Nullable AxisMap[] maps = new AxisMap[basis.dimension()];
        maps[axis] = RowMap.of(rule.size(), first, factors);
        return Tensors.sweep(workspace, maps, basis.grid().shape(), flux[axis]);
    }

    /** Tests the reaction with a function for each Dirichlet face that is 1 on it and ½ on the edges it shares. */
    private void addReactions(Expansion unexplained, double[] flows) {
        List<Face> faces = new ArrayList<>();
        for (Wall wall : model.dirichletWalls()) {
            faces.add(wall.face());
        }
        Space space = u.space();
        double rest = unexplained.contract(space.one());
        for (Face face : faces) {
            double[][] test = space.one();
            for (Face other : faces) {
                Tensors.addMultiple(-0.5, cardinal(other), test[other.axis().ordinal()]);
            }
            test[face.axis().ordinal()] = cardinal(face);
            double reaction = unexplained.contract(test);
            flows[face.ordinal()] += reaction;
            rest -= reaction;
        }
        // Those functions sum to only ¾ where three faces meet.
        for (Face face : faces) {
            flows[face.ordinal()] += rest / faces.size();
        }
    }

    private double[] cardinal(Face face) {
        return new Cardinal(u.space().axis(face.axis().ordinal())).atEnd(face.isUpper());
    }
}
