package dev.legato.formats.sweep;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.formats.FormatException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    private static final Journal.Inputs INPUTS = new Journal.Inputs("a".repeat(64), "b".repeat(64), "c".repeat(64));
    private static final int[] ORDER = {3, 0, 4, 1, 2};

    private final long[] lengthAfter = new long[ORDER.length];
    private Path path;

    @BeforeEach
    void writeOutOfOrder(@TempDir Path folder) throws IOException {
        path = folder.resolve("journal");
        try (Journal journal = new Journal(path)) {
            assertNull(journal.inputs());
            journal.start(INPUTS, ORDER.length);
            for (int n : ORDER) {
                var result = new CaseResult(
                        "ok", n, 0.5, -n, new double[] {n, 7}, new double[n], "scalar", List.of("β" + n));
                journal.put(n, new double[] {n}, result);
                lengthAfter[n] = Files.size(path);
            }
        }
    }

    /** Returns which cases the journal has, and checks that each is right. */
    private boolean[] readBack() throws IOException {
        boolean[] present = new boolean[ORDER.length];
        try (Journal journal = new Journal(path)) {
            assertEquals(INPUTS, journal.inputs());
            journal.start(INPUTS, ORDER.length);
            for (int n = 0; n < present.length; n++) {
                CaseResult result = journal.get(n, new double[] {n});
                present[n] = result != null;
                if (result != null) {
                    assertEquals(n, result.iterations());
                    assertEquals(-n, result.integral());
                    assertArrayEquals(new double[] {n, 7}, result.values());
                    assertArrayEquals(new double[n], result.figures());
                    assertEquals(List.of("β" + n), result.warnings());
                }
                assertNull(journal.get(n, new double[] {n + 0.5}), "the case has other parameters");
            }
        }
        return present;
    }

    @Test
    void aJournalCutAnywhereKeepsEveryWholeRecord() throws IOException {
        byte[] whole = Files.readAllBytes(path);
        for (int length = Journal.HEADER_BYTES; length <= whole.length; length++) {
            Files.write(path, Arrays.copyOf(whole, length));
            boolean[] present = readBack();
            for (int n = 0; n < present.length; n++) {
                assertEquals(lengthAfter[n] <= length, present[n], "case " + n + " at length " + length);
            }
        }
    }

    @Test
    void aDamagedByteLosesOneCaseAndMisreadsNone() throws IOException {
        byte[] whole = Files.readAllBytes(path);
        Random random = new Random(8);
        for (int at = Journal.HEADER_BYTES; at < whole.length; at++) {
            byte[] damaged = whole.clone();
            damaged[at] ^= (byte) (1 + random.nextInt(255));
            Files.write(path, damaged);
            int lost = 0;
            for (boolean present : readBack()) {
                lost += present ? 0 : 1;
            }
            assertEquals(1, lost, "byte " + at);
        }
    }

    @Test
    void aSecondSweepIsKeptOutAndLeavesTheFirstItsLock() throws Exception {
        Path alias = Files.createSymbolicLink(path.resolveSibling("alias"), path);
        try (Journal first = new Journal(path)) {
            for (Path name : List.of(path, alias)) {
                String message = assertThrows(FormatException.class, () -> new Journal(name))
                        .getMessage();
                assertTrue(message.contains("another sweep"), message);
            }
            assertEquals(OtherProcess.REFUSED, OtherProcess.open(path));
            assertEquals(INPUTS, first.inputs());
        }
        assertEquals(0, OtherProcess.open(path));
    }

    /** Opens a journal from another JVM, which only the system's lock can keep out. */
    static final class OtherProcess {
        static final int REFUSED = 7;

        private OtherProcess() {}

        static int open(Path journal) throws Exception {
            return new ProcessBuilder(
                            System.getProperty("java.home") + "/bin/java",
                            "-cp",
                            System.getProperty("java.class.path"),
                            OtherProcess.class.getName(),
                            journal.toString())
                    .start()
                    .waitFor();
        }

        public static void main(String[] args) throws IOException {
            try {
                new Journal(Path.of(args[0])).close();
            } catch (FormatException taken) {
                System.exit(REFUSED);
            }
        }
    }
}
