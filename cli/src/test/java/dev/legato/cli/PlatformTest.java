package dev.legato.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only a JVM of its own can show: other options, fewer modules, and a cold start. */
class PlatformTest {
    private final Map<String, String> environment = new HashMap<>();

    @TempDir
    Path folder;

    @TempDir
    Path streams;

    @BeforeEach
    void writeAProblem() throws IOException {
        // u = k (1 - x²).
        Files.writeString(folder.resolve("rod.toml"), "domain = [[-1, 1]]\nf = \"2*k\"\n[parameters]\nk = 1\n");
    }

    private Run java(String options, Class<?> main, String... arguments) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>();
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        words.addAll(List.of("--add-modules=jdk.incubator.vector", "-Djava.awt.headless=true"));
        words.addAll(List.of(options.split(" ", -1)));
        words.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        words.addAll(List.of(arguments));
        Path out = streams.resolve("out");
        Path err = streams.resolve("err");
        ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile());
        builder.environment().putAll(environment);
        Process process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        try {
            assertTrue(process.waitFor(5, TimeUnit.MINUTES), "the JVM did not end");
            return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
        }
    }

    private List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -Dlegato.kernels=scalar                          | legato.kernels
            --limit-modules=java.base,jdk.incubator.vector   | jdk.management
            -XX:-UseFMA                                      | fused multiply-add
            """)
    void solvesOnScalarKernelsAndSaysWhy(String option, String reason) throws Exception {
        Run run = java(option, Main.class, "solve", "rod.toml", "--json", "--at", "0.5")
                .exiting(0);
        JsonObject report = run.json();
        assertEquals("scalar", report.get("kernels").getAsString());
        assertTrue(report.get("kernels_reason").getAsString().contains(reason), run.out());
        assertEquals(0.75, run.value(0), 1e-14);
    }

    @Test
    void aSheetOfSamplesIsFoundInASmallHeap() throws Exception {
        StringBuilder table = new StringBuilder("x,y,z,value\n");
        for (int row = 0; row < 4 * 401; row++) {
            table.append(row / 4 + "," + row / 2 % 2 + "," + row % 2 + "," + (row / 4 == 163 ? 50 : 1) + "\n");
        }
        Files.writeString(folder.resolve("f.csv"), table);
        Files.writeString(folder.resolve("sheet.toml"), """
      domain = [[0, 400], [0, 1], [0, 1]]
      f = { file = "f.csv", interpolation = "linear" }
      boundary = { y = "neumann", z = "neumann" }
      """);
        Run run = java("-Xmx32m", Main.class, "solve", "sheet.toml", "--json", "--degree=12", "--at=163,0,0");
        // The even part gives x (400 − x)/2, and the sheet adds 49 times x (400 − x)/400, less its own width's share.
        double exact = 163 * 237 * (0.5 + 49.0 / 400) - 49.0 / 6;
        assertFalse(run.json().get("resolved").getAsBoolean());
        assertEquals(
                exact,
                run.value(0),
                run.json().getAsJsonArray("value_errors").get(0).getAsDouble());
    }

    @Test
    @Tag("slow")
    void aSmoothCubeIsSolvedInTheHeapThatItAsksFor() throws Exception {
        Files.writeString(folder.resolve("cube.toml"), """
                domain = [[0, 1], [0, 1], [0, 1]]
                beta = "2 + x*y*z"
                alpha = "cos(x + y)"
                exact = "sin(pi*x) * sin(pi*y) * sin(pi*z)"
                """);
        String[] job = {"solve", "cube.toml", "--json", "--degree=80", "--at=0.5,0.5,0.5"};
        Run refused = java("-Xmx64m", Main.class, job).exiting(2);
        Matcher need = Pattern.compile("needs a heap of (\\d+) MB").matcher(refused.err());
        assertTrue(need.find(), refused.err());
        String heap = "-Xmx" + Integer.parseInt(need.group(1)) * 21 / 20 + "m -XX:+UseParallelGC -XX:NewRatio=7";
        assertEquals(1, java(heap, Main.class, job).exiting(0).value(0), 1e-11);
    }

    @Test
    void aMisspeltSwitchIsBadInput() throws Exception {
        Run run =
                java("-Dlegato.kernels=scaler", Main.class, "solve", "rod.toml").exiting(2);
        assertTrue(run.err().contains("-Dlegato.kernels is 'scaler'"), run.err());
    }

    /** With -Xbatch a hot method is compiled before it goes on, so the test does not depend on the machine's load. */
    @Test
    @Tag("simd")
    @Tag("slow")
    void compiledCodeGivesTheInterpretersBits() throws Exception {
        Run run = java("-Xbatch", SameBits.class).exiting(0);
        assertTrue(run.out().startsWith("the same bits on simd-"), run.out());
    }

    @Test
    void aPlotWithoutTheDesktopModuleIsRefusedInWords() throws Exception {
        String modules = "--limit-modules=java.base,jdk.incubator.vector";
        Run run = java(modules, Main.class, "solve", "rod.toml", "--plot", "u.png")
                .exiting(2);
        assertTrue(run.err().contains("cannot draw u.png: this Java lacks the module java.desktop"), run.err());
        assertFalse(run.err().contains("\tat "), run.err());
        assertEquals(List.of("rod.toml"), files());
    }

    /** Java's name for the home of a user who has none is a question mark. */
    @Test
    void aUserWithNoHomeGetsAPlotAndNothingElse() throws Exception {
        java("-Duser.home=?", Main.class, "solve", "rod.toml", "--plot", "u.png")
                .exiting(0);
        assertEquals(List.of("rod.toml", "u.png"), files());
    }

    @Test
    void aPowerSurvivesTheWindowsLauncher() throws Exception {
        environment.put(Carets.TYPED_LINE, "cmd /c legato.bat solve rod.toml --json --at 0 --set k=10^3");
        Run run = java("-Xshare:auto", Main.class, "solve", "rod.toml", "--json", "--at", "0", "--set", "k=103");
        assertEquals(1000, run.exiting(0).value(0), 1e-10);
    }
}
