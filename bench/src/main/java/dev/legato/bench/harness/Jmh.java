package dev.legato.bench.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * A JMH run being prepared. The user's own JMH options win over what is set here, which wins over annotations. Forks
 * inherit the options of this JVM, and so the vector module and {@code JAVA_OPTS}. The benchmarks extend
 * {@link WarmState}.
 */
public final class Jmh {
    private static final int MEASUREMENTS = 5;
    private static final int TURNS = 4;
    private static final TimeValue STEP = TimeValue.milliseconds(Step.MILLISECONDS);
    private static final TimeValue BRIEF = TimeValue.milliseconds(25);

    /** The length of each warm-up iteration, where the user gives only their number. */
    private static final TimeValue FIXED_WARM_UP = TimeValue.milliseconds(500);

    private final Class<? extends WarmState> benchmarks;
    private final Options user;
    private final boolean quick;
    private final Supplier<Path> logs;
    private final ChainedOptionsBuilder options;
    private final Map<String, Collection<?>> params = new LinkedHashMap<>();
    private String methods = "\\w+";
    private @Nullable String size;
    private List<String> rivals = List.of();

    Jmh(Class<? extends WarmState> benchmarks, Options user, boolean quick, Supplier<Path> logs) {
        this.benchmarks = benchmarks;
        this.user = user;
        this.quick = quick;
        this.logs = logs;
        this.options = new OptionsBuilder().parent(user).shouldFailOnError(true).addProfiler(CompilerProfiler.class);
    }

    /** Runs only these methods of the class. */
    public Jmh methods(String... names) {
        methods = String.join("|", names);
        return this;
    }

    /** Gives the values of a {@code @Param} field. */
    public Jmh param(String name, Collection<?> values) {
        if (!user.getParameter(name).hasValue()) {
            params.put(name, values);
        }
        return this;
    }

    /** Gives the values of the {@code @Param} field with which the time should grow. */
    public Jmh sizes(String name, Collection<Integer> values) {
        size = name;
        return param(name, values);
    }

    /** Gives a {@code @Param} field one value that the user cannot change, as the study's table depends on it. */
    public Jmh fixed(String name, Object value) {
        params.put(name, List.of(value));
        return this;
    }

    /** Adds options for the forked JVMs, such as {@code -XX:MaxVectorSize=16}. */
    public Jmh jvmOptions(String... jvmOptions) {
        List<String> all = new ArrayList<>(List.of(jvmOptions));
        all.addAll(user.getJvmArgsAppend().orElse(List.of()));
        options.jvmArgsAppend(all.toArray(String[]::new));
        return this;
    }

    /** Also measures {@link Timing#bytes()}. */
    public Jmh allocation() {
        boolean asked = user.getProfilers().stream().anyMatch(p -> p.getKlass().equals("gc"));
        if (!asked) {
            options.addProfiler(GCProfiler.class);
        }
        return this;
    }

    /**
     * Gives these methods several turns, of which the best counts. A ratio of their times is a claim, and a slow spell
     * of the machine can outlast one JVM, unseen by its error bar.
     */
    public Jmh takingTurns(String... names) {
        rivals = List.of(names);
        return this;
    }

    /**
     * Runs each method with each combination of parameters, and one that is flagged once more. JMH's own reports go to
     * logs beside the results.
     */
    public Timings run() throws IOException {
        params.forEach((name, values) ->
                options.param(name, values.stream().map(String::valueOf).toArray(String[]::new)));
        applyDefaults();
        System.err.println("Timing " + benchmarks.getSimpleName() + " " + params);
        List<Timing> timings = new ArrayList<>(measure(new OptionsBuilder().parent(options.build()), methods));
        // A second run would overwrite the file that the user has asked JMH for.
        boolean keepsFile = user.getOutput().hasValue()
                || user.getResult().hasValue()
                || user.getResultFormat().hasValue();
        if (settles() && !keepsFile) {
            for (int turn = 1; turn < TURNS; turn++) {
                repeat(timings, timing -> rivals.contains(timing.method()));
            }
            repeat(timings, timing -> !timing.seconds().flags().isEmpty());
        }
        return judge(timings);
    }

    /** Measures some again, and keeps the better result of each. */
    private void repeat(List<Timing> timings, Predicate<Timing> chosen) {
        int place = 0;
        for (Timing timing : judge(List.copyOf(timings))) {
            if (chosen.test(timing)) {
                System.err.println("Timing again " + timing.method() + " " + timing.params());
                ChainedOptionsBuilder one = new OptionsBuilder().parent(options.build());
                timing.params().forEach(one::param);
                timings.set(
                        place,
                        timings.get(place).better(measure(one, timing.method()).get(0)));
            }
            place++;
        }
    }

    private List<Timing> measure(ChainedOptionsBuilder run, String names) {
        String report = user.getOutput().orElse(logs.get().toString());
        run.include("^" + Pattern.quote(benchmarks.getCanonicalName()) + "\\.(" + names + ")$");
        try {
            Runner runner = new Runner(run.output(report).build());
            return runner.run().stream().map(Timing::of).toList();
        } catch (RunnerException e) {
            throw new IllegalStateException(benchmarks.getSimpleName() + " failed; see " + report, e);
        }
    }

    private Timings judge(List<Timing> timings) {
        return size == null ? new Timings(timings) : new Timings(timings).growingWith(size);
    }

    private boolean settles() {
        return !quick && !user.getWarmupIterations().hasValue();
    }

    private void applyDefaults() {
        if (user.getBenchModes().isEmpty()) {
            options.mode(Mode.AverageTime);
        }
        options.timeUnit(user.getTimeUnit().orElse(TimeUnit.MICROSECONDS));
        options.forks(user.getForkCount().orElse(1));
        options.param("settle", String.valueOf(settles()));
        // The settling happens in the first iteration, so that one must not be measured.
        options.warmupIterations(user.getWarmupIterations().orElse(1));
        options.warmupTime(user.getWarmupTime().orElse(quick || settles() ? STEP : FIXED_WARM_UP));
        options.measurementIterations(user.getMeasurementIterations().orElse(quick ? 2 : MEASUREMENTS));
        options.measurementTime(user.getMeasurementTime().orElse(quick ? BRIEF : STEP));
    }
}
