package dev.legato.formats.sweep;

import dev.legato.core.Kernels;
import dev.legato.formats.problem.SolverSettings;
import dev.legato.solver.Options;
import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * All that decides a result besides the problem file and the case, in a form that can be shipped and compared.
 *
 * @param settings the solver's options as {@link SolverSettings} reads them, less the threads, which change no result
 * @param simd whether to use SIMD kernels where the JVM has them
 * @param fixed the parameters that every case overrides alike
 * @param points where u is wanted
 * @param figures the groups of columns that are added, in their order
 */
record Plan(
        Map<String, String> settings,
        boolean simd,
        Map<String, Double> fixed,
        List<double[]> points,
        List<Figures> figures)
        implements Serializable {

    /** Returns this plan with other options. */
    Plan with(Options options) {
        Map<String, String> text = new TreeMap<>();
        text.put("degree", options.degree().length == 0 ? "auto" : list(options.degree()));
        text.put("accuracy", Double.toString(options.accuracy()));
        text.put("tolerance", Double.toString(options.tolerance()));
        text.put("max_iterations", Integer.toString(options.maxIterations()));
        text.put("preconditioner", options.preconditionerName());
        text.put("transform", options.transform().toString());
        // The default stays out, so that a journal from before there was a choice has the same fingerprint.
        if (!options.automaticMesh()) {
            text.put("mesh", "given");
        }
        if (options.betaDegree().length > 0) {
            text.put("beta_degree", list(options.betaDegree()));
        }
        options.alphaDegree().ifPresent(degree -> text.put("alpha_degree", Integer.toString(degree)));
        options.lookNodes().ifPresent(nodes -> text.put("look_nodes", Integer.toString(nodes)));
        // A driver that has no SIMD itself must not keep its executors from it.
        return new Plan(text, options.kernels().isSimd() || !Kernels.best().isSimd(), fixed, points, figures);
    }

    /** Returns this plan with one more group of columns. */
    Plan adding(Figures group) {
        Set<Figures> groups = EnumSet.of(group);
        groups.addAll(figures);
        return new Plan(settings, simd, fixed, points, List.copyOf(groups));
    }

    private static String list(int[] numbers) {
        return Arrays.stream(numbers).mapToObj(Integer::toString).collect(Collectors.joining(","));
    }

    Options options() {
        Options options = SolverSettings.options(settings);
        return simd ? options : options.kernels(Kernels.scalar());
    }

    String fingerprint() {
        Fingerprint fingerprint = new Fingerprint()
                .add(List.of(new TreeMap<>(settings).toString(), Boolean.toString(simd)))
                .add(List.of(new TreeMap<>(fixed).toString()))
                .add(points.stream().map(Arrays::toString).toList());
        // With none, a journal from before there were any has the same fingerprint.
        if (!figures.isEmpty()) {
            fingerprint.add(figures.stream().map(Figures::name).toList());
        }
        return fingerprint.finish();
    }
}
