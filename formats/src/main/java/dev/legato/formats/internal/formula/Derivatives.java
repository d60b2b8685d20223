package dev.legato.formats.internal.formula;

import java.util.BitSet;

/**
 * Symbolic differentiation, in one pass over a formula's nodes. A jump or a kink is differentiated on each side of it,
 * with no delta function between.
 */
public final class Derivatives {
    /** A quotient this small, of a denominator that large, is flat for all purposes. */
    private static final double NEGLIGIBLE = 1e-250;

    private static final double NEAR_OVERFLOW = 1e270;

    private final Graph graph;

    /** The nodes, by number, that hold an exponential. */
    private final BitSet exponential = new BitSet();

    private final Node zero;
    private final Node one;

    /** Differentiates nodes of this graph, and adds the results to it. */
    public Derivatives(Graph graph) {
        this.graph = graph;
        this.zero = graph.constant(0);
        this.one = graph.constant(1);
    }

    /** Returns the derivative along an axis of a formula that holds no sampled function. */
    public Node of(Node formula, int axis) {
        Node[] derivatives = new Node[formula.id + 1];
        for (Node node : formula.postorder()) {
            graph.deriveFrom(node);
            noteGrowth(node);
            boolean varies = (node.axes >> axis & 1) != 0;
            derivatives[node.id] = varies ? derivative(node, node.operandsIn(derivatives)) : zero;
        }
        graph.deriveFrom(null);
        return derivatives[formula.id];
    }

    /** Returns the derivative of w, given those of its operands. */
    private Node derivative(Node w, Node[] d) {
        Node[] v = w.operands;
        return switch (w.op) {
            case COORDINATE -> one;
            case SIGN, FLOOR, CEIL, ROUND, LESS, LESS_OR_EQUAL, EQUAL -> zero;
            case MOD -> graph.subtract(d[0], graph.multiply(graph.apply(Op.FLOOR, graph.divide(v[0], v[1])), d[1]));
            case SINC, BESSEL_J, BESSEL_Y, BESSEL_I, BESSEL_K -> graph.multiply(slopeOfWave(w.op, v[0], v[1]), d[1]);
            case ADD, SUBTRACT, NEGATE -> graph.apply(w.op, d);
            case MULTIPLY -> graph.add(graph.multiply(d[0], v[1]), graph.multiply(d[1], v[0]));
            case DIVIDE -> ofQuotient(w, d[0], d[1]);
            case POWER -> ofPower(w, d[0], d[1]);
            case ATAN2 ->
                graph.divide(
                        graph.subtract(graph.multiply(v[1], d[0]), graph.multiply(v[0], d[1])),
                        graph.add(square(v[0]), square(v[1])));
            case MIN -> graph.apply(Op.IF, graph.apply(Op.LESS_OR_EQUAL, v[0], v[1]), d[0], d[1]);
            case MAX -> graph.apply(Op.IF, graph.apply(Op.LESS_OR_EQUAL, v[1], v[0]), d[0], d[1]);
            case IF -> graph.apply(Op.IF, v[0], d[1], d[2]);
            case CONSTANT, PARAMETER, SAMPLED -> throw new IllegalStateException(w.op + " has no derivative");
            default -> graph.multiply(slope(w, v[0]), d[0]);
        };
    }

