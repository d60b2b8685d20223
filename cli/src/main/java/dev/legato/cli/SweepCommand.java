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
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** {@code legato sweep}: one problem file, solved for each row of a table of parameters. */
final class SweepCommand implements Callable<Integer> {
    private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
    private final Flags flags = new Flags(spec, "Solve a problem for each row of a table of parameters.");
    private final ArgSpec problem = flags.problemFile();
    private final OptionSpec cases = flags.add(Flags.option(
                    "--cases",
                    "CASES.csv",
                    Path.class,
                    "One case to a row. The header names parameters; other columns are labels.")
            .required(true));
    private final OptionSpec results = flags.add(
            Flags.option("--output", "RESULTS.csv", Path.class, "One row for each case, written once all are solved.")
                    .required(true));
    private final OptionSpec resume =
            flags.toggle("--resume", "Carry on from RESULTS.csv.journal, which a stopped run leaves.");
    private final OptionSpec fluxes =
            flags.toggle("--fluxes", "Add the outward flow through each face, patch and hole.");
    private final OptionSpec extrema =
            flags.toggle("--extrema", "Add the extremes of u, and each named region's mean and maximum.");
    private final OptionSpec errors =
            flags.toggle("--errors", "Add whether each case is resolved, and its estimated error.");

    /** spark-submit takes this option for itself, and passes it on as the system property. */
    private final OptionSpec masterOption = flags.add(Flags.option(
                    "--master", "URL", String.class, "Solve on Apache Spark, as with local[2] or spark://HOST:7077.")
            .defaultValue("${sys:spark.master}"));

    private final ProblemFlags problemFlags = new ProblemFlags(flags);
    private final SolverFlags solverFlags = new SolverFlags(flags);

    CommandSpec spec() {
        return spec;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        long start = System.nanoTime();
        PrintWriter err = spec.commandLine().getErr();
        Path output = results.getValue();
        String master = masterOption.getValue();
        ProblemFile file = ProblemFile.read(problem.<Path>getValue());
        file.checkForSolve();
        CsvSweep job = CsvSweep.of(sweep(file), cases.<Path>getValue(), output)
                .notes(note -> err.println("note: " + note))
                .progress(total -> Terminal.progress(err, "Cases", total));
        if (master != null) {
            job = job.engine(cluster(master));
        }
        try {
            SweepReport report = Flags.isSet(resume) ? job.resume() : job.run();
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
        sweep = Flags.isSet(fluxes) ? sweep.fluxes() : sweep;
        sweep = Flags.isSet(extrema) ? sweep.extrema() : sweep;
        return Flags.isSet(errors) ? sweep.errors() : sweep;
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
        if (masterOption.getValue() != null && scalar != null) {
            err.println("warning: " + scalar + " of " + report.cases() + " cases ran on scalar kernels;"
                    + " SIMD needs executors with --add-modules jdk.incubator.vector, the C2 compiler and FMA");
        }
        if (kernels.size() > 1) {
            err.println("warning: the cases ran on different kernels, which round differently: " + kernels);
        }
        PrintWriter out = Destination.isStandardOutput(results.<Path>getValue())
                ? err
                : spec.commandLine().getOut();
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
