package dev.legato.bench.harness;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Another process: the {@code legato} command or a peer. */
public final class Command {
    private final ProcessBuilder process;
    private final Path errors;

    /**
     * How a process ended.
     *
     * @param exitCode its exit code
     * @param output its standard output
     * @param errors its standard error
     * @param seconds the time from its start to its end
     */
    public record Outcome(int exitCode, String output, String errors, double seconds) {
        /** Returns the output, which must be one JSON object. */
        public JsonObject json() {
            return JsonParser.parseString(output).getAsJsonObject();
        }
    }

    Command(Path scratch, List<?> program, List<?> arguments) {
        errors = scratch.resolve("errors.txt");
        process = new ProcessBuilder(Stream.<Object>concat(program.stream(), arguments.stream())
                        .map(String::valueOf)
                        .toList())
                .redirectError(errors.toFile());
        process.environment().put("JAVA_HOME", System.getProperty("java.home"));
    }

    /** Adds to the {@code JAVA_OPTS} of the process. */
    public Command javaOptions(String options) {
        process.environment().merge("JAVA_OPTS", options, (old, added) -> old + " " + added);
        return this;
    }

    /** Sets a variable in the environment of the process. */
    public Command variable(String name, String value) {
        process.environment().put(name, value);
        return this;
    }

    /** Runs it to its end, and throws {@link IllegalStateException} unless its exit code is 0. */
    public Outcome run() throws IOException {
        return allowing(0);
    }

    /** Runs it to its end, and throws {@link IllegalStateException} unless its exit code is 0 or this one. */
    public Outcome allowing(int exitCode) throws IOException {
        Outcome outcome = attempt();
        if (outcome.exitCode() != 0 && outcome.exitCode() != exitCode) {
            throw new IllegalStateException(String.join(" ", process.command()) + " ended with exit code "
                    + outcome.exitCode() + ":\n" + outcome.errors());
        }
        return outcome;
    }

    /** Runs it to its end, whatever its exit code. */
    public Outcome attempt() throws IOException {
        long start = System.nanoTime();
        Process running = process.start();
        try {
            running.getOutputStream().close();
            String output = new String(running.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            int exitCode = running.waitFor();
            double seconds = 1e-9 * (System.nanoTime() - start);
            String messages = new String(Files.readAllBytes(errors), StandardCharsets.UTF_8);
            return new Outcome(exitCode, output, messages, seconds);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while running " + process.command());
        } finally {
            running.destroy();
        }
    }

    boolean succeeds() {
        try {
            return attempt().exitCode() == 0;
        } catch (IOException missingProgram) {
            return false;
        }
    }
}
