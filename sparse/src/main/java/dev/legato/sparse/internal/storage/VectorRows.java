package dev.legato.sparse.internal.storage;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Rows of chunks that are one SIMD vector each. */
final class VectorRows extends Rows {
    /** Runs are a dozen or two entries long, so wider vectors would be mostly padding. */
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() >= 4 ? DoubleVector.SPECIES_256 : DoubleVector.SPECIES_128;

    private static final int LANES = SPECIES.length();

    /** Without the exact class of a vector, C2 on JDK 17 boxes it once any wider one has run. */
    private static final Class<? extends DoubleVector> EXACT =
            SPECIES.vectorType().asSubclass(DoubleVector.class);

    private VectorRows(int[] start, int[] column) {
        super(LANES, start, column);
    }

    static int lanes() {
        return LANES;
    }

    /** Returns the base class, so that verifying a caller does not load this one. */
    static Rows create(int[] start, int[] column) {
        return new VectorRows(start, column);
    }

    @Override
    public double dot(double[] values, int from, int to, double[] x) {
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = even;
        int chunk = from;
        for (; chunk < to - 1; chunk += 2) {
            even = load(values, chunk * LANES).fma(load(x, column[chunk]), even);
            odd = load(values, (chunk + 1) * LANES).fma(load(x, column[chunk + 1]), odd);
        }
        if (chunk < to) {
            even = load(values, chunk * LANES).fma(load(x, column[chunk]), even);
        }
        return total(EXACT.cast(EXACT.cast(even).add(odd)));
    }

    @Override
    public double dotBackward(double[] values, int from, int to, double[] x) {
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int chunk = to - 1; chunk >= from; chunk--) {
            sum = load(values, chunk * LANES).fma(load(x, column[chunk]), sum);
        }
        return total(EXACT.cast(sum));
    }

    @Override
    public void subtract(double multiple, double[] values, int from, int to, double[] y) {
        DoubleVector negated = DoubleVector.broadcast(SPECIES, -multiple);
        for (int chunk = from; chunk < to; chunk++) {
            int at = column[chunk];
            EXACT.cast(load(values, chunk * LANES).fma(negated, load(y, at))).intoArray(y, at);
        }
    }

    @Override
    public double addAndDot(double multiple, double[] values, int row, double[] x, double[] y) {
        DoubleVector factor = DoubleVector.broadcast(SPECIES, multiple);
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int chunk = start[row], to = start[row + 1]; chunk < to; chunk++) {
            int at = column[chunk];
            DoubleVector entries = load(values, chunk * LANES);
            sum = entries.fma(load(x, at), sum);
            EXACT.cast(entries.fma(factor, load(y, at))).intoArray(y, at);
        }
        return total(EXACT.cast(sum));
    }

    /** Not {@code reduceLanes}, whose order of addition may change when the JIT compiles it. */
    private static double total(DoubleVector lanes) {
        double pair = lanes.lane(0) + lanes.lane(1);
        return LANES == 2 ? pair : pair + (lanes.lane(2) + lanes.lane(3));
    }

    private static DoubleVector load(double[] array, int at) {
        return EXACT.cast(DoubleVector.fromArray(SPECIES, array, at));
    }
}
