package dev.legato.core.internal.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Words the failures of files. */
public final class FileFailures {
    private FileFailures() {}

    /** Returns why an operation failed, without the file's name, which is all that some of Java's messages hold. */
    public static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "there is no such file";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        return cause instanceof FileSystemException failure
                ? Objects.requireNonNullElse(failure.getReason(), "the file system refused")
                : Objects.requireNonNullElse(cause.getMessage(), "interrupted");
    }
}
