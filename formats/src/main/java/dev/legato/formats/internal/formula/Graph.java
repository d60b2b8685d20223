package dev.legato.formats.internal.formula;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes nodes, sharing equal ones and folding constants as it goes. Sharing keeps a derivative within a constant factor
 * of its formula's size. Sums and products are never reordered. A graph is for one thread, its nodes for any.
 */
public final class Graph {
    /** The most operations in one problem's formulas and their derivatives. They take about 70 MB. */
    public static final int MAX_NODES = 1_000_000;

    /** Up to here, repeated squaring is faster than {@code pow}, and loses no more than rounding the base does. */
    private static final int LARGEST_MULTIPLIED_POWER = 64;

    private final List<Field> sampledFields = new ArrayList<>();

    /** An open-addressed set, since a hash map's entries would double the memory. */
    private @Nullable Node[] table = new Node[64];

    private int size;

    /** The node from which new ones are being derived, and whose stage they take. */
    private @Nullable Node origin;

    /** Thrown when a graph would pass {@link #MAX_NODES}. */
    public static final class TooLargeException extends IllegalArgumentException {
        private static final long serialVersionUID = 1L;

        TooLargeException() {
            super("the formulas, with the derivatives taken of them, pass the limit of " + MAX_NODES + " operations");
        }
    }

    /** Returns a number. */
    public Node constant(double value) {
        return intern(Op.CONSTANT, value, 0);
    }

    /** Returns a function that is known only by its values. */
    public Node sampled(Field field) {
        if (field.isConstant()) {
            return constant(field.at(0, 0, 0));
        }
        int axes = 0;
        for (int axis = 0; axis < 3; axis++) {
            axes |= field.dependsOn(Axis.of(axis)) ? 1 << axis : 0;
        }
        sampledFields.add(field);
        return intern(Op.SAMPLED, sampledFields.size() - 1, axes);
    }

    /** Returns a + b. */
    public Node add(Node a, Node b) {
        return apply(Op.ADD, a, b);
    }

    /** Returns a − b. */
    public Node subtract(Node a, Node b) {
        return apply(Op.SUBTRACT, a, b);
    }

    /** Returns a · b. */
    public Node multiply(Node a, Node b) {
        return apply(Op.MULTIPLY, a, b);
    }

    /** Returns −a. */
    public Node negate(Node a) {
        return apply(Op.NEGATE, a);
    }

    /** Returns one function where a coordinate is below a position, and another elsewhere. */
    public Node ifBelow(int axis, double position, Node below, Node otherwise) {
        return apply(Op.IF, apply(Op.LESS, coordinate(axis), constant(position)), below, otherwise);
    }

    /** Copies a formula from any graph into this one, with numbers in place of its parameters. */
    public Node bind(Node formula, double[] parameters) {
        return bind(formula, parameters, List.of());
    }

    /** Does the same, with nodes of this graph in place of its named fields, whose numbers follow the parameters'. */
    public Node bind(Node formula, double[] parameters, List<Node> fields) {
        Node[] images = new Node[formula.id + 1];
        for (Node node : formula.postorder()) {
            images[node.id] = switch (node.op) {
                case CONSTANT -> constant(node.value);
                case COORDINATE -> coordinate((int) node.value);
                case PARAMETER ->
                    node.value < parameters.length
                            ? constant(parameters[(int) node.value])
                            : fields.get((int) node.value - parameters.length);
                default -> apply(node.op, node.operandsIn(images));
            };
        }
        return images[formula.id];
    }

    /** Says which node the next ones are derived from, if any. */
    void deriveFrom(@Nullable Node node) {
        origin = node;
    }

    Node coordinate(int axis) {
        return intern(Op.COORDINATE, axis, 1 << axis);
    }

    Node parameter(Name name) {
        return intern(Op.PARAMETER, name.number(), name.axes());
    }

    Node divide(Node a, Node b) {
        return apply(Op.DIVIDE, a, b);
    }

    Field fieldOf(Node sampled) {
        return sampledFields.get((int) sampled.value);
    }

