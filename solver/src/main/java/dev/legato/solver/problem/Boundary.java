package dev.legato.solver.problem;

import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * The condition on one face, where n is the outward normal. Immutable.
 *
 * <p>Each datum may be a number, a {@link Field}, or a lambda of the first one, two or three coordinates. The parameter
 * {@code Void... none} takes no argument. It only makes Java try the method with a {@code Field} first, so that a
 * reference such as {@code u::at}, which fits any number of coordinates, is not ambiguous.
 */
public final class Boundary {
    private static final Field ZERO = Field.constant(0);

    /** The form of a condition. */
    public enum Kind {
        /** u = g. */
        DIRICHLET,
        /** n·β∇u = g. */
        NEUMANN,
        /** n·β∇u + h u = g. */
        ROBIN,
        /** u and its flux continue through the opposite face, which must be periodic too. */
        PERIODIC
    }

    private final Kind kind;
    private final Field h;
    private final Field g;

    private Boundary(Kind kind, Field h, Field g) {
        this.kind = kind;
        this.h = Objects.requireNonNull(h, "h");
        this.g = Objects.requireNonNull(g, "g");
    }

    /** Returns the condition u = g. */
    public static Boundary dirichlet(Field g) {
        return new Boundary(Kind.DIRICHLET, ZERO, g);
    }

    /** Returns the condition u = g. */
    public static Boundary dirichlet(double g) {
        return dirichlet(Field.constant(g));
    }

    /** Returns the condition u = g for a function of x. */
    public static Boundary dirichlet(DoubleUnaryOperator g, Void... none) {
        return dirichlet(Field.of(g));
    }

    /** Returns the condition u = g for a function of x and y. */
    public static Boundary dirichlet(DoubleBinaryOperator g, Void... none) {
        return dirichlet(Field.of(g));
    }

    /** Returns the condition n·β∇u = g. */
    public static Boundary neumann(Field g) {
        return new Boundary(Kind.NEUMANN, ZERO, g);
    }

    /** Returns the condition n·β∇u = g. */
    public static Boundary neumann(double g) {
        return neumann(Field.constant(g));
    }

    /** Returns the condition n·β∇u = g for a function of x. */
    public static Boundary neumann(DoubleUnaryOperator g, Void... none) {
        return neumann(Field.of(g));
    }

    /** Returns the condition n·β∇u = g for a function of x and y. */
    public static Boundary neumann(DoubleBinaryOperator g, Void... none) {
        return neumann(Field.of(g));
    }

    /** Returns the condition n·β∇u + h u = g. */
    public static Boundary robin(Field h, Field g) {
        return new Boundary(Kind.ROBIN, h, g);
    }

    /** Returns the condition n·β∇u + h u = g. */
    public static Boundary robin(double h, double g) {
        return robin(Field.constant(h), Field.constant(g));
    }

    /** Returns the same where h is constant and g is any field. */
    public static Boundary robin(double h, Field g) {
        return robin(Field.constant(h), g);
    }

    /** Returns the same where h is any field and g is constant. */
    public static Boundary robin(Field h, double g) {
        return robin(h, Field.constant(g));
    }

    /** Returns the same where h is constant and g is a function of x. */
    public static Boundary robin(double h, DoubleUnaryOperator g, Void... none) {
        return robin(Field.constant(h), Field.of(g));
    }

    /** Returns the same where h is constant and g is a function of x and y. */
    public static Boundary robin(double h, DoubleBinaryOperator g, Void... none) {
        return robin(Field.constant(h), Field.of(g));
    }

    /** Returns the same where h is a function of x and g is constant. */
    public static Boundary robin(DoubleUnaryOperator h, double g, Void... none) {
        return robin(Field.of(h), Field.constant(g));
    }

    /** Returns the same where h is a function of x and y and g is constant. */
    public static Boundary robin(DoubleBinaryOperator h, double g, Void... none) {
        return robin(Field.of(h), Field.constant(g));
    }

    /** Returns the same where h is a function of x and g is one too. */
    public static Boundary robin(DoubleUnaryOperator h, DoubleUnaryOperator g, Void... none) {
        return robin(Field.of(h), Field.of(g));
    }

    /** Returns the same where h is a function of x and y and g is one too. */
    public static Boundary robin(DoubleBinaryOperator h, DoubleBinaryOperator g, Void... none) {
        return robin(Field.of(h), Field.of(g));
    }

    /** Returns the Robin condition n·β∇u = h (ambient − u), by which a fluid cools or heats a wall. */
    public static Boundary convection(double h, double ambient) {
        return robin(h, h * ambient);
    }

    /** Returns the same for any fields. The ambient one may be a {@link TimeField}. */
    public static Boundary convection(Field h, Field ambient) {
        return robin(h, ProductField.of(h, ambient));
    }

    /** Returns the same where h is constant and ambient is any field. */
    public static Boundary convection(double h, Field ambient) {
        return convection(Field.constant(h), ambient);
    }

    /** Returns the same where h is any field and ambient is constant. */
    public static Boundary convection(Field h, double ambient) {
        return convection(h, Field.constant(ambient));
    }

    /** Returns the same where h is constant and ambient is a function of x. */
    public static Boundary convection(double h, DoubleUnaryOperator ambient, Void... none) {
        return convection(Field.constant(h), Field.of(ambient));
    }

    /** Returns the same where h is constant and ambient is a function of x and y. */
    public static Boundary convection(double h, DoubleBinaryOperator ambient, Void... none) {
        return convection(Field.constant(h), Field.of(ambient));
    }

    /** Returns the same where h is a function of x and ambient is constant. */
    public static Boundary convection(DoubleUnaryOperator h, double ambient, Void... none) {
        return convection(Field.of(h), Field.constant(ambient));
    }

    /** Returns the same where h is a function of x and y and ambient is constant. */
    public static Boundary convection(DoubleBinaryOperator h, double ambient, Void... none) {
        return convection(Field.of(h), Field.constant(ambient));
    }

    /** Returns the same where h is a function of x and ambient is one too. */
    public static Boundary convection(DoubleUnaryOperator h, DoubleUnaryOperator ambient, Void... none) {
        return convection(Field.of(h), Field.of(ambient));
    }

    /** Returns the same where h is a function of x and y and ambient is one too. */
    public static Boundary convection(DoubleBinaryOperator h, DoubleBinaryOperator ambient, Void... none) {
        return convection(Field.of(h), Field.of(ambient));
    }

    /** Returns the periodic condition, which both faces of an axis must have. */
    public static Boundary periodic() {
        return new Boundary(Kind.PERIODIC, ZERO, ZERO);
    }

    /** Returns the form of this condition. */
    public Kind kind() {
        return kind;
    }

    /** Returns h, which is 0 except in a Robin condition. */
    public Field h() {
        return h;
    }

    /** Returns g, which is 0 in a periodic condition. */
    public Field g() {
        return g;
    }

    @Override
    public String toString() {
        String name = kind.name().toLowerCase(Locale.ROOT);
        return switch (kind) {
            case DIRICHLET, NEUMANN -> name + " " + Descriptions.of(g);
            case ROBIN -> name + " with h = " + Descriptions.of(h) + " and g = " + Descriptions.of(g);
            case PERIODIC -> name;
        };
    }

    boolean hasSameOperator(Boundary other) {
        return kind == other.kind && h.equals(other.h);
    }
}
