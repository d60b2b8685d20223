package dev.legato.bench.harness;

import dev.legato.transforms.internal.dense.WarmUp;
import java.lang.reflect.Method;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * The base of a class of benchmarks, whose methods take no arguments. JMH can warm up only for a fixed time, so this
 * runs the benchmark until its time has settled, before JMH's first iteration.
 */
@State(Scope.Thread)
public abstract class WarmState {
    /** Whether to do so. A study turns it on, unless the user has asked for a number of warm-up iterations. */
    @Param("false")
    public boolean settle;

    private boolean started;

    /** Runs at the level of an iteration, so that the subclass has been set up. */
    @Setup(Level.Iteration)
    public void warmUp(BenchmarkParams benchmark) throws NoSuchMethodException {
        // A small job would stay on scalar sweeps for a while, with a flat time and an idle compiler.
        WarmUp.skip();
        if (settle && !started) {
            started = true;
            Method method = getClass().getMethod(Timing.methodOf(benchmark));
            Settling.warmUp(() -> Step.of(() -> call(method), Step.MILLISECONDS));
        }
    }

    private void call(Method method) {
        try {
            method.invoke(this);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(method.getName() + " failed while warming up", e);
        }
    }
}
