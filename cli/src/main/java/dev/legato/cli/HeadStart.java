package dev.legato.cli;

import dev.legato.core.Kernels;
import dev.legato.formats.problem.ProblemFile;
import java.nio.file.Path;

/**
 * Readies the parser of problem files on another core, while the caller parses the command line and chooses the
 * kernels. In a new JVM either side takes about as long as a small solve.
 */
final class HeadStart extends Thread {
    /** The parser builds its tables for each kind of value as it first meets one. */
    private static final String USUAL_SYNTAX = "domain = [[-1, 1], [0, 1]]\nbeta = \"(1 + x*y)^2\"\nf = 1\n";

    HeadStart() {
        super("legato-head-start");
        setDaemon(true);
    }

    @Override
    public void run() {
        ProblemFile.parse(USUAL_SYNTAX, Path.of("usual.toml"));
    }

    /** Waits for its end, since two threads that initialize the same classes in different orders can deadlock. */
    void await() {
        if (!isAlive()) {
            return;
        }
        Kernels.best();
        try {
            join();
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }
}
