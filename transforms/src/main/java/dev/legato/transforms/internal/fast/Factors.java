package dev.legato.transforms.internal.fast;

import java.util.function.DoubleUnaryOperator;

/**
 * The two factors of a matrix whose entry in row k and column k + 2d is T(d) H(k + d). Both are smooth away from 0,
 * and for a fixed column their product is an even function of k + shift.
 *
 * <p>Index k stands at the position (k + shift) / 2, so that both parities see the same function and share its samples.
 */
final class Factors {
    final DoubleUnaryOperator toeplitz;
    final DoubleUnaryOperator hankel;
    final double shift;
    final Boxes rows;
    final Boxes columns;

    Factors(DoubleUnaryOperator toeplitz, DoubleUnaryOperator hankel, double shift) {
        this.toeplitz = toeplitz;
        this.hankel = hankel;
        this.shift = shift;
        rows = Boxes.ofRows(shift);
        columns = Boxes.ofColumns(shift);
    }

    Boxes boxes(boolean ofColumns) {
        return ofColumns ? columns : rows;
    }
}
