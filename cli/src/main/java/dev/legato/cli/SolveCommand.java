package dev.legato.cli;

import dev.legato.formats.problem.Deviation;
import dev.legato.formats.problem.ProblemFile;
import dev.legato.solver.Options;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.InvalidProblemException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** {@code legato solve}. */
final class SolveCommand implements Callable<Integer> {
    private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
    private final Flags flags = new Flags(spec, "Solve the problem in a TOML file.");
    private final ArgSpec problem = flags.problemFile();
    private final SolverFlags solverFlags = new SolverFlags(flags);
    private final ProblemFlags problemFlags = new ProblemFlags(flags);
    private final OutputFlags outputFlags = new OutputFlags(flags);
    private final OptionSpec fluxes =
            flags.toggle("--fluxes", "Give the outward flow through each face, patch and hole.");
    private final OptionSpec repeats =
            flags.add(Flags.option("--repeat", "R", int.class, "Solve R times from nothing, and report the fastest.")
                    .initialValue(1));
    private final OptionSpec json = flags.toggle("--json", "Print one JSON object instead of the summary.");

    CommandSpec spec() {
        return spec;
    }

    @Override
    public Integer call() throws IOException {
        int repeat = repeats.<Integer>getValue();
        if (repeat < 1) {
            throw new IllegalArgumentException("--repeat is " + repeat + "; it must be at least 1");
        }
        Path path = problem.getValue();
        ProblemFile file = ProblemFile.read(path);
        try {
            return solve(file, String.valueOf(path.getFileName()), repeat);
        } catch (InvalidProblemException fault) {
            throw solverFlags.respell(fault, file);
        }
    }

    private int solve(ProblemFile file, String title, int repeat) throws IOException {
        Options options = solverFlags.options(file);
        Map<String, Double> overrides = problemFlags.overrides(file);
        List<double[]> points = problemFlags.points(file.box(overrides));
        outputFlags.check(file.box(overrides), file.files());

        PrintWriter err = spec.commandLine().getErr();
        TimedSolve run;
        try (SolveProgress progress = new SolveProgress(err, options)) {
            run = TimedSolve.fastestOf(
                    repeat, file, overrides, options.listener(progress), problemFlags::requireInDomain);
        }

        Optional<Field> exact = file.exact(overrides);
        Deviation deviation = exact.isEmpty() ? null : Deviation.of(run.solution(), run.problem(), exact.get());
        SolveResult result = new SolveResult(run, deviation, points, Flags.isSet(fluxes), options.accuracy());
        Writes writes = outputFlags.write(run.solution(), run.shortfall() == null, title, result.warnings(), err);
        if (Flags.isSet(json)) {
            result.warnings().addAll(writes.warnings());
            spec.commandLine().getOut().println(result.toJson());
        } else {
            summarize(result, err);
        }
        if (run.shortfall() != null) {
            err.println("legato: " + run.shortfall());
        }
        return writes.finish(run.shortfall() == null ? ExitCode.DONE : ExitCode.NOT_CONVERGED, err);
    }

    private void summarize(SolveResult result, PrintWriter err) {
        PrintWriter out =
                outputFlags.takesStandardOutput() ? err : spec.commandLine().getOut();
        out.print(result.toSummary(problemFlags.typedPoints()));
        out.flush();
        for (String warning : result.warnings()) {
            err.println("legato: warning: " + warning);
        }
    }
}
