package dev.legato.transforms.internal.fast;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vectors of the fast transform's kernels, and what keeps their sums in registers. */
final class Lanes {
    /** At most four lanes, so that whole vectors fill a tile or a quad. */
    static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() >= 4 ? DoubleVector.SPECIES_256 : DoubleVector.SPECIES_128;

    static final int LANES = SPECIES.length();

    /** A sum from a loop is cast to this class, without which C2 on JDK 17 may box it once other species have run. */
    static final Class<? extends DoubleVector> EXACT = SPECIES.vectorType().asSubclass(DoubleVector.class);

    /** Each of up to twelve sums starts from a place of its own. From one vector, C2 may copy them in every step. */
    static final double[] ZEROS = new double[12 + LANES];

    private Lanes() {}
}
