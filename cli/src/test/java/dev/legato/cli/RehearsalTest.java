package dev.legato.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalTest {
    /** The launcher hides a job that fails, which would only show as a slower start. */
    @Test
    @Tag("slow")
    void everyJobSucceeds(@TempDir Path folder) throws IOException {
        assertEquals(Set.of(ExitCode.DONE), Set.copyOf(Rehearsal.run(folder)));
    }
}
