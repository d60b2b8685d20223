package dev.legato.sparse.internal.multigrid;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The SIMD twin of {@link Slices#multiplyAdd}. */
final class VectorSlices {
    /** One lane for each row of a slice. */
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_512;

    /** Without the exact class of a sum, C2 on JDK 17 boxes it once any narrower vector has run. */
    private static final Class<? extends DoubleVector> EXACT =
            SPECIES.vectorType().asSubclass(DoubleVector.class);

    private VectorSlices() {}

    static void multiplyAdd(Slices matrix, double[] x, double[] base, double[] y, int from, int to) {
        for (int slice = from; slice < to; slice++) {
            multiplyAdd(matrix, x, base, y, slice);
        }
    }

    private static void multiplyAdd(Slices matrix, double[] x, double[] base, double[] y, int slice) {
        int[] column = matrix.column;
        double[] values = matrix.values;
        DoubleVector sum = DoubleVector.fromArray(SPECIES, base, slice * Slices.HEIGHT);
        for (int at = matrix.start[slice], end = matrix.start[slice + 1]; at < end; at += Slices.HEIGHT) {
            DoubleVector gathered = DoubleVector.fromArray(SPECIES, x, 0, column, at);
            sum = DoubleVector.fromArray(SPECIES, values, at).mul(gathered).add(sum);
        }
        EXACT.cast(sum).intoArray(y, slice * Slices.HEIGHT);
    }
}
