package dev.legato.sparse.internal.multigrid;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The SIMD twin of {@link Slices#multiplyAdd}. */
final class VectorSlices {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() >= Slices.HEIGHT
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_256;
    private static final int LANES = SPECIES.length();

    private VectorSlices() {}

    static void multiplyAdd(Slices matrix, double[] x, double[] base, double[] y, int from, int to) {
        for (int row = from * Slices.HEIGHT; row < to * Slices.HEIGHT; row += LANES) {
            multiplyAddLanes(matrix, x, base, y, row);
        }
    }

    private static void multiplyAddLanes(Slices matrix, double[] x, double[] base, double[] y, int row) {
        int[] column = matrix.column;
        double[] values = matrix.values;
        DoubleVector sum = DoubleVector.fromArray(SPECIES, base, row);
        int end = matrix.start[row / Slices.HEIGHT + 1];
        for (int at = matrix.firstSlot(row); at < end; at += Slices.HEIGHT) {
            DoubleVector gathered = DoubleVector.fromArray(SPECIES, x, 0, column, at);
            sum = sum.add(DoubleVector.fromArray(SPECIES, values, at).mul(gathered));
        }
        sum.intoArray(y, row);
    }
}
