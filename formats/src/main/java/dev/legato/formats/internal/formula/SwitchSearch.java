package dev.legato.formats.internal.formula;

import dev.legato.solver.internal.field.Cellwise;
import dev.legato.solver.internal.field.Conditional;
import dev.legato.solver.internal.field.Conditional.Switches;
import dev.legato.solver.internal.field.Scheduled;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the planes on which a formula may jump or kink. Each condition has a switching function, such as a − b for
 * a &lt; b. The search takes that function apart until each part depends on one axis, and {@link Zeros} does the rest.
 */
final class SwitchSearch {

    /** The work allowed, in operations on intervals: enough for the most planes, and some for each line. */
    private static final long BASE_WORK = 8_000_000;

    private static final long WORK_PER_LINE = 1000;

    /** What is charged for listing one step, which keeps their nodes well under the limit of a graph. */
    private static final long STEP_WORK = 400;

    /** A longer function is taken apart even along one axis, or each of its n zeros would cost n operations. */
    private static final int SHORT = 64;

    /** A level that is reached at 0 may be reached this near 0 too, by rounding alone. */
    private static final double NEAR_ZERO = 1e-9;

    private final double[] lower;
    private final double[] upper;
    private final Graph graph = new Graph();
    private final Map<Node, Facts> facts = new HashMap<>();
    private final Deque<Node> roughParts = new ArrayDeque<>();
    private final Deque<Level> levels = new ArrayDeque<>();
    private final BitSet seen = new BitSet();
    private final BitSet seenFactors = new BitSet();
    private final List<List<Double>> planes = new ArrayList<>();
    private long work;
    private boolean elsewhere;
    private boolean moving;

    /**
     * What is known of a subexpression on the region.
     *
     * @param stepwise whether it is constant between its jumps, as a truth value is
     * @param size its number of operations, counted no further than just past {@link #SHORT}
     */
    private record Facts(Interval range, boolean stepwise, boolean sampled, int size) {}

    /** An operation whose operands are all one subexpression or constants, and the operations applied after it. */
    private record Outer(Node node, @Nullable Outer next) {}

    /**
     * The switching function outer(inner). Its outer operations are kept and not inverted, so that it rounds as the
     * formula does.
     *
     * @param relation how the formula compares it with 0
     */
    private record Level(Node inner, @Nullable Outer outer, Op relation) {}

    private SwitchSearch(double[] lower, double[] upper, int lines) {
        this.lower = lower.clone();
        this.upper = upper.clone();
        this.work = BASE_WORK + WORK_PER_LINE * lines;
        for (int axis = 0; axis < lower.length; axis++) {
            planes.add(new ArrayList<>());
            // Without its faces, bounds can settle a condition such as x + y > 0 on the unit square.
            if (Math.nextUp(lower[axis]) < upper[axis]) {
                this.lower[axis] = Math.nextUp(lower[axis]);
                this.upper[axis] = Math.nextDown(upper[axis]);
            }
        }
    }

    /** Does what {@link Conditional#switches} promises, in a time that is at most proportional to the length. */
    static Switches of(Listing listing, double[] lower, double[] upper) {
        return new SwitchSearch(lower, upper, listing.length()).search(listing);
    }

    /** Does what {@link Scheduled#schedule} promises. */
    static Scheduled.Schedule inTime(Listing listing, double[] lower, double[] upper) {
        SwitchSearch search = new SwitchSearch(lower, upper, listing.length());
        return new Scheduled.Schedule(search.search(listing).planes(), search.moving);
    }

    private Switches search(Listing listing) {
        Node formula = listing.within(lower, upper, graph);
        for (Node node : formula.postorder()) {
            facts.put(node, learn(node));
        }
        addRoughPart(formula);
        while (work > 0 && !(roughParts.isEmpty() && levels.isEmpty())) {
            if (roughParts.isEmpty()) {
                follow(levels.remove());
            } else {
                inspect(roughParts.remove());
            }
        }
        double[][] positions = new double[lower.length][];
        for (int axis = 0; axis < lower.length; axis++) {
            positions[axis] = distinct(planes.get(axis));
        }
        return new Switches(positions, elsewhere || work <= 0);
    }

    private Facts factsOf(Node node) {
        Facts known = facts.get(node);
        return known == null ? learn(node) : known;
    }

