package dev.legato.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.sparse.io.MatrixMarket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparseCommandTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        write("a.mtx", "coordinate real symmetric/3 3 5/1 1 2/2 1 -1/2 2 2/3 2 -1/3 3 2");
        write("b.mtx", "array real general/3 1/0/0/4");
        write("two.mtx", "array real general/3 2/0/0/4/1/0/1");
        write("guess.mtx", "array real general/3 1/1/2/3");
        write("wide.mtx", "coordinate real general/3 2000000000 1/1 1 1");
        write("rod.mtx", "coordinate real symmetric/3 3 5/1 1 1/2 1 -1/2 2 2/3 2 -1/3 3 1");
        write("mixed.mtx", "array real general/3 2/1/0/-1/1/0/1");
        write("swap.mtx", "coordinate real general/2 2 2/1 2 1/2 1 3");
        write("complex.mtx", "coordinate complex general/1 1 1/1 1 1 1");
    }

    private void write(String name, String rest) throws IOException {
        Files.writeString(folder.resolve(name), "%%MatrixMarket matrix " + rest.replace('/', '\n'));
    }

    private Run run(String arguments) {
        String[] words = Stream.of(("sparse " + arguments).split(" "))
                .map(word -> word.endsWith(".mtx") ? folder.resolve(word).toString() : word)
                .toArray(String[]::new);
        return Run.of(words);
    }

    private static void assertContains(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), text);
        }
    }

    @Test
    void solvesAndWritesTheSolution() throws IOException {
        Run run = run("a.mtx --rhs b.mtx --preconditioner ilu0 --ordering rcm --repeat 2 --output x.mtx --json")
                .exiting(0);
        assertArrayEquals(new double[] {1, 2, 3}, MatrixMarket.readVector(folder.resolve("x.mtx"), 3), 1e-14);
        assertContains(
                run.out(),
                "{\"converged\": true, \"stop\": \"tolerance\", \"rows\": 3, \"nonzeros\": 7, \"method\": \"cg\","
                        + " \"preconditioner\": \"ilu0\", \"shift\": 0.0, \"iterations\": 1, \"residual\": ",
                "\"total\": ",
                "\"warnings\": []}");
        assertEquals("", run.err());
    }

    @Test
    void solvesForEachColumn() throws IOException {
        Run run = run("a.mtx --rhs two.mtx --preconditioner ILUT --drop 0 --fill 2 --output x.mtx --json")
                .exiting(0);
        double[][] x = MatrixMarket.readColumns(folder.resolve("x.mtx"), 3);
        assertArrayEquals(new double[] {1, 2, 3}, x[0], 1e-14);
        assertArrayEquals(new double[] {1, 1, 1}, x[1], 1e-14);
        assertContains(run.out(), "\"preconditioner\": \"ilut\"");
        assertEquals(2, run.json().getAsJsonArray("columns").size());
        assertEquals(1, run.number("fill"));
        assertEquals(0, run.number("scaled_residual"), 1e-14);
    }

    @Test
    void oneColumnWithNoSolutionFailsTheRun() {
        Run run = run("rod.mtx --rhs mixed.mtx").exiting(ExitCode.NOT_CONVERGED);
        assertContains(run.err(), "has no solution", "(column 2 of b)", "did not converge for column 2");
    }

    @Test
    void startsEveryRepeatFromTheGuess() {
        Run run = run("a.mtx --rhs b.mtx --guess guess.mtx --preconditioner amg --repeat 2 --json")
                .exiting(0);
        assertEquals(0, run.number("iterations"));
    }

    @Test
    void theDefaultSolutionIsAllOnes() throws IOException {
        Run run = run("swap.mtx --output x.mtx").exiting(0);
        assertArrayEquals(new double[] {1, 1}, MatrixMarket.readVector(folder.resolve("x.mtx"), 2), 1e-9);
        assertContains(run.out(), "2 rows, 2 nonzeros", "gmres");
        assertContains(run.err(), "warning", "shifted");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.mtx --preconditioner none --max-iterations 1  | iteration-limit | iteration limit
            swap.mtx --preconditioner amg                   | bad-pivot       | row 1
            swap.mtx --preconditioner jacobi                | bad-pivot       | row 1
            """)
    void aFailedSolveIsStillReported(String arguments, String stop, String reason) {
        Run run = run(arguments + " --json").exiting(ExitCode.NOT_CONVERGED);
        assertContains(run.out(), "\"converged\": false, \"stop\": \"" + stop + "\"");
        assertContains(run.err(), reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            complex.mtx                      | line 1: the matrix is complex
            b.mtx                            | must be square
            none.mtx                         | no such file
            swap.mtx --rhs b.mtx             | a vector of 2 x 1
            swap.mtx --preconditioner ic0    | needs a symmetric matrix
            a.mtx --output a.mtx             | would overwrite
            a.mtx --output none/x.mtx        | there is no folder
            a.mtx --guess b.mtx --output b.mtx | would overwrite
            a.mtx --guess two.mtx            | the guess has 2 columns and b has 1
            a.mtx --rhs wide.mtx             | line 2: there are 2000000000 columns
            a.mtx --preconditioner lu        | ilut, amg
            a.mtx --drop 1                   | --drop
            a.mtx --fill 0.5                 | --fill
            a.mtx --fill 2 --preconditioner amg | --fill tunes ilut
            a.mtx --method lu                | --method
            a.mtx --tolerance NaN            | --tolerance
            a.mtx --restart 0                | --restart
            a.mtx --max-iterations -1        | --max-iterations
            a.mtx --threads 0                | --threads
            a.mtx --repeat 0                 | --repeat
            """)
    void badInputGetsOneMessage(String arguments, String cause) {
        Run run = run(arguments + " --json").exiting(ExitCode.BAD_INPUT);
        assertContains(run.err(), cause);
        assertEquals(1, run.err().lines().count());
        assertEquals("", run.out());
    }
}
