package dev.legato.formats.problem;

import dev.legato.formats.internal.formula.FormulaField;
import dev.legato.formats.internal.formula.Graph;
import dev.legato.formats.internal.formula.Node;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The data of a file at given values of its parameters, in one graph. Equal formulas become the same field. */
final class BoundData {
    final Graph graph = new Graph();
    final Box box;

    final double[] parameters;

    /** The nodes of the table [fields], in its order. */
    final List<Node> namedFields = new ArrayList<>();

    private final IdentityHashMap<Datum, Node> nodes = new IdentityHashMap<>();
    private final Map<Node, Field> fields = new HashMap<>();

    BoundData(double[] parameters, List<Datum> named, Box box) {
        this.parameters = parameters;
        this.box = box;
        for (Datum field : named) {
            namedFields.add(node(field));
        }
    }

    /** Returns 0 for a datum that is left out. */
    Node node(@Nullable Datum datum) {
        if (datum == null) {
            return graph.constant(0);
        }
        Node node = nodes.get(datum);
        if (node == null) {
            node = datum.bind(this);
            nodes.put(datum, node);
        }
        return node;
    }

    Field field(@Nullable Datum datum) {
        return compile(node(datum));
    }

    Field compile(Node node) {
        Field field = fields.get(node);
        if (field == null) {
            field = FormulaField.of(node, graph, box);
            fields.put(node, field);
        }
        return field;
    }
}
