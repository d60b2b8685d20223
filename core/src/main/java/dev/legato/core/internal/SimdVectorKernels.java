package dev.legato.core.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. Their tails go to the scalar twins. */
final class SimdVectorKernels implements VectorKernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final ScalarVectorKernels TAIL = new ScalarVectorKernels();

    private SimdVectorKernels() {}

    /** Returns the interface, so that verifying a caller does not load this class. */
    static VectorKernels create() {
        return new SimdVectorKernels();
    }

    @Override
    public double dot(double[] x, double[] y, int from, int to) {
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = even;
        int i = from;
        for (; i <= to - 2 * LANES; i += 2 * LANES) {
            even = load(x, i).fma(load(y, i), even);
            odd = load(x, i + LANES).fma(load(y, i + LANES), odd);
        }
        return sum(even.add(odd)) + TAIL.dot(x, y, i, to);
    }

    @Override
    public void combine(double a, double[] x, double b, double[] y, int from, int to) {
        DoubleVector va = DoubleVector.broadcast(SPECIES, a);
        DoubleVector vb = DoubleVector.broadcast(SPECIES, b);
        int i = from;
        for (; i <= to - LANES; i += LANES) {
            load(x, i).fma(va, load(y, i).mul(vb)).intoArray(y, i);
        }
        TAIL.combine(a, x, b, y, i, to);
    }

    @Override
    public double combineDot(double a, double[] x, double b, double[] y, double[] z, int from, int to) {
        DoubleVector va = DoubleVector.broadcast(SPECIES, a);
        DoubleVector vb = DoubleVector.broadcast(SPECIES, b);
        DoubleVector total = DoubleVector.zero(SPECIES);
        int i = from;
        for (; i <= to - LANES; i += LANES) {
            DoubleVector updated = load(x, i).fma(va, load(y, i).mul(vb));
            updated.intoArray(y, i);
            total = updated.fma(load(z, i), total);
        }
        return sum(total) + TAIL.combineDot(a, x, b, y, z, i, to);
    }

    @Override
    public void advance(double a, double[] p, double[] x, double b, double[] z, int from, int to) {
        DoubleVector va = DoubleVector.broadcast(SPECIES, a);
        DoubleVector vb = DoubleVector.broadcast(SPECIES, b);
        int i = from;
        for (; i <= to - LANES; i += LANES) {
            DoubleVector direction = load(p, i);
            direction.fma(va, load(x, i)).intoArray(x, i);
            direction.fma(vb, load(z, i)).intoArray(p, i);
        }
        TAIL.advance(a, p, x, b, z, i, to);
    }

    private static DoubleVector load(double[] values, int at) {
        return DoubleVector.fromArray(SPECIES, values, at);
    }

    /** Adds from the first lane to the last. The order of {@code reduceLanes} changes when C2 compiles it. */
    private static double sum(DoubleVector lanes) {
        // Only a lane whose number is a constant is read from the register.
        double sum = lanes.lane(0) + lanes.lane(1);
        if (LANES >= 4) {
            sum = sum + lanes.lane(2) + lanes.lane(3);
        }
        if (LANES >= 8) {
            sum = sum + lanes.lane(4) + lanes.lane(5) + lanes.lane(6) + lanes.lane(7);
        }
        for (int lane = 8; lane < LANES; lane++) {
            sum += lanes.lane(lane);
        }
        return sum;
    }
}
