package dev.legato.formats.internal.formula;

import dev.legato.solver.internal.field.Cellwise;
import dev.legato.solver.internal.field.Inspectable;
import dev.legato.solver.internal.field.Scheduled;
import dev.legato.solver.internal.field.Smoothness;
import dev.legato.solver.internal.field.Tiled;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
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

    /** Returns whether it has an operation that can jump or kink. */
    boolean hasConditions() {
        for (Op op : ops) {
            switch (op) {
                case LESS, LESS_OR_EQUAL, EQUAL, IF, SIGN, FLOOR, CEIL, ROUND, MOD, ABS, MIN, MAX, ATAN2 -> {
                    return true;
                }
                default -> {}
            }
        }
        return false;
    }

    /**
     * Returns a formula that equals it on a region, without the choices that bounds settle there. What is constant
     * there, as a coordinate is on a face, becomes a number.
     */
    Node within(double[] lower, double[] upper, Graph graph) {
        Interval[] ranges = ranges(lower, upper);
        Node[] images = new Node[ops.length];
        for (int line = 0; line < ops.length; line++) {
            int index = (int) values[line];
            if (ranges[line].width() == 0) {
                images[line] = graph.constant(ranges[line].low());
            } else {
                images[line] = switch (ops[line]) {
                    case CONSTANT -> graph.constant(values[line]);
                    case COORDINATE -> graph.coordinate(index);
                    case SAMPLED -> graph.sampled(sampledFields.get(index));
                    default -> settled(line, ranges, images, graph);
                };
            }
        }
        return images[ops.length - 1];
    }

    private Node settled(int line, Interval[] ranges, Node[] images, Graph graph) {
        Op op = ops[line];
        Node a = images[operand(line, 0)];
        Node b = images[operand(line, 1)];
        Interval first = ranges[operand(line, 0)];
        Interval second = ranges[operand(line, 1)];
        return switch (op) {
            case IF -> first.holdsZero() ? graph.apply(op, a, b, images[operand(line, 2)]) : b;
            case ABS -> first.low() >= 0 ? a : first.high() <= 0 ? graph.negate(a) : graph.apply(op, a);
            case MIN -> first.high() <= second.low() ? a : second.high() <= first.low() ? b : graph.apply(op, a, b);
            case MAX -> first.high() <= second.low() ? b : second.high() <= first.low() ? a : graph.apply(op, a, b);
            default -> op.operands() == 2 ? graph.apply(op, a, b) : graph.apply(op, a);
        };
    }

    /** Returns the formula at one time. */
    Node atTime(double time, Graph graph) {
        Node[] images = new Node[ops.length];
        for (int line = 0; line < ops.length; line++) {
            int index = (int) values[line];
            Node[] inputs = new Node[ops[line].operands()];
            for (int i = 0; i < inputs.length; i++) {
                inputs[i] = images[operand(line, i)];
            }
            images[line] = switch (ops[line]) {
                case CONSTANT -> graph.constant(values[line]);
                case COORDINATE -> index == Scheduled.TIME ? graph.constant(time) : graph.coordinate(index);
                case SAMPLED -> graph.sampled(sampledFields.get(index));
                default -> graph.apply(ops[line], inputs);
            };
        }
        return images[ops.length - 1];
    }

    /** Returns the value at one x, y, z and t. */
    double value(double[] point) {
        return results(point)[ops.length - 1];
    }

    /** Returns whether it has an operation that may fail at a point where the formula still has a limit. */
    boolean mayBeIndeterminate() {
        for (int line = 0; line < ops.length; line++) {
            boolean byConstant = ops[line] == Op.DIVIDE && ops[operand(line, 1)] == Op.CONSTANT;
            if (!byConstant && hasPole(ops[line])) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasPole(Op op) {
        return switch (op) {
            case DIVIDE, POWER, LOG, LOG2, LOG10, ATANH -> true;
            default -> op.isBessel();
        };
    }

    /** Returns whether it divides by 0 at a point, or meets another pole there. Merely leaving a domain is neither. */
    boolean isIndeterminateAt(double[] point) {
        double[] results = results(point);
        for (int line = 0; line < ops.length; line++) {
            double a = results[operand(line, 0)];
            double b = results[operand(line, 1)];
            boolean onIt = (ops[line] == Op.DIVIDE || ops[line].isBessel()) ? b == 0 : (a == 0 || Math.abs(a) == 1);
            if (hasPole(ops[line]) && onIt && !Double.isFinite(results[line])) {
                return true;
            }
        }
        return false;
    }

    /**
     * Returns how far rounding, and the ripples that its sampled fields have in a small region, move the value at a
     * point of it.
     */
    double ripple(double[] lower, double[] upper, double[] point) {
        double[] errors = new double[ops.length];
        for (int line = 0; line < ops.length; line++) {
            if (ops[line] == Op.SAMPLED && sampledFields.get((int) values[line]) instanceof Inspectable known) {
                errors[line] = known.noise(lower, upper);
            }
        }
        return propagate(errors, point);
    }

    /** Returns the edges of the cells of all its images along an axis. */
    double[] edges(Axis axis) {
        return sampledFields.isEmpty()
                ? new double[0]
                : sampledFields.stream()
                        .flatMapToDouble(field ->
                                field instanceof Tiled image ? Arrays.stream(image.edges(axis)) : DoubleStream.empty())
                        .sorted()
                        .distinct()
                        .toArray();
    }

    /** Returns whether it varies only through images. */
    boolean isCellwise() {
        return !sampledFields.isEmpty()
                && !Arrays.asList(ops).contains(Op.COORDINATE)
                && sampledFields.stream().allMatch(Cellwise.class::isInstance);
    }

    private double[] results(double[] point) {
        double[] results = new double[ops.length];
        for (int line = 0; line < ops.length; line++) {
            int index = (int) values[line];
            results[line] = switch (ops[line]) {
                case CONSTANT -> values[line];
                case COORDINATE -> point[index];
                case SAMPLED -> sampledFields.get(index).at(point[0], point[1], point[2]);
                default ->
                    ops[line].apply(results[operand(line, 0)], results[operand(line, 1)], results[operand(line, 2)]);
            };
        }
        return results;
    }

    /**
     * Returns the {@link Roughness} in time alone, on a region of space and time that so many steps cross, with a
     * number for each sampled field.
     */
    double roughnessInTime(double[] lower, double[] upper, double steps, double[] sampled) {
        Interval[] ranges = ranges(lower, upper, sampled);
        Roughness.Term[] terms = new Roughness.Term[ops.length];
        for (int line = 0; line < ops.length; line++) {
            boolean timed = Node.isTimed(axes[line]);
            Roughness.Term a = terms[operand(line, 0)];
            Roughness.Term b = terms[operand(line, 1)];
            Roughness.Term c = terms[operand(line, 2)];
            double detail;
            if (!timed
                    || isLeaf(line)
                    || (ops[line] == Op.DIVIDE && !Node.isTimed(axes[operand(line, 1)]) && a.detail() == 0)) {
                detail = 0;
            } else if (ops[line] == Op.IF
                    && !Node.isTimed(axes[operand(line, 0)])
                    && a.range().width() > 0) {
                detail = Math.max(b.detail(), c.detail());
            } else {
                detail = Roughness.of(ops[line], ranges[line], a, b, c);
            }
            terms[line] = new Roughness.Term(ranges[line], detail, timed ? steps : Double.MAX_VALUE);
        }
        return terms[ops.length - 1].detail();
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

    /** Returns the {@link Degrees} on a region of a formula that has no sampled field. */
    Smoothness smoothness(double[] lower, double[] upper) {
        Interval[] ranges = ranges(lower, upper);
        Degrees degrees = new Degrees(ranges);
        for (int line = 0; line < ops.length; line++) {
            if (ranges[line].width() == 0) {
                continue;
            }
            if (ops[line] == Op.COORDINATE) {
                degrees.coordinate(line, (int) values[line]);
            } else if (!isLeaf(line)) {
                degrees.operation(line, ops[line], operand(line, 0), operand(line, 1), operand(line, 2));
            }
        }
        return degrees.result();
    }

    /**
     * Returns about how much rounding the value at a point has. It is far more
     * than an ulp where terms cancel, as they do in (1 − cos x)/x² near 0.
     */
    double rounding(double[] point) {
        return propagate(new double[ops.length], point);
    }

    /** Carries the errors of the leaves through the operations, each of which adds its rounding. */
    private double propagate(double[] errors, double[] point) {
        double[] results = results(point);
        for (int line = 0; line < ops.length; line++) {
            Op op = ops[line];
            if (isLeaf(line)) {
                continue;
            }
            double a = results[operand(line, 0)];
            double b = results[operand(line, 1)];
            double c = results[operand(line, 2)];
            double result = results[line];
            errors[line] = switch (op) {
                case SIGN, FLOOR, CEIL, ROUND, LESS, LESS_OR_EQUAL, EQUAL -> 0;
                case MOD -> Math.ulp(result) + errors[operand(line, 0)];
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
        return ops[line].operands() == 0;
    }

    private int operand(int line, int which) {
        return operands[OPERANDS * line + which];
    }

    /** Encloses each line on a region. */
    Interval[] ranges(double[] lower, double[] upper) {
        return ranges(lower, upper, null);
    }

    private Interval[] ranges(double[] lower, double[] upper, double @Nullable [] sampled) {
        Interval[] bounds = new Interval[ops.length];
        for (int line = 0; line < ops.length; line++) {
            double value = values[line];
            int a = operand(line, 0);
            int b = operand(line, 1);
            int c = operand(line, 2);
            bounds[line] = switch (ops[line]) {
                case CONSTANT -> Interval.of(value, value);
                case COORDINATE -> Interval.of(lower[(int) value], upper[(int) value]);
                case SAMPLED ->
                    sampled == null ? Interval.ALL : Interval.of(sampled[(int) value], sampled[(int) value]);
                default -> enclose(ops[line], a == b, bounds[a], bounds[b], bounds[c]);
            };
        }
        return bounds;
    }

    /**
     * Encloses an operation's values, rounded as a formula rounds them.
     *
     * @param twice whether the first two operands are one subexpression
     */
    static Interval enclose(Op op, boolean twice, Interval a, Interval b, Interval c) {
        if (op == Op.MULTIPLY) {
            return twice ? a.squared() : a.times(b);
        }
        if (op == Op.DIVIDE && !b.holdsZero() && Double.isFinite(b.greatestSize())) {
            // A product with the reciprocal rounds twice, which would move the place where a condition switches.
            double low = b.low() > 0 ? a.low() : a.high();
            double high = b.low() > 0 ? a.high() : a.low();
            return Interval.of(Math.min(low / b.low(), low / b.high()), Math.max(high / b.low(), high / b.high()));
        }
        return Interval.apply(op, a, b, c);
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
