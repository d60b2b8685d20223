package dev.legato.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;

/** The {@code legato} command. */
public final class Main {
    private static final List<String> SUBCOMMANDS = List.of("solve", "modes", "evolve", "sparse", "sweep");
    private static final List<String> READ_PROBLEMS = List.of("solve", "modes", "evolve", "sweep");

    private Main() {}

    /** Runs the command, and exits with its code. */
    public static void main(String[] args) {
        trimParser();
        HeadStart headStart = new HeadStart();
        if (args.length > 0
                && READ_PROBLEMS.contains(args[0])
                && Runtime.getRuntime().availableProcessors() > 1) {
            headStart.start();
        }
        Terminal.bypassFilter();
        Charset charset = Charset.defaultCharset();
        String typed = System.getenv(Carets.TYPED_LINE);
        String[] meant = typed == null ? args : Carets.restore(args, typed);
        int exitCode = run(
                headStart,
                new PrintWriter(System.out, true, charset),
                new PrintWriter(System.err, true, charset),
                meant);
        // From Java 21 on, System.exit opens every jar to look for a logger, which is a tenth of a small solve.
        if (exitCode != ExitCode.DONE || !endsWithThisThread()) {
            System.exit(exitCode);
        }
    }

    /** Returns whether all other threads are daemons. Those that Spark leaves behind may not be. */
    private static boolean endsWithThisThread() {
        Thread[] threads = new Thread[Thread.activeCount() + 1];
        int count = Thread.enumerate(threads);
        for (int i = 0; i < count; i++) {
            if (!threads[i].isDaemon() && !threads[i].equals(Thread.currentThread())) {
                return false;
            }
        }
        return count < threads.length;
    }

    /** picocli would load java.sql and java.time by reflection, for converters that no option here uses. */
    static void trimParser() {
        System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
        System.setProperty("picocli.disable.closures", "true");
    }

    /** Runs the command, and returns its exit code. */
    static int run(PrintWriter out, PrintWriter err, String... args) {
        return run(new HeadStart(), out, err, args);
    }

    private static int run(HeadStart headStart, PrintWriter out, PrintWriter err, String... args) {
        try {
            CommandLine line = commandLine(args.length == 0 ? "" : args[0]);
            int exitCode = execute(line.setOut(out).setErr(err).parseArgs(args), headStart);
            // A PrintWriter swallows errors, and a script must not take a cut-off report for a whole one.
            return out.checkError()
                    ? Failures.report(new IOException("cannot write to standard output"), err)
                    : exitCode;
        } catch (ExecutionException wrapped) {
            return Failures.report(wrapped.getCause() == null ? wrapped : wrapped.getCause(), err);
        } catch (RuntimeException | Error failure) {
            return Failures.report(failure, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int execute(ParseResult parsed, HeadStart headStart) {
        if (CommandLine.printHelpIfRequested(parsed)) {
            return ExitCode.DONE;
        }
        if (!parsed.hasSubcommand()) {
            throw new ParameterException(
                    parsed.commandSpec().commandLine(), "name a command: " + String.join(", ", SUBCOMMANDS));
        }
        headStart.await();
        return new RunLast().execute(parsed);
    }

    /** Returns the parser with every subcommand, for tools that describe the command. */
    public static CommandLine commandLine() {
        return commandLine("");
    }

    /** Declaring a subcommand's options costs start-up time, so a known name gets only its own. */
    private static CommandLine commandLine(String first) {
        CommandSpec root = CommandSpec.create().name("legato");
        root.usageMessage()
                .description("Solves -div(beta grad u) + alpha u = f on a box, and estimates its error.")
                .footer("%nExit codes: 0 done, 1 a fault in Legato, 2 bad input, 3 did not converge.");
        CommandLine line = new CommandLine(withHelp(root));
        for (String name : SUBCOMMANDS.contains(first) ? List.of(first) : SUBCOMMANDS) {
            line.addSubcommand(name, withHelp(subcommand(name)));
        }
        return line.setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setExpandAtFiles(false);
    }

    private static CommandSpec subcommand(String name) {
        // One case per entry of SUBCOMMANDS.
        switch (name) {
            case "solve" -> {
                return new SolveCommand().spec();
            }
            case "modes" -> {
                return new ModesCommand().spec();
            }
            case "evolve" -> {
                return new EvolveCommand().spec();
            }
            case "sparse" -> {
                return CommandSpec.forAnnotatedObject(new SparseCommand());
            }
            case "sweep" -> {
                return new SweepCommand().spec();
            }
            default -> throw new IllegalStateException("no subcommand is named " + name);
        }
    }

    private static CommandSpec withHelp(CommandSpec command) {
        command.usageMessage().sortOptions(false).abbreviateSynopsis(true).width(100);
        return command.versionProvider(new Version())
                .addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Show this help.")
                        .build())
                .addOption(OptionSpec.builder("-V", "--version")
                        .versionHelp(true)
                        .description("Show the version, the JVM and the kernels that it runs.")
                        .build());
    }
}
