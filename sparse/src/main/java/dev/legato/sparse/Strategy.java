package dev.legato.sparse;

import dev.legato.sparse.internal.storage.Csr;
import dev.legato.sparse.internal.storage.Mirror;
import java.util.ArrayList;
import java.util.List;

/** What the automatic choices know of a matrix, and what they make of it. */
final class Strategy {
    /** A row sum this small, relative to the diagonal, is 0 but for the digits that a file dropped. */
    private static final double BALANCED = 1e-6;

    final boolean symmetricPattern;
    final boolean symmetric;

    /** Whether to solve −A x = −b, because A is symmetric and may be negative definite. */
    final boolean negated;

    private final Csr matrix;
    private final boolean mayBeDefinite;

    /** One method with one preconditioner, neither of them automatic. */
    record Attempt(Method method, Preconditioning preconditioner) {
        String name() {
            return method
                    + (preconditioner == Preconditioning.NONE ? " with no preconditioner" : " with " + preconditioner);
        }
    }

    Strategy(Csr matrix) {
        this.matrix = matrix;
        symmetricPattern = Mirror.isSymmetricWithPattern(matrix);
        symmetric = symmetricPattern || Mirror.isSymmetric(matrix);
        int positive = 0;
        int negative = 0;
        for (double entry : matrix.diagonal()) {
            positive += entry > 0 ? 1 : 0;
            negative += entry < 0 ? 1 : 0;
        }
        negated = symmetric && negative > 0 && negative == matrix.size();
        mayBeDefinite = symmetric && (negated || positive == matrix.size());
    }

    /** Returns what to try, best first, within what the user has fixed. */
    List<Attempt> attempts(Method method, Preconditioning preconditioner) {
        if (preconditioner.needsSymmetry() && !symmetric) {
            throw new IllegalArgumentException(
                    "the preconditioner " + preconditioner + " needs a symmetric matrix, and this is not; use ilu0");
        }
        List<Method> methods = method == Method.AUTO ? methods(preconditioner) : List.of(method);
        List<Attempt> attempts = new ArrayList<>();
        for (Method each : methods) {
            attempts.add(new Attempt(each, preconditioner == Preconditioning.AUTO ? best(each) : preconditioner));
        }
        for (Method each : methods) {
            // ILU(0) of a matrix that is far from diagonally dominant can be worse than nothing.
            if (preconditioner == Preconditioning.AUTO && !each.needsSymmetry()) {
                attempts.add(new Attempt(each, Preconditioning.NONE));
            }
        }
        return attempts;
    }

    private List<Method> methods(Preconditioning preconditioner) {
        if (mayBeDefinite) {
            return List.of(Method.CG, Method.MINRES, Method.GMRES);
        }
        // Positive pivots would take a shift so large that nothing is left of an indefinite matrix's ILU(0).
        return symmetric && preconditioner != Preconditioning.ILU0
                ? List.of(Method.MINRES, Method.GMRES)
                : List.of(Method.GMRES, Method.BICGSTAB);
    }

    private Preconditioning best(Method method) {
        if (!method.needsSymmetry() || !symmetric) {
            return Preconditioning.ILU0;
        }
        if (!mayBeDefinite) {
            return Preconditioning.JACOBI;
        }
        return method == Method.CG && isDiffusion() ? Preconditioning.MIC0 : Preconditioning.IC0;
    }

    /**
     * Returns whether the matrix is a diagonally dominant M-matrix in which every row but a few has a later neighbour.
     * There the modified factorization exists, and keeps its pivots away from 0.
     */
    private boolean isDiffusion() {
        double sign = negated ? -1 : 1;
        int deadEnds = 0;
        for (int row = 0; row < matrix.size(); row++) {
            double diagonal = 0;
            double sum = 0;
            int end = matrix.rowStart()[row + 1];
            for (int at = matrix.rowStart()[row]; at < end; at++) {
                double value = sign * matrix.values()[at];
                if (matrix.column()[at] == row) {
                    diagonal = value;
                } else if (value > 0) {
                    return false;
                }
                sum += value;
            }
            if (sum < -BALANCED * diagonal) {
                return false;
            }
            deadEnds += matrix.column()[end - 1] == row && sum <= BALANCED * diagonal ? 1 : 0;
        }
        return deadEnds <= 1;
    }
}
