package dev.legato.bench.kernels;

import dev.legato.bench.harness.WarmState;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;

/** Fused multiply-adds in registers, in enough independent chains to keep every pipe of one core busy. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class PeakBenchmark extends WarmState {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int CHAINS = 10;
    private static final int STEPS = 2000;

    /** The floating-point operations of one call. */
    static final double OPERATIONS = 2.0 * LANES * CHAINS * STEPS;

    private final double[] sums = new double[CHAINS * LANES];
    private final double[] factor = new double[LANES];

    /** Makes the operands. */
    public PeakBenchmark() {
        Arrays.fill(factor, 1e-3);
    }

    /** Each chain starts from memory, so that the compiler cannot merge them. */
    @Benchmark
    public void multiplyAdd() {
        DoubleVector a = DoubleVector.fromArray(SPECIES, factor, 0);
        DoubleVector s0 = DoubleVector.fromArray(SPECIES, sums, 0);
        DoubleVector s1 = DoubleVector.fromArray(SPECIES, sums, LANES);
        DoubleVector s2 = DoubleVector.fromArray(SPECIES, sums, 2 * LANES);
        DoubleVector s3 = DoubleVector.fromArray(SPECIES, sums, 3 * LANES);
        DoubleVector s4 = DoubleVector.fromArray(SPECIES, sums, 4 * LANES);
        DoubleVector s5 = DoubleVector.fromArray(SPECIES, sums, 5 * LANES);
        DoubleVector s6 = DoubleVector.fromArray(SPECIES, sums, 6 * LANES);
        DoubleVector s7 = DoubleVector.fromArray(SPECIES, sums, 7 * LANES);
        DoubleVector s8 = DoubleVector.fromArray(SPECIES, sums, 8 * LANES);
        DoubleVector s9 = DoubleVector.fromArray(SPECIES, sums, 9 * LANES);
        for (int step = 0; step < STEPS; step++) {
            s0 = a.fma(a, s0);
            s1 = a.fma(a, s1);
            s2 = a.fma(a, s2);
            s3 = a.fma(a, s3);
            s4 = a.fma(a, s4);
            s5 = a.fma(a, s5);
            s6 = a.fma(a, s6);
            s7 = a.fma(a, s7);
            s8 = a.fma(a, s8);
            s9 = a.fma(a, s9);
        }
        s0.intoArray(sums, 0);
        s1.intoArray(sums, LANES);
        s2.intoArray(sums, 2 * LANES);
        s3.intoArray(sums, 3 * LANES);
        s4.intoArray(sums, 4 * LANES);
        s5.intoArray(sums, 5 * LANES);
        s6.intoArray(sums, 6 * LANES);
        s7.intoArray(sums, 7 * LANES);
        s8.intoArray(sums, 8 * LANES);
        s9.intoArray(sums, 9 * LANES);
    }
}