    private Facts learn(Node node) {
        Node[] v = node.operands;
        if (v.length == 0) {
            Interval range = switch (node.op) {
                case CONSTANT -> Interval.of(node.value, node.value);
                case COORDINATE -> Interval.of(lower[(int) node.value], upper[(int) node.value]);
                default -> Interval.ALL;
            };
            return new Facts(range, node.isConstant() || isImage(node), node.op == Op.SAMPLED, 1);
        }
        Interval[] ranges = new Interval[v.length];
        boolean stepwise = true;
        boolean sampled = false;
        int size = 1;
        for (int i = 0; i < v.length; i++) {
            Facts operand = factsOf(v[i]);
            ranges[i] = operand.range;
            stepwise &= operand.stepwise || (node.op == Op.IF && i == 0);
            sampled |= operand.sampled;
            size += operand.size;
        }

        return new Facts(enclose(node, ranges), node.op.isStepwise() || stepwise, sampled, Math.min(size, SHORT + 1));
    }

    /** The edges of an image's cells are breaks of every mesh, and so need no search. */
    private boolean isImage(Node node) {
        return node.op == Op.SAMPLED && graph.fieldOf(node) instanceof Cellwise;
    }

    private static Interval enclose(Node node, Interval[] operands) {
        int last = operands.length - 1;
        boolean twice = node.operands[0].id == node.operands[last].id;
        return Listing.enclose(node.op, twice, operands[0], operands[Math.min(1, last)], operands[last]);
    }

    /** Notes a subexpression whose jumps and kinks are the formula's. */
    private void addRoughPart(Node node) {
        if (!seen.get(node.id)) {
            seen.set(node.id);
            roughParts.add(node);
        }
    }

    /** Notes a subexpression at whose zeros and changes of sign the formula may switch. */
    private void addSign(Node node) {
        if (!seenFactors.get(node.id)) {
            seenFactors.set(node.id);
            levels.add(new Level(node, null, Op.EQUAL));
        }
    }

    /** Notes a subexpression at which the formula may switch wherever it is a whole number plus an offset. */
    private void addSteps(Node node, double offset) {
        Facts known = factsOf(node);
        double first = Math.ceil(known.range.low() - offset) + offset;
        if (known.stepwise) {
            addRoughPart(node);
            return;
        }
        boolean tooMany = !(known.range.high() - first <= Conditional.MOST_PLANES + 1);
        elsewhere |= tooMany;
        moving |= tooMany && node.isTimed() && Integer.bitCount(node.axes) > 1;
        for (int i = 0;
                i <= Conditional.MOST_PLANES + 1
                        && Double.isFinite(first)
                        && first + i <= known.range.high()
                        && work > 0;
                i++, work -= STEP_WORK) {
            levels.add(new Level(graph.subtract(node, graph.constant(first + i)), null, Op.LESS));
        }
    }

    private void inspect(Node node) {
        Node[] v = node.operands;
        // The kinks inside a comparison, a sign or the condition of a choice do not reach its value.
        int hidden = 0;
        switch (node.op) {
            case FLOOR, CEIL, ROUND -> {
                addSteps(v[0], node.op == Op.ROUND ? 0.5 : 0);
                hidden = 1;
            }
            case MOD -> addSteps(graph.divide(v[0], v[1]), 0);
            case LESS, LESS_OR_EQUAL, EQUAL -> {
                levels.add(new Level(graph.subtract(v[0], v[1]), null, node.op));
                hidden = 2;
            }
            case SIGN, IF -> {
                addSign(v[0]);
                hidden = 1;
            }
            case ABS -> addSign(v[0]);
            case MIN, MAX -> addSign(graph.subtract(v[0], v[1]));
            case ATAN2 -> {
                // The cut is where the first operand is 0 and the second is not positive.
                if (factsOf(v[1]).range.low() <= 0) {
                    addSign(v[0].is(0) ? v[1] : v[0]);
                }
            }
            default -> {}
        }
        for (int i = hidden; i < v.length; i++) {
            addRoughPart(v[i]);
        }
    }

    private void follow(Level level) {
        Node inner = level.inner;
        Facts known = factsOf(inner);
        if (!outerRange(level, known.range).holdsZero()) {
            return;
        }
        boolean alongOneAxis = Integer.bitCount(inner.axes) == 1 && !known.sampled;
        if (known.stepwise) {
            addRoughPart(inner);
        } else if (alongOneAxis && known.size <= SHORT) {
            isolate(level);
        } else if (!takeApart(level)) {
            if (alongOneAxis) {
                isolate(level);
            } else {
                elsewhere = true;
                moving |= inner.isTimed();
            }
        }
    }

