package dev.legato.formats.internal.formula;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds where a formula nearly divides by zero, since only there can it have a removable singularity. */
final class Denominators {
    /** A denominator is small under this share of its size on the box. */
    private static final double SMALL = 0.05;

    private Denominators() {}

    /** Returns a formula that is under 1 where one is small, or null if none can be or no terms can cancel. */
    static @Nullable Node nearness(Node formula, Graph graph, Box box) {
        List<Node> order = formula.postorder();
        if (order.stream().noneMatch(node -> node.op == Op.ADD || node.op == Op.SUBTRACT)) {
            return null;
        }
        double[][] corners = new double[2][3];
        for (int axis = 0; axis < box.dimension(); axis++) {
            corners[0][axis] = box.lower(Axis.of(axis));
            corners[1][axis] = box.upper(Axis.of(axis));
        }
        Interval[] ranges = new Listing(formula, graph).ranges(corners[0], corners[1]);
        BitSet divides = new BitSet();
        order.stream().filter(node -> node.op == Op.DIVIDE).forEach(node -> divides.set(node.operands[1].id));
        Node nearness = null;
        for (int line = 0; line < ranges.length; line++) {
            double size = ranges[line].greatestSize();
            if (divides.get(order.get(line).id) && ranges[line].holdsZero() && size > 0 && Double.isFinite(size)) {
                Node share = graph.multiply(graph.apply(Op.ABS, order.get(line)), graph.constant(1 / (SMALL * size)));
                nearness = nearness == null ? share : graph.apply(Op.MIN, nearness, share);
            }
        }
        return nearness;
    }
}
