package dev.legato.sparse.internal.storage;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The SIMD kernels of {@link Diagonals}. Without SIMD a matrix stays in rows, so {@link EntryRows} is their twin. */
public final class VectorDiagonals {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private VectorDiagonals() {}

    /** Adds a[aFrom + k] · x[xFrom + k] to y[yFrom + k], for each k below {@code count}. */
    public static void addProducts(double[] a, int aFrom, double[] x, int xFrom, double[] y, int yFrom, int count) {
        int k = 0;
        for (; k <= count - LANES; k += LANES) {
            addVector(a, aFrom + k, x, xFrom + k, y, yFrom + k);
        }
        // Neither loop fuses its multiplication, so a row rounds alike wherever its block begins.
        for (; k < count; k++) {
            y[yFrom + k] += a[aFrom + k] * x[xFrom + k];
        }
    }

    /** As {@link #addProducts}, with k falling, so that the processor can prefetch for a backward solve. */
    public static void addProductsBackward(
            double[] a, int aFrom, double[] x, int xFrom, double[] y, int yFrom, int count) {
        int k = count - LANES;
        for (; k >= 0; k -= LANES) {
            addVector(a, aFrom + k, x, xFrom + k, y, yFrom + k);
        }
        for (k += LANES - 1; k >= 0; k--) {
            y[yFrom + k] += a[aFrom + k] * x[xFrom + k];
        }
    }

    private static void addVector(double[] a, int aAt, double[] x, int xAt, double[] y, int yAt) {
        DoubleVector.fromArray(SPECIES, a, aAt)
                .mul(DoubleVector.fromArray(SPECIES, x, xAt))
                .add(DoubleVector.fromArray(SPECIES, y, yAt))
                .intoArray(y, yAt);
    }
}
