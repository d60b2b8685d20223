package dev.legato.cli;

import dev.legato.formats.problem.ProblemFile;
import dev.legato.formats.problem.SolverSettings;
import dev.legato.solver.Options;
import dev.legato.solver.problem.InvalidProblemException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The solver's options on the command line. They stay text, since {@link SolverSettings} reads them and [solver]. */
final class SolverFlags {
    @Option(
            names = "--degree",
            paramLabel = "N",
            description = "The polynomial degree on each piece: N, N,N[,N] by axis, or auto (the default).")
    private @Nullable String degree;

    @Option(
            names = "--mesh",
            paramLabel = "M",
            description = "auto (the default) lets the automatic degree add breaks and grading; given does not.")
    private @Nullable String mesh;

    @Option(
            names = "--accuracy",
            paramLabel = "E",
            description = "The largest error over max |u| that counts as resolved (1e-8).")
    private @Nullable String accuracy;

    @Option(
            names = "--look-nodes",
            paramLabel = "N",
            description = "The most nodes along an axis of the finer grid that checks a solution (chosen).")
    private @Nullable String lookNodes;

    @Option(names = "--tolerance", paramLabel = "E", description = "The relative residual to iterate to (1e-12).")
    private @Nullable String tolerance;

    @Option(names = "--max-iterations", paramLabel = "K", description = "The most iterations (5000).")
    private @Nullable String maxIterations;

    @Option(
            names = "--preconditioner",
            paramLabel = "P",
            completionCandidates = PreconditionerNames.class,
            description = "One of ${COMPLETION-CANDIDATES}; the first is the default.")
    private @Nullable String preconditioner;

    @Option(
            names = "--beta-degree",
            paramLabel = "T[,T,T]",
            description = "For ilu, the degree of beta's series, or of each entry's (chosen).")
    private @Nullable String betaDegree;

    @Option(names = "--alpha-degree", paramLabel = "T", description = "For ilu, the degree of alpha's series (chosen).")
    private @Nullable String alphaDegree;

    @Option(names = "--transform", paramLabel = "T", description = "auto (the default), dense or fast.")
    private @Nullable String transform;

    @Option(names = "--threads", paramLabel = "T", description = "The number of threads (one per core).")
    private @Nullable String threads;

    /** The names for the help and for completion. */
    static final class PreconditionerNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Options.preconditionerNames().iterator();
        }
    }

    /** Returns the file's [solver] with the command line's options over it, checked. */
    Map<String, String> settings(ProblemFile file) {
        Map<String, String> settings = new LinkedHashMap<>(file.settings());
        settings.putAll(typed());
        try {
            SolverSettings.options(settings);
        } catch (InvalidProblemException fault) {
            throw respell(fault, file);
        }
        return settings;
    }

    Options options(ProblemFile file) {
        return SolverSettings.options(settings(file));
    }

    /** Returns the solver's complaint with its subject as the user typed it: an option, or a key on a line. */
    IllegalArgumentException respell(InvalidProblemException fault, ProblemFile file) {
        String key = fault.subject();
        boolean fromFile = file.settings().containsKey(key) && !typed().containsKey(key);
        if (fromFile || !SolverSettings.keys().contains(key)) {
            return file.locate(fault);
        }
        return new IllegalArgumentException("--" + key.replace('_', '-') + " " + fault.complaint(), fault);
    }

    private Map<String, String> typed() {
        Map<String, String> typed = new LinkedHashMap<>();
        put(typed, "degree", degree);
        put(typed, "mesh", mesh);
        put(typed, "accuracy", accuracy);
        put(typed, "look_nodes", lookNodes);
        put(typed, "tolerance", tolerance);
        put(typed, "max_iterations", maxIterations);
        put(typed, "preconditioner", preconditioner);
        put(typed, "beta_degree", betaDegree);
        put(typed, "alpha_degree", alphaDegree);
        put(typed, "transform", transform);
        put(typed, "threads", threads);
        return typed;
    }

    private static void put(Map<String, String> settings, String key, @Nullable String value) {
        if (value != null) {
            settings.put(key, value);
        }
    }
}
