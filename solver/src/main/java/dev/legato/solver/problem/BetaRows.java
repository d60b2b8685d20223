package dev.legato.solver.problem;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;

/** Makes the rows of β as a full tensor, from any of the forms that it may be given in. */
final class BetaRows {
    private static final Field ZERO = Field.constant(0);

    private BetaRows() {}

    static Field[][] isotropic(Field beta, int dimension) {
        Field[] entries = new Field[dimension];
        Arrays.fill(entries, beta);
        return diagonal(entries);
    }

    static Field[] constants(double first, double[] others) {
        return DoubleStream.concat(DoubleStream.of(first), Arrays.stream(others))
                .mapToObj(Field::constant)
                .toArray(Field[]::new);
    }

    static Field[][] constants(double[][] rows) {
        return Arrays.stream(rows)
                .map(row -> Arrays.stream(row).mapToObj(Field::constant).toArray(Field[]::new))
                .toArray(Field[][]::new);
    }

    static Field[][] diagonal(Field[] entries) {
        Field[][] rows = new Field[entries.length][entries.length];
        for (int i = 0; i < entries.length; i++) {
            Arrays.fill(rows[i], ZERO);
            rows[i][i] = entries[i];
        }
        return rows;
    }

    /** Returns a copy of a user's rows, which must have an entry for each pair of axes. */
    static Field[][] checked(Field[][] rows, int dimension) {
        requireOnePerAxis(rows.length, dimension);
        Field[][] copy = new Field[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            requireOnePerAxis(rows[i].length, dimension);
            copy[i] = rows[i].clone();
            for (Field entry : copy[i]) {
                Objects.requireNonNull(entry, "beta");
            }
        }
        return copy;
    }

    private static void requireOnePerAxis(int count, int dimension) {
        if (count != dimension) {
            throw new InvalidProblemException(
                    "beta", "has " + count + " entries where a " + dimension + "-D problem needs one per axis");
        }
    }
}
