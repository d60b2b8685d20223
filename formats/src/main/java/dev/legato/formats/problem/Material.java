package dev.legato.formats.problem;

import dev.legato.formats.internal.formula.Graph;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The β, α, f and ρ of the whole box or of a region, as far as the file gives them.
 *
 * @param beta its rows as a tensor, or none
 */
record Material(
        List<List<Datum>> beta,
        @Nullable Datum alpha,
        @Nullable Datum source,
        @Nullable Datum rho) {
    private static final Datum ONE = new Datum.Formula(new Graph().constant(1), "", false);

    static List<List<Datum>> isotropic(Datum scalar, int dimension) {
        List<List<Datum>> rows = new ArrayList<>();
        for (int i = 0; i < dimension; i++) {
            List<Datum> row = new ArrayList<>(Collections.nCopies(dimension, Datum.ZERO));
            row.set(i, scalar);
            rows.add(row);
        }
        return rows;
    }

    /** Returns this with β = 1 if it has none. */
    Material orUnitBeta(int dimension) {
        return hasBeta() ? this : new Material(isotropic(ONE, dimension), alpha, source, rho);
    }

    boolean hasBeta() {
        return !beta.isEmpty();
    }

    boolean isEmpty() {
        return !hasBeta() && alpha == null && source == null && rho == null;
    }

    boolean isBetaSampled() {
        for (List<Datum> row : beta) {
            for (Datum entry : row) {
                if (entry.isSampled()) {
                    return true;
                }
            }
        }
        return false;
    }
}
