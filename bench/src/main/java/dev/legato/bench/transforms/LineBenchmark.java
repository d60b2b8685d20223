package dev.legato.bench.transforms;

import dev.legato.bench.harness.WarmState;
import dev.legato.core.Kernels;
import dev.legato.transforms.Algorithm;
import dev.legato.transforms.Direction;
import dev.legato.transforms.LegendreTransform;
import dev.legato.transforms.internal.fast.CosineTransform;
import dev.legato.transforms.internal.fast.FastSeries;
import dev.legato.transforms.internal.fast.FastWorkspace;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.jtransforms.dct.DoubleDCT_1D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The fast transform of one line, its plan, and the cosine transform inside it. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class LineBenchmark extends WarmState {
    @Param("1024")
    public int size;

    private LegendreTransform transform;
    private LegendreTransform.Workspace workspace;
    private double[] input;
    private double[] output;
    private CosineTransform cosines;
    private FastWorkspace cosineWorkspace;
    private DoubleDCT_1D peer;

    /** Zeros take as long as other numbers, and stay finite under a transform in place. */
    private double[] zeros;

    /** Plans each contender. */
    @Setup
    public void prepare() {
        transform = plan();
        workspace = transform.newWorkspace();
        input = new Random(size).doubles(size, -1, 1).toArray();
        output = new double[size];
        cosines = new CosineTransform(size);
        cosineWorkspace = new FastSeries(size, Kernels.best()).newWorkspace();
        ConcurrencyUtils.setNumberOfThreads(1);
        peer = new DoubleDCT_1D(cosines.cells());
        zeros = new double[cosines.cells()];
    }

    @Benchmark
    public LegendreTransform plan() {
        return LegendreTransform.ofSize(size, Algorithm.FAST);
    }

    @Benchmark
    public void backward() {
        transform.apply(Direction.BACKWARD, input, output, workspace);
    }

    @Benchmark
    public void forward() {
        transform.apply(Direction.FORWARD, input, output, workspace);
    }

    @Benchmark
    public void innerDct() {
        cosines.apply(cosineWorkspace);
    }

    @Benchmark
    public void jtransformsDct() {
        peer.inverse(zeros, false);
    }
}
