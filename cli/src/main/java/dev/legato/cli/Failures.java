package dev.legato.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Turns whatever a subcommand throws into a message and an exit code. Throughout Legato an {@link
 * IllegalArgumentException} means bad input or a job past a limit, and its message is fit for the user.
 */
final class Failures {
    private static final int MEBIBYTE = 1 << 20;

    private Failures() {}

    /** Prints the failure, and returns the exit code. */
    static int report(Throwable failure, PrintWriter err) {
        String message = explain(failure);
        if (message == null) {
            err.println("legato: this is a fault in Legato, not in your input; please report it with the trace below");
            failure.printStackTrace(err);
            return ExitCode.FAULT;
        }
        err.println("legato: " + message);
        return ExitCode.BAD_INPUT;
    }

    /** Returns what the user can mend, or null if the fault is Legato's. */
    private static @Nullable String explain(Throwable failure) {
        String word = failure instanceof ParameterException usage
                ? usage.getValue()
                : failure instanceof InvalidPathException path ? path.getInput() : null;
        if (word != null && isBeyondTheLocale(word)) {
            return word + ": Java's locale cannot spell this; set LC_ALL=C.UTF-8";
        }
        if (failure instanceof ParameterException usage) {
            return explainUsage(usage);
        }
        if (failure instanceof IllegalArgumentException) {
            return failure.getMessage();
        }
        if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
            return explainFile(unchecked.getCause());
        }
        if (failure instanceof IOException io) {
            return explainFile(io);
        }
        if (failure instanceof OutOfMemoryError) {
            return "the job does not fit the heap of " + Runtime.getRuntime().maxMemory() / MEBIBYTE
                    + " MB; make it smaller, or give Java more, as with JAVA_OPTS=-Xmx8g";
        }
        return null;
    }

    /** The launcher mends the locale, but {@code java} and {@code spark-submit} take it as it is. */
    private static boolean isBeyondTheLocale(String name) {
        String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
        return Charset.isSupported(encoding)
                && !Charset.forName(encoding).newEncoder().canEncode(name);
    }

    private static String explainUsage(ParameterException usage) {
        String command = usage.getCommandLine().getCommandSpec().qualifiedName();
        if (usage instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()) {
            return usage.getMessage() + "; did you mean "
                    + unmatched.getSuggestions().get(0) + "?";
        }
        return usage.getMessage() + " (see '" + command + " --help')";
    }

    private static String explainFile(IOException failure) {
        if (failure instanceof NoSuchFileException missing) {
            return missing.getFile() + ": no such file";
        }
        if (failure instanceof AccessDeniedException denied) {
            return denied.getFile() + ": permission denied";
        }
        return failure.getMessage() == null ? failure.toString() : failure.getMessage();
    }
}
