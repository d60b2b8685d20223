package dev.legato.formats.problem;

import dev.legato.formats.internal.formula.Derivatives;
import dev.legato.formats.internal.formula.FormulaField;
import dev.legato.formats.internal.formula.Graph;
import dev.legato.formats.internal.formula.Node;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An equation at given values of its parameters. It derives from the exact solution u what the file leaves out. */
final class Binding {
    private final Equation equation;
    private final double[] parameters;
    private final Box box;
    private final Graph graph = new Graph();
    private final Derivatives derivatives = new Derivatives(graph);
    private final IdentityHashMap<Datum, Node> nodes = new IdentityHashMap<>();
    private final Map<Node, Field> fields = new HashMap<>();
    private final @Nullable Node[] gradient = new Node[3];

    Binding(Equation equation, double[] parameters, Box box) {
        this.equation = equation;
        this.parameters = parameters;
        this.box = box;
    }

    /** Sets the data of a problem on the box. */
    Problem complete(Problem bare) {
        int dimension = box.dimension();
        Field[][] beta = new Field[dimension][dimension];
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < dimension; j++) {
                beta[i][j] = field(node(equation.beta[i][j]));
            }
        }
        Node source = equation.source == null ? derivedSource() : node(equation.source);
        Problem problem =
                bare.betaTensor(beta).alpha(field(node(equation.alpha))).source(field(source));
        List<Condition> conditions = equation.conditions;
        for (int face = 0; face < conditions.size(); face++) {
            Face side = box.faces().get(face);
            Condition condition = conditions.get(face);
            if (condition.given() || !problem.isAxis(side)) {
                problem = problem.boundary(side, boundary(condition, face));
            }
        }
        return problem;
    }

    /** Returns u, which is 0 if the file gives none: whatever is derived from it is then 0 too. */
    Field exact() {
        return field(u());
    }

    private Node u() {
        return node(equation.exact);
    }

    /** Returns −div(β∇u) + αu. */
    private Node derivedSource() {
        Node source = graph.multiply(node(equation.alpha), u());
        for (int axis = 0; axis < box.dimension(); axis++) {
            source = graph.subtract(source, derivatives.of(flux(axis), axis));
        }
        return source;
    }

    /** Returns a component of β∇u. */
    private Node flux(int axis) {
        Node flux = graph.constant(0);
        for (int j = 0; j < box.dimension(); j++) {
            Node slope = gradient[j];
            if (slope == null) {
                slope = derivatives.of(u(), j);
                gradient[j] = slope;
            }
            flux = graph.add(flux, graph.multiply(node(equation.beta[axis][j]), slope));
        }
        return flux;
    }

    /** Returns n·β∇u + h u on a face. */
    private Node derivedFlux(int face, Node h) {
        Node flux = flux(face / 2);
        return graph.add(face % 2 == 1 ? flux : graph.negate(flux), graph.multiply(h, u()));
    }

    private Boundary boundary(Condition condition, int face) {
        Node h = node(condition.h());
        Datum g = condition.g();
        return switch (condition.kind()) {
            case DIRICHLET -> Boundary.dirichlet(field(g == null ? u() : node(g)));
            case NEUMANN -> Boundary.neumann(field(g == null ? derivedFlux(face, h) : node(g)));
            case ROBIN -> Boundary.robin(field(h), field(g == null ? derivedFlux(face, h) : node(g)));
            case PERIODIC -> Boundary.periodic();
        };
    }

    private Node node(@Nullable Datum datum) {
        if (datum == null) {
            return graph.constant(0);
        }
        Node node = nodes.get(datum);
        if (node == null) {
            node = datum.bind(graph, parameters, box);
            nodes.put(datum, node);
        }
        return node;
    }

    private Field field(Node node) {
        Field field = fields.get(node);
        if (field == null) {
            field = FormulaField.of(node, graph, box);
            fields.put(node, field);
        }
        return field;
    }
}
