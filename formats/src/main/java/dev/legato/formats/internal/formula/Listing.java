package dev.legato.formats.internal.formula;

import dev.legato.solver.problem.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A formula apart from its graph: one line per subexpression, operands first. Equal formulas have equal listings. */
final class Listing {
    private static final int OPERANDS = 3;

    private final Op[] ops;
    private final double[] values;
    private final int[] operands;
    private final byte[] axes;
    private final List<Field> sampledFields = new ArrayList<>();

    Listing(Node formula, Graph graph) {
        List<Node> order = formula.postorder();
        ops = new Op[order.size()];
        values = new double[order.size()];
        operands = new int[OPERANDS * order.size()];
        axes = new byte[order.size()];
        int[] lineOf = new int[formula.id + 1];
        for (int line = 0; line < ops.length; line++) {
            Node node = order.get(line);
            lineOf[node.id] = line;
            ops[line] = node.op;
            axes[line] = (byte) node.axes;
            values[line] = node.op == Op.SAMPLED ? sampledFields.size() : node.value;
            if (node.op == Op.SAMPLED) {
                sampledFields.add(graph.fieldOf(node));
            }
            for (int i = 0; i < node.operands.length; i++) {
                operands[OPERANDS * line + i] = lineOf[node.operands[i].id];
            }
        }
    }

    List<Field> sampledFields() {
        return sampledFields;
    }

    int length() {
        return ops.length;
    }

    /** Encloses the values on a region of a formula that has no sampled field, by interval arithmetic. */
    Interval bounds(double[] lower, double[] upper) {
        return ranges(lower, upper)[ops.length - 1];
    }

    /** Returns the {@link Roughness} on a region of a formula that has no sampled field. */
    double roughness(double[] lower, double[] upper, double[] gaps) {
        double[] steps = new double[1 << lower.length];
        for (int set = 0; set < steps.length; set++) {
            steps[set] = Double.MAX_VALUE;
            for (int axis = 0; axis < lower.length; axis++) {
                if ((set >> axis & 1) != 0 && upper[axis] > lower[axis]) {
                    steps[set] = Math.min(steps[set], Math.max(1, (upper[axis] - lower[axis]) / gaps[axis]));
                }
            }
        }
        Interval[] ranges = ranges(lower, upper);
        Roughness.Term[] terms = new Roughness.Term[ops.length];
        for (int line = 0; line < ops.length; line++) {
            double detail = isLeaf(line)
                    ? 0
                    : Roughness.of(
                            ops[line],
                            ranges[line],
                            terms[operand(line, 0)],
                            terms[operand(line, 1)],
                            terms[operand(line, 2)]);
            terms[line] = new Roughness.Term(ranges[line], detail, steps[axes[line]]);
        }
        return terms[ops.length - 1].detail();
    }

    /**
     * Returns about how much rounding the value at a point has, for a formula with no sampled field. It is far more
     * than an ulp where terms cancel, as they do in (1 − cos x)/x² near 0.
     */
    double rounding(double[] point) {
        double[] results = new double[ops.length];
        double[] errors = new double[ops.length];
        for (int line = 0; line < ops.length; line++) {
            Op op = ops[line];
            if (isLeaf(line)) {
                results[line] = op == Op.CONSTANT ? values[line] : point[(int) values[line]];
                continue;
            }
            double a = results[operand(line, 0)];
            double b = results[operand(line, 1)];
            double c = results[operand(line, 2)];
            double result = op.apply(a, b, c);
            results[line] = result;
            errors[line] = switch (op) {
                case SIGN, LESS, LESS_OR_EQUAL, EQUAL -> 0;
                case IF -> errors[operand(line, a == 0 ? 2 : 1)];
                default ->
                    Math.ulp(result)
                            + Math.abs(op.apply(a + errors[operand(line, 0)], b, c) - result)
                            + Math.abs(op.apply(a, b + errors[operand(line, 1)], c) - result);
            };
        }
        return errors[ops.length - 1];
    }

    private boolean isLeaf(int line) {
        return ops[line] == Op.CONSTANT || ops[line] == Op.COORDINATE;
    }

    private int operand(int line, int which) {
        return operands[OPERANDS * line + which];
    }

    private Interval[] ranges(double[] lower, double[] upper) {
        Interval[] bounds = new Interval[ops.length];
        for (int line = 0; line < ops.length; line++) {
            double value = values[line];
            int a = operand(line, 0);
            int b = operand(line, 1);
            int c = operand(line, 2);
            bounds[line] = switch (ops[line]) {
                case CONSTANT -> Interval.of(value, value);
                case COORDINATE -> Interval.of(lower[(int) value], upper[(int) value]);
                case SAMPLED -> throw new IllegalStateException("samples have no bounds");
                case MULTIPLY -> a == b ? bounds[a].squared() : bounds[a].times(bounds[b]);
                default -> Interval.apply(ops[line], bounds[a], bounds[b], bounds[c]);
            };
        }
        return bounds;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Listing listing
                && Arrays.equals(values, listing.values)
                && Arrays.equals(ops, listing.ops)
                && Arrays.equals(operands, listing.operands)
                && sampledFields.equals(listing.sampledFields);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(values) + Arrays.hashCode(operands);
    }
}
