package dev.legato.formats.sweep;

import dev.legato.core.internal.io.Destination;
import dev.legato.formats.sweep.Journal.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Where a sweep keeps its journal, and the one that it set aside.
 *
 * @param resumable whether a later run can keep and find a journal there; if not, a temporary file serves
 */
record JournalFiles(Path current, boolean resumable) {
    private static final int DIGITS_IN_NAME = 12;

    /**
     * The journal lies beside the results. A stream has no folder, so its journal lies beside the cases, with a name
     * that tells it from those of other sweeps over them.
     */
    static JournalFiles of(Path results, Path cases, Inputs inputs) {
        Path besideResults = extended(results, ".journal");
        if (!Destination.isStream(results) || Files.exists(besideResults)) {
            return new JournalFiles(besideResults, true);
        }
        String digits = new Fingerprint()
                .add(List.of(inputs.problem(), inputs.options(), inputs.cases()))
                .finish()
                .substring(0, DIGITS_IN_NAME);
        return new JournalFiles(
                extended(cases, "." + digits + ".journal"),
                !Destination.isStream(cases)
                        && Files.isWritable(cases.toAbsolutePath().resolveSibling(".")));
    }

    private static Path extended(Path file, String ending) {
        return file.resolveSibling(file.getFileName() + ending);
    }

    Path former() {
        return extended(current, ".old");
    }

    /** Whoever forgets to ask for a resumption can still get the finished cases back. */
    void setAside(Consumer<String> notes) throws IOException {
        if (!resumable || !Files.exists(current)) {
            return;
        }
        try (Journal journal = new Journal(current)) {
            if (journal.inputs() != null) {
                journal.moveTo(former());
                notes.accept("starting over; to --resume the unfinished run instead, stop this one and rename "
                        + former() + " to " + current.getFileName());
            }
        }
    }

    Journal open(Consumer<String> notes) throws IOException {
        if (resumable) {
            return new Journal(current);
        }
        notes.accept("no journal can be kept beside the results or the cases, so this sweep cannot be resumed");
        return new Journal(Files.createTempFile("legato-", ".journal"));
    }

    /** Returns the end of the message that the results could not be written. */
    String advice() {
        return resumable ? "; the solved cases are kept in " + current + ", so mend that and --resume" : "";
    }

    /** Deletes what is of no more use. A file that stays costs only a note, since it must not cost the report. */
    void cleanUp(Journal journal, boolean resultsWritten, Consumer<String> notes) throws IOException {
        if (resultsWritten && Files.exists(former()) && !former().toFile().delete()) {
            notes.accept("cannot delete " + former() + ", which is no longer needed");
        }
        if ((resultsWritten || !resumable || journal.isEmpty()) && !journal.delete()) {
            notes.accept("cannot delete " + journal.path() + ", which is no longer needed");
        }
    }
}
