package dev.legato.formats.sweep;

import java.io.IOException;

/**
 * Every case of a sweep was solved, but the results could not be written. The journal keeps them, so that
 * {@link CsvSweep#resume()} writes them without solving any again.
 */
public final class UnwrittenResultsException extends IOException {
    private static final long serialVersionUID = 1;

    private final transient SweepReport report;

    UnwrittenResultsException(String message, IOException cause, SweepReport report) {
        super(message, cause);
        this.report = report;
    }

    /** Returns how the cases went. It is not serialized. */
    public SweepReport report() {
        return report;
    }
}
