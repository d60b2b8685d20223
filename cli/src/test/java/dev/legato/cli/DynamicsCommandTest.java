package dev.legato.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code modes} and {@code evolve}, as a user runs them. */
class DynamicsCommandTest {
    private static final String ROD = "domain = [[0, 'pi']]; initial = 'sin(x)'";
    private static final String INSULATED = "; [boundary]; xmin = 'neumann'; xmax = 'neumann'";

    @TempDir
    Path folder;

    /** Runs on a problem whose lines are joined by semicolons. An @ in the options stands for the folder. */
    private Run run(String problem, String words) throws IOException {
        Path file = Files.writeString(folder.resolve("p.toml"), problem.replace("; ", "\n"));
        return Run.of(Stream.concat(
                        Stream.of(words.split(" ")).map(word -> word.replace("@", folder + "/")),
                        Stream.of(file.toString()))
                .toArray(String[]::new));
    }

    private double[] doublesOf(String npy, String shape) throws IOException {
        ByteBuffer bytes =
                ByteBuffer.wrap(Files.readAllBytes(folder.resolve(npy))).order(ByteOrder.LITTLE_ENDIAN);
        int start = 10 + bytes.getShort(8);
        assertTrue(new String(bytes.array(), 10, start - 10, StandardCharsets.US_ASCII).contains(shape));
        return IntStream.range(0, (bytes.limit() - start) / 8)
                .mapToDouble(i -> bytes.getDouble(start + 8 * i))
                .toArray();
    }

    @Test
    void modesGoToEveryKindOfFile() throws IOException {
        Run run = run(
                        ROD,
                        "modes --count 2 --json --at 1 --grid 5 --output @m.npy"
                                + " --output @m.csv --output @m.vti --plot @m.png")
                .exiting(0);
        double top = Math.sqrt(2 / Math.PI);
        double side = top * Math.sqrt(0.5);
        assertArrayEquals(new double[] {1, 4}, run.numbers("eigenvalues"), 4e-8);
        assertEquals(top * Math.sin(2), run.value(1, 0), 1e-4);
        assertArrayEquals(new double[] {0, side, top, side, 0, 0, top, 0, -top, 0}, doublesOf("m.npy", "(2, 5)"), 1e-4);
        List<String> table = Files.readAllLines(folder.resolve("m.csv"));
        assertEquals(List.of("mode,x,value", 11), List.of(table.get(0), table.size()));
        assertTrue(Files.readString(folder.resolve("m.vti"), StandardCharsets.ISO_8859_1)
                .contains("u_mode_2"));
        assertTrue(ImageIO.read(folder.resolve("m.png").toFile()).getWidth() > 300);
    }

    @Test
    void framesGoToEveryKindOfFile() throws IOException {
        Run run = run(
                        ROD,
                        "evolve --times 0:2:3 --json --extrema --fluxes --grid 3 --output @u.npy"
                                + " --output @u.csv --output @a&b.pvd")
                .exiting(0);
        double[] heights = {1, Math.exp(-1), Math.exp(-2)};
        assertArrayEquals(new double[] {0, 1, 2}, run.numbers("times"));
        assertArrayEquals(heights, run.numbers("max"), 1e-8);
        assertEquals(2 * heights[2], run.numbers("integrals")[2], 1e-8);
        assertEquals(
                heights[1],
                run.json()
                        .getAsJsonObject("fluxes")
                        .getAsJsonArray("xmin")
                        .get(1)
                        .getAsDouble(),
                1e-6);
        assertArrayEquals(
                new double[] {0, 1, 0, 0, heights[1], 0, 0, heights[2], 0}, doublesOf("u.npy", "(3, 3)"), 1e-8);
        List<String> table = Files.readAllLines(folder.resolve("u.csv"));
        assertEquals(List.of("t,x,value", "2,0.0,0.0"), List.of(table.get(0), table.get(7)));
        assertTrue(Files.readString(folder.resolve("a&b.pvd")).contains("timestep=\"2\" file=\"a&amp;b_0002.vti\""));
        assertTrue(Files.exists(folder.resolve("a&b_0002.vti")));
    }

