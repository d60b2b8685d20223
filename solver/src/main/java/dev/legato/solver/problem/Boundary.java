package dev.legato.solver.problem;

import java.util.Objects;

/** The condition on one face, where n is the outward normal. Immutable. */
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

    /** Returns the condition n·β∇u = g. */
    public static Boundary neumann(Field g) {
        return new Boundary(Kind.NEUMANN, ZERO, g);
    }

    /** Returns the condition n·β∇u = g. */
    public static Boundary neumann(double g) {
        return neumann(Field.constant(g));
    }

    /** Returns the condition n·β∇u + h u = g. */
    public static Boundary robin(Field h, Field g) {
        return new Boundary(Kind.ROBIN, h, g);
    }

    /** Returns the condition n·β∇u + h u = g. */
    public static Boundary robin(double h, double g) {
        return robin(Field.constant(h), Field.constant(g));
    }

    /** Returns the Robin condition n·β∇u = h (ambient − u), by which a fluid cools or heats a wall. */
    public static Boundary convection(double h, double ambient) {
        return robin(h, h * ambient);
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

    boolean hasSameOperator(Boundary other) {
        return kind == other.kind && h.equals(other.h);
    }
}
