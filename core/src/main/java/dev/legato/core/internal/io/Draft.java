package dev.legato.core.internal.io;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** A file's new content, which lies beside it until it is whole. Closing deletes the draft, unless it is to be kept. */
final class Draft implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Path target;
    private final Path path;

    /** Ctrl-C runs shutdown hooks but no finally blocks, and a draft may hold gigabytes. */
    private final Thread cleaner = new Thread(this::discard, "legato-draft-cleaner");

    private boolean kept;

    Draft(Path target) {
        this.target = target;
        this.path = target.resolveSibling(
                ".legato-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        setHook(true);
    }

    /** Creates the draft. That of an existing file, which may be private, starts out private. */
    FileChannel create() throws IOException {
        return replacesUnixFile()
                ? FileChannel.open(
                        path,
                        Set.of(CREATE_NEW, WRITE),
                        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))
                : FileChannel.open(path, CREATE_NEW, WRITE);
    }

    private boolean replacesUnixFile() {
        return target.getFileSystem().supportedFileAttributeViews().contains("unix") && Files.exists(target);
    }

    /**
     * Puts the whole draft in the file's place: by a rename if that changes nothing but the content, or else by a copy.
     * If neither works, the draft is kept and the message names it. The shutdown hook waits for this method.
     */
    synchronized void publish() throws IOException {
        try {
            if (!renamed()) {
                copyIntoTarget();
            }
        } catch (IOException cause) {
            kept = Files.exists(path);
            throw kept
                    ? new IOException(FileFailures.reason(cause) + "; its new content is kept in " + path, cause)
                    : cause;
        }
    }

    private boolean renamed() throws IOException {
        try {
            if (replacesUnixFile() && !takeOnAttributes()) {
                return false;
            }
            Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
            return true;
        } catch (IOException refused) {
            // Only root may give a file away, and a file that is mounted by itself cannot be renamed over.
            if (Files.isRegularFile(target)) {
                return false;
            }
            throw refused;
        }
    }

    /** Gives the draft the file's owner, group and mode, and tells whether it can now stand in for the file. */
    private boolean takeOnAttributes() throws IOException {
        Map<String, Object> wanted = Files.readAttributes(target, "unix:nlink,uid,gid,mode");
        if (!Objects.equals(wanted.get("nlink"), 1)) {
            return false;
        }
        for (String name : List.of("uid", "gid", "mode")) { // in this order, since a new owner clears bits of the mode
            // Some mounted file systems refuse every change, even to what they have, and others ignore it.
            if (!has(name, wanted)) {
                Files.setAttribute(path, "unix:" + name, wanted.get(name), NOFOLLOW_LINKS);
                if (!has(name, wanted)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean has(String name, Map<String, Object> wanted) throws IOException {
        return Files.getAttribute(path, "unix:" + name, NOFOLLOW_LINKS).equals(wanted.get(name));
    }

    /** Writes the part past the old end first, so that a full disk shows while the old content is still there. */
    private void copyIntoTarget() throws IOException {
        long oldLength = Files.size(target);
        long newLength = Files.size(path);
        if (newLength > oldLength) {
            try (OutputStream end = Files.newOutputStream(target, APPEND)) {
                copy(oldLength, newLength, end);
            } catch (IOException noRoom) {
                cutTarget(oldLength);
                throw noRoom;
            }
        }
        try (OutputStream start = Files.newOutputStream(target, WRITE)) {
            copy(0, Math.min(oldLength, newLength), start);
        }
        cutTarget(newLength);
    }

    /** Uses streams, since an interrupt would close a channel halfway through. */
    private void copy(long from, long to, OutputStream out) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            in.skipNBytes(from);
            for (long done = from; done < to; done += BUFFER_BYTES) {
                out.write(in.readNBytes((int) Math.min(BUFFER_BYTES, to - done)));
            }
        }
    }

    private void cutTarget(long length) throws IOException {
        boolean interrupted = Thread.interrupted();
        try (FileChannel channel = FileChannel.open(target, WRITE)) {
            channel.truncate(length).force(false);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private synchronized void discard() {
        try {
            if (!kept) {
                Files.deleteIfExists(path);
            }
        } catch (IOException ignored) {
            // The failure that led here is the one to report.
        }
    }

    private void setHook(boolean wanted) {
        try {
            if (wanted) {
                Runtime.getRuntime().addShutdownHook(cleaner);
            } else {
                Runtime.getRuntime().removeShutdownHook(cleaner);
            }
        } catch (IllegalStateException ignored) {
            // The JVM is already shutting down, and its hooks are fixed.
        }
    }

    @Override
    public void close() {
        discard();
        setHook(false);
    }
}
