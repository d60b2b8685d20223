package dev.legato.core.internal.io;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A file that is being written in parts, as {@link WholeFile} would write it at once. Until it is published, an older
 * file is as it was. Closing it leaves no draft behind.
 */
public final class PendingFile implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Path file;
    private @Nullable Draft draft;
    private @Nullable FileChannel channel;
    private @Nullable OutputStream out;

    /** Starts one. */
    public PendingFile(Path file) throws IOException {
        this.file = file;
        try {
            Destination destination = Destination.of(file);
            destination.requireWritable();
            if (destination.isFile()) {
                draft = new Draft(destination.path());
                channel = draft.create();
            }
            out = new BufferedOutputStream(
                    channel == null ? destination.openStream() : Channels.newOutputStream(channel), BUFFER_BYTES);
        } catch (IOException cause) {
            close();
            throw WholeFile.explained(file, cause);
        }
    }

    /** Adds a part. */
    public void append(WholeFile.Content content) throws IOException {
        OutputStream open = Objects.requireNonNull(out, "the file is complete");
        try {
            content.writeTo(open);
            open.flush();
        } catch (IOException cause) {
            throw WholeFile.explained(file, cause);
        }
    }

    /** Ends the content, so that the draft holds no open file while it waits. */
    public void complete() throws IOException {
        try (OutputStream open = out) {
            if (open != null && channel != null) {
                channel.force(false); // or a power cut could leave the new name on no data
            }
        } catch (IOException cause) {
            throw WholeFile.explained(file, cause);
        } finally {
            out = null;
            channel = null;
        }
    }

    /**
     * Puts the content in the file's place. If the whole draft cannot take it, that is kept, and the message names it.
     */
    public void publish() throws IOException {
        complete();
        try {
            if (draft != null) {
                draft.publish();
            }
        } catch (IOException cause) {
            throw WholeFile.explained(file, cause);
        }
    }

    @Override
    public void close() {
        // The buffer of a part that failed is dropped with the draft.
        Closeable open = channel == null ? out : channel;
        try {
            if (open != null) {
                open.close();
            }
        } catch (IOException ignored) {
            // The failure that led here is the one to report.
        }
        if (draft != null) {
            draft.close();
        }
    }
}
