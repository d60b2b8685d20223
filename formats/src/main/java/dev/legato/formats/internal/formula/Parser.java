package dev.legato.formats.internal.formula;

import dev.legato.formats.FormatException;
import dev.legato.formats.internal.formula.Lexer.Kind;
import dev.legato.formats.internal.formula.Lexer.Token;
import dev.legato.formats.internal.text.Text;
import dev.legato.solver.internal.field.Scheduled;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads a formula by precedence climbing, with Python's precedences. */
public final class Parser {
    /** The most characters in a formula. */
    public static final int MAX_LENGTH = 500_000;

    /** The deepest nesting of brackets, calls, signs and powers. The parser's stack grows with it. */
    public static final int MAX_NESTING = 200;

    /** The names of the coordinates, by axis. */
    public static final List<String> COORDINATES = List.of("x", "y", "z");

    private static final List<String> WORDS = List.of("pi", "e", "and", "or", "not");

    private static final int OR = 1;
    private static final int AND = 2;
    private static final int COMPARISON = 3;
    private static final int SUM = 4;
    private static final int PRODUCT = 5;
    private static final int POWER = 6;

    private final Graph graph = new Graph();
    private final Lexer lexer;
    private final int dimension;
    private final Map<String, Name> parameters;
    private final boolean timed;
    private Token token;
    private int nesting;

    private Parser(Lexer lexer, int dimension, boolean timed, Map<String, Name> parameters) {
        this.timed = timed;
        this.lexer = lexer;
        this.dimension = dimension;
        this.parameters = parameters;
        this.token = lexer.next();
    }

    /**
     * Reads a formula into a graph of its own.
     *
     * @param place what an error calls the formula
     * @param dimension how many coordinates it may use, from 0
     * @param parameters the other names that it may use
     * @throws FormatException with the text and a caret under the fault
     */
    public static Node parse(String text, String place, int dimension, Map<String, Name> parameters) {
        return parse(text, place, dimension, false, parameters);
    }

    /** Does the same for a formula that may also use the time t, unless a parameter has that name. */
    public static Node parse(String text, String place, int dimension, boolean timed, Map<String, Name> parameters) {
        if (text.length() > MAX_LENGTH) {
            throw new FormatException(
                    place, "the formula has " + text.length() + " characters, and the limit is " + MAX_LENGTH);
        }
        try {
            return new Parser(new Lexer(text, place), dimension, timed, parameters).formula();
        } catch (Graph.TooLargeException tooLarge) {
            throw new FormatException(place, String.valueOf(tooLarge.getMessage()), tooLarge);
        }
    }

    /**
     * Throws a {@link FormatException} at this place unless a formula could refer to a parameter or a field by this
     * name.
     */
    public static void checkParameterName(String name, String place) {
        if (!Lexer.isName(name)) {
            throw new FormatException(place, "a name is a letter followed by letters, digits or _");
        }
        if (COORDINATES.contains(name) || WORDS.contains(name) || Functions.RESERVED.contains(name)) {
            throw new FormatException(place, "'" + name + "' already has a meaning in formulas; choose another name");
        }
    }

    private Node formula() {
        Node formula = expression(OR);
        if (token.kind() != Kind.END) {
            throw unexpected("an operator");
        }
        return formula;
    }

    /** Reads operands joined by operators that bind at least this tightly. */
    private Node expression(int weakest) {
        Node left = operand();
        for (int level = precedence(token); level >= weakest; level = precedence(token)) {
            left = level == COMPARISON ? comparisons(left) : binary(left, level);
        }
        return left;
    }

    private Node nested(int weakest) {
        if (++nesting > MAX_NESTING) {
            throw lexer.fault(token.start(), "the formula is nested more deeply than the limit of " + MAX_NESTING);
        }
        Node inner = expression(weakest);
        nesting--;
        return inner;
    }

    private static int precedence(Token token) {
        return switch (token.text()) {
            case "or" -> OR;
            case "and" -> AND;
            case "<", "<=", ">", ">=", "==", "!=" -> COMPARISON;
            case "+", "-" -> SUM;
            case "*", "/", "%" -> PRODUCT;
            case "^" -> POWER;
            default -> 0;
        };
    }

    private Node binary(Node left, int level) {
        Token operator = advance();
        Node right = level == POWER ? nested(POWER) : expression(level + 1);
        return switch (operator.text()) {
            case "or" -> graph.apply(Op.IF, left, graph.constant(1), not(not(right)));
            case "and" -> and(left, not(not(right)));
            case "+" -> graph.add(left, right);
            case "-" -> graph.subtract(left, right);
            case "*" -> graph.multiply(left, right);
            case "/" -> graph.divide(left, right);
            case "%" -> graph.apply(Op.MOD, left, right);
            default -> graph.apply(Op.POWER, left, right);
        };
    }

    /** Reads a chain: a &lt; b &lt; c means a &lt; b and b &lt; c. */
    private Node comparisons(Node first) {
        Node all = graph.constant(1);
        Node left = first;
        while (precedence(token) == COMPARISON) {
            Token operator = advance();
            Node right = expression(SUM);
            all = and(all, compare(operator.text(), left, right));
            left = right;
        }
        return all;
    }

