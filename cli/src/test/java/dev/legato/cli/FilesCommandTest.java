package dev.legato.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.formats.samples.Interpolation;
import dev.legato.formats.samples.Samples;
import dev.legato.solver.problem.Box;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files that {@code legato solve} reads and writes. An @ in an argument stands for the test's folder. */
class FilesCommandTest {
    private static final String PLATE = "domain = [[0, 1], [-1, 2]]\nf = 1\n";

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"exp(x*y + x)", "1 + exp(x*y + x)"})
    void samplesGiveTheFormulasAnswer(String formula) throws IOException {
        StringJoiner rows = new StringJoiner("\r\n", "Conductivity\r\n\r\n", "");
        for (int i = 0; i <= 80; i++) {
            StringJoiner row = new StringJoiner(";");
            for (int j = 0; j <= 120; j++) {
                double value = (formula.startsWith("1") ? 1 : 0) + Math.exp(i / 80.0 * (j / 40.0));
                row.add(Double.toString(value).replace('.', ','));
            }
            rows.add(row.toString());
        }
        Files.writeString(folder.resolve("k.csv"), rows.toString(), UTF_16);
        assertEquals(0, solve(PLATE + "beta = '" + formula + "'", "--degree 32 --output @a.csv --grid 5"));
        assertEquals(0, solve(PLATE + "beta = { file = 'k.csv' }", "--degree 32 --output @b.csv --grid 5"));
        assertArrayEquals(values("a.csv"), values("b.csv"), 1e-9);
    }

    @Test
    void eachOutputMayHaveItsGrid() throws IOException {
        String options = "--degree 8 --output @a.npy --grid 3,4 --output @b.csv --grid 5";
        assertEquals(0, solve(PLATE, options + " --plot @u.png --plot-convergence @c.png"), err.toString());
        assertArrayEquals(
                new int[] {3, 4}, Samples.read(folder.resolve("a.npy"), 2).shape());
        assertEquals(25, values("b.csv").length);
        assertTrue(isPng("u.png") && isPng("c.png"));
    }

    @Test
    void fieldsGoToTheOutputsThatCanHoldThem() throws IOException {
        String rod = "domain = [[0, 1]]\nbeta = 2\nf = 4\n"; // u = x(1 − x)
        String outputs = "--degree 4 --grid 3 --output @u.npy --output @u.csv";
        assertEquals(0, solve(rod, outputs + " --fields u,gradient --fields flux"));
        assertEquals(
                "x,value,gradient_x,flux_x",
                Files.readAllLines(folder.resolve("u.csv")).get(0));
        assertArrayEquals(new double[] {-2, 0, 2}, values("u.csv"), 1e-12);
        assertEquals("", err.toString());

        assertEquals(0, solve(rod, outputs + " --fields beta"));
        assertArrayEquals(new double[] {2, 2, 2}, values("u.csv"), 1e-12);
        assertTrue(err.toString().contains("u.npy holds u, since --fields serves only"), err.toString());
        Samples array = Samples.read(folder.resolve("u.npy"), 1);
        assertEquals(0.25, array.on(Box.of(0, 1), Interpolation.LINEAR).at(0.5, 0, 0), 1e-12);

        assertEquals(0, solve(rod, "--fields flux"));
        assertTrue(err.toString().contains("--fields has no effect without --output"), err.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --output @missing/u.npy                 | there is no folder
            --output @u.txt                         | must end in .npy, .csv, .vti or .pvd
            --plot @u.jpg                           | must end in .png
            --output @u.npy --grid 1                | --grid 1: an axis takes 2 to
            --output @u.npy --grid 5,5,5            | --grid 5,5,5: there are 3 numbers, but the problem is 2-D
            --output @u.npy --grid 1.5              | --grid 1.5: expected whole numbers
            --output @u.npy --grid 100000           | more than the limit
            --output @u.npy --grid 5 --grid 6       | once for each --output
            --output @u.csv --fields u,heat         | --fields u,heat: there is no field 'heat'; there are u,
            --fields u,                             | there is no field ''
            --output @u.npy --fields u,flux         | --fields u,flux: a .npy file holds u alone
            --output @./k.csv                       | it is an input of this problem
            --plot @u.png --plot-convergence @u.png | it is named as two outputs
            """)
    void aBadOutputIsRefusedBeforeTheSolve(String options, String cause) throws IOException {
        Files.writeString(folder.resolve("k.csv"), "1,2\n3,4\n");
        // The solve would fail on beta, with another message.
        assertEquals(2, solve(PLATE + "beta = 'y'\nalpha = { file = 'k.csv' }", options));
        assertTrue(err.toString().contains(cause), err.toString());
        assertFalse(Files.exists(folder.resolve("u.npy")));
    }

    @Test
    void aFailedSolveWritesNewFilesAndKeepsOldOnes() throws IOException {
        Files.writeString(folder.resolve("old.csv"), "old");
        Files.writeString(folder.resolve("c.png"), "old");
        String options = "--degree 16 --preconditioner none --max-iterations 2 --grid 3";
        assertEquals(3, solve(PLATE, options + " --output @old.csv --output @new.csv --plot-convergence @c.png"));
        assertEquals("old", Files.readString(folder.resolve("old.csv")));
        assertTrue(err.toString().contains("old.csv is left as it was"), err.toString());
        assertEquals(9, values("new.csv").length);
        assertTrue(isPng("c.png"));
    }

    private int solve(String problem, String options) throws IOException {
        List<String> args = new ArrayList<>(List.of("solve"));
        args.add(Files.writeString(folder.resolve("p.toml"), problem).toString());
        for (String word : options.split(" ")) {
            args.add(word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word);
        }
        return Main.run(new PrintWriter(out), new PrintWriter(err), args.toArray(String[]::new));
    }

    private double[] values(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name)).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .toArray();
    }

    private boolean isPng(String name) throws IOException {
        return Files.readString(folder.resolve(name), ISO_8859_1).startsWith("\u0089PNG");
    }
}
