package dev.legato.cli;

import dev.legato.core.Kernels;
import dev.legato.core.internal.io.Destination;
import dev.legato.formats.problem.ProblemFile;
import dev.legato.formats.sweep.CsvSweep;
import dev.legato.formats.sweep.Sweep;
import dev.legato.formats.sweep.SweepEngine;
import dev.legato.formats.sweep.SweepReport;
import dev.legato.formats.sweep.UnwrittenResultsException;
import dev.legato.solver.problem.InvalidProblemException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code legato sweep}: one problem file, solved for each row of a table of parameters. */
@Command(name = "sweep", description = "Solve a problem for each row of a table of parameters.")
@SuppressWarnings("NullAway.Init") // picocli fills the required options
final class SweepCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PROBLEM.toml", description = "The problem file.")
    private Path problem;

    @Option(
            names = "--cases",
            required = true,
            paramLabel = "CASES.csv",
            description = "One case to a row. The header names parameters; other columns are labels.")
    private Path cases;

    @Option(
            names = "--output",
            required = true,
            paramLabel = "RESULTS.csv",
            description = "One row for each case, written once all are solved.")
    private Path output;

    @Option(names = "--resume", description = "Carry on from RESULTS.csv.journal, which a stopped run leaves.")
    private boolean resume;

    @Option(names = "--fluxes", description = "Add the outward flow through each face, patch and hole.")
    private boolean fluxes;

    @Option(names = "--extrema", description = "Add the extremes of u, and each named region's mean and maximum.")
    private boolean extrema;

    @Option(names = "--errors", description = "Add whether each case is resolved, and its estimated error.")
    private boolean errors;

    /** spark-submit takes this option for itself, and passes it on as the system property. */
    @Option(
            names = "--master",
            paramLabel = "URL",
            defaultValue = "${sys:spark.master}",
            description = "Solve on Apache Spark, as with local[2] or spark://HOST:7077.")
    private @Nullable String master;

    @Mixin
    private ProblemFlags problemFlags;

    @Mixin
    private SolverFlags solverFlags;

    @Override
    public Integer call() throws IOException, InterruptedException {
        long start = System.nanoTime();
        PrintWriter err = spec.commandLine().getErr();
        CsvSweep job = CsvSweep.of(sweep(ProblemFile.read(problem)), cases, output)
                .notes(note -> err.println("note: " + note))
                .progress(total -> Terminal.progress(err, "Cases", total));
        if (master != null) {
            job = job.engine(cluster(master));
        }
        try {
            SweepReport report = resume ? job.resume() : job.run();
            summarize(report, output.toString(), start);
            return report.failed() == 0 ? ExitCode.DONE : ExitCode.NOT_CONVERGED;
        } catch (UnwrittenResultsException failure) {
            summarize(failure.report(), output + " (not written)", start);
            throw failure;
        }
    }

    private Sweep sweep(ProblemFile file) {
        Sweep sweep;
        try {
            sweep = Sweep.of(file).options(solverFlags.options(file));
        } catch (InvalidProblemException fault) {
            throw solverFlags.respell(fault, file);
        }
        for (Map.Entry<String, Double> override : problemFlags.overrides(file).entrySet()) {
            sweep = sweep.set(override.getKey(), override.getValue());
        }
        for (double[] point : problemFlags.points(file.dimension())) {
            sweep = sweep.at(point);
        }
        sweep = fluxes ? sweep.fluxes() : sweep;
        sweep = extrema ? sweep.extrema() : sweep;
        return errors ? sweep.errors() : sweep;
    }

    private static SweepEngine cluster(String master) {
        return ServiceLoader.load(SweepEngine.Provider.class, SweepCommand.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("--master needs Apache Spark, which this installation"
                        + " lacks; use ./legato in a checkout, or give legato-spark's submit jar to spark-submit"))
                .engine(master);
    }

    private void summarize(SweepReport report, String subject, long start) {
        double seconds = 1e-9 * (System.nanoTime() - start);
        PrintWriter err = spec.commandLine().getErr();
        report.warnings().forEach(warning -> err.println("warning: " + warning));
        Map<String, Long> kernels = report.kernels();
        Long scalar = kernels.get(Kernels.scalar().toString());
        if (master != null && scalar != null) {
            err.println("warning: " + scalar + " of " + report.cases() + " cases ran on scalar kernels;"
                    + " SIMD needs executors with --add-modules jdk.incubator.vector, the C2 compiler and FMA");
        }
        if (kernels.size() > 1) {
            err.println("warning: the cases ran on different kernels, which round differently: " + kernels);
        }
        PrintWriter out =
                Destination.isStandardOutput(output) ? err : spec.commandLine().getOut();
        out.printf(
                Locale.ROOT,
                "%s: %d %s, %d failed%s, in %.2f s%s%n",
                subject,
                report.cases(),
                report.cases() == 1 ? "case" : "cases",
                report.failed(),
                report.resumed() == 0 ? "" : ", " + report.resumed() + " kept from the earlier run",
                seconds,
                kernels.isEmpty() ? "" : " on " + String.join(" and ", kernels.keySet()) + " kernels");
    }
}