    private Node compare(String operator, Node left, Node right) {
        return switch (operator) {
            case "<" -> graph.apply(Op.LESS, left, right);
            case "<=" -> graph.apply(Op.LESS_OR_EQUAL, left, right);
            case ">" -> graph.apply(Op.LESS, right, left);
            case ">=" -> graph.apply(Op.LESS_OR_EQUAL, right, left);
            case "==" -> graph.apply(Op.EQUAL, left, right);
            default -> not(graph.apply(Op.EQUAL, left, right));
        };
    }

    private Node and(Node first, Node second) {
        return graph.apply(Op.IF, first, second, graph.constant(0));
    }

    private Node not(Node condition) {
        return graph.apply(Op.EQUAL, condition, graph.constant(0));
    }

    private Node operand() {
        if (accept("-")) {
            return graph.negate(nested(POWER));
        }
        if (accept("+")) {
            return nested(POWER);
        }
        if (accept("√")) {
            return graph.apply(Op.SQRT, nested(POWER));
        }
        if (accept("not")) {
            return not(nested(COMPARISON));
        }
        Node atom = atom();
        return token.kind() == Kind.SUPERSCRIPT ? graph.apply(Op.POWER, atom, number()) : atom;
    }

    private Node atom() {
        if (token.kind() == Kind.NUMBER) {
            return number();
        }
        if (token.kind() == Kind.NAME && precedence(token) == 0) {
            return named(advance());
        }
        if (!token.is("(")) {
            throw lexer.fault(token.start(), "expected a number, a name or '(', but found " + token.described());
        }
        Token open = advance();
        Node inner = nested(OR);
        close(open);
        return inner;
    }

    private Node number() {
        double value = Double.parseDouble(token.text());
        if (Double.isInfinite(value)) {
            throw lexer.fault(token.start(), "this number is too large; the largest is about 1.8e308");
        }
        advance();
        return graph.constant(value);
    }

    private Node named(Token typed) {
        Token name = new Token(Kind.NAME, typed.text().substring(typed.text().indexOf('.') + 1), typed.start());
        String function = Functions.named(name.text());
        if (function != null && (token.is("(") || !parameters.containsKey(typed.text()))) {
            return call(typed, function);
        }
        return variable(WORDS.contains(name.text()) ? name : typed);
    }

    private Node variable(Token name) {
        int axis = COORDINATES.indexOf(name.text());
        if (axis >= dimension) {
            throw lexer.fault(
                    name.start(),
                    dimension == 0
                            ? "this must be a constant, so it cannot depend on " + name.text()
                            : "a " + dimension + "-D problem has no coordinate " + name.text());
        }
        if (axis >= 0) {
            return graph.coordinate(axis);
        }
        if (name.is("pi") || name.is("e")) {
            return graph.constant(name.is("pi") ? Math.PI : Math.E);
        }
        Name parameter = parameters.get(name.text());
        boolean time = parameter == null && name.is("t") && !token.is("(");
        if (!timed && (time || (parameter != null && Node.isTimed(parameter.axes())))) {
            throw lexer.fault(
                    name.start(),
                    "this cannot depend on the time t; only f, g, ambient, a point's source and exact can");
        }
        if (time) {
            return graph.coordinate(Scheduled.TIME);
        }
        if (parameter == null) {
            throw unknown(name);
        }

        return graph.parameter(parameter);
    }

    private FormatException unknown(Token name) {
        String quoted = Text.quote(name.text());
        if (token.is("(")) {
            String advice = Spelling.advice(name.text().substring(name.text().indexOf('.') + 1), Functions.names());
            return lexer.fault(
                    name.start(),
                    "unknown function " + quoted
                            + (advice.isEmpty() ? "; the manual's problem-file.md lists them" : advice));
        }
        List<String> known = new ArrayList<>(parameters.keySet());
        known.addAll(COORDINATES.subList(0, dimension));
        known.addAll(List.of("pi", "e"));
        return lexer.fault(name.start(), "unknown name " + quoted + Spelling.advice(name.text(), known));
    }

    private Node call(Token name, String function) {
        if (!token.is("(")) {
            throw lexer.fault(token.start(), "expected '(' after the function " + name.text());
        }
        Token open = advance();
        List<Node> arguments = new ArrayList<>();
        do {
            arguments.add(nested(OR));
        } while (accept(","));
        close(open);
        String fault = Functions.fault(function, arguments);
        if (!fault.isEmpty()) {
            throw lexer.fault(name.start(), name.text() + " " + fault);
        }
        // NumPy's own sinc is the one of signal processing.
        if (name.is("np.sinc") || name.is("numpy.sinc")) {
            arguments.set(0, graph.multiply(arguments.get(0), graph.constant(Math.PI)));
        }
        return Functions.call(function, arguments, graph);
    }

    private void close(Token open) {
        if (token.kind() == Kind.END) {
            throw lexer.fault(open.start(), "this '(' is never closed");
        }
        if (!accept(")")) {
            throw unexpected("an operator or ')'");
        }
    }

    /** Explains a token that follows a complete operand. */
    private FormatException unexpected(String expected) {
        String advice = switch (token.text()) {
            case ")" -> ", which closes nothing";
            case "," -> "; write decimals with a point, as in 1.5";
            case "if" -> "; write if(condition, a, b)";
            default -> "; write a product with *, as in 2*x";
        };
        return lexer.fault(token.start(), "expected " + expected + ", but found " + token.described() + advice);
    }

    private boolean accept(String spelling) {
        boolean found = token.is(spelling);
        if (found) {
            advance();
        }
        return found;
    }

    private Token advance() {
        Token taken = token;
        token = lexer.next();
        return taken;
    }
}
