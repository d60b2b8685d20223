package dev.legato.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Redirections and limits on a file's size, which only a process of its own can have. */
@Timeout(120)
class OutputsInAShellTest {
    private static final String SOLVE = "legato solve rod.toml ";
    private static final String SWEEP = "legato sweep rod.toml --cases cases.csv ";

    @TempDir
    Path folder;

    @BeforeEach
    void writeInputs() throws IOException {
        Files.writeString(
                folder.resolve("rod.toml"),
                "domain = [[0, 1]]\nf = 'q'\n[parameters]\nq = 8\n[solver]\ndegree = 4\n"); // u(1/2) = q / 8
        Files.writeString(folder.resolve("cases.csv"), "q,name\n16," + "a".repeat(20_000) + "\n");
        Files.writeString(folder.resolve("log"), "earlier\n");
    }

    private Run shell(String script) throws Exception {
        String legato =
                "legato() { $AS \"$JAVA\" -XX:TieredStopAtLevel=1 -XX:-UsePerfData dev.legato.cli.Main \"$@\"; }; ";
        ProcessBuilder builder = new ProcessBuilder("bash", "-c", legato + script)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile());
        builder.environment().put("JAVA", System.getProperty("java.home") + "/bin/java");
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        return new Run(builder.start().waitFor(), read("out"), read("err"));
    }

    private String read(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    private static double lastNumber(String row) {
        return Double.parseDouble(row.substring(row.lastIndexOf(',') + 1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$run /dev/stdout >> log; echo later >> log",
                "$run /dev/fd/7 7>> log; echo later >> log",
                "$run /dev/stdout | cat >> log; echo later >> log",
                "ln -s /dev/stdout u.csv; { echo earlier; $run u.csv; echo later; } > log"
            })
    void aLogIsAddedTo(String script) throws Exception {
        Run run = shell("run='" + SOLVE + "--grid 3 --output'; " + script);
        List<String> log = read("log").lines().toList();
        assertEquals(6, log.size(), log + run.err());
        assertEquals(List.of("earlier", "x,value", "later"), List.of(log.get(0), log.get(1), log.get(5)));
        assertEquals(1, lastNumber(log.get(3)), 1e-14);
        assertTrue((run.out() + run.err()).contains("integral of u"), run.err());
    }

    @Test
    void aSweepAddsItsTableToALogAndLeavesNoJournal() throws Exception {
        Run run = shell(SWEEP + "--at 0.5 --output /dev/stdout >> log").exiting(0);
        List<String> log = read("log").lines().toList();
        assertEquals(List.of("earlier", "q,name,status,iterations,residual,integral,u1"), log.subList(0, 2));
        assertEquals(2, lastNumber(log.get(log.size() - 1)), 1e-14);
        assertTrue(run.err().contains("1 case, 0 failed"), run.err());
        assertFalse(String.join(" ", folder.toFile().list()).contains("journal"));
    }

    @Test
    void aDescriptorThatIsOpenForReadingIsRefused() throws Exception {
        Run run = shell(SOLVE + "--output /dev/fd/7 7< log").exiting(2);
        assertTrue(run.err().contains("cannot write /dev/fd/7: it is not open for writing"), run.err());
        assertEquals("earlier\n", read("log"));
    }

    /** Only root can give the files away, and it then drops its privileges. Any other user writes a file of its own. */
    @Test
    void aFileInAStickyFolderIsWrittenAndKeepsItsOwner() throws Exception {
        shell("mkdir -m 1777 common; echo old > common/u.csv; chmod 666 common/u.csv; chown -R 4321 common");
        Path file = folder.resolve("common/u.csv");
        Object owner = Files.getOwner(file);
        shell("((EUID)) || AS='setpriv --bounding-set=-all --inh-caps=-all'; " + SOLVE + "--grid 3 --output " + file)
                .exiting(0);
        assertEquals(1, lastNumber(Files.readAllLines(file).get(2)), 1e-14);
        assertEquals(owner, Files.getOwner(file));
        assertEquals(List.of("u.csv"), List.of(folder.resolve("common").toFile().list()));
    }

    @Test
    void aFailedWriteCostsNeitherTheReportNorTheOtherFiles() throws Exception {
        Files.writeString(folder.resolve("big.csv"), "old");
        Run run = shell("ulimit -f 8; " + SOLVE
                        + "--json --at 0.5 --output big.csv --grid 9999 --output small.csv --grid 3")
                .exiting(2);
        assertEquals(1, run.value(0), 1e-14);
        assertTrue(run.json().get("warnings").toString().contains("cannot write big.csv"), run.out());
        assertTrue(run.err().contains("legato: cannot write big.csv"), run.err());
        assertEquals("old", read("big.csv"));
        assertEquals(1, lastNumber(read("small.csv").lines().toList().get(2)), 1e-14);
    }

    @Test
    void aSparseSolveReportsApartFromItsOutputAndDespiteAFailedWrite() throws Exception {
        String sparse = "{ echo '%%MatrixMarket matrix coordinate pattern general'; echo 9999 9999 9999;"
                + " seq 9999 | sed 's/.*/& &/'; } > a.mtx; run='legato sparse a.mtx --output'; ";
        Run streamed = shell(sparse + "$run /dev/stdout").exiting(0);
        assertEquals(2 + 9999, streamed.out().lines().count());
        assertTrue(streamed.err().contains("converged"), streamed.err());

        Run failed = shell(sparse + "ulimit -f 8; $run x.mtx --json").exiting(2);
        assertTrue(failed.json().get("converged").getAsBoolean());
        assertTrue(failed.json().get("warnings").toString().contains("cannot write x.mtx"), failed.out());
    }

    @Test
    void aSweepThatCannotWriteReportsAndResumes() throws Exception {
        String sweep = SWEEP + "--at 0.5 --output results.csv";
        Run failed = shell("ulimit -f 8; " + sweep).exiting(2);
        assertTrue(failed.out().startsWith("results.csv (not written): 1 case, 0 failed"), failed.out());
        assertTrue(failed.err().contains("kept in results.csv.journal"), failed.err());
        assertTrue(shell(sweep + " --resume").exiting(0).out().contains("1 kept from the earlier run"));
        assertEquals(2, lastNumber(read("results.csv")), 1e-14);
    }

    @Test
    @Tag("slow")
    void framesTakeNoMemoryAndAStoppedRunLeavesNoFile() throws Exception {
        Files.writeString(folder.resolve("plate.toml"), "domain = [[0, 1], [0, 1]]\nf = 1\n");
        String evolve =
                "\"$JAVA\" -Xmx40m -XX:-UsePerfData dev.legato.cli.Main evolve plate.toml --degree 40 --grid 2 ";
        // These frames have 54 MB of coefficients.
        shell(evolve + "--times 0:1:4000 --output all.csv > /dev/null").exiting(0);
        assertEquals(1 + 4 * 4000, read("all.csv").lines().count());
        Run stopped = shell("mkdir part; " + evolve + "--times 0:1:100000 --output part/u.npy & "
                + "until [[ $(ls -A part) ]]; do sleep 0.05; done; kill $!; wait $!; echo $?; ls -A part");
        assertEquals("143\n", stopped.out(), stopped.err());
    }
}