    /** Replaces a switching function by simpler ones that switch wherever it does, and returns whether it could. */
    private boolean takeApart(Level level) {
        Node inner = level.inner;
        Node[] v = inner.operands;
        if (v.length == 0) {
            return false;
        }
        if (inner.op == Op.MIN || inner.op == Op.MAX || inner.op == Op.IF) {
            // Its value is that of one of its last two operands.
            levels.add(new Level(v[v.length - 2], level.outer, level.relation));
            levels.add(new Level(v[v.length - 1], level.outer, level.relation));
            if (inner.op == Op.IF) {
                addSign(v[0]);
            }
            return true;
        }
        Node first = v[0];
        Node last = v[v.length - 1];
        if (first.isConstant() || last.isConstant() || first.id == last.id) {
            levels.add(new Level(first.isConstant() ? last : first, new Outer(inner, level.outer), level.relation));
            return true;
        }
        if ((inner.op == Op.MULTIPLY || inner.op == Op.DIVIDE) && onlySignMatters(level)) {
            addSign(first);
            addSign(last);
            return true;
        }
        return false;
    }

    private boolean onlySignMatters(Level level) {
        if (level.outer == null) {
            return true;
        }
        Interval range = factsOf(level.inner).range;
        double near = NEAR_ZERO * Math.min(1, range.greatestSize());
        return outerRange(level, Interval.of(0, 0)).holdsZero()
                && (range.high() < near
                        || !outerRange(level, Interval.of(near, finite(range.high())))
                                .holdsZero())
                && (range.low() > -near
                        || !outerRange(level, Interval.of(finite(range.low()), -near))
                                .holdsZero());
    }

    /** The reciprocal of an infinite end would be 0, which no number's is. */
    private static double finite(double end) {
        return Double.isInfinite(end) ? Math.copySign(Math.sqrt(Double.MAX_VALUE), end) : end;
    }

    /** Encloses a switching function where its inner part is in a range. */
    private Interval outerRange(Level level, Interval inner) {
        Interval range = inner;
        work--;
        for (Outer outer = level.outer; outer != null; outer = outer.next) {
            Node[] v = outer.node.operands;
            Interval[] ranges = new Interval[v.length];
            for (int i = 0; i < v.length; i++) {
                ranges[i] = v[i].isConstant() ? Interval.of(v[i].value, v[i].value) : range;
            }
            range = enclose(outer.node, ranges);
            work--;
        }
        return range;
    }

    private void isolate(Level level) {
        // In a graph of its own, listing it takes a time that does not grow with the rest of the formula.
        Graph own = new Graph();
        Node function = copy(level.inner, own);
        for (Outer outer = level.outer; outer != null; outer = outer.next) {
            Node[] v = outer.node.operands.clone();
            for (int i = 0; i < v.length; i++) {
                v[i] = v[i].isConstant() ? own.constant(v[i].value) : function;
            }
            function = own.apply(outer.node.op, v);
        }
        Listing listing = new Listing(function, own);
        int axis = Integer.numberOfTrailingZeros(level.inner.axes);
        Zeros zeros = new Zeros(listing, axis, lower[axis], upper[axis]);
        elsewhere |= !zeros.isolate(work / listing.length());
        planes.get(axis).addAll(zeros.positions(level.relation));
        work -= zeros.evaluations() * listing.length();
    }

    private static Node copy(Node function, Graph own) {
        Map<Node, Node> images = new HashMap<>();
        Deque<Node> path = new ArrayDeque<>();
        path.push(function);
        while (true) {
            Node node = path.element();
            Node[] v = node.operands.clone();
            int ready = 0;
            for (; ready < v.length; ready++) {
                Node image = images.get(v[ready]);
                if (image == null) {
                    break;
                }
                v[ready] = image;
            }
            if (ready < v.length) {
                path.push(v[ready]);
                continue;
            }
            Node image = switch (node.op) {
                case CONSTANT -> own.constant(node.value);
                case COORDINATE -> own.coordinate((int) node.value);
                default -> own.apply(node.op, v);
            };
            images.put(path.pop(), image);
            if (path.isEmpty()) {
                return image;
            }
        }
    }

    /** Sorts positions, and keeps one of those that two conditions give for the same plane. */
    private double[] distinct(List<Double> positions) {
        positions.sort(null);
        double[] kept = new double[positions.size()];
        int count = 0;
        for (double position : positions) {
            if (count > 0 && position - kept[count - 1] <= 2 * Math.ulp(position)) {
                kept[count - 1] = Zeros.shortestDecimal(kept[count - 1], position);
            } else {
                kept[count++] = position;
            }
        }
        elsewhere |= count > Conditional.MOST_PLANES;
        return Arrays.copyOf(kept, Math.min(count, Conditional.MOST_PLANES));
    }
}