    @Test
    void aRunThatFailsHalfWayLeavesOlderFilesAlone() throws IOException {
        Path older = Files.writeString(folder.resolve("u.csv"), "older");
        run(ROD + "; f = 'if(t < 1.5, 0, log(-t))'", "evolve --times 1,2 --degree 8 --output @u.csv --output @u.npy")
                .exiting(2);
        assertEquals("older", Files.readString(older));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(Set.of(older, folder.resolve("p.toml")), files.collect(Collectors.toSet()));
        }
    }

    @Test
    void anExactSolutionGivesTheSourceTheWallsAndTheStart() throws IOException {
        Run run = run(
                        "domain = [[0, 1], [0, 1]]; beta = '1 + x*y'; rho = '2 + x'; exact = 'exp(-t) * cos(3*x*y + t)'"
                                + "; [boundary]; xmax = { robin = { h = 2 } }",
                        "evolve --times 1 --json --at 1,0.5")
                .exiting(0);
        assertEquals(Math.exp(-1) * Math.cos(2.5), run.value(0, 0), 1e-8);
        assertTrue(run.number("error") < 1e-8);
    }

    /** All the heat of each source stays in the rod, and has spread evenly by t = 20. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1e3 * exp(-((t - 3.3) / 1e-3)^2) / sqrt(pi) | 1",
                "1 + 1e5 * exp(-((t - 5.123) / 1e-3)^2 - ((x - 0.37) / 0.01)^2) / pi | 21",
                "if(7 < t < 7.000001, 1e6, 0) | 1",
                "if(sin(pi*t) > 0.5, 3, 0) | 20",
                "max(0, 1 - abs(t - 2)) | 1",
                "if(t < 4, 1 / sqrt(t), 0) | 4"
            })
    void noPulseOfAFormulaIsMissed(String source, double heat) throws IOException {
        Run run = run("domain = [[0, 1]]; f = '" + source + "'" + INSULATED, "evolve --times 20 --json --at 0.5")
                .exiting(0);
        assertEquals(heat, run.value(0, 0), 1e-8 * heat);
        assertTrue(run.number("steps") < 200, run.out());
    }

    @Test
    @Tag("slow")
    void aJumpThatMovesIsNotCalledResolved() throws IOException {
        Run run = run("domain = [[0, 1]]; f = 'if(abs(x - t) < 0.1, 1, 0)'", "evolve --times 0.5")
                .exiting(3);
        assertTrue(run.err().contains("a surface that moves"), run.err());
    }

    @Test
    void aParameterNamedTIsAParameterOutsideAnEvolution() throws IOException {
        String problem = "domain = [[0, 'pi']]; beta = 't'; f = 't * sin(x)'; [parameters]; t = 3";
        assertEquals(Math.sin(1), run(problem, "solve --json --at 1").exiting(0).value(0), 1e-8);
        assertEquals(3, run(problem, "modes --json --count 1").exiting(0).numbers("eigenvalues")[0], 3e-8);
        assertTrue(run(problem, "evolve --times 1").exiting(2).err().contains("p.toml:5: parameters.t"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "rho = 'x - 1' | modes | p.toml:2: rho is -",
                "rho = 0 | evolve --times 1 | rho is 0 at every node",
                "[[region]]; x = [1, 2]; rho = -1 | evolve --times 1 | p.toml:4: region",
                "beta = '1 + t' | evolve --times 1 | p.toml:2: beta: this cannot depend on the time t",
                "rho = '1 + t' | evolve --times 1 | p.toml:2: rho: this cannot depend on the time t",
                "f = 't' | solve | legato evolve takes it",
                "f = 'sqrt(1 - t)' | evolve --times 2 | p.toml:2: f at t = 1.",
                "f = 1 | evolve --times 1,3,2 | --times must increase, but 2 follows 3",
                "f = 1 | evolve --times=-1,1 | 0 or later",
                "f = 1 | evolve --times 0:1:99999999 | --times",
                "f = 1 | evolve --times 1,soon | soon",
                "f = 1 | evolve | --times",
                "f = 0 | modes --degree 4 | --count is 6, but degree 4 gives only 3 unknowns",
                "f = 0 | modes --count 0 | --count is 0"
            })
    void badInputNamesItsCause(String lines, String words, String message) throws IOException {
        String err = run("domain = [[0, 3]]; " + lines, words).exiting(2).err();
        assertTrue(err.contains(message), err);
    }
}
