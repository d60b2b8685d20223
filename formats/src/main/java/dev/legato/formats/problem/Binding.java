package dev.legato.formats.problem;

import dev.legato.formats.internal.formula.Node;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import dev.legato.solver.problem.TimeField;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An equation at given values of its parameters. It makes one problem. */
final class Binding {
    private final Equation equation;
    private final double[] parameters;
    private final Box box;
    private final BoundData data;
    private final Derivation derived;

    Binding(Equation equation, double[] parameters, Box box) {
        this.equation = equation;
        this.parameters = parameters;
        this.box = box;
        this.data = new BoundData(parameters, equation.fields, box);
        this.derived = new Derivation(equation, data);
    }

    /** Sets the data and the shapes of a problem on the box. */
    Problem complete(Problem bare) {
        Material material = equation.material;
        Field[][] beta = beta(material);
        Node source = material.source() == null ? derived.source() : data.node(material.source());
        Problem problem =
                bare.betaTensor(beta).alpha(data.field(material.alpha())).source(data.compile(source));
        if (material.rho() != null) {
            problem = problem.rho(data.field(material.rho()));
        }
        if (equation.initial != null || equation.exact != null) {
            Field initial = equation.initial == null ? exact() : data.field(equation.initial);
            problem = problem.initial(initial instanceof TimeField varying ? varying.atTime(0) : initial);
        }
        // Regions go first, since their β decides whether a face is an axis, and what its derived g is.
        for (RegionTable region : equation.shapes.regions()) {
            problem = problem.region(region(region));
        }
        List<Condition> conditions = equation.conditions;
        for (int face = 0; face < conditions.size(); face++) {
            Face side = box.faces().get(face);
            Condition condition = conditions.get(face);
            if (condition.given() || !problem.isAxis(side)) {
                problem = problem.boundary(side, boundary(condition, side));
            }
        }
        for (PatchTable patch : equation.shapes.patches()) {
            problem = problem.patch(patch.placed(parameters, boundary(patch.condition(), patch.face())));
        }
        for (PointTable point : equation.shapes.points()) {
            problem = problem.pointSource(point.placed(parameters, data));
        }
        for (ContactTable contact : equation.shapes.contacts()) {
            problem = problem.contact(contact.placed(parameters, data.field(contact.resistance())));
        }
        return problem;
    }

    /** Returns u, which is 0 if the file gives none. */
    Field exact() {
        return data.compile(derived.u());
    }

    private BlockRegion region(RegionTable table) {
        BlockRegion block = table.placed(parameters);
        Material material = table.material();
        derived.add(block, material);
        if (material.hasBeta()) {
            block = block.betaTensor(beta(material));
        }
        if (material.alpha() != null) {
            block = block.alpha(data.field(material.alpha()));
        }
        if (material.rho() != null) {
            block = block.rho(data.field(material.rho()));
        }
        if (material.source() != null) {
            block = block.source(data.field(material.source()));
        } else if (derived.changesSource(material)) {
            block = block.source(data.compile(derived.sourceIn(block)));
        }
        Condition walls = table.hole();
        return walls == null ? block : block.hole(boundary(walls, null));
    }

    private Field[][] beta(Material material) {
        int dimension = box.dimension();
        Field[][] beta = new Field[dimension][dimension];
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < dimension; j++) {
                beta[i][j] = data.field(material.beta().get(i).get(j));
            }
        }
        return beta;
    }

    /** The face is null for a hole, which may leave out the g of a flux only where there is no exact solution. */
    private Boundary boundary(Condition condition, @Nullable Face face) {
        Node h = data.node(condition.h());
        Datum g = condition.g();
        return switch (condition.kind()) {
            case DIRICHLET -> Boundary.dirichlet(g == null ? exact() : data.field(g));
            case NEUMANN -> Boundary.neumann(inflow(g, face, h));
            case ROBIN -> Boundary.robin(data.compile(h), inflow(g, face, h));
            case PERIODIC -> Boundary.periodic();
        };
    }

    private Field inflow(@Nullable Datum g, @Nullable Face face, Node h) {
        return g == null && face != null ? data.compile(derived.flux(face, h)) : data.field(g);
    }
}