    /** Returns an operation on nodes of this graph, or something simpler that equals it. */
    Node apply(Op op, Node... operands) {
        int axes = 0;
        boolean constant = true;
        for (Node operand : operands) {
            axes |= operand.axes;
            constant &= operand.isConstant();
        }
        Node a = operands[0];
        Node b = operands[Math.min(1, operands.length - 1)];
        Node c = operands[operands.length - 1];
        if (constant) {
            return constant(op.apply(a.value, b.value, c.value));
        }
        Node simpler = switch (op) {
            case ADD -> a.is(0) ? b : b.is(0) ? a : null;
            case SUBTRACT -> b.is(0) ? a : a.is(0) ? negate(b) : null;
            case MULTIPLY -> a.is(0) || b.is(1) ? a : b.is(0) || a.is(1) ? b : null;
            case DIVIDE -> a.is(0) || b.is(1) ? a : asSinc(a, b);
            case NEGATE -> a.op == Op.NEGATE ? a.operands[0] : null;
            case POWER -> simplerPower(a, b);
            case IF -> simplerChoice(a, b, c);
            default -> null;
        };
        if (simpler != null) {
            return simpler;
        }
        // A constant goes second, so that 2*x and x*2 are one node.
        boolean swap = (op == Op.ADD || op == Op.MULTIPLY) && a.isConstant();
        return swap ? intern(op, 0, axes, b, a) : intern(op, 0, axes, operands);
    }

    /**
     * Returns a sin(bu)/(cu) as a multiple of sinc, which has bounds and derivatives at u = 0; and any other as null.
     */
    private @Nullable Node asSinc(Node numerator, Node denominator) {
        Node sine = unscaled(numerator);
        if (sine.op != Op.SIN || unscaled(sine.operands[0]).id != unscaled(denominator).id) {
            return null;
        }
        double factor = scale(numerator) * scale(sine.operands[0]) / scale(denominator);
        return multiply(apply(Op.SINC, constant(0), sine.operands[0]), constant(factor));
    }

    private static Node unscaled(Node node) {
        return node.op == Op.MULTIPLY && node.operands[1].isConstant() ? node.operands[0] : node;
    }

    private static double scale(Node node) {
        return unscaled(node).id == node.id ? 1 : node.operands[1].value;
    }

    private @Nullable Node simplerChoice(Node condition, Node then, Node otherwise) {
        if (!condition.isConstant()) {
            // Equal branches make the derivative of a piecewise constant vanish.
            return then.id == otherwise.id ? then : null;
        }
        if (Double.isNaN(condition.value)) {
            return condition;
        }
        return condition.is(0) ? otherwise : then;
    }

    private @Nullable Node simplerPower(Node base, Node exponent) {
        if (base.is(Math.E)) {
            return apply(Op.EXP, exponent);
        }
        if (exponent.is(0.5)) {
            return apply(Op.SQRT, base);
        }
        int whole = (int) exponent.value;
        if (!exponent.is(whole) || Math.abs(exponent.value) > LARGEST_MULTIPLIED_POWER) {
            return null;
        }
        Node power = constant(1);
        for (int bit = Integer.highestOneBit(Math.abs(whole)); bit > 0; bit >>= 1) {
            power = multiply(power, power);
            if ((Math.abs(whole) & bit) != 0) {
                power = multiply(power, base);
            }
        }
        return whole < 0 ? divide(constant(1), power) : power;
    }

    private Node intern(Op op, double value, int axes, Node... operands) {
        int slot = slotOf(op, value, operands);
        Node found = table[slot];
        if (found != null) {
            return found;
        }
        if (size == MAX_NODES) {
            throw new TooLargeException();
        }
        Node made = new Node(op, value, operands, axes, size++, stageOf(operands));
        table[slot] = made;
        if (2 * size > table.length) {
            grow();
        }
        return made;
    }

    private int stageOf(Node[] operands) {
        int stage = 0;
        for (Node operand : operands) {
            stage = Math.max(Math.max(stage, operand.stage), origin == null ? size : origin.stage);
        }
        return stage;
    }

    private void grow() {
        @Nullable Node[] old = table;
        table = new Node[2 * old.length];
        for (Node node : old) {
            if (node != null) {
                table[slotOf(node.op, node.value, node.operands)] = node;
            }
        }
    }

    /** Returns the slot that holds such a node, or the empty one where it belongs. */
    @SuppressWarnings("EnumOrdinal") // Only mixed into a hash.
    private int slotOf(Op op, double value, Node[] operands) {
        long goldenRatio = 0x9E3779B97F4A7C15L;
        long hash = (Double.hashCode(value) * 64L + op.ordinal()) * goldenRatio;
        for (Node operand : operands) {
            hash = (hash + operand.id) * goldenRatio;
        }
        int mask = table.length - 1;
        for (int slot = (int) (hash >>> Long.numberOfLeadingZeros(mask)); ; slot = (slot + 1) & mask) {
            Node node = table[slot];
            if (node == null
                    || (node.op == op
                            && Double.compare(node.value, value) == 0
                            && Arrays.equals(node.operands, operands))) {
                return slot;
            }
        }
    }
}
