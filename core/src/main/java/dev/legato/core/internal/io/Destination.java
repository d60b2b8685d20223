package dev.legato.core.internal.io;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.regex.Pattern;

/**
 * What the name of an output leads to: a file to create or replace, or a stream. A stream is something that is open
 * already, such as {@code /dev/stdout} or {@code /dev/fd/3}. Whoever opened it decided what it keeps, so it is only
 * ever added to.
 */
public final class Destination {
    private static final int MAX_LINKS = 40;
    private static final Pattern DESCRIPTOR_FOLDER = Pattern.compile("/dev/fd|/proc/\\d+(?:/task/\\d+)?/fd");

    private enum Kind {
        FILE,
        STANDARD_OUTPUT,
        STANDARD_ERROR,
        OTHER_DESCRIPTOR
    }

    private final Path path;
    private final Kind kind;

    private Destination(Path path, Kind kind) {
        this.path = path;
        this.kind = kind;
    }

    /** Follows symbolic links, but not that of a descriptor, which would lead to the log behind it. */
    static Destination of(Path name) throws IOException {
        Path path = name.toAbsolutePath();
        for (int links = 0; links <= MAX_LINKS; links++) {
            Path folder = path.getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                throw new IOException("there is no folder " + folder);
            }
            if (folder == null || Files.isDirectory(path)) {
                throw new IOException("it is a folder");
            }
            folder = folder.toRealPath();
            path = folder.resolve(path.getFileName());
            boolean descriptor = DESCRIPTOR_FOLDER.matcher(folder.toString()).matches();
            if (descriptor || !Files.isSymbolicLink(path)) {
                return new Destination(path, kindOf(path, descriptor));
            }
            path = folder.resolve(Files.readSymbolicLink(path));
        }
        throw new IOException("its symbolic links form a loop");
    }

    /** A log that standard output goes to is a stream under its own name too: replacing it would lose the log. */
    private static Kind kindOf(Path path, boolean descriptor) {
        if (descriptor || Files.isRegularFile(path)) {
            if (isOpenAs(path, "/dev/fd/1")) {
                return Kind.STANDARD_OUTPUT;
            }
            if (isOpenAs(path, "/dev/fd/2")) {
                return Kind.STANDARD_ERROR;
            }
        }
        return descriptor ? Kind.OTHER_DESCRIPTOR : Kind.FILE;
    }

    private static boolean isOpenAs(Path path, String descriptor) {
        try {
            return path.getFileSystem().equals(FileSystems.getDefault()) && Files.isSameFile(path, Path.of(descriptor));
        } catch (IOException closedOrNotUnix) {
            return false;
        }
    }

    /** Tells whether a name leads to a stream. */
    public static boolean isStream(Path name) {
        return kindOf(name) != Kind.FILE;
    }

    /** Tells whether a name leads to where standard output goes. */
    public static boolean isStandardOutput(Path name) {
        return kindOf(name) == Kind.STANDARD_OUTPUT;
    }

    private static Kind kindOf(Path name) {
        try {
            return of(name).kind;
        } catch (IOException leadsNowhere) {
            return Kind.FILE; // The write, or the check before it, gives the reason.
        }
    }

    /** Tells whether writing an output would change another file, which need not exist yet. A terminal is no file. */
    public static boolean collides(Path output, Path other) {
        try {
            return Files.exists(output)
                    ? Files.isRegularFile(output) && Files.isSameFile(output, other)
                    : of(output).path.equals(of(other).path);
        } catch (IOException leadsNowhere) {
            return false;
        }
    }

    /** Returns the file or the descriptor, in its real folder. */
    Path path() {
        return path;
    }

    boolean isFile() {
        return kind == Kind.FILE;
    }

    void requireWritable() throws IOException {
        try {
            path.getFileSystem().provider().checkAccess(path); // unlike Files.exists, reports a name too long
        } catch (NoSuchFileException isNew) {
            if (isFile()) {
                return;
            }
            throw new IOException("no such descriptor is open", isNew);
        }
        if (isFile() && !Files.isRegularFile(path)) {
            throw new IOException("it is not a regular file");
        }
        // A descriptor's own mode says how it was opened. One that the shell did not open may be Java's, on a jar.
        if (!isFile()
                && !Files.getPosixFilePermissions(path, LinkOption.NOFOLLOW_LINKS)
                        .contains(PosixFilePermission.OWNER_WRITE)) {
            throw new IOException("it is not open for writing");
        }
        if ((isFile() || kind == Kind.OTHER_DESCRIPTOR) && !Files.isWritable(path)) {
            throw new IOException("it is read-only");
        }
    }

    /** Opens a stream at its end. Standard output and error keep their position, and closing leaves them open. */
    OutputStream openStream() throws IOException {
        if (kind == Kind.OTHER_DESCRIPTOR) {
            return Files.newOutputStream(path, StandardOpenOption.APPEND);
        }
        return new FileOutputStream(kind == Kind.STANDARD_OUTPUT ? FileDescriptor.out : FileDescriptor.err) {
            @Override
            public void close() {}
        };
    }
}
