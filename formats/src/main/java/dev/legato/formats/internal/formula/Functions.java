package dev.legato.formats.internal.formula;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The functions that a formula may call, under all their names. */
final class Functions {
    /** No parameter may have one of these names. Any other function is told from a parameter by its bracket. */
    static final Set<String> RESERVED = Set.of(
            "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "exp", "log", "log10", "sqrt",
            "abs", "sign", "min", "max", "if");

    private static final int ANY = Integer.MAX_VALUE;

    private static final Map<String, Op> OPERATIONS = operations();

    /** Those that are made of others, with the fewest and the most arguments of each. */
    private static final Map<String, List<Integer>> COMPOSED = Map.of(
            "min",
            List.of(2, ANY),
            "max",
            List.of(2, ANY),
            "hypot",
            List.of(2, ANY),
            "log",
            List.of(1, 2),
            "heaviside",
            List.of(1, 2),
            "sinc",
            List.of(1, 1),
            "clip",
            List.of(3, 3),
            "square",
            List.of(1, 1));

    private static final Map<String, Op> RECIPROCALS =
            Map.of("sec", Op.COS, "csc", Op.SIN, "cot", Op.TAN, "sech", Op.COSH, "csch", Op.SINH, "coth", Op.TANH);

    private static final Map<String, String> SYNONYMS = Map.of(
            "ln",
            "log",
            "where",
            "if",
            "power",
            "pow",
            "minimum",
            "min",
            "maximum",
            "max",
            "absolute",
            "abs",
            "fabs",
            "abs",
            "rint",
            "round");

    private Functions() {}

    private static Map<String, Op> operations() {
        Map<String, Op> operations = new HashMap<>(Map.of("pow", Op.POWER));
        for (Op op : EnumSet.range(Op.SIN, Op.BESSEL_K)) {
            operations.put(op.name().toLowerCase(Locale.ROOT).replace("_", ""), op);
        }
        operations.put("if", Op.IF);
        return operations;
    }

    /** Returns the plain name of a function, or null if there is none such. */
    static @Nullable String named(String typed) {
        String name =
                SYNONYMS.getOrDefault(typed, typed.matches("arc(sin|cos|tan).*") ? "a" + typed.substring(3) : typed);
        boolean known = OPERATIONS.containsKey(name) || COMPOSED.containsKey(name) || RECIPROCALS.containsKey(name);
        return known ? name : null;
    }

    /** Returns the names to suggest for one that is misspelt. */
    static Set<String> names() {
        Set<String> names = new TreeSet<>(OPERATIONS.keySet());
        names.addAll(COMPOSED.keySet());
        names.addAll(SYNONYMS.keySet());
        names.addAll(List.of("arcsin", "arccos", "arctan", "arctan2"));
        return names;
    }

    /** Says what is wrong with the arguments of a call, or returns "". */
    static String fault(String name, List<Node> arguments) {
        Op op = OPERATIONS.get(name);
        int count = op == null ? 1 : op.operands();
        List<Integer> counts = COMPOSED.getOrDefault(name, List.of(count, count));
        if (arguments.size() < counts.get(0) || arguments.size() > counts.get(1)) {
            return "takes " + counts.get(0) + (counts.get(0) == 1 ? " argument" : " arguments") + ", but has "
                    + arguments.size()
                    + (op != null && op.isBessel() ? "; the order comes first, as in " + name + "(0, x)" : "");
        }
        Node order = arguments.get(0);
        if (op != null
                && op.isBessel()
                && (order.axes != 0 || (order.isConstant() && Math.abs(order.value) > Bessel.HIGHEST_ORDER))) {
            return "takes first an order, which is a constant from -" + Bessel.HIGHEST_ORDER + " to "
                    + Bessel.HIGHEST_ORDER + ", as in " + name + "(0, x)";
        }
        return "";
    }

    /** Returns a call that has no {@link #fault}. */
    static Node call(String name, List<Node> arguments, Graph graph) {
        Node first = arguments.get(0);
        Node last = arguments.get(arguments.size() - 1);
        Op reciprocal = RECIPROCALS.get(name);
        if (reciprocal != null) {
            return graph.divide(graph.constant(1), graph.apply(reciprocal, first));
        }
        return switch (name) {
            case "min", "max" ->
                arguments.stream()
                        .reduce((a, b) -> graph.apply(name.equals("min") ? Op.MIN : Op.MAX, a, b))
                        .orElseThrow();
            case "hypot" ->
                graph.apply(
                        Op.SQRT,
                        arguments.stream()
                                .map(side -> graph.multiply(side, side))
                                .reduce(graph::add)
                                .orElseThrow());
            case "log" ->
                arguments.size() == 1
                        ? graph.apply(Op.LOG, first)
                        : graph.divide(graph.apply(Op.LOG, first), graph.apply(Op.LOG, last));
            case "heaviside" -> heaviside(first, arguments.size() == 1 ? graph.constant(0.5) : last, graph);
            case "sinc" -> graph.apply(Op.SINC, graph.constant(0), first);
            case "clip" -> graph.apply(Op.MIN, graph.apply(Op.MAX, first, arguments.get(1)), last);
            case "square" -> graph.multiply(first, first);
            default -> graph.apply(Objects.requireNonNull(OPERATIONS.get(name)), arguments.toArray(new Node[0]));
        };
    }

    private static Node heaviside(Node x, Node atZero, Graph graph) {
        Node step = graph.multiply(graph.add(graph.apply(Op.SIGN, x), graph.constant(1)), graph.constant(0.5));
        return atZero.is(0.5) ? step : graph.apply(Op.IF, x, step, atZero);
    }
}
