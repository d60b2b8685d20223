package dev.legato.bench.harness;

import java.io.IOException;

/** A set of measurements that {@code bench/run} offers by name. Several parts may share a name, and run in turn. */
public interface Study {
    /** Returns the name on the command line. */
    String name();

    /** Returns what it shows, as a phrase for the help. */
    String summary();

    /** Returns whether it stays out of a run that names no study, as one must whose peer is seldom installed. */
    default boolean onlyByName() {
        return false;
    }

    /**
     * Measures, and hands its tables and plots to the session.
     *
     * @throws IllegalStateException if an answer is wrong; a missed speed target is only a figure in a table
     */
    void run(Session session) throws IOException;
}
