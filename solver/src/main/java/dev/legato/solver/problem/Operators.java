package dev.legato.solver.problem;

import java.util.Arrays;

/** Compares the parts of two problems that decide the matrix. */
final class Operators {
    private Operators() {}

    /** Returns whether the box, its pieces, β, α and the kinds of conditions agree. Shapes are left to the caller. */
    static boolean agreeOnTheBox(Problem one, Problem other) {
        if (!one.box().equals(other.box()) || !one.alpha().equals(other.alpha())) {
            return false;
        }
        for (Axis row : one.box().axes()) {
            for (Axis column : one.box().axes()) {
                if (!one.beta(row, column).equals(other.beta(row, column))) {
                    return false;
                }
            }
            if (!Arrays.equals(one.vertices(row), other.vertices(row))) {
                return false;
            }
        }
        return one.box().faces().stream().allMatch(face -> one.boundary(face).hasSameOperator(other.boundary(face)));
    }
}
