package dev.legato.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The writing of a command's files. One that fails stops neither the others nor the report, but sets the exit code. */
final class Writes {
    private final List<Throwable> failures = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** Writes one file. */
    @FunctionalInterface
    interface Write {
        void run() throws IOException;
    }

    /** Writes a file, and returns whether that worked. */
    boolean attempt(Path file, Write write) {
        try {
            write.run();
            return true;
        } catch (IOException failure) {
            failures.add(failure);
            warnings.add(String.valueOf(failure.getMessage()));
        } catch (RuntimeException | OutOfMemoryError | LinkageError failure) {
            failures.add(failure);
            warnings.add("cannot write " + file + ": " + failure);
        }
        return false;
    }

    /** Returns a sentence on each file that was not written, for a report in JSON. */
    List<String> warnings() {
        return warnings;
    }

    /** Prints the failures, once the report is out. Returns their exit code, or with none the one that is given. */
    int finish(int exitCode, PrintWriter err) {
        int code = exitCode;
        for (Throwable failure : failures) {
            code = Failures.report(failure, err);
        }
        return code;
    }
}
