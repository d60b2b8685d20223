package dev.legato.sparse.internal.factor;

import dev.legato.sparse.internal.storage.Rows;
import org.jspecify.annotations.Nullable;

/** Factors stored by rows, as {@link Elimination} leaves them: L D, or nothing where L = Uᵀ; then U, and D⁻¹. */
final class RowSubstitution implements Substitution {
    final @Nullable Rows lower;
    final double[] lowerValues;
    final Rows upper;
    final double[] upperValues;
    final double[] inversePivots;

    RowSubstitution(
            @Nullable Rows lower, double[] lowerValues, Rows upper, double[] upperValues, double[] inversePivots) {
        this.lower = lower;
        this.lowerValues = lowerValues;
        this.upper = upper;
        this.upperValues = upperValues;
        this.inversePivots = inversePivots;
    }

    @Override
    public void solve(double[] x, double[] y) {
        System.arraycopy(x, 0, y, 0, y.length);
        if (lower == null) {
            upper.solveTransposedUpper(upperValues, inversePivots, y);
        } else {
            lower.solveLower(lowerValues, inversePivots, y);
        }
        upper.solveUpper(upperValues, y);
    }

    @Override
    public Triangles triangles() {
        Triangles.Collector collector = new Triangles.Collector(inversePivots);
        if (lower == null) {
            upper.forEach(upperValues, (i, j, value) -> collector.add(j, i, value));
        } else {
            lower.forEach(lowerValues, (i, j, value) -> collector.add(i, j, value * inversePivots[j]));
        }
        upper.forEach(upperValues, collector::add);
        return collector.build();
    }
}