    /** Returns dw/dv for a function w of one argument v. */
    private Node slope(Node w, Node v) {
        return switch (w.op) {
            case SIN -> graph.apply(Op.COS, v);
            case COS -> graph.negate(graph.apply(Op.SIN, v));
            case TAN -> graph.add(one, square(w));
            case ASIN -> graph.divide(one, graph.apply(Op.SQRT, graph.subtract(one, square(v))));
            case ACOS -> graph.divide(graph.constant(-1), graph.apply(Op.SQRT, graph.subtract(one, square(v))));
            case ATAN -> graph.divide(one, graph.add(one, square(v)));
            case SINH -> graph.apply(Op.COSH, v);
            case COSH -> graph.apply(Op.SINH, v);
            case TANH -> graph.subtract(one, square(w));
            case ASINH -> graph.divide(one, graph.apply(Op.SQRT, graph.add(square(v), one)));
            case ACOSH -> graph.divide(one, graph.apply(Op.SQRT, graph.subtract(square(v), one)));
            case ATANH -> graph.divide(one, graph.subtract(one, square(v)));
            case ERF, ERFC ->
                graph.multiply(
                        graph.constant((w.op == Op.ERF ? 2 : -2) / Math.sqrt(Math.PI)),
                        graph.apply(Op.EXP, graph.negate(square(v))));
            case CBRT -> graph.divide(graph.constant(1.0 / 3), square(w));
            case LOG2 -> graph.divide(graph.constant(1 / Math.log(2)), v);
            case EXP -> w;
            case LOG -> graph.divide(one, v);
            case LOG10 -> graph.divide(graph.constant(Math.log10(Math.E)), v);
            case SQRT -> graph.divide(graph.constant(0.5), w);
            // Not sign(v): its 0 at v = 0 would give abs(x)^2 no curvature at a node on x = 0.
            case ABS -> graph.apply(Op.IF, graph.apply(Op.LESS, v, zero), graph.constant(-1), one);
            default -> throw new IllegalStateException(w.op + " is not a function of one argument");
        };
    }

    /** Returns the same for a function with an order, from those of the orders beside it. None divides by v. */
    private Node slopeOfWave(Op op, Node order, Node v) {
        Node above = graph.apply(op, graph.add(order, one), v);
        if (op == Op.SINC) {
            return graph.negate(graph.multiply(v, above));
        }
        Node below = graph.apply(op, graph.subtract(order, one), v);
        Node both = op == Op.BESSEL_J || op == Op.BESSEL_Y ? graph.subtract(below, above) : graph.add(below, above);
        return graph.multiply(both, graph.constant(op == Op.BESSEL_K ? -0.5 : 0.5));
    }

    private void noteGrowth(Node node) {
        boolean grows = node.op == Op.EXP
                || node.op == Op.SINH
                || node.op == Op.COSH
                || node.op == Op.BESSEL_I
                || node.op == Op.POWER;
        for (Node operand : node.operands) {
            grows |= exponential.get(operand.id);
        }
        if (grows) {
            exponential.set(node.id);
        }
    }

    private Node ofQuotient(Node quotient, Node ofNumerator, Node ofDenominator) {
        Node denominator = quotient.operands[1];
        Node slope = graph.divide(graph.subtract(ofNumerator, graph.multiply(quotient, ofDenominator)), denominator);
        if (!exponential.get(denominator.id)) {
            return slope;
        }
        // Far from its step, 1/(1 + exp(1000 x)) is 1/∞, and the rule above gives 0 · ∞.
        Node huge = graph.apply(Op.LESS, graph.constant(NEAR_OVERFLOW), graph.apply(Op.ABS, denominator));
        Node tiny = graph.apply(Op.LESS, graph.apply(Op.ABS, quotient), graph.constant(NEGLIGIBLE));
        return graph.apply(Op.IF, graph.multiply(huge, tiny), zero, slope);
    }

    private Node ofPower(Node power, Node ofBase, Node ofExponent) {
        Node base = power.operands[0];
        Node exponent = power.operands[1];
        Node lowered = graph.apply(Op.POWER, base, graph.subtract(exponent, one));
        Node throughBase = ofBase.is(0) ? zero : graph.multiply(graph.multiply(exponent, lowered), ofBase);
        if (ofExponent.is(0)) {
            return throughBase;
        }
        return graph.add(throughBase, graph.multiply(graph.multiply(power, graph.apply(Op.LOG, base)), ofExponent));
    }

    private Node square(Node v) {
        return graph.multiply(v, v);
    }
}
