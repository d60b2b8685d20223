package dev.legato.sparse.internal.factor;

import static dev.legato.sparse.internal.factor.TilePattern.SIDE;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The SIMD kernel of {@link Tiles}. Its scalar twin is the {@link Elimination} of one row at a time. */
final class TileProduct {
    /** At most four lanes, so that a row of a tile holds two vectors. */
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() >= 4 ? DoubleVector.SPECIES_256 : DoubleVector.SPECIES_128;

    private static final int LANES = SPECIES.length();

    /** Without the exact class of a vector, C2 on JDK 17 boxes it once one of another type has run. */
    private static final Class<? extends DoubleVector> EXACT =
            SPECIES.vectorType().asSubclass(DoubleVector.class);

    private TileProduct() {}

    /** Adds Aᵀ B to a tile, where A and B are so many rows of {@link TilePattern#SIDE} entries. */
    static void add(double[] a, int aFrom, double[] b, int bFrom, int rows, double[] sums, int tile) {
        for (int i = 0; i < SIDE; i += 4) {
            for (int j = 0; j < SIDE; j += 2 * LANES) {
                addPart(a, aFrom + i, b, bFrom + j, rows, sums, tile + i * SIDE + j);
            }
        }
    }

    /** Four rows of two vectors hide the latency of a fused multiply-add, and fit in sixteen registers. */
    private static void addPart(double[] a, int aFrom, double[] b, int bFrom, int rows, double[] sums, int at) {
        DoubleVector left0 = load(sums, at);
        DoubleVector left1 = load(sums, at + SIDE);
        DoubleVector left2 = load(sums, at + 2 * SIDE);
        DoubleVector left3 = load(sums, at + 3 * SIDE);
        DoubleVector right0 = load(sums, at + LANES);
        DoubleVector right1 = load(sums, at + LANES + SIDE);
        DoubleVector right2 = load(sums, at + LANES + 2 * SIDE);
        DoubleVector right3 = load(sums, at + LANES + 3 * SIDE);
        for (int k = 0; k < rows; k++) {
            DoubleVector left = load(b, bFrom + k * SIDE);
            DoubleVector right = load(b, bFrom + k * SIDE + LANES);
            DoubleVector factor = DoubleVector.broadcast(SPECIES, a[aFrom + k * SIDE]);
            left0 = left.fma(factor, left0);
            right0 = right.fma(factor, right0);
            factor = DoubleVector.broadcast(SPECIES, a[aFrom + k * SIDE + 1]);
            left1 = left.fma(factor, left1);
            right1 = right.fma(factor, right1);
            factor = DoubleVector.broadcast(SPECIES, a[aFrom + k * SIDE + 2]);
            left2 = left.fma(factor, left2);
            right2 = right.fma(factor, right2);
            factor = DoubleVector.broadcast(SPECIES, a[aFrom + k * SIDE + 3]);
            left3 = left.fma(factor, left3);
            right3 = right.fma(factor, right3);
        }
        EXACT.cast(left0).intoArray(sums, at);
        EXACT.cast(left1).intoArray(sums, at + SIDE);
        EXACT.cast(left2).intoArray(sums, at + 2 * SIDE);
        EXACT.cast(left3).intoArray(sums, at + 3 * SIDE);
        EXACT.cast(right0).intoArray(sums, at + LANES);
        EXACT.cast(right1).intoArray(sums, at + LANES + SIDE);
        EXACT.cast(right2).intoArray(sums, at + LANES + 2 * SIDE);
        EXACT.cast(right3).intoArray(sums, at + LANES + 3 * SIDE);
    }

    private static DoubleVector load(double[] array, int at) {
        return EXACT.cast(DoubleVector.fromArray(SPECIES, array, at));
    }
}
