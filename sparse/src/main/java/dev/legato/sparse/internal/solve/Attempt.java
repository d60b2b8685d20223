package dev.legato.sparse.internal.solve;

/**
 * One method with one preconditioner, neither of them automatic.
 *
 * @param drop the drop tolerance of ILUT, and otherwise 0
 */
record Attempt(KrylovMethod method, PreconditionerKind preconditioner, double drop, Patience patience) {
    /** How slowly an attempt may converge before the next one takes over. */
    enum Patience {
        /** Multigrid comes next, and is the better buy unless this ends soon. */
        HASTY,
        /** It must be going somewhere. */
        LIMITED,
        /** Nothing better comes after it. */
        FULL
    }

    Attempt with(Patience changed) {
        return new Attempt(method, preconditioner, drop, changed);
    }

    /** Returns whether one preconditioner serves both. */
    boolean sharesPreconditioner(Attempt other) {
        return preconditioner == other.preconditioner
                && drop == other.drop
                && method.needsSymmetry() == other.method.needsSymmetry();
    }

    String name() {
        return switch (preconditioner) {
            case NONE -> method + " with no preconditioner";
            case ILUT -> method + " with ilut (drop " + Messages.number(drop) + ")";
            default -> method + " with " + preconditioner;
        };
    }
}
