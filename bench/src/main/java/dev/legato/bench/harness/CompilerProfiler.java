package dev.legato.bench.harness;

import java.util.List;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/** Has each of JMH's iterations report what a {@link Step} needs to know. JMH makes it, in the forked JVM. */
public final class CompilerProfiler implements InternalProfiler {
    static final String ELAPSED = "elapsed";
    static final String COMPILING = "compiling";

    private CompilerClock compiler = CompilerClock.read();
    private long start;

    @Override
    public String getDescription() {
        return "The JIT compiler's work, finished or not";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        compiler = CompilerClock.read();
        start = System.nanoTime();
    }

    @Override
    public List<ScalarResult> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        return List.of(
                new ScalarResult(ELAPSED, 1e-9 * (System.nanoTime() - start), "s", AggregationPolicy.SUM),
                new ScalarResult(COMPILING, compiler.secondsSince(), "s", AggregationPolicy.SUM));
    }
}
