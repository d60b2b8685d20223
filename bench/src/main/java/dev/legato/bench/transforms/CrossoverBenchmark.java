package dev.legato.bench.transforms;

import dev.legato.bench.harness.WarmState;
import dev.legato.transforms.Algorithm;
import dev.legato.transforms.Direction;
import dev.legato.transforms.LegendreTransform;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Either algorithm on a batch of lines: backward along a first axis, then forward along a last one. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class CrossoverBenchmark extends WarmState {
    @Param({"DENSE", "FAST"})
    public Algorithm algorithm;

    @Param("256")
    public int size;

    @Param("1")
    public int lines;

    private LegendreTransform transform;
    private LegendreTransform.Workspace workspace;
    private int[] columns;
    private int[] rows;
    private double[] input;
    private double[] output;

    /** Plans the transform. */
    @Setup
    public void plan() {
        transform = LegendreTransform.ofSize(size, algorithm);
        workspace = transform.newWorkspace();
        columns = new int[] {size, lines};
        rows = new int[] {lines, size};
        input = new Random(size).doubles((long) size * lines, -1, 1).toArray();
        output = new double[input.length];
    }

    @Benchmark
    public void twoSweeps() {
        transform.apply(Direction.BACKWARD, columns, 0, input, output, workspace);
        transform.apply(Direction.FORWARD, rows, 1, input, output, workspace);
    }
}
