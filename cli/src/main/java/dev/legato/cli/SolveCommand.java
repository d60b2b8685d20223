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
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code legato solve}. */
@Command(name = "solve", description = "Solve the problem in a TOML file.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SolveCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PROBLEM.toml", description = "The problem file.")
    private Path path;

    @Mixin
    private SolverFlags solverFlags;

    @Mixin
    private ProblemFlags problemFlags;

    @Mixin
    private OutputFlags outputFlags;

    @Option(names = "--fluxes", description = "Give the outward flow through each face, patch and hole.")
    private boolean fluxes;

    @Option(names = "--repeat", paramLabel = "R", description = "Solve R times from nothing, and report the fastest.")
    private int repeat = 1;

    @Option(names = "--json", description = "Print one JSON object instead of the summary.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        if (repeat < 1) {
            throw new IllegalArgumentException("--repeat is " + repeat + "; it must be at least 1");
        }
        ProblemFile file = ProblemFile.read(path);
        try {
            return solve(file);
        } catch (InvalidProblemException fault) {
            throw solverFlags.respell(fault, file);
        }
    }

    private int solve(ProblemFile file) throws IOException {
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
        SolveResult result = new SolveResult(run, deviation, points, fluxes, options.accuracy());
        String title = String.valueOf(path.getFileName());
        Writes writes = outputFlags.write(run.solution(), run.shortfall() == null, title, result.warnings(), err);
        if (json) {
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
