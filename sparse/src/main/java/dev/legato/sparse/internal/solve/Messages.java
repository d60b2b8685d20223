package dev.legato.sparse.internal.solve;

import java.util.Locale;

/** The warnings of a solve. */
final class Messages {
    private Messages() {}

    static String number(double value) {
        return value == 0 ? "0" : String.format(Locale.ROOT, "%.1e", value).replace(".0e", "e");
    }

    static String notSymmetric(KrylovMethod method) {
        return method + " is meant for a symmetric matrix, and this is not; try gmres";
    }

    static String shifted(PreconditionerKind kind, double shift) {
        return kind + " met a bad pivot, so it was made with the diagonal shifted by " + shift
                + " of its size; the system solved is unchanged";
    }

    static String zeroOnDiagonal(int row) {
        return "row " + (row + 1) + " (counting from 1) has 0 on the diagonal; in such rows jacobi divides by the"
                + " largest magnitude instead";
    }

    static String dropRaised(double drop) {
        return "ilut met its limit on fill, so its drop tolerance was raised to " + number(drop);
    }

    static String roundingFloor(double residual) {
        return "rounding holds the residual at " + (float) residual + ", above the tolerance";
    }

    static String highFloor(double residual) {
        return "rounding in the largest rows holds the residual at " + number(residual)
                + ", though the scaled residual meets the tolerance; divide each row by its largest entry";
    }

    static String scaledResidualLeft(double scaled) {
        return "x may be wrong: with each row divided by its largest entry, the residual is still " + number(scaled);
    }

    static String illConditioned(double error) {
        return error < 1
                ? "x may be wrong by up to about " + number(error)
                        + " of its largest entry: the matrix is ill-conditioned"
                : "x may be wrong, or one of many solutions: the matrix is singular, or too ill-conditioned to tell";
    }

    static String floating() {
        return "x may be wrong by a constant: every row sums to 0, so the matrix is singular";
    }

    static String noSolution() {
        return "the system has no solution: every row and column sums to 0, and b does not; x solves it for b less"
                + " its mean";
    }

    static String blownUp() {
        return "the system may have no solution: the matrix is singular or nearly so, and x is so large that rounding"
                + " hides the rest of the residual";
    }
}
