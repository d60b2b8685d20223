package dev.legato.core.internal.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WholeFileTest {
    @TempDir
    Path folder;

    @Test
    void aFailureLeavesTheOldFileAndNoDraft() throws IOException {
        Path file = Files.writeString(folder.resolve("u.csv"), "old");
        IOException failure = assertThrows(
                IOException.class,
                () -> WholeFile.write(file, out -> {
                    out.write(new byte[1 << 20]);
                    throw new IOException("No space left on device");
                }));
        assertEquals("cannot write " + file + ": No space left on device", failure.getMessage());
        assertEquals("old", Files.readString(file));
        assertEquals(List.of(file), listing());
    }

    @Test
    void writesThroughALinkAndKeepsPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("u.csv"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("latest.csv"), Path.of("u.csv"));
        WholeFile.write(link, out -> out.write('n'));
        assertTrue(Files.isSymbolicLink(link));
        assertEquals("n", Files.readString(file));
        assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 100_000, 200_001})
    void everyNameOfAFileGetsItsNewContent(int length) throws IOException {
        Path file = Files.write(folder.resolve("u.csv"), new byte[100_000]);
        Path other = Files.createLink(folder.resolve("other.csv"), file);
        byte[] content = new byte[length];
        new Random(length).nextBytes(content);
        WholeFile.write(file, out -> out.write(content));
        assertArrayEquals(content, Files.readAllBytes(other));
        assertTrue(Files.isSameFile(file, other));
        assertEquals(2, listing().size());
    }

    @Test
    void aFailureLeavesAFileOfTwoNamesAsItWas() throws IOException {
        Path file = Files.writeString(folder.resolve("u.csv"), "old");
        Files.createLink(folder.resolve("other.csv"), file);
        assertThrows(
                IOException.class,
                () -> WholeFile.write(file, out -> {
                    out.write(new byte[1 << 20]);
                    throw new IOException("No space left on device");
                }));
        assertEquals("old", Files.readString(file));
        assertEquals(2, listing().size());
    }

    @Test
    void aFileKeepsItsOwnerGroupAndMode() throws IOException {
        Path file = Files.writeString(folder.resolve("u.csv"), "old");
        if (Files.getAttribute(file, "unix:uid").equals(0)) { // Only root can give a file away.
            Files.setAttribute(file, "unix:uid", 4321);
            Files.setAttribute(file, "unix:gid", 8765);
        }
        Files.setAttribute(file, "unix:mode", Integer.parseInt("2664", 8));
        Map<String, Object> before = Files.readAttributes(file, "unix:uid,gid,mode");
        WholeFile.write(file, out -> out.write('n'));
        assertEquals("n", Files.readString(file));
        assertEquals(before, Files.readAttributes(file, "unix:uid,gid,mode"));
    }

    @Test
    void aWholeDraftThatCannotTakeItsPlaceIsKeptAndNamed() throws IOException {
        Path file = folder.resolve("u.csv");
        IOException failure = assertThrows(
                IOException.class,
                () -> WholeFile.write(file, out -> {
                    Files.createDirectory(file);
                    out.write('n');
                }));
        Path draft = listing().stream().filter(Files::isRegularFile).findFirst().orElseThrow();
        assertEquals("n", Files.readString(draft));
        assertTrue(failure.getMessage().endsWith("kept in " + draft.toRealPath()), failure.getMessage());
    }

    @Test
    void twoNamesCollideBeforeTheirFileExists() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("latest.csv"), Path.of("u.csv"));
        assertTrue(Destination.collides(link, folder.resolve("./u.csv")));
        assertFalse(Destination.collides(link, folder.resolve("v.csv")));
    }

    @Test
    void theCheckNamesTheCauseAndLeavesNothing() throws IOException {
        WholeFile.checkWritable(folder.resolve("new.csv"));
        assertEquals(List.of(), listing());
        assertRefused(folder, "it is a folder");
        assertRefused(folder.resolve("missing/u.csv"), "there is no folder");
        assertRefused(folder.resolve("u".repeat(300)), "cannot write");
        assertRefused(Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop")), "loop");
    }

    private static void assertRefused(Path file, String cause) {
        String message = assertThrows(IOException.class, () -> WholeFile.checkWritable(file))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    private List<Path> listing() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
