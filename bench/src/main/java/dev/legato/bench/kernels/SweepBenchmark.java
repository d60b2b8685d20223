package dev.legato.bench.kernels;

import dev.legato.bench.harness.WarmState;
import dev.legato.core.Kernels;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The backward 3-D transform on one thread. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class SweepBenchmark extends WarmState {
    @Param("64")
    public int degree;

    private Cube simd;
    private Cube scalar;
    private BlasCube blas;

    /** Plans each contender. */
    @Setup
    public void plan() {
        if (!Kernels.best().isSimd()) {
            throw new IllegalStateException("no SIMD kernels: " + Kernels.best().reason());
        }
        simd = new Cube(degree, Kernels.best());
        scalar = new Cube(degree, Kernels.scalar());
        blas = new BlasCube(degree);
    }

    @TearDown
    public void free() {
        blas.close();
    }

    @Benchmark
    public double[] simd() {
        return simd.transform();
    }

    @Benchmark
    public double[] scalar() {
        return scalar.transform();
    }

    @Benchmark
    public void blasByRotation() {
        blas.byRotation();
    }

    @Benchmark
    public void blasBySlabs() {
        blas.bySlabs();
    }
}
