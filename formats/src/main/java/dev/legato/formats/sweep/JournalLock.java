package dev.legato.formats.sweep;

import dev.legato.formats.FormatException;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/**
 * A journal's file, open for one sweep and closed to all others, in this JVM and in others.
 *
 * <p>Other processes are kept out by the system's lock. That belongs to the process, and is dropped when the process
 * closes any descriptor of the file, so a second sweep in this JVM must be turned away before it opens one. The
 * journals in use are listed among the system properties, the one table that every class loader's Legato sees.
 */
final class JournalLock implements Closeable {
    private final String claim;
    private final RandomAccessFile file;
    private boolean closed;

    private JournalLock(String claim, RandomAccessFile file) {
        this.claim = claim;
        this.file = file;
    }

    /**
     * Opens the file, or creates it.
     *
     * @throws FormatException if another sweep has it
     */
    static JournalLock take(Path path) throws IOException {
        String claim = "legato.journal." + realPath(path);
        if (System.getProperties().putIfAbsent(claim, "in use") != null) {
            throw taken(path);
        }
        try {
            return new JournalLock(claim, openLocked(path));
        } catch (IOException | RuntimeException failure) {
            System.clearProperty(claim);
            throw failure;
        }
    }

    private static Path realPath(Path path) throws IOException {
        try {
            return path.toRealPath();
        } catch (NoSuchFileException isNew) {
            return path.toAbsolutePath().resolveSibling(".").toRealPath().resolve(path.getFileName());
        }
    }

    private static RandomAccessFile openLocked(Path path) throws IOException {
        Object before = identity(path);
        RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
        // A sweep that had the file when it was opened may since have renamed or deleted it, and let go.
        if (!lock(file) || !Files.exists(path) || (before != null && !before.equals(identity(path)))) {
            file.close();
            throw taken(path);
        }
        return file;
    }

    private static @Nullable Object identity(Path path) {
        try {
            return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
        } catch (IOException isNew) {
            return null;
        }
    }

    private static boolean lock(RandomAccessFile file) {
        try {
            return file.getChannel().tryLock() != null;
        } catch (OverlappingFileLockException underAnotherName) {
            return false;
        } catch (IOException noLocksOnThisDisk) {
            return true;
        }
    }

    private static FormatException taken(Path path) {
        return new FormatException(path.toString(), "another sweep is writing these results; wait for it to end");
    }

    RandomAccessFile file() {
        return file;
    }

    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            try {
                file.close();
            } finally {
                System.clearProperty(claim);
            }
        }
    }
}
