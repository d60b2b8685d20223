package dev.legato.formats.internal.formula;

import dev.legato.solver.internal.field.Scheduled;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** An immutable subexpression. Within one {@link Graph}, equal subexpressions are the same object. */
public final class Node {
    final Op op;

    /** A constant's value, or the number of a coordinate, a parameter or a sampled function. */
    final double value;

    final Node[] operands;

    /** The coordinates that it depends on: bit 0 for x, 1 for y, 2 for z, 3 for t. */
    final int axes;

    /** Its number in its graph, which is above its operands' numbers. */
    final int id;

    /**
     * When to compute it, no earlier than its operands. A term's derivatives share its stage, so what they have in
     * common is used up before the next term, and a long sum needs no more registers than a short one.
     */
    final int stage;

    Node(Op op, double value, Node[] operands, int axes, int id, int stage) {
        this.op = op;
        this.value = value;
        this.operands = operands;
        this.axes = axes;
        this.id = id;
        this.stage = stage;
    }

    /** Returns whether this is a plain number. */
    public boolean isConstant() {
        return op == Op.CONSTANT;
    }

    /** Returns the number that a constant stands for. */
    public double constant() {
        if (!isConstant()) {
            throw new IllegalStateException(op + " is not a constant");
        }
        return value;
    }

    /** Returns whether it depends on the time. */
    public boolean isTimed() {
        return isTimed(axes);
    }

    static boolean isTimed(int axes) {
        return (axes >> Scheduled.TIME & 1) != 0;
    }

    /** Returns the numbers of the parameters that it depends on. */
    public BitSet parameters() {
        BitSet used = new BitSet();
        for (Node node : postorder()) {
            if (node.op == Op.PARAMETER) {
                used.set((int) node.value);
            }
        }
        return used;
    }

    boolean is(double constant) {
        return isConstant() && value == constant;
    }

    /** Returns each of its subexpressions once, operands first and itself last. */
    List<Node> postorder() {
        List<Node> order = new ArrayList<>();
        BitSet done = new BitSet();
        Deque<Node> path = new ArrayDeque<>();
        path.push(this);
        while (!path.isEmpty()) {
            Node node = path.element();
            int next = 0;
            while (next < node.operands.length && done.get(node.operands[next].id)) {
                next++;
            }
            if (next < node.operands.length) {
                path.push(node.operands[next]);
            } else {
                done.set(node.id);
                order.add(path.pop());
            }
        }
        return order;
    }

    /** Returns what its operands have become, given the images of nodes by number. */
    Node[] operandsIn(Node[] images) {
        Node[] mapped = new Node[operands.length];
        for (int i = 0; i < mapped.length; i++) {
            mapped[i] = images[operands[i].id];
        }
        return mapped;
    }
}
