package dev.legato.cli;

import dev.legato.formats.problem.ProblemFile;
import dev.legato.formats.problem.SolverSettings;
import dev.legato.solver.problem.InvalidProblemException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What {@code solve}, {@code modes} and {@code evolve} share: their options, and how they begin and end. */
abstract class ProblemCommand implements Callable<Integer> {
    final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
    final SolverFlags solverFlags;
    final ProblemFlags problemFlags;
    final OutputFlags outputFlags;

    private final ArgSpec problem;
    private final OptionSpec fluxes;
    private final OptionSpec repeats;
    private final OptionSpec json;

    /** Declares the options, a command's own first. */
    ProblemCommand(String description, Consumer<Flags> own) {
        Flags flags = new Flags(spec, description);
        this.problem = flags.problemFile();
        own.accept(flags);
        this.solverFlags = new SolverFlags(flags);
        this.problemFlags = new ProblemFlags(flags);
        this.outputFlags = new OutputFlags(flags);
        this.fluxes = flags.toggle("--fluxes", "Give the outward flow through each face, patch and hole.");
        this.repeats = flags.add(
                Flags.option("--repeat", "R", int.class, "Solve R times from nothing, and report the fastest.")
                        .initialValue(1));
        this.json = flags.toggle("--json", "Print one JSON object instead of the summary.");
    }

    CommandSpec spec() {
        return spec;
    }

    @Override
    public final Integer call() throws IOException {
        int repeat = repeats.<Integer>getValue();
        if (repeat < 1) {
            throw new IllegalArgumentException("--repeat is " + repeat + "; it must be at least 1");
        }
        Path path = problem.getValue();
        ProblemFile file = ProblemFile.read(path);
        try {
            return run(file, String.valueOf(path.getFileName()), repeat);
        } catch (InvalidProblemException fault) {
            throw spec.findOption("--" + fault.subject()) != null
                            && !SolverSettings.keys().contains(fault.subject())
                    ? new IllegalArgumentException("--" + fault.getMessage(), fault)
                    : solverFlags.respell(fault, file);
        }
    }

    /** Does the job so many times, and returns the exit code. */
    abstract int run(ProblemFile file, String title, int repeat) throws IOException;

    PrintWriter err() {
        return spec.commandLine().getErr();
    }

    boolean withFluxes() {
        return Flags.isSet(fluxes);
    }

    /** Returns one of the command's own options. */
    OptionSpec option(String name) {
        return spec.findOption(name);
    }

    /**
     * Prints a result, and returns the exit code.
     *
     * @param shortfall why it is only the best that was found, or null if it is what was asked for
     */
    int report(Result result, @Nullable String shortfall, Writes writes) {
        if (Flags.isSet(json)) {
            List<String> notes = new ArrayList<>(result.warnings());
            notes.addAll(writes.warnings());
            if (shortfall != null && !notes.contains(shortfall)) {
                notes.add(shortfall);
            }
            spec.commandLine().getOut().println(result.toJson().put("warnings", notes));
        } else {
            PrintWriter out = outputFlags.takesStandardOutput()
                    ? err()
                    : spec.commandLine().getOut();
            out.print(result.toSummary(problemFlags.typedPoints()));
            out.flush();
            for (String warning : result.warnings()) {
                err().println("legato: warning: " + warning);
            }
        }
        if (shortfall != null) {
            err().println("legato: " + shortfall);
        }
        return writes.finish(shortfall == null ? ExitCode.DONE : ExitCode.NOT_CONVERGED, err());
    }
}
