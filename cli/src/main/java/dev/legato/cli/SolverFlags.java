package dev.legato.cli;

import dev.legato.formats.problem.ProblemFile;
import dev.legato.formats.problem.SolverSettings;
import dev.legato.solver.Options;
import dev.legato.solver.problem.InvalidProblemException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.OptionSpec;

/** The solver's options on the command line. They stay text, since {@link SolverSettings} reads them and [solver]. */
final class SolverFlags {
    private final List<OptionSpec> options;

    SolverFlags(Flags flags) {
        this.options = List.of(
                flags.add(text(
                        "--degree",
                        "N",
                        "The polynomial degree on each piece: N, N,N[,N] by axis, or auto (the default).")),
                flags.add(text(
                        "--mesh",
                        "M",
                        "auto (the default) lets the automatic degree add breaks and grading; given does not.")),
                flags.add(text("--accuracy", "E", "The largest error over max |u| that counts as resolved (1e-8).")),
                flags.add(text(
                        "--look-nodes",
                        "N",
                        "The most nodes along an axis of the finer grid that checks a solution (chosen).")),
                flags.add(text("--tolerance", "E", "The relative residual to iterate to (1e-12).")),
                flags.add(text("--max-iterations", "K", "The most iterations (5000).")),
                flags.add(text("--preconditioner", "P", "One of ${COMPLETION-CANDIDATES}; the first is the default.")
                        .completionCandidates(new PreconditionerNames())),
                flags.add(text(
                        "--beta-degree",
                        "T[,T,T]",
                        "For ilu, the degree of beta's series, or of each entry's (chosen).")),
                flags.add(text("--alpha-degree", "T", "For ilu, the degree of alpha's series (chosen).")),
                flags.add(text("--transform", "T", "auto (the default), dense or fast.")),
                flags.add(text("--threads", "T", "The number of threads (one per core).")));
    }

    private static OptionSpec.Builder text(String name, String label, String description) {
        return Flags.option(name, label, String.class, description);
    }

    /** The names for the help and for completion, which load the solver only when they are asked for. */
    private static final class PreconditionerNames implements Iterable<String> {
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
        for (OptionSpec option : options) {
            String value = option.getValue();
            if (value != null) {
                typed.put(option.longestName().substring("--".length()).replace('-', '_'), value);
            }
        }
        return typed;
    }
}
