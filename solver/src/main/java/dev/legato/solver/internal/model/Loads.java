package dev.legato.solver.internal.model;

import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.solver.problem.PointSource;
import dev.legato.solver.problem.Problem;
import dev.legato.solver.problem.TimeField;
import java.util.Arrays;
import java.util.Optional;

/**
 * How a model takes what drives its problem: f, g and the point sources.
 *
 * @param kind what the model is for
 * @param time when they are taken, in an evolution
 */
record Loads(Kind kind, double time) {
    static final Loads STEADY = new Loads(Kind.STEADY, 0);
    static final Loads NONE = new Loads(Kind.MODES, 0);

    private static final Field ZERO = Field.constant(0);

    /** What a model is for. */
    enum Kind {
        STEADY,
        MODES,
        EVOLUTION
    }

    /** Returns whether ρ plays a part. */
    boolean hasMass() {
        return kind != Kind.STEADY;
    }

    /** Returns what a datum becomes. */
    Field of(Field datum, String subject) {
        if (kind == Kind.MODES) {
            return ZERO;
        }
        if (kind == Kind.STEADY && datum instanceof TimeField) {
            throw new InvalidProblemException(subject, "depends on t, so the problem is not steady; evolve takes it");
        }
        return datum instanceof TimeField varying ? varying.atTime(time) : datum;
    }

    Boundary of(Boundary condition, String subject) {
        Field g = of(condition.g(), subject);
        requireFixed(condition.h(), subject + " h");
        return switch (condition.kind()) {
            case DIRICHLET -> Boundary.dirichlet(g);
            case NEUMANN -> Boundary.neumann(g);
            case ROBIN -> Boundary.robin(condition.h(), g);
            case PERIODIC -> condition;
        };
    }

    double strength(PointSource point, String subject) {
        Optional<TimeField> varying = point.strengthInTime();
        double[] at = Arrays.copyOf(point.position(), 3);
        double strength = varying.isPresent() ? of(varying.get(), subject).at(at[0], at[1], at[2]) : point.strength();
        if (!Double.isFinite(strength)) {
            throw new InvalidProblemException(subject, "has the source " + strength + "; it must be finite");
        }
        return strength;
    }

    /** Returns u at t = 0, which is 0 unless the model is of an evolution. */
    Field initial(Problem problem) {
        Field initial = kind == Kind.EVOLUTION ? problem.initial() : ZERO;
        return initial instanceof TimeField varying ? varying.atTime(0) : initial;
    }

    /** Returns a coefficient, and refuses one that varies in time. */
    static Field requireFixed(Field coefficient, String subject) {
        if (coefficient instanceof TimeField) {
            throw new InvalidProblemException(subject, "cannot depend on t; only f, g and point sources can");
        }
        return coefficient;
    }
}
