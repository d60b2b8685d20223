package dev.legato.bench.sparse;

import dev.legato.bench.harness.WarmState;
import dev.legato.core.Kernels;
import dev.legato.core.LinearOperator;
import dev.legato.core.Workers;
import dev.legato.sparse.CsrMatrix;
import dev.legato.sparse.IncompleteFactorization;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The product and the triangular solves on one thread, and a copy that moves as many bytes. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class SparseKernelBenchmark extends WarmState {
    @Param
    public Sample sample;

    @Param("128")
    public int size;

    private CsrMatrix matrix;
    private LinearOperator optimized;
    private LinearOperator ilu;
    private LinearOperator ic;
    private double[] x;
    private double[] y;
    private double[] source;
    private double[] target;

    /** Returns what a product in plain CSR must move: the values, the indices and two vectors. */
    static long bytes(CsrMatrix matrix) {
        return (long) (Double.BYTES + Integer.BYTES) * matrix.nonzeros()
                + (long) (2 * Double.BYTES + Integer.BYTES) * matrix.rows();
    }

    @Setup
    public void prepare() {
        matrix = sample.matrix(size);
        optimized = matrix.optimized(Kernels.best(), Workers.serial());
        ilu = IncompleteFactorization.ilu0(matrix);
        ic = IncompleteFactorization.ic0(matrix);
        x = new Random(1).doubles(matrix.size()).toArray();
        y = new double[x.length];
        source = new Random(2).doubles(bytes(matrix) / (2 * Double.BYTES)).toArray();
        target = new double[source.length];
    }

    @Benchmark
    public double[] copy() {
        System.arraycopy(source, 0, target, 0, source.length);
        return target;
    }

    @Benchmark
    public double[] csr() {
        return apply(matrix);
    }

    @Benchmark
    public double[] optimized() {
        return apply(optimized);
    }

    @Benchmark
    public double[] ilu() {
        return apply(ilu);
    }

    @Benchmark
    public double[] ic() {
        return apply(ic);
    }

    private double[] apply(LinearOperator operator) {
        operator.apply(x, y);
        return y;
    }
}
