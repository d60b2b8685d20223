package dev.legato.core.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Writes a file whole or not at all: the content goes to a {@link Draft} beside it, which then takes its place. A
 * symbolic link is followed, and a file that is replaced keeps its owner, group, mode and hard links. A stream, as
 * {@link Destination} knows them, is added to instead.
 *
 * <p>The message of every {@link IOException} thrown here is fit for the user: "cannot write FILE: cause".
 */
public final class WholeFile {

    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes everything to a buffered stream, which it must not close. A wrapping writer must be flushed. */
        void writeTo(OutputStream out) throws IOException;
    }

    private WholeFile() {}

    /** Fails now if {@link #write} would fail for want of a folder or a permission. Leaves nothing behind. */
    public static void checkWritable(Path file) throws IOException {
        try {
            Destination destination = Destination.of(file);
            destination.requireWritable();
            if (destination.isFile()) {
                try (Draft draft = new Draft(destination.path())) {
                    draft.create().close();
                }
            }
        } catch (IOException cause) {
            throw explained(file, cause);
        }
    }

    /**
     * Creates or replaces a file. If the content cannot be made or stored, the file is as it was and no draft remains.
     * If the whole draft cannot take the file's place, it is kept, and the message names it.
     */
    public static void write(Path file, Content content) throws IOException {
        try (PendingFile pending = new PendingFile(file)) {
            pending.append(content);
            pending.publish();
        }
    }

    static IOException explained(Path file, IOException cause) {
        String reason = cause instanceof NoSuchFileException
                ? "its folder does not take new files"
                : FileFailures.reason(cause);
        return new IOException("cannot write " + file + ": " + reason, cause);
    }
}
