package client;

import static client.Client.check;

import dev.legato.core.*;
import dev.legato.formats.samples.*;
import dev.legato.solver.*;
import dev.legato.solver.problem.*;
import dev.legato.sparse.*;
import dev.legato.sparse.io.*;
import dev.legato.transforms.*;
import java.util.function.*;

/** An exhaustive switch on each exported enum. Each gives a constant's place, since users index arrays by it. */
final class Switches {
    private Switches() {}

    static void run() {
        checkOrder(StopReason.values(), constant -> switch (constant) {
            case TOLERANCE -> 0;
            case ROUNDING_FLOOR -> 1;
            case ITERATION_LIMIT -> 2;
            case STAGNATION -> 3;
            case INDEFINITE_OPERATOR -> 4;
            case INDEFINITE_PRECONDITIONER -> 5;
            case BREAKDOWN -> 6;
            case NOT_FINITE -> 7;
            case CANCELLED -> 8;
            case INTERRUPTED -> 9;
        });
        checkOrder(Algorithm.values(), constant -> switch (constant) {
            case DENSE -> 0;
            case FAST -> 1;
        });
        checkOrder(Direction.values(), constant -> switch (constant) {
            case FORWARD -> 0;
            case BACKWARD -> 1;
            case FORWARD_TRANSPOSED -> 2;
            case BACKWARD_TRANSPOSED -> 3;
        });
        checkOrder(Method.values(), constant -> switch (constant) {
            case AUTO -> 0;
            case CG -> 1;
            case MINRES -> 2;
            case GMRES -> 3;
            case BICGSTAB -> 4;
        });
        checkOrder(Ordering.values(), constant -> switch (constant) {
            case NATURAL -> 0;
            case RCM -> 1;
        });
        checkOrder(Preconditioning.values(), constant -> switch (constant) {
            case AUTO -> 0;
            case ILU0 -> 1;
            case IC0 -> 2;
            case MIC0 -> 3;
            case JACOBI -> 4;
            case NONE -> 5;
        });
        checkOrder(Layout.values(), constant -> switch (constant) {
            case COORDINATE -> 0;
            case ARRAY -> 1;
        });
        checkOrder(Symmetry.values(), constant -> switch (constant) {
            case GENERAL -> 0;
            case SYMMETRIC -> 1;
            case SKEW_SYMMETRIC -> 2;
        });
        checkOrder(ValueType.values(), constant -> switch (constant) {
            case REAL -> 0;
            case INTEGER -> 1;
            case PATTERN -> 2;
        });
        checkOrder(Preconditioner.values(), constant -> switch (constant) {
            case AUTO -> 0;
            case RECIPROCAL -> 1;
            case SEPARABLE -> 2;
            case CONSTANT -> 3;
            case ILU -> 4;
            case NONE -> 5;
        });
        checkOrder(Transform.values(), constant -> switch (constant) {
            case AUTO -> 0;
            case DENSE -> 1;
            case FAST -> 2;
        });
        checkOrder(Axis.values(), constant -> switch (constant) {
            case X -> 0;
            case Y -> 1;
            case Z -> 2;
        });
        checkOrder(Boundary.Kind.values(), constant -> switch (constant) {
            case DIRICHLET -> 0;
            case NEUMANN -> 1;
            case ROBIN -> 2;
            case PERIODIC -> 3;
        });
        checkOrder(Face.values(), constant -> switch (constant) {
            case X_MIN -> 0;
            case X_MAX -> 1;
            case Y_MIN -> 2;
            case Y_MAX -> 3;
            case Z_MIN -> 4;
            case Z_MAX -> 5;
        });
        checkOrder(Interpolation.values(), constant -> switch (constant) {
            case LINEAR -> 0;
            case CUBIC -> 1;
        });
    }

    private static <E extends Enum<E>> void checkOrder(E[] constants, ToIntFunction<E> place) {
        for (E constant : constants) {
            check(place.applyAsInt(constant) == constant.ordinal(), constant.name() + " has moved");
        }
    }
}
