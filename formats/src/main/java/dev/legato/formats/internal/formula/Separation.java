package dev.legato.formats.internal.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites exp, sin and cos of a sum by the addition theorems, where its terms lie along different axes. On an n³ grid,
 * cos(x + y + z) then costs 6n library calls and some multiplications, where it cost n³ calls.
 */
final class Separation {
    /** No product of exponentials overflows or underflows while their arguments' sizes add up to less. */
    private static final double SAFE_EXPONENT = 700;

    private static final int AXIS_SETS = 8;

    private final Graph graph;

    private record Term(double factor, Node node) {}

    private Separation(Graph graph) {
        this.graph = graph;
    }

    /**
     * Returns an equal formula that is no dearer on a grid.
     *
     * @param reach the largest absolute value of each coordinate
     */
    static Node of(Node formula, Graph graph, double[] reach) {
        if (Integer.bitCount(formula.axes) < 2) {
            return formula;
        }
        Separation separation = new Separation(graph);
        List<Node> order = formula.postorder();
        boolean splitWaves = toleratesAbsoluteError(order);
        double[] bounds = new double[formula.id + 1];
        Node[] images = new Node[formula.id + 1];
        for (Node node : order) {
            graph.deriveFrom(node);
            bounds[node.id] = bound(node, bounds, reach);
            boolean split = switch (node.op) {
                case EXP -> bounds[node.operands[0].id] < SAFE_EXPONENT;
                case SIN, COS -> splitWaves;
                default -> false;
            };
            Node[] operands = node.operandsIn(images);
            if (split) {
                images[node.id] = separation.split(node.op, operands[0]);
            } else {
                images[node.id] = operands.length == 0 ? node : graph.apply(node.op, operands);
            }
        }
        graph.deriveFrom(null);
        return images[formula.id];
    }

    /**
     * A split sine is right to a few ulps of 1, not of itself. That would ruin sin(x − y)/(x − y), and make a NaN of
     * sqrt(1 − cos(x − y)), so only formulas with no pole, branch point or jump qualify.
     */
    private static boolean toleratesAbsoluteError(List<Node> nodes) {
        for (Node node : nodes) {
            boolean benign = switch (node.op) {
                case CONSTANT, COORDINATE, SAMPLED, ADD, SUBTRACT, MULTIPLY, NEGATE -> true;
                case SIN, COS, EXP, SINH, COSH, TANH, ATAN, ASINH, ERF, ERFC, ABS, MIN, MAX -> true;
                case DIVIDE -> node.operands[1].isConstant();
                default -> false;
            };
            if (!benign) {
                return false;
            }
        }
        return true;
    }

    /** Returns a bound on a node's absolute value, and on the sum of its terms' absolute values. */
    private static double bound(Node node, double[] bounds, double[] reach) {
        Node[] v = node.operands;
        return switch (node.op) {
            case CONSTANT -> Math.abs(node.value);
            case COORDINATE -> reach[(int) node.value];
            case ADD, SUBTRACT -> bounds[v[0].id] + bounds[v[1].id];
            case MULTIPLY -> bounds[v[0].id] * bounds[v[1].id];
            case DIVIDE -> v[1].isConstant() ? bounds[v[0].id] / bounds[v[1].id] : Double.POSITIVE_INFINITY;
            case NEGATE, ABS -> bounds[v[0].id];
            case SIN, COS, TANH -> 1;
            default -> Double.POSITIVE_INFINITY;
        };
    }

    private Node split(Op function, Node argument) {
        List<Node> parts = partsOf(argument);
        if (parts.size() < 2) {
            return graph.apply(function, argument);
        }
        if (function == Op.EXP) {
            Node product = graph.constant(1);
            for (Node part : parts) {
                product = graph.multiply(product, graph.apply(Op.EXP, part));
            }
            return product;
        }
        Node sin = graph.constant(0);
        Node cos = graph.constant(1);
        for (Node part : parts) {
            Node partSin = graph.apply(Op.SIN, part);
            Node partCos = graph.apply(Op.COS, part);
            Node nextSin = graph.add(graph.multiply(sin, partCos), graph.multiply(cos, partSin));
            cos = graph.subtract(graph.multiply(cos, partCos), graph.multiply(sin, partSin));
            sin = nextSin;
        }
        return function == Op.SIN ? sin : cos;
    }

    /** Returns a sum's terms added up by the axes they depend on, or nothing if one depends on them all. */
    private List<Node> partsOf(Node sum) {
        @Nullable Node[] byAxes = new Node[AXIS_SETS];
        for (Term term : termsOf(sum)) {
            int axes = term.node.axes;
            if (axes == sum.axes) {
                return List.of();
            }
            Node scaled = graph.multiply(term.node, graph.constant(term.factor));
            Node sofar = byAxes[axes];
            byAxes[axes] = sofar == null ? scaled : graph.add(sofar, scaled);
        }
        List<Node> parts = new ArrayList<>();
        for (Node part : byAxes) {
            if (part != null) {
                parts.add(part);
            }
        }
        return parts;
    }

    private static List<Term> termsOf(Node sum) {
        List<Term> terms = new ArrayList<>();
        Deque<Term> pending = new ArrayDeque<>();
        pending.push(new Term(1, sum));
        while (!pending.isEmpty()) {
            Term term = pending.pop();
            Op op = term.node.op;
            Node[] v = term.node.operands;
            if (Integer.bitCount(term.node.axes) < 2) {
                terms.add(term);
            } else if (op == Op.ADD || op == Op.SUBTRACT) {
                pending.push(new Term(op == Op.ADD ? term.factor : -term.factor, v[1]));
                pending.push(new Term(term.factor, v[0]));
            } else if (op == Op.NEGATE) {
                pending.push(new Term(-term.factor, v[0]));
            } else if ((op == Op.MULTIPLY || op == Op.DIVIDE) && v[1].isConstant()) {
                pending.push(new Term(op.apply(term.factor, v[1].value, 0), v[0]));
            } else {
                terms.add(term);
            }
        }
        return terms;
    }
}
