package dev.legato.formats.internal.text;

import dev.legato.core.internal.io.FileFailures;
import dev.legato.formats.FormatException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens the user's files, and words the failures. */
public final class InputFiles {
    private static final int MAX_GIGABYTES_IN_MEMORY = 1;

    private InputFiles() {}

    /**
     * Opens a file or a pipe for reading.
     *
     * @throws FormatException if it is missing, a folder or forbidden
     */
    public static InputStream open(Path file) {
        try {
            if (Files.isDirectory(file)) {
                throw new IOException("this is a folder, not a file");
            }
            return new Sequential(Files.newInputStream(file));
        } catch (IOException cause) {
            throw unreadable(file.toString(), cause);
        }
    }

    /** Tells whether a name is that of a pipe or a device, which has no length and can be read only once. */
    public static boolean isPipe(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    }

    /**
     * Returns all that a file or a pipe holds.
     *
     * @param what names it in the message if it has over 1 GB
     * @throws FormatException if it does, or cannot be read
     */
    public static byte[] bytes(Path file, String what) {
        int limit = MAX_GIGABYTES_IN_MEMORY << 30;
        try (InputStream in = open(file)) {
            if (Files.size(file) <= limit) {
                byte[] bytes = in.readNBytes(limit);
                if (in.read() < 0) {
                    return bytes;
                }
            }
            throw new FormatException(file.toString(), what + " may have at most " + MAX_GIGABYTES_IN_MEMORY + " GB");
        } catch (IOException cause) {
            throw unreadable(file.toString(), cause);
        }
    }

    /** Returns an exception that gives the file and why it could not be read. */
    public static FormatException unreadable(String file, IOException cause) {
        return new FormatException(file, FileFailures.reason(cause), cause);
    }

    /**
     * Passes on nothing but plain reads. The JDK's stream asks for the file's position in {@code available} and
     * {@code skip}, and on JDK 21 in {@code readNBytes} and {@code readAllBytes}; a pipe answers "Illegal seek".
     */
    private static final class Sequential extends InputStream {
        private final InputStream in;

        Sequential(InputStream in) {
            this.in = in;
        }

        @Override
        public int read() throws IOException {
            return in.read();
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            return in.read(target, offset, length);
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
