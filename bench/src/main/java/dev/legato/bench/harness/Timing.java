package dev.legato.bench.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;

/**
 * JMH's result for one method and one combination of parameters.
 *
 * @param method the name of the benchmark method
 * @param params the values of the parameters
 * @param seconds the mean time of one call, whatever mode and unit were asked for
 * @param bytes what one call allocates, or NaN without {@link Jmh#allocation()}
 */
public record Timing(String method, Map<String, String> params, Measured seconds, double bytes) {
    static Timing of(RunResult result) {
        BenchmarkParams benchmark = result.getParams();
        Map<String, String> params = new TreeMap<>();
        benchmark.getParamsKeys().forEach(name -> params.put(name, benchmark.getParam(name)));
        List<Step> steps = new ArrayList<>();
        for (BenchmarkResult fork : result.getBenchmarkResults()) {
            fork.getIterationResults().forEach(iteration -> steps.add(step(benchmark, iteration)));
        }
        double bytes = score(result.getSecondaryResults().get("gc.alloc.rate.norm"));
        return new Timing(methodOf(benchmark), params, Settling.judge(steps), bytes);
    }

    private static Step step(BenchmarkParams benchmark, IterationResult iteration) {
        double score = iteration.getPrimaryResult().getScore();
        double unit = 1e-9 * TimeUnit.NANOSECONDS.convert(1, benchmark.getTimeUnit());
        return new Step(
                benchmark.getMode() == Mode.Throughput ? unit / score : unit * score,
                score(iteration.getSecondaryResults().get(CompilerProfiler.ELAPSED)),
                score(iteration.getSecondaryResults().get(CompilerProfiler.COMPILING)));
    }

    private static double score(@Nullable Result<?> result) {
        return result == null ? Double.NaN : result.getScore();
    }

    static String methodOf(BenchmarkParams benchmark) {
        String name = benchmark.getBenchmark();
        return name.substring(name.lastIndexOf('.') + 1);
    }

    /** Returns the value of a parameter. */
    public String param(String name) {
        return Objects.requireNonNull(params.get(name), name);
    }

    /** Returns the value of a parameter that is an integer. */
    public int intParam(String name) {
        return Integer.parseInt(param(name));
    }

    /** Returns whether the other is the same job at a larger value of one parameter. */
    boolean isSmallerThan(Timing other, String size) {
        return method.equals(other.method)
                && intParam(size) < other.intParam(size)
                && params.keySet().stream()
                        .allMatch(name -> name.equals(size) || param(name).equals(other.param(name)));
    }

    /** Returns the one of two results for the same job that is settled, or else the faster. */
    Timing better(Timing other) {
        if (isSettled() != other.isSettled()) {
            return isSettled() ? this : other;
        }
        return seconds.value() <= other.seconds.value() ? this : other;
    }

    private boolean isSettled() {
        return !seconds.flags().contains(Flag.UNSETTLED);
    }

    Timing flagged(Flag flag) {
        return new Timing(method, params, seconds.flagged(List.of(flag)), bytes);
    }
}
