package dev.legato.formats.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.legato.formats.problem.ProblemFile;
import dev.legato.formats.samples.Interpolation;
import dev.legato.formats.samples.Samples;
import dev.legato.solver.problem.Box;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A pipe has no length and no position, and can be read once. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PipesTest {
    @TempDir
    Path folder;

    private Path pipe(String name, String content) throws Exception {
        Path pipe = folder.resolve(name);
        assertEquals(0, new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor());
        Thread writer = new Thread(() -> {
            try {
                Files.writeString(pipe, content, ISO_8859_1);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
        writer.setDaemon(true);
        writer.start();
        return pipe;
    }

    @Test
    void noWayOfReadingSeeks() throws Exception {
        try (InputStream in = InputFiles.open(pipe("p", "abcdef"))) {
            assertEquals(0, in.available());
            assertEquals(1, in.skip(1));
            assertEquals("bc", new String(in.readNBytes(2), ISO_8859_1));
            assertEquals("def", new String(in.readAllBytes(), ISO_8859_1));
        }
    }

    @Test
    void aProblemAndItsSamplesAreReadOnce() throws Exception {
        String text = "domain = [[0, 1]]\nf = { file = 'f.csv' }";
        Path samples = pipe("f.csv", "1\n3\n");
        ProblemFile piped = ProblemFile.read(pipe("p.toml", text));
        String fingerprint = piped.fingerprint();
        Files.delete(samples);
        Files.writeString(samples, "1\n3\n");
        assertEquals(ProblemFile.parse(text, folder.resolve("q.toml")).fingerprint(), fingerprint);
    }

    @Test
    void samplesComeInEitherFormat() throws Exception {
        String header = "{'descr': '|u1', 'fortran_order': False, 'shape': (2,)}\n";
        String npy = "\u0093NUMPY\1\0" + (char) header.length() + "\0" + header + "\1\3";
        for (Path file : new Path[] {pipe("k.npy", npy), pipe("k.csv", "1\n3\n")}) {
            assertEquals(
                    2,
                    Samples.read(file, 1).on(Box.of(0, 1), Interpolation.LINEAR).at(0.5, 0, 0));
        }
    }
}
